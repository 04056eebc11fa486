namespace Omav.Control.Tests;

/// <summary>Keeps what flight logic reports.</summary>
internal sealed class FlightLog : IFlightLog
{
    /// <summary>The kind of each fault, in the order of occurrence.</summary>
    public List<string> Faults { get; } = [];

    public string LastCause { get; private set; } = "";

    public List<(string Text, bool IsError)> Notes { get; } = [];

    /// <summary>Of each fault that has been declared, by kind.</summary>
    public Dictionary<string, string> Explanations { get; } = [];

    public IFault Declare(string kind, string explanation)
    {
        Explanations[kind] = explanation;
        return new Fault(this, kind);
    }

    public void Note(string text, bool isError) => Notes.Add((text, isError));

    private sealed class Fault(FlightLog log, string kind) : IFault
    {
        public void Count(string cause = "")
        {
            log.Faults.Add(kind);
            log.LastCause = cause;
        }
    }
}
