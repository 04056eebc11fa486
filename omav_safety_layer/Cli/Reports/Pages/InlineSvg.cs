using System.Text.RegularExpressions;
using OxyPlot;

namespace Omav.Cli.Reports.Pages;

/// <summary>Turns OxyPlot's stand-alone drawings into elements that can share a page.</summary>
internal static partial class InlineSvg
{
    /// <summary>A drawing that scales with its container.</summary>
    public static string Render(PlotModel model, int width, int height)
    {
        string svg = SvgExporter.ExportToString(model, width, height, isDocument: false);

        // OxyPlot draws its own exceptions as text where the plot should be.
        if (model.GetLastPlotException() is { } error)
        {
            throw new InvalidOperationException("a chart could not be drawn", error);
        }

        int body = svg.IndexOf('>', svg.IndexOf("<svg", StringComparison.Ordinal)) + 1;
        string compact = Points().Replace(svg[body..], points => SurplusDigits().Replace(points.Value, ""));
        return $"""<svg viewBox="0 0 {width} {height}" role="img">{compact}""";
    }

    /// <summary>Every drawing numbers its clip paths from one, but an id must be unique in the page.</summary>
    public static string WithOwnIds(string svg, int number) => ClipPathId().Replace(svg, $"${{1}}clip{number}-");

    [GeneratedRegex("""(id="|url\(#)clipPath""")]
    private static partial Regex ClipPathId();

    [GeneratedRegex("points=\"[^\"]*")]
    private static partial Regex Points();

    /// <summary>A tenth of a pixel is enough, and makes the page a third smaller.</summary>
    [GeneratedRegex(@"(?<=\.\d)\d+")]
    private static partial Regex SurplusDigits();
}
