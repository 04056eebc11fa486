using System.Collections.Concurrent;
using System.Diagnostics;

namespace Omav.Host.Tests.Support;

/// <summary>A process that a test started. It is killed, if it still runs, when the test ends.</summary>
internal sealed class Child : IDisposable
{
    private readonly Process _process;
    private readonly ConcurrentQueue<string> _lines = new();

    /// <param name="command">The program and its arguments.</param>
    /// <param name="readsOutput">False leaves the pipes to fill up, as a stuck terminal would.</param>
    public Child(IReadOnlyList<string> command, bool readsOutput = true)
    {
        _process = Process.Start(new ProcessStartInfo(command[0], command.Skip(1))
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        })!;
        _process.OutputDataReceived += Keep;
        _process.ErrorDataReceived += Keep;
        if (readsOutput)
        {
            _process.BeginOutputReadLine();
            _process.BeginErrorReadLine();
        }
    }

    public int Id => _process.Id;

    public bool IsAlive => !_process.HasExited;

    /// <summary>Standard output and standard error, so far.</summary>
    public string Output => string.Join('\n', _lines);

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
        Assert.True(_process.WaitForExit(patience), $"the process is still running: {Output}");

        // Only the overload without a limit waits for the last of the output.
        _process.WaitForExit();
        return _process.ExitCode;
    }

    /// <summary>Sends SIGKILL.</summary>
    public void Kill()
    {
        _process.Kill();
        _process.WaitForExit();
    }

    public void Dispose()
    {
        Kill();
        _process.Dispose();
    }

    private void Keep(object sender, DataReceivedEventArgs line)
    {
        if (line.Data is not null)
        {
            _lines.Enqueue(line.Data);
        }
    }
}
