using Omav.Bags.Mcap;
using Omav.Ros.Parameters;

namespace Omav.Bags;

/// <summary>
/// Writes a bag folder: one MCAP file, and <c>metadata.yaml</c> in version 5, which is Humble's and which later
/// distributions still read.
/// </summary>
public sealed class BagWriter : IDisposable
{
    private const string FileName = "bag_0.mcap";

    /// <summary>Keep last, reliable and transient local, with no deadlines, in the numbers of rmw.</summary>
    private const string LatchedQos = """
        - history: 1
          depth: 1
          reliability: 1
          durability: 1
          deadline: {sec: 9223372036, nsec: 854775807}
          lifespan: {sec: 9223372036, nsec: 854775807}
          liveliness: 1
          liveliness_lease_duration: {sec: 9223372036, nsec: 854775807}
          avoid_ros_namespace_conventions: false
        """;

    private readonly string _folder;
    private readonly McapWriter _mcap;
    private readonly List<(BagTopic Topic, string Qos)> _topics = [];

    public BagWriter(string folder)
    {
        _folder = Directory.CreateDirectory(folder).FullName;
        _mcap = new McapWriter(new FileStream(Path.Combine(folder, FileName), FileMode.CreateNew));
    }

    /// <param name="topic">Its name and type.</param>
    /// <param name="definition">The type's <c>.msg</c> text with its dependencies, as rosbag2 joins them.</param>
    /// <param name="isLatched">Whether a player should keep the last message for late subscribers.</param>
    /// <returns>The number to give to <see cref="Write"/>.</returns>
    public int AddTopic(BagTopic topic, string definition, bool isLatched = false)
    {
        string qos = isLatched ? LatchedQos : "";
        _topics.Add((topic, qos));
        return _mcap.AddChannel(topic, definition, new Dictionary<string, string> { ["offered_qos_profiles"] = qos });
    }

    /// <summary>Stores a record for <see cref="Bag.Metadata"/>.</summary>
    public void AddMetadata(string name, IReadOnlyDictionary<string, string> entries) =>
        _mcap.AddMetadata(name, entries);

    /// <summary>Adds a serialized message at a time in nanoseconds.</summary>
    public void Write(int topic, long time, ReadOnlySpan<byte> data) => _mcap.Write(topic, time, data);

    /// <summary>Finishes the bag. Without this it is left as a crash would leave it.</summary>
    public void Complete()
    {
        _mcap.Complete();
        File.WriteAllText(Path.Combine(_folder, BagFiles.MetadataName), Describe());
    }

    public void Dispose() => _mcap.Dispose();

    private string Describe()
    {
        (long start, long end) = _mcap.Times ?? (0, 0);
        long count = Enumerable.Range(0, _topics.Count).Sum(_mcap.CountOf);
        string entries = _topics.Count == 0 ? " []" : string.Concat(_topics.Select((entry, number) => $"""

                - topic_metadata:
                    name: {ParameterValue.Of(entry.Topic.Name)}
                    type: {ParameterValue.Of(entry.Topic.Type)}
                    serialization_format: {ParameterValue.Of(entry.Topic.Encoding)}
                    offered_qos_profiles: "{entry.Qos.ReplaceLineEndings("\\n")}"
                  message_count: {_mcap.CountOf(number)}
            """));
        return $"""
            rosbag2_bagfile_information:
              version: 5
              storage_identifier: mcap
              duration:
                nanoseconds: {end - start}
              starting_time:
                nanoseconds_since_epoch: {start}
              message_count: {count}
              topics_with_message_count:{entries}
              compression_format: ""
              compression_mode: ""
              relative_file_paths:
                - {FileName}
              files:
                - path: {FileName}
                  starting_time:
                    nanoseconds_since_epoch: {start}
                  duration:
                    nanoseconds: {end - start}
                  message_count: {count}

            """;
    }
}
