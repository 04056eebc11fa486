using Omav.Cli.Output;
using Omav.Cli.Reports.Digest;
using Omav.Cli.Reports.Pages;
using Omav.Control;
using OxyPlot;

namespace Omav.Cli.Reports;

/// <summary>Makes a run's charts over time, all with the same time axis and with its disturbances marked.</summary>
/// <param name="run">The run.</param>
/// <param name="window">The times to show, in s; by default, all.</param>
internal sealed class TimeCharts(FinishedRun run, (double From, double To)? window = null)
{
    private readonly (double From, double To) _window = window ?? (0, Math.Max(run.Flight.Duration, 0.01));

    /// <summary>The time that one pixel of a chart as wide as the page covers, in s.</summary>
    public double Pixel => (_window.To - _window.From) / 1000;

    /// <summary>An empty chart. Changes far below <paramref name="leastSpan"/> will look flat.</summary>
    public Chart New(string title, string label, double leastSpan) =>
        New(title, new ChartAxis(label) { LeastSpan = leastSpan }, aspect: 0.36);

    public Chart New(string title, ChartAxis y, double aspect)
    {
        var chart = new Chart(title, new ChartAxis("Time (s)") { Range = _window }, y) { Aspect = aspect };
        foreach ((string name, double from, double to) in run.Description.Disturbances)
        {
            if (to >= _window.From && from <= _window.To)
            {
                _ = to - from > 2 * Pixel ? chart.Shade(name, from, to, Palette.Yellow) : chart.Moment(name, from);
            }
        }

        return chart;
    }

    /// <summary>A chart of three axes, the first of which is x or roll.</summary>
    public Chart OfAxes(string title, string label, double leastSpan, Envelope[] signals, int first)
    {
        Chart chart = New(title, label, leastSpan);
        for (int i = 0; i < 3; i++)
        {
            chart.Line(Vec6.AxisNames[first + i], Points(signals[first + i]), Palette.Nth(i));
        }

        return chart;
    }

    public IEnumerable<DataPoint> Points(Envelope signal) =>
        signal.Points().Where(point => point.X >= _window.From && point.X <= _window.To);
}
