namespace Omav.Bags;

/// <summary>The index of one file of a bag. It holds nothing open, so a bag may have any number of files.</summary>
internal interface IStorage
{
    IEnumerable<(BagTopic Topic, long Count)> Topics { get; }

    /// <summary>The messages of the given topics, by time and then in the order in which they were written.</summary>
    IEnumerable<BagMessage> Read(IReadOnlySet<BagTopic> topics);
}
