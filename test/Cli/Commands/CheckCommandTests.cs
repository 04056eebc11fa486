using Omav.Flights;

namespace Omav.Cli.Tests.Commands;

public sealed class CheckCommandTests : IDisposable
{
    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Each_node_shows_its_effective_values()
    {
        string first = Section("first", "/**", "k_lambda: {x: 2, y: 0x10}", "vehicle.mass: 5");
        string second = Section("second", "power_filter", "k_lambda.x: 3");

        CommandResult result = CommandResult.Of("check", first, second).AssertRan();

        Assert.Subset(
            result.Out.Split('\n').ToHashSet(),
            new HashSet<string>
            {
                "power_filter k_lambda.x = 3.0",
                "power_filter k_lambda.y = 16.0",
                "power_filter k_lambda.z = 1.0",
                "allocation vehicle.mass = 5.0",
            });
        Assert.Empty(result.Error);
    }

    [Fact]
    public void A_profile_needs_no_file() => Assert.Contains(
        "allocation envelope.speed = 0.25", CommandResult.Of("check", "--profile", "near_people").AssertRan().Out);

    [Fact]
    public void Every_bad_value_is_named_once_with_its_line()
    {
        string file = Section("bad", "/**", "vehicle.mass: 4,58", "k_lambda.x: -1", "policy: tanks");

        CommandResult result = CommandResult.Of("check", file);

        result.AssertBadInput($"{file}:3: vehicle.mass", "decimal comma", $"{file}:4: k_lambda.x", $"{file}:5: policy");
        Assert.Equal(3, result.Error.TrimEnd().Split('\n').Length);
    }

    [Theory]
    [InlineData("power_filter", "k_lamda.x: 2", "Did you mean 'k_lambda.x'?")]
    [InlineData("power_fliter", "k_lambda.x: 2", "Did you mean 'power_filter'?")]
    [InlineData("/uav1/power_filter", "k_lambda.x: 2", "matches no node")]
    [InlineData("allocation", "vehicle.mass: 5", "disagree on vehicle.mass")]
    [InlineData("/**", "vehicle.mass: 40", "cannot hover")]
    [InlineData("/**", "control_rate: 5", "too high")]
    [InlineData("/**", "wrench_limit.x: 300", "beyond what the rotors")]
    public void What_cannot_work_is_a_warning(string node, string line, string warning) =>
        Assert.Contains(warning, CommandResult.Of("check", Section("odd", node, line)).AssertRan().Error);

    [Theory]
    [ClassData(typeof(HarmfulValues))]
    public void A_harmful_value_is_a_warning_that_names_it_and_the_harm(string name, string value, string harm) =>
        Assert.Matches(
            $"warning: .*{name} .*{harm}",
            CommandResult.Of("check", Section("harmful", "/**", $"{name}: {value}")).AssertRan().Error);

    [Theory]
    [InlineData("bias.gate: 5.0", "5.0  # has no effect; bias.rate_limit.linear replaces it")]
    [InlineData("bias.gate: 9.0", "9.0  # has no effect; bias.rate_limit.linear replaces it")]
    [InlineData("k_tau: 20.0", "9.0")]
    public void A_retired_parameter_that_is_set_shows_what_replaces_it_and_is_no_warning(string line, string shown)
    {
        string[] released = ["bias.time_constant: 1.0", "bias.limit.linear: 7.0", "bias.rate_limit.linear: 2.0"];

        CommandResult result = CommandResult.Of("check", Section("old", "power_filter", [line, .. released]));

        Assert.Contains($"power_filter bias.gate = {shown}", result.Out.Split('\n'));
        Assert.Empty(result.AssertRan().Error);
    }

    [Fact]
    public void A_namespace_makes_its_sections_match()
    {
        string file = Section("uav", "/uav1/power_filter", "k_lambda.x: 2");

        Assert.Contains("power_filter k_lambda.x = 2.0", CommandResult.Of("check", file, "--namespace", "uav1").Out);
    }

    [Fact]
    public void The_shipped_profiles_draw_no_warning() => Assert.All(
        Profiles.Names,
        name => Assert.Empty(CommandResult.Of("check", Repository.PathOf($"config/{name}.yaml")).AssertRan().Error));

    [Fact]
    public void Its_verdict_on_rcls_own_files_is_rcls()
    {
        Assert.All(Files("accept"), file => Check(file).AssertRan());
        Assert.All(Files("refuse"), file => Check(file).AssertBadInput(file));

        static string[] Files(string verdict) => Directory.GetFiles(Repository.SharedData($"params/{verdict}"));

        static CommandResult Check(string file) => CommandResult.Of("check", file);
    }

    [Fact]
    public void A_section_for_the_bridge_has_the_bridge_checked_too()
    {
        string file = Section("px4", "/**/px4_bridge", "fallback: land");

        Assert.Contains("px4_bridge fallback = ", CommandResult.Of("check", file, "--vehicle", "hexarotor").Out);
        CommandResult.Of("check", file, "--vehicle", "omav").AssertBadInput("PX4 cannot fly");
    }

    [Fact]
    public void A_file_of_PX4s_is_judged_for_the_bridge()
    {
        IEnumerable<(string, double)> rotors =
            from i in Enumerable.Range(0, 6)
            let at = Math.SinCos(i * Math.PI / 3)
            let lean = 0.5 - i % 2
            from entry in new[] { ("PX", at.Cos), ("PY", at.Sin), ("AX", -lean * at.Sin), ("AY", lean * at.Cos) }
            select ($"CA_ROTOR{i}_{entry.Item1}", entry.Item2);
        (string Name, double Value)[] values =
            [("CA_ROTOR_COUNT", 6), .. rotors, ("COM_OF_LOSS_T", 1), ("COM_OBL_RC_ACT", 5), ("THR_MDL_FAC", 0.3)];
        string lines = string.Concat(values.Select(each => $"1\t1\t{each.Name}\t{each.Value:0.000}\t9\n"));

        string warnings = CommandResult.Of("check", _folder.Write("px4.params", lines)).AssertRan().Error;

        Assert.Contains("COM_OF_LOSS_T is 1; for px4_bridge, set 0.2", warnings);
        Assert.Contains("THR_MDL_FAC is 0.3", warnings);
        Assert.DoesNotContain("COM_OBL_RC_ACT", warnings);
        Assert.DoesNotContain("COM_KILL_DISARM", warnings);
    }

    private string Section(string name, string node, params string[] lines) =>
        _folder.Write($"{name}.yaml", $"{node}:\n  ros__parameters:\n    {string.Join("\n    ", lines)}\n");
}
