namespace Omav.Bags.Tests;

/// <summary>All that a bag gives, with each message as "topic time hex".</summary>
internal sealed record Contents(Bag Bag, string[] Messages, List<string> Warnings)
{
    public static Contents Of(string path)
    {
        List<string> warnings = [];
        Bag bag = Bag.Open(path, warnings.Add);
        string[] messages = [.. bag.Read(bag.Topics.Keys).Select(m => Line(m.Topic.Name, m.Time, m.Data.Span))];
        return new Contents(bag, messages, warnings);
    }

    public static string Line(string topic, long time, ReadOnlySpan<byte> data) =>
        $"{topic} {time} {Convert.ToHexString(data)}";
}
