using Omav.Cli.Output;

namespace Omav.Cli.Campaign;

/// <summary>Plans a Monte Carlo campaign or a sweep, flies it, and writes and prints its results.</summary>
internal sealed class CampaignRun
{
    private readonly CampaignRequest _request;
    private readonly Sweep? _sweep;
    private readonly Terminal _terminal;
    private readonly Series[] _plan;

    /// <exception cref="Ros.InputException">A scenario, a profile or a parameter cannot be used.</exception>
    public CampaignRun(CampaignRequest request, Sweep? sweep, Terminal terminal)
    {
        (_request, _sweep, _terminal) = (request, sweep, terminal);
        _plan = sweep?.Plan(request) ?? MonteCarlo.Plan(request);

        // A slip should show now, and not after minutes of flying.
        foreach (Trial trial in _plan.SelectMany(series => series.Trials.Take(request.Scenarios.Count)))
        {
            trial.Prepare();
        }

        Trial first = _plan[0].Trials[0];
        first.Parameters.CheckAgainst(first.Prepare().Crew.Nodes, terminal);
    }

    private string Description =>
        $"{Wording.Counted(_request.Flights, "flight")} of {string.Join(", ", _request.Scenarios)} with "
        + $"{string.Join(", ", _request.Profiles)}; seed {_request.Seed}";

    public void Fly(int jobs, OutputFolder folder)
    {
        (string page, string flights, string summary) =
            (folder.PathOf("report.html"), folder.PathOf("flights.csv"), folder.PathOf("summary.json"));
        SeriesResult[] all;
        using (var progress = new ProgressDisplay(_terminal, "campaign"))
        {
            all = Fleet.Fly(_sweep is null ? [.. _plan, .. PapersSweep()] : _plan, jobs, progress.Report);
        }

        SeriesResult[] results = all[.._plan.Length];
        Report(results, all[_plan.Length..]).Save(page);
        CampaignFiles.WriteFlights(flights, results);
        CampaignFiles.WriteSummary(summary, _request.Seed, results);
        folder.Commit();

        _terminal.Out.WriteLine(Description);
        new CampaignTable(results).Print(_terminal.Out);
        _terminal.Out.WriteLine($"Report, with the worst cases: {Path.Combine(folder.Location, "report.html")}");
    }

    // The paper's last experiment, as it stands there: none of the user's options apply to it.
    private Series[] PapersSweep() => Sweep.Parse("power_filter:k_lambda.x:=1,2,5,10")
        .Plan(new CampaignRequest(["cart_pull"], ["paper"], [], new("paper", [], [], []), 1, _request.Seed));

    private CampaignReport Report(SeriesResult[] results, SeriesResult[] papersSweep)
    {
        var report = new CampaignReport(_sweep is null ? "Campaign" : $"Sweep of {_sweep.Name}", Description);
        if (_sweep is null)
        {
            report.AddMonteCarlo(results);
            report.AddSweep("The paper's sweep of k_λ", papersSweep);
        }
        else
        {
            report.AddSweep("Outcome", results);
            report.AddWorstCases(new CampaignTable(results), results);
        }

        return report;
    }
}
