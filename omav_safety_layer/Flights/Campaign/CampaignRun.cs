using System.Security.Cryptography;
using System.Text;
using Omav.Flights.Campaign.Wide;
using Omav.Flights.Metrics;

namespace Omav.Flights.Campaign;

/// <summary>A finished campaign.</summary>
/// <param name="Request">What was asked.</param>
/// <param name="Ranges">What was drawn, in words; empty for a sweep.</param>
/// <param name="Series">One a column.</param>
/// <param name="PapersSweep">Only the usual campaign has it.</param>
internal sealed record CampaignResult(
    CampaignRequest Request, string Ranges, IReadOnlyList<SeriesResult> Series, IReadOnlyList<SeriesResult> PapersSweep)
{
    public string Description =>
        $"{Wording.Counted(Request.Flights, Request.IsWide ? "wide flight" : "flight")} of "
        + $"{string.Join(", ", Request.Scenarios)} with {string.Join(", ", Request.Profiles)}"
        + $"{(Request.Search is { } search ? $", steered towards the worst {search.Figure.Key}" : "")}; "
        + $"seed {Request.Seed}";
}

/// <summary>Plans a campaign, a search or a sweep, and flies all or part of it.</summary>
internal sealed class CampaignRun
{
    private readonly CampaignRequest _request;
    private readonly int _jobs;
    private readonly Draws? _draws;
    private readonly Series[] _plan;

    /// <param name="request">What to fly.</param>
    /// <param name="jobs">How many flights at a time.</param>
    /// <param name="warn">Told of parameters and events that will have no effect.</param>
    /// <exception cref="Ros.InputException">A scenario, a profile or a parameter cannot be used.</exception>
    public CampaignRun(CampaignRequest request, int jobs, Action<string> warn)
    {
        (_request, _jobs) = (request, jobs);
        _draws = request.Sweep is not null ? null : request.IsWide ? new WideDraws(request) : new MonteCarlo(request);
        _plan = _draws?.Plan() ?? request.Sweep!.Plan(request);
        request.Sweep?.Warnings(request).ToList().ForEach(warn);

        // A slip should show now, and not after minutes of flying.
        foreach (Trial trial in _plan.SelectMany(series => series.Trials.Take(request.Scenarios.Count)))
        {
            trial.Prepare();
            foreach (string warning in trial.ReadScenario().Warnings)
            {
                warn($"{trial.Kind}: {warning}");
            }
        }

        Trial first = _plan[0].Trial(0);
        first.Parameters.CheckAgainst(first.Prepare().Crew.Layer, warn);
    }

    /// <summary>The same for shards of the same flights, from the same files and the same version.</summary>
    public string Fingerprint()
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        IEnumerable<string> commands = Series.Mixed(_plan).Trials.Select(trial => trial.Command);
        foreach (string text in commands.Concat(_request.Files.Select(File.ReadAllText)).Append(Wording.Version))
        {
            hash.AppendData(Encoding.UTF8.GetBytes(text + '\0'));
        }

        return Convert.ToHexStringLower(hash.GetHashAndReset());
    }

    public CampaignResult Fly(Action<double> progress)
    {
        Series all = Series.Mixed(_plan);
        var fleet = new Fleet(_jobs, all.Count, progress);
        return Completed(
            _request.Search is { } search
                ? [.. _plan.Select(series => search.Run(_draws!, series.Name, series.Count, fleet.Fly))]
                : Series.Unmixed(_plan, fleet.Fly(all)),
            progress);
    }

    public FlightMetrics[] Fly(Shard shard, Action<double> progress)
    {
        Series part = shard.PartOf(Series.Mixed(_plan));
        return new Fleet(_jobs, part.Count, progress).Fly(part);
    }

    /// <summary>What <see cref="Fly(Action{double})"/> would give, from the folders of all its shards.</summary>
    public CampaignResult Merge(IReadOnlyList<string> folders, Action<double> progress) =>
        Completed(Series.Unmixed(_plan, ShardFile.Merge(folders, Series.Mixed(_plan), Fingerprint())), progress);

    private CampaignResult Completed(SeriesResult[] results, Action<double> progress)
    {
        var fleet = new Fleet(_jobs, total: 1, _ => progress(1));
        IEnumerable<Series> papers = _request is { Sweep: null, Search: null, IsWide: false } ? PapersSweep() : [];
        return new CampaignResult(
            _request,
            _draws?.Ranges ?? "",
            _request.Sweep is null ? results : [.. results.Select(WithCurves)],
            [.. papers.Select(series => WithCurves(new SeriesResult(series, fleet.Fly(series))))]);

        SeriesResult WithCurves(SeriesResult result) => result with { First = fleet.Trace(result.Series.Trial(0)) };
    }

    // The paper's last experiment, as it stands there: none of the user's options apply to it.
    private Series[] PapersSweep() => Sweep.Parse("power_filter:k_lambda.x:=1,2,5,10")
        .Plan(new CampaignRequest(["cart_pull"], ["paper"], [], new("paper", [], [], []), 1, _request.Seed));
}
