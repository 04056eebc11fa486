using System.Text;
using Omav.Ros.Parameters;

namespace Omav.Ros.Tests.Parameters;

public sealed class ParameterFileTests
{
    private const string Sample = """
        /**:
          ros__parameters:
            gain: 1
            body: {mass: 4.58, inertia: [0.1, 0.2]}
        uav1:
          filter:
            ros__parameters:
              gain: 2
              k_lambda:
                x: 1.5
              policy: "tank"
        """;

    [Fact]
    public void The_files_that_rcl_accepts_are_accepted() => Assert.All(
        Directory.GetFiles(Repository.SharedData("params/accept")), path => Assert.NotEmpty(ParameterFile.Read(path)));

    [Fact]
    public void The_files_that_rcl_refuses_are_refused_with_a_line() => Assert.All(
        Directory.GetFiles(Repository.SharedData("params/refuse")),
        path => Assert.Matches(@"\.yaml:\d+: ", Assert.Throws<InputException>(() => ParameterFile.Read(path)).Message));

    [Fact]
    public void Nested_keys_join_and_the_later_section_wins()
    {
        Assert.Equal(
            ["gain=2@8", "body.mass=4.58@4", "body.inertia=[0.1, 0.2]@4", "k_lambda.x=1.5@10", "policy=tank@11"],
            Effective(Sample, "/uav1/filter"));
        Assert.Equal("gain=1@3", Effective(Sample, "/filter")[0]);
    }

    [Fact]
    public void A_later_wildcard_beats_an_earlier_name() => Assert.Equal(
        ["a=2@2"], Effective("n: {ros__parameters: {a: 1}}\n/**: {ros__parameters: {a: 2}}", "/n"));

    [Fact]
    public void A_repeated_section_merges_into_the_first_and_keeps_its_place() => Assert.Equal(
        ["a=2@2", "b=3@3"],
        Effective(
            """
            /**: {ros__parameters: {a: 1}}
            n: {ros__parameters: {a: 2}}
            /**: {ros__parameters: {a: 3, b: 3}}
            """,
            "/n"));

    [Theory]
    [InlineData("n:\n  ros_parameters: {}", "f:2: unknown key 'ros_parameters'. Did you mean 'ros__parameters'?")]
    [InlineData("n:\n  a: 1", "f:2: 'a' has a value outside ros__parameters")]
    [InlineData("n:\n  ros__parameters:\n    a:\n    b: 1", "f:3: a has no value")]
    [InlineData("n:\n  ros__parameters:\n    a: [1, 2.0]", "f:3: a mixes 1 with 2.0")]
    [InlineData("n:\n  ros__parameters:\n    a: [[1]]", "f:3: a may hold only plain values")]
    [InlineData("my-node:\n  ros__parameters:\n    a: 1", "f:1: 'my-node' is not a node name")]
    public void A_fault_is_named_with_its_line(string yaml, string message) =>
        Assert.StartsWith(message, Assert.Throws<InputException>(() => ParameterFile.Parse(yaml, "f")).Message);

    [Fact]
    public void A_mutated_file_gives_a_result_or_a_clear_error()
    {
        using TemporaryFolder folder = new();
        string path = folder.PathOf("a.yaml");
        int results = 0;
        for (int seed = 0; seed < 5000; seed++)
        {
            File.WriteAllBytes(path, Mutation.Of(Encoding.UTF8.GetBytes(Sample), seed));
            try
            {
                results += Math.Sign(ParameterFile.Read(path).Count);
            }
            catch (InputException error)
            {
                Assert.Matches(@"a\.yaml:\d+: \S", error.Message);
            }
        }

        Assert.InRange(results, 100, 4900);
    }

    private static string[] Effective(string yaml, string node) =>
    [
        .. ParameterOverride.Resolve(ParameterFile.Parse(yaml, "f"), node).Values
            .Select(given => $"{given.Name}={given.Value}@{given.Location.Line}"),
    ];
}
