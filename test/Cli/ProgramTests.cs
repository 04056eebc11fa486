namespace Omav.Cli.Tests;

public sealed class ProgramTests
{
    [Theory]
    [InlineData]
    [InlineData("--help")]
    public void Help_lists_the_commands(params string[] args)
    {
        string help = CommandResult.Of(args).AssertRan().Out;

        Assert.All(
            ["sim", "replay", "check", "campaign", "safe-set", "bench", "node"],
            command => Assert.Contains($"\n  {command} ", help, StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("fly", "unknown command 'fly'")]
    [InlineData("sim", "SCENARIO")]
    [InlineData("sim gust --bogus", "--bogus")]
    [InlineData("sim --bogus gust", "--bogus")]
    [InlineData("sim gust --seed many", "many")]
    [InlineData("sim gust --profile", "--profile")]
    public void A_usage_error_is_one_line(string commandLine, string cause)
    {
        CommandResult result = CommandResult.Of(commandLine.Split(' '));

        result.AssertBadInput(cause);
        Assert.Single(result.Error.Split('\n', StringSplitOptions.RemoveEmptyEntries));
    }
}
