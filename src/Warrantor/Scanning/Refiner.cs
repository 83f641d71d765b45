namespace Warrantor.Scanning;

/// <summary>
/// Looks for a window near a cause's that says the same thing better, and for one that says what two do.
/// </summary>
/// <param name="judge">Of the model as it stands.</param>
/// <param name="bar">The statistic that a cause must pass.</param>
internal sealed class Refiner(Judge judge, double bar)
{
    // One window takes the place of two unless they fit better by this much, in the log-likelihood.
    private const double WorthOfWindow = 3;

    private const double LeastGain = 1e-3;

    private CauseModel Model => judge.Model;

    private Windows Windows => judge.Windows;

    /// <summary>The cause itself, if nothing better would still stand out.</summary>
    public Cause Refined(Cause cause, List<Cause> others)
    {
        var refined = Narrowed(Polished(cause, others), others);
        return refined == cause || judge.Try(refined, others, bar).Statistic > bar ? refined : cause;
    }

    /// <summary>The model's causes with two of them made one, or null if no two are better so.</summary>
    public List<Cause>? Merged() =>
        (
            from one in Model.Causes
            from other in Model.Causes
            where one != other && one.Part == other.Part && !one.IsAbsence && !other.IsAbsence
            from merged in Mergers(one, other).Where(Windows.Exists)
            let rest = Model.Causes.Except([one, other]).ToList()
            where AreOneRun(one, other) || DoesAsWell(merged, one, other, rest)
            select new List<Cause>([.. rest, merged])
        ).FirstOrDefault();

    private bool DoesAsWell(Cause single, Cause one, Cause other, List<Cause> rest) =>
        judge.Score(single, rest) > judge.Score(one, [.. rest, other]) - WorthOfWindow;

    // Moves the ends of its run for as long as that gains.
    private Cause Polished(Cause cause, List<Cause> others)
    {
        var scores = new Dictionary<Cause, double>();
        double Score(Cause window) =>
            scores.TryGetValue(window, out var score)
                ? score
                : scores[window] = judge.Score(window, others) - Windows.CostOfLength(window);

        while (
            Windows.Neighbours(cause).Where(next => !Windows.Repeats(next, others)).MaxBy(Score) is { } best
            && Score(best) > Score(cause) + LeastGain
        )
        {
            cause = best;
        }

        return cause;
    }

    // Confines a run to one plant, say, if that gains as much as an alert must and the other plants show nothing.
    private Cause Narrowed(Cause cause, List<Cause> others)
    {
        var narrower = cause is { Run: not null, Units: null }
            ? Majorities(cause).Select(units => cause with { Units = units })
            : [];
        if (narrower.MaxBy(each => judge.Score(each, others)) is not { } best)
        {
            return cause;
        }

        var standsOut = judge.Score(best, others) > judge.Score(cause, others) + bar;
        return standsOut && DoesAsWell(best, best, cause, others) ? Polished(best, others) : cause;
    }

    // The values that have most of a window's claims.
    private IEnumerable<Selection> Majorities(Cause cause)
    {
        var table = Model.Table;
        var kinds = table.Data.Kinds;
        var inside = kinds.Columns.Count == 0 ? [] : table.ClaimsIn(cause).ToList();
        var half = inside.Sum(placed => placed.Claims) / 2;
        return from column in Enumerable.Range(0, kinds.Columns.Count)
            from claims in inside.GroupBy(placed => kinds.Values[column][kinds.OfClaim(placed.Row)])
            where claims.Key != Claims.LabelColumn.Blank && claims.Sum(placed => placed.Claims) > half
            select new Selection(column, [claims.Key]);
    }

    private bool GoSameWay(Cause one, Cause other) => (Model.LogRatio(one) > 0) == (Model.LogRatio(other) > 0);

    // Neighbouring runs are one event, though its months may differ in degree.
    private bool AreOneRun(Cause one, Cause other) =>
        one.SharesAxisWith(other) && GoSameWay(one, other) && !Windows.IsLasting(one) && !Windows.IsLasting(other);

    // The single windows that could say what two do.
    private IEnumerable<Cause> Mergers(Cause one, Cause other)
    {
        if (one.SharesAxisWith(other) && one.Units == other.Units)
        {
            var first = one.Run!.Value;
            var second = other.Run!.Value;
            if (GoSameWay(one, other) && first.Touches(second))
            {
                yield return one.Over(first.Spanning(second));
            }

            if (!GoSameWay(one, other) && first.To == second.To && first.From < second.From)
            {
                yield return one.Over(new Run(first.From, second.From - 1));
            }
        }

        if (one is { Run: not null, Units: null } && other is { Run: null } && GoSameWay(one, other))
        {
            yield return one with
            {
                Units = other.Units,
            };
        }
    }
}
