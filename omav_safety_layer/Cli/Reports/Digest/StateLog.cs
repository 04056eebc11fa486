using Omav.Cli.Output;

namespace Omav.Cli.Reports.Digest;

/// <summary>The layer entered a state at a time, in s.</summary>
internal sealed record StateChange(double Time, string State, string Reason);

/// <summary>The states that the layer went through.</summary>
internal sealed class StateLog
{
    public const int ChangesKept = 30;

    private readonly OrderedDictionary<string, Periods> _periods = [];
    private readonly List<StateChange> _changes = [];
    private string? _state;

    /// <summary>By state, in the order in which they first came.</summary>
    public IReadOnlyDictionary<string, Periods> Periods => _periods;

    /// <summary>The first few, beginning with the state at the start.</summary>
    public IReadOnlyList<StateChange> Changes => _changes;

    public long ChangeCount { get; private set; }

    /// <summary>Takes the next row. Since <paramref name="from"/>, the state of the row before has lasted.</summary>
    public void Add(double from, TraceRow row)
    {
        if (_state is not null)
        {
            _periods[_state].Add(from, row.Time);
        }

        if (row.State != _state)
        {
            _state = row.State;
            _periods.TryAdd(_state, new Periods());
            if (ChangeCount++ < ChangesKept)
            {
                _changes.Add(new StateChange(row.Time, row.State, row.Reason));
            }
        }
    }
}
