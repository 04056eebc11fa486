using Omav.Ros;

namespace Omav.Nodes;

/// <summary>Keeps a node's line in <c>/diagnostics</c>: its condition, or else its latest fault for a while.</summary>
internal sealed class Health
{
    private const int SecondsToShowAFault = 3;

    private readonly Node node;
    private (DiagnosticLevel Level, string Summary) condition;
    private string fault = "";
    private int secondsLeftOfFault;
    private bool working;

    /// <param name="node">The node.</param>
    /// <param name="idle">What to say when no condition has been reported for a second.</param>
    public Health(Node node, string idle)
    {
        this.node = node;
        condition = (DiagnosticLevel.Warn, idle);
        Show();
        node.Every(Nanoseconds.PerSecond, () =>
        {
            condition = working ? condition : (DiagnosticLevel.Warn, idle);
            working = false;
            secondsLeftOfFault = Math.Max(0, secondsLeftOfFault - 1);
            Show();
        });
    }

    /// <summary>Declares a kind of fault, named in snake case, with what it means and what is done about it.</summary>
    public Fault Fault(string kind, string explanation) => new(this, node, kind, explanation);

    /// <summary>Call on every pass, with a warning if there is one.</summary>
    public void Report(string? warning = null) =>
        Report(warning is null ? DiagnosticLevel.Ok : DiagnosticLevel.Warn, warning ?? "ok");

    public void Report(DiagnosticLevel level, string summary)
    {
        working = true;
        condition = (level, summary);
        Show();
    }

    public void ShowFault(string explanation)
    {
        fault = explanation;
        secondsLeftOfFault = SecondsToShowAFault;
        Show();
    }

    private void Show()
    {
        bool showFault = secondsLeftOfFault > 0 && condition.Level == DiagnosticLevel.Ok;
        node.Diagnostics.Report(
            showFault ? DiagnosticLevel.Warn : condition.Level, showFault ? fault : condition.Summary);
    }
}

/// <summary>One kind of fault. Every occurrence is counted, but the log is spared a line at the control rate.</summary>
internal sealed class Fault(Health health, Node node, string kind, string explanation)
{
    private const long LogInterval = 5 * Nanoseconds.PerSecond;

    private readonly Counter counter = node.Diagnostics.Counter(kind);
    private long? loggedAt;
    private string loggedCause = "";

    /// <param name="cause">What was wrong this time, if there are several causes.</param>
    public void Raise(string cause = "")
    {
        counter.Increment();
        health.ShowFault(explanation);
        if (loggedAt is not { } time || Math.Abs(node.Now - time) >= LogInterval || cause != loggedCause)
        {
            (loggedAt, loggedCause) = (node.Now, cause);
            node.Log.Warn($"{explanation}{(cause.Length > 0 ? ": " : "")}{cause}");
        }
    }
}
