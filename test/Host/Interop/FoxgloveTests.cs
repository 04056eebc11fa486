using System.Text.Json.Nodes;
using Omav.Messages.NavMsgs;
using Omav.Messages.OmavMsgs;
using Omav.Messages.RclInterfaces;

namespace Omav.Host.Tests.Interop;

public class FoxgloveTests
{
    /// <summary>All but one that is never sent: it only holds constants, and Foxglove refuses that.</summary>
    private static readonly Type[] MessageTypes = [.. new[] { typeof(Odometry), typeof(SafetyStatus) }
        .SelectMany(type => type.Assembly.GetExportedTypes())
        .Where(type => type.Namespace!.StartsWith("Omav.Messages.", StringComparison.Ordinal))
        .Except([typeof(ParameterType)])];

    [Fact]
    public void Foxglove_reads_and_writes_every_type_to_the_same_values()
    {
        Assert.Contains(typeof(JerkCommand), MessageTypes);
        foreach ((MessageSample sample, JsonNode answer) in AskFoxglove(samplesOfEachType: 10))
        {
            JsonNode written = sample.ValuesIn(Convert.FromBase64String((string)answer["cdr"]!));
            Assert.True(JsonNode.DeepEquals(sample.Values, answer["values"]), $"it misread our {sample.Type.Name}");
            Assert.True(JsonNode.DeepEquals(sample.Values, written), $"we misread its {sample.Type.Name}");
        }
    }

    [Fact]
    public void Our_standard_messages_are_those_of_humble()
    {
        // Foxglove has no services, and not these two packages.
        var standard = AskFoxglove(samplesOfEachType: 1)
            .Where(each => each.Sample.Type.Name.Split('/') is [not ("omav_msgs" or "actuator_msgs"), "msg", _]);
        Assert.NotEmpty(standard);
        Assert.All(standard, each => Assert.Equal($"{each.Answer["humble"]}", $"{each.Answer["ours"]}"));
    }

    private static (MessageSample Sample, JsonNode Answer)[] AskFoxglove(int samplesOfEachType)
    {
        Assert.SkipUnless(
            Child.IsInstalled("node") && Directory.Exists(Repository.PathOf("test/node_modules/@foxglove/rosmsg")),
            "needs Node.js and the packages in test/package.json");
        var random = new Random(1);
        MessageSample[] samples = [.. MessageTypes
            .SelectMany(type => Enumerable.Repeat(type, samplesOfEachType))
            .Select(type => MessageSample.Of(type, random))];
        var question = new JsonArray([.. samples.Select(sample => new JsonObject
        {
            ["name"] = sample.Type.Name,
            ["definition"] = sample.Type.Definition,
            ["cdr"] = Convert.ToBase64String(sample.Cdr),
            ["values"] = sample.Values,
        })]);

        using var folder = new TemporaryFolder();
        string file = folder.Write("samples.json", question.ToJsonString());
        string answers = Child.Check("node", Repository.PathOf("test/Host/Interop/foxglove.mjs"), file);
        return [.. samples.Zip(JsonNode.Parse(answers)!.AsArray(), (sample, answer) => (sample, answer!))];
    }
}
