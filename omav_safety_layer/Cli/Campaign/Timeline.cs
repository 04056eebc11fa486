using Omav.Cli.Flights;
using Omav.Cli.Output;
using Omav.Simulation.Geometry;
using Omav.Simulation.Scenarios;
using OxyPlot;

namespace Omav.Cli.Campaign;

/// <summary>Two curves of one flight around its pull or gust, to lay the flights of a sweep over each other.</summary>
internal sealed class Timeline : ITraceSink
{
    // In seconds.
    private const double Before = 1;
    private const double After = 10;

    private readonly Interval _shown;

    public Timeline(Scenario scenario)
    {
        var phases = new Phases(scenario);
        double moment = Math.Min(phases.AfterPull.From, scenario.Gust.Blows ? scenario.Gust.At : double.MaxValue);
        _shown = moment < scenario.Duration ? new Interval(moment - Before, moment + After) : new Interval(0, 6 * After);
    }

    /// <summary>The length of the velocity error: m/s.</summary>
    public List<DataPoint> Speed { get; } = [];

    /// <summary>On the x axis: W.</summary>
    public List<DataPoint> PowerLimit { get; } = [];

    public void Add(TraceRow row)
    {
        if (_shown.Contains(row.Time))
        {
            (double[] actual, double[] wanted) = (row.VelocityWorld, row.ReferenceVelocityWorld);
            var error = new Vec3(actual[0] - wanted[0], actual[1] - wanted[1], actual[2] - wanted[2]);
            Speed.Add(new DataPoint(row.Time, error.Length));
            PowerLimit.Add(new DataPoint(row.Time, row.PowerLimit[0]));
        }
    }
}
