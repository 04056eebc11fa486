using System.Diagnostics;
using System.Runtime.Versioning;

namespace Omav.Cli.Tests;

/// <summary>The <c>./omav</c> script, in a checkout of its own, with a <c>dotnet</c> that only takes notes.</summary>
[UnsupportedOSPlatform("windows")]
public sealed class LauncherTests : IDisposable
{
    private const string Dotnet = """
        #!/bin/sh
        if [ "$1" != build ]; then shift; printf '%s|' "$PWD" "$@"; exit; fi
        echo built | tee -a "$CHECKOUT/../builds"
        sleep 0.2
        if [ -e "$CHECKOUT/config/broken" ]; then echo 'error CS1002'; exit 1; fi
        mkdir -p "$CHECKOUT/artifacts/bin/Omav.Cli/release"
        touch "$CHECKOUT/artifacts/bin/Omav.Cli/release/omav.dll"
        """;

    private readonly TemporaryFolder _temporary = new();

    public LauncherTests()
    {
        Directory.CreateDirectory(_temporary.PathOf("my checkout/config"));
        File.Copy(Repository.PathOf("omav"), _temporary.PathOf("my checkout/omav"));
        File.CreateSymbolicLink(_temporary.PathOf("link"), "my checkout/omav");
        File.SetUnixFileMode(_temporary.Write("dotnet", Dotnet), UnixFileMode.UserRead | UnixFileMode.UserExecute);
    }

    private int Builds => File.ReadAllLines(_temporary.PathOf("builds")).Length;

    public void Dispose() => _temporary.Dispose();

    [Fact]
    public async Task Runs_started_together_build_once_and_keep_their_folder_and_arguments()
    {
        CommandResult[] results = await Task.WhenAll(Run("sim", "a b"), Run("sim", "a b"), Run("sim", "a b"));

        Assert.All(results, result => Assert.Equal($"{_temporary.Root}|sim|a b|", result.AssertRan().Out));
        Assert.Equal(1, Builds);
    }

    [Fact]
    public async Task Adding_or_deleting_a_source_builds_again_and_nothing_else_does()
    {
        await Run();
        await Run();
        Assert.Equal(1, Builds);

        string source = _temporary.Write("my checkout/config/new.yaml", "");
        await Run();
        File.Delete(source);
        await Run();
        Assert.Equal(3, Builds);
    }

    [Fact]
    public async Task A_failed_build_is_shown_and_the_stale_program_is_not_run()
    {
        await Run();
        _temporary.Write("my checkout/config/broken", "");

        CommandResult[] results = [await Run(), await Run()];

        Assert.All(results, result => Assert.Equal((1, ""), (result.Status, result.Out)));
        Assert.All(results, result => Assert.Contains("error CS1002", result.Error, StringComparison.Ordinal));
    }

    private async Task<CommandResult> Run(params string[] args)
    {
        using Process script = Process.Start(new ProcessStartInfo(_temporary.PathOf("link"), args)
        {
            WorkingDirectory = _temporary.Root,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            Environment =
            {
                ["PATH"] = $"{_temporary.Root}:{Environment.GetEnvironmentVariable("PATH")}",
                ["CHECKOUT"] = _temporary.PathOf("my checkout"),
            },
        })!;
        string[] output =
            await Task.WhenAll(script.StandardOutput.ReadToEndAsync(), script.StandardError.ReadToEndAsync());
        await script.WaitForExitAsync();
        return new CommandResult(script.ExitCode, output[0], output[1]);
    }
}
