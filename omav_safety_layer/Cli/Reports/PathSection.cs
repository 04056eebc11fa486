using Omav.Cli.Output;
using Omav.Cli.Reports.Digest;
using Omav.Cli.Reports.Pages;
using Omav.Cli.SafeSet;
using Omav.Control;
using OxyPlot;

namespace Omav.Cli.Reports;

/// <summary>The path of each linear axis through its safe set.</summary>
internal static class PathSection
{
    private const int Arrowheads = 3;

    public static void Write(Page page, FinishedRun run)
    {
        page.Section("Safe set");
        page.Paragraph("Each body axis while under pose control. In the grey regions the pose controller would inject "
            + "more power than the limit, so the filter changes its command; the vehicle may still coast through "
            + $"them. {run.Tuning.EnforcementRemark}");
        page.Charts(3, Enumerable.Range(0, run.Flight.Paths.Length).Select(axis => Draw(run, axis)));
    }

    private static Chart Draw(FinishedRun run, int axis)
    {
        IReadOnlyList<PhasePoint> path = run.Flight.Paths[axis].Points;
        IReadOnlyList<PhasePoint> unfiltered = run.Description.Unfiltered?.Paths[axis].Points ?? [];
        (double, double) reach = (Reach(point => point.Error), Reach(point => point.VelocityError));
        Chart chart = SetChart.OfPose(Vec6.AxisNames[axis], run.Tuning.PoseSets(axis), run.Tuning.EnforcedSet(axis), reach);
        if (unfiltered.Count > 0)
        {
            DrawPath(chart, Profiles.Unfiltered, unfiltered, Palette.Ink, dashed: true);
        }

        DrawPath(chart, run.Description.Profile, path, Palette.Blue, dashed: false);
        foreach (Disturbance disturbance in run.Description.Disturbances)
        {
            PhasePoint[] during = [.. path.Where(point => point.Time >= disturbance.From && point.Time <= disturbance.To)];
            if (during.Length > 1)
            {
                chart.Line(disturbance.Name, during.Select(Plotted), Palette.Red);
            }
        }

        return chart;

        // Far enough to show the set's shape, and not so far that an unfiltered runaway hides the filtered path.
        double Reach(Func<PhasePoint, double> part)
        {
            double own = path.Select(part).Select(Math.Abs).Append(0.4).Max();
            return 1.1 * Math.Clamp(unfiltered.Select(part).Select(Math.Abs).DefaultIfEmpty().Max(), own, 3 * own);
        }
    }

    private static void DrawPath(Chart chart, string name, IReadOnlyList<PhasePoint> path, OxyColor colour, bool dashed)
    {
        chart.Line(name, path.Select(Plotted), colour, dashed);

        // Arrowheads go where the path is far from the origin and from each other: noise has no direction.
        double spacing = 0.3 * Math.Min(chart.X.Range!.Value.To, chart.Y.Range!.Value.To);
        List<PhasePoint> marked = [default];
        for (int i = 1; i < path.Count && marked.Count <= Arrowheads; i++)
        {
            PhasePoint point = path[i];
            if (marked.TrueForAll(other => other.DistanceTo(point) > spacing * marked.Count))
            {
                chart.Arrow(Plotted(path[Math.Max(0, i - 3)]), Plotted(point), colour);
                marked.Add(point);
            }
        }
    }

    private static DataPoint Plotted(PhasePoint point) => new(point.Error, point.VelocityError);
}
