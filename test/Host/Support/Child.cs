using System.Collections.Concurrent;
using System.Diagnostics;

namespace Omav.Host.Tests.Support;

/// <summary>A process that a test started. It is killed, if it still runs, when the test ends.</summary>
internal sealed class Child : IDisposable
{
    private readonly Process process;
    private readonly ConcurrentQueue<string> lines = new();

    /// <param name="command">The program and its arguments.</param>
    /// <param name="readsOutput">False leaves the pipes to fill up, as a stuck terminal would.</param>
    public Child(IReadOnlyList<string> command, bool readsOutput = true)
    {
        process = Process.Start(new ProcessStartInfo(command[0], command.Skip(1))
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        })!;
        process.OutputDataReceived += Keep;
        process.ErrorDataReceived += Keep;
        if (readsOutput)
        {
            process.BeginOutputReadLine();
            process.BeginErrorReadLine();
        }
    }

    public int Id => process.Id;

    public bool IsAlive => !process.HasExited;

    /// <summary>Standard output and standard error, so far.</summary>
    public string Output => string.Join('\n', lines);

    /// <summary>Runs a command to its end.</summary>
    public static (int Status, string Output) Run(params string[] command)
    {
        using var child = new Child(command);
        return (child.WaitForExit(TimeSpan.FromMinutes(10)), child.Output);
    }

    /// <summary>Runs a command that must succeed, and returns its output.</summary>
    public static string Check(params string[] command)
    {
        (int status, string output) = Run(command);
        Assert.True(status == 0, $"{command[0]} ended with {status}: {output}");
        return output;
    }

    public static bool IsInstalled(string program) => Run("sh", "-c", "command -v \"$0\"", program).Status == 0;

    public void Signal(string name) => Check("sh", "-c", $"kill -s {name} {Id}");

    public int WaitForExit(TimeSpan patience)
    {
        Assert.True(process.WaitForExit(patience), $"the process is still running: {Output}");

        // Only the overload without a limit waits for the last of the output.
        process.WaitForExit();
        return process.ExitCode;
    }

    /// <summary>Sends SIGKILL.</summary>
    public void Kill()
    {
        process.Kill();
        process.WaitForExit();
    }

    public void Dispose()
    {
        Kill();
        process.Dispose();
    }

    private void Keep(object sender, DataReceivedEventArgs line)
    {
        if (line.Data is not null)
        {
            lines.Enqueue(line.Data);
        }
    }
}
