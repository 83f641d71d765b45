using Warrantor.Claims;
using Warrantor.Numerics;

namespace Warrantor.Scanning;

/// <summary>What a cause is worth, given some others.</summary>
/// <param name="Cause">The cause.</param>
/// <param name="Gain">In the log-likelihood. Of rival causes, the one that gains most is the likeliest.</param>
/// <param name="Statistic">What that is worth amid the usual variation.</param>
/// <param name="Observed">The claims in its window.</param>
/// <param name="Expected">Those that there would be without it.</param>
internal sealed record Trial(Cause Cause, double Gain, double Statistic, double Observed, double Expected)
{
    /// <summary>The standard error of the logarithm of its ratio.</summary>
    public double Sd { get; init; }

    /// <summary>The claims of the same part outside its window.</summary>
    public double Outside { get; init; }

    public double Ratio => Observed / Expected;

    public bool IsExcess => Observed > Expected;
}

/// <summary>Tries causes on a model, and allows for the variation that the fleet shows anyway.</summary>
internal sealed class Judge
{
    /// <summary>Further columns mostly repeat these, and a strand has room for only so many causes.</summary>
    public const int MostAbsences = 4;

    // The largest parts tell most of how batches and periods usually vary.
    private const int PartsPooled = 60;

    // With fewer values, a column cannot show how they usually vary, and any difference is news.
    private const int ManyValues = 10;

    // Of the periods, the level, the seasons and the surge itself take up so many.
    private const int PeriodsSpent = 5;
    private const int FewestDegrees = 4;

    private readonly ScanTable table;
    private readonly Dictionary<int, Margins> margins;
    private readonly List<int> pooled;
    private readonly Lazy<double[][]> priorsOfBatches;
    private readonly Lazy<double[][]> priorsOfPeriods;

    /// <param name="model">The model.</param>
    /// <param name="parts">The parts that are scanned on their own.</param>
    /// <param name="run">The threads and the cancellation.</param>
    public Judge(CauseModel model, int[] parts, RunOptions run)
    {
        Model = model;
        table = model.Table;
        Windows = new Windows(table);
        pooled = [.. table.Parts.OrderByDescending(part => table.Totals[part]).Take(PartsPooled)];
        int[] scanned = [ScanData.AllParts, .. parts];
        margins = Workers
            .Map([.. scanned.Union(pooled)], run, part => new Margins(model, part))
            .ToDictionary(each => each.Part);
        All = Array.ConvertAll(scanned, part => margins[part]);
        double[][] Priors(Func<Margins, Tally> axis) =>
            Variation.PooledPriors([.. pooled.Select(part => Variation.Likelihoods(axis(margins[part])))]);
        priorsOfBatches = new(() => Priors(each => each.Batches));
        priorsOfPeriods = new(() => Priors(each => each.Periods));
    }

    public CauseModel Model { get; }

    public Windows Windows { get; }

    /// <summary>Of all parts together, and then of each.</summary>
    public IReadOnlyList<Margins> All { get; }

    /// <summary>The model's causes, and any units that a part's margins show not to have it.</summary>
    public List<Cause> ContextOf(int part) =>
        [.. Model.Causes.Union(Windows.Absences(margins[part]).Take(MostAbsences))];

    /// <summary>The log-likelihood with a cause, less its handicap. It serves to compare causes of one part.</summary>
    public double Score(Cause cause, IEnumerable<Cause> others) =>
        Model.Refit([.. others, cause], Model.ScopeFor(cause.Part)).Height - Windows.Handicap(cause);

    /// <summary>A cause whose gain does not pass the bar has no other figures, since nothing could raise it.</summary>
    public Trial Try(Cause cause, IReadOnlyList<Cause> others, double bar)
    {
        // A surge in all parts, or in a large one, would otherwise pass for a calendar that varies much.
        var scope = Model.ScopeFor(cause.Part);
        var isSurge = scope == ScanData.AllParts && cause.Periods is not null && Windows.IsOpen(cause);
        var with = Model.Refit([.. others, cause], scope, learns: isSurge);
        var isModel = !isSurge && scope == Model.Scope && others.SequenceEqual(Model.Causes);
        var gain = with.Height - (isModel ? Model : with.Refit(others, scope)).Height - Windows.Handicap(cause);
        if (gain <= bar)
        {
            return new Trial(cause, gain, 0, 0, 0);
        }

        var whole = ResidualsOf(with, cause.Part, null);
        var inside = ResidualsOf(with, cause.Part, cause);
        var observed = inside.Batches.Observed.Sum();
        var fitted = inside.Batches.Expected.Sum();
        var trial = new Trial(cause, gain, 0, observed, fitted / Math.Exp(with.LogRatio(cause)))
        {
            Sd = Math.Sqrt(with.Variance(cause)),
            Outside = Math.Max(0, whole.Batches.Observed.Sum() - observed),
        };
        if (!(fitted > 0) || (trial.IsExcess && observed < Kulldorff.FewestClaims))
        {
            return trial;
        }

        var byChance = (isSurge ? AmidDoubtfulCalendar(trial) : gain) / Clumping(trial);
        return trial with { Statistic = AmidVariation(trial, byChance, [.. Spreads(cause, whole, inside)]) };
    }

    /// <summary>What a run of batches would be worth if it had so many times the claims that it now expects.</summary>
    public Func<double, double> StatisticOfRatio(int part, Run run)
    {
        var tally = margins[part].Batches;
        double[] inside = [.. tally.Expected.Select((claims, batch) => run.Holds(batch) ? claims : 0)];
        var expected = inside.Sum();
        var outside = tally.Expected.Sum() - expected;
        Spread[] spreads =
        [
            Variation.SpreadOf(tally, PriorOf(part, priorsOfBatches), Contrast(tally.Expected, inside)),
        ];
        return ratio =>
        {
            var all = (ratio * expected) + outside;
            var gain = Kulldorff.Statistic(ratio * expected, all * expected / (expected + outside), all);
            var trial = new Trial(new Cause(part), gain, 0, ratio * expected, expected) { Outside = outside };
            return trial.Observed < Kulldorff.FewestClaims ? 0 : AmidVariation(trial, gain, spreads);
        };
    }

    // A window and the rest, compared, tell as much as this share of the window's claims would against a known rate.
    private static double AmidVariation(Trial trial, double statistic, IReadOnlyList<Spread> spreads)
    {
        var outside = Math.Max(1, trial.Outside);
        var share = outside / (outside + Math.Max(trial.Observed, trial.Expected));
        return Variation.Allow(statistic, share * trial.Observed, share * trial.Expected, spreads);
    }

    private static Residuals ResidualsOf(CauseModel model, int part, Cause? within) =>
        model.StrandsOf(part).Select(strand => strand.ResidualsWithin(within)).Aggregate((sum, next) => sum.Plus(next));

    // Each step's share of the claims inside a window, less its share of those outside.
    private static double[] Contrast(double[] whole, double[] inside)
    {
        const double Least = 1e-9;
        var within = Math.Max(Least, inside.Sum());
        var outside = Math.Max(Least, whole.Sum() - within);
        return Spans.Tabulate(whole.Length, step =>
            (inside[step] / within) - (Math.Max(0, whole[step] - inside[step]) / outside)
        );
    }

    // A value's rate may also differ from the others' by more in one batch and less in the next.
    private static Spread SpreadAcrossBatches(Tally whole, Tally inside)
    {
        var ofBatch = Spans.Tabulate(whole.Count, batch =>
            whole.Expected[batch] > 0 ? inside.Expected[batch] * whole.Observed[batch] / whole.Expected[batch] : 0
        );
        var fitted = inside.Expected.Sum();
        return Variation.SpreadOf(
            inside with
            {
                Expected = ofBatch,
            },
            Variation.PriorOfValues,
            Array.ConvertAll(inside.Expected, claims => claims / fitted)
        );
    }

    private IEnumerable<Spread> Spreads(Cause cause, Residuals whole, Residuals inside)
    {
        Spread Along(Func<Residuals, Tally> axis, Lazy<double[][]> priors) =>
            Variation.SpreadOf(
                axis(whole),
                PriorOf(cause.Part, priors),
                Contrast(axis(whole).Expected, axis(inside).Expected)
            );

        yield return Along(residuals => residuals.Batches, priorsOfBatches);
        if (!cause.IsOfAll)
        {
            yield return Along(residuals => residuals.Periods, priorsOfPeriods);
        }

        if (cause is not { Units: { } units, Run: null })
        {
            yield break;
        }

        yield return SpreadAcrossBatches(whole.Batches, inside.Batches);
        if (
            margins[cause.Part].Columns[units.Column] is { } values
            && values.Expected.Count(claims => claims > 0) >= ManyValues
        )
        {
            yield return Variation.SpreadOf(values.Without(units.Values.Contains), Variation.PriorOfValues, [1]);
        }
    }

    private double[] PriorOf(int part, Lazy<double[][]> priors) =>
        part == ScanData.AllParts ? Variation.Prior
        : pooled.IndexOf(part) is >= 0 and var place ? priors.Value[place]
        : priors.Value[^1];

    // The calendar's variation was itself learned from few periods, so the tail is Student's and not the normal's. A
    // delay of reports that was only assumed adds its own doubt.
    private double AmidDoubtfulCalendar(Trial surge)
    {
        var cells = table.Cells;
        var start = cells.Grid.PastEdges[table.Periods.PeriodsOf(surge.Cause.Periods!.Value).From];
        var doubt = cells.Delay.Doubt(cells.Grid.Now)(start, cells.Grid.Now);
        var variance = surge.Sd * surge.Sd;
        var gain = surge.Gain * variance / (variance + (doubt < 1 ? doubt * doubt : 1));
        var shareLearned = Math.Clamp(1 - (1 / (variance * Math.Max(1, surge.Observed))), 0.1, 1);
        var degrees = Math.Max(FewestDegrees, table.Periods.Count - PeriodsSpent) / (shareLearned * shareLearned);
        return degrees / 2 * Math.Log(1 + (2 * Math.Max(0, gain) / degrees));
    }

    // One unit that keeps coming back is less evidence than as many units that each come once. This is the variance
    // of the window's count over its mean, less what the mean count of a unit would give by chance.
    private double Clumping(Trial trial)
    {
        var view = table.Data.View;
        if (view.Pattern != ClaimPattern.Histories || !trial.IsExcess)
        {
            return 1;
        }

        var byRow = table.ClaimsByRow(trial.Cause);
        var squares = byRow.Sum(row => row.Value * row.Value / view.Units.CountOf(row.Key));
        return Math.Max(1, (squares / trial.Observed) - (trial.Observed / Math.Max(1, table.UnitsOf(trial.Cause))));
    }
}
