using Warrantor.Numerics;

namespace Warrantor.Scanning;

/// <summary>
/// Finds causes one after another. Each goes into the model before the next is sought, so that what it explains is
/// not found again in an overlapping window, a correlated column or all parts together.
/// </summary>
internal sealed class Search
{
    /// <summary>The search stops at so many causes.</summary>
    public const int MostCauses = 40;

    private const int MostRounds = 50;

    // A tally understates a window's gain, and far more so where the calendar and the curve by age can bend to it. A
    // window is tried if its tally reaches this share of the threshold.
    private const double FloorOfSmallPart = 0.7;
    private const double FloorOfLargePart = 0.25;

    // One window takes the place of two unless they fit better by this much.
    private const double WorthOfWindow = 3;

    // With very few claims, chance seldom gives any statistic at all.
    private const double LeastThreshold = 1;

    private readonly RunOptions run;
    private readonly int[] parts;
    private readonly HashSet<Cause> spent = [];

    /// <param name="table">The data, which have claims.</param>
    /// <param name="threshold">Gives the threshold from the first margins.</param>
    /// <param name="parts">The parts to scan on their own.</param>
    /// <param name="run">The threads and the cancellation.</param>
    public Search(ScanTable table, Func<IReadOnlyList<Margins>, Threshold> threshold, int[] parts, RunOptions run)
    {
        this.run = run;
        this.parts = parts;
        Judge = new Judge(CauseModel.Baseline(table), parts, run);
        Threshold = threshold(Judge.All);
        Absences = [.. Judge.All.SelectMany(Windows.Absences)];
        for (var round = 0; round < MostRounds && TakeNext(); round++)
        {
            MergeAll();
        }

        Trials = Review();
    }

    /// <summary>Of the model that has all the causes.</summary>
    public Judge Judge { get; private set; }

    public Threshold Threshold { get; }

    /// <summary>Each cause that was found, tried against all the others.</summary>
    public IReadOnlyList<Trial> Trials { get; }

    /// <summary>Every part that some units do not have.</summary>
    public IReadOnlyList<Cause> Absences { get; }

    /// <summary>Whether there were more causes than it takes.</summary>
    public bool WasCutShort { get; private set; }

    public double Bar => Math.Max(LeastThreshold, Threshold.Value);

    private CauseModel Model => Judge.Model;

    private Windows Windows => Judge.Windows;

    private void Become(IEnumerable<Cause> causes) => Judge = new Judge(Model.Refit(causes, learns: true), parts, run);

    // Small parts leave one another alone, so each can take its best cause at once. Any other goes in by itself.
    private bool TakeNext()
    {
        var candidates = Workers.Map(Judge.All, run, Candidates).SelectMany(causes => causes).ToList();
        var passing = Workers
            .Map(candidates, run, cause => Judge.Try(cause, Judge.ContextOf(cause.Part), Bar))
            .Where(trial => trial.Statistic > Bar)
            .OrderByDescending(trial => trial.Gain)
            .Select(trial => trial.Cause)
            .ToList();
        var ofSmallParts = passing.TakeWhile(cause => Model.ScopeFor(cause.Part) != ScanData.AllParts).ToList();
        var best = ofSmallParts.Count > 0 ? ofSmallParts.DistinctBy(cause => cause.Part) : passing.Take(1);

        var causes = Model.Causes.ToList();
        foreach (var cause in best)
        {
            var context = Judge.ContextOf(cause.Part);
            List<Cause> more = [.. causes.Union(context), Polished(cause, context)];
            WasCutShort |= more.Count > MostCauses;
            causes = WasCutShort ? causes : more;
            spent.Add(cause);
        }

        if (causes.Count == Model.Causes.Count)
        {
            return false;
        }

        Become(causes);
        return true;
    }

    private List<Cause> Candidates(Margins margins)
    {
        var share = Model.ScopeFor(margins.Part) == ScanData.AllParts ? FloorOfLargePart : FloorOfSmallPart;
        var windows = Windows.Shortlist(margins, Model.Causes, share * Bar);
        return [.. windows.Concat(margins.Part == ScanData.AllParts ? LikeliestSurge() : []).Except(spent)];
    }

    private IEnumerable<Cause> LikeliestSurge() =>
        (
            from surge in Windows.Surges(Model.Causes)
            let with = Model.Refit([.. Model.Causes, surge])
            where with.LogRatio(surge) > 0 && with.Height - Model.Height > FloorOfLargePart * Bar
            orderby with.Height descending
            select surge
        ).Take(1);

    // Moves the ends of its run for as long as that gains, unless it would then no longer stand out.
    private Cause Polished(Cause cause, List<Cause> others)
    {
        const double LeastGain = 1e-3;
        var scores = new Dictionary<Cause, double>();
        double Score(Cause window) =>
            scores.TryGetValue(window, out var score)
                ? score
                : scores[window] = Judge.Score(window, others) - Windows.CostOfLength(window);

        var polished = cause;
        while (
            Windows.Neighbours(polished).Where(next => !Windows.Repeats(next, others)).MaxBy(Score) is { } best
            && Score(best) > Score(polished) + LeastGain
        )
        {
            polished = best;
        }

        return polished == cause || Judge.Try(polished, others, Bar).Statistic > Bar ? polished : cause;
    }

    private void MergeAll()
    {
        IEnumerable<List<Cause>> Merged() =>
            from one in Model.Causes
            from other in Model.Causes
            where one != other && one.Part == other.Part && !one.IsAbsence && !other.IsAbsence
            from merged in Mergers(one, other)
            let rest = Model.Causes.Except([one, other]).ToList()
            where
                Windows.Exists(merged)
                && (
                    AreOneRun(one, other)
                    || Judge.Score(merged, rest) > Judge.Score(one, [.. rest, other]) - WorthOfWindow
                )
            select new List<Cause>([.. rest, merged]);

        while (Merged().FirstOrDefault() is { } fewer)
        {
            Become(fewer);
        }
    }

    private bool GoSameWay(Cause one, Cause other) => (Model.LogRatio(one) > 0) == (Model.LogRatio(other) > 0);

    // Neighbouring runs are one event, though its months may differ in degree.
    private bool AreOneRun(Cause one, Cause other) =>
        one.SharesAxisWith(other) && GoSameWay(one, other) && !Windows.IsLasting(one) && !Windows.IsLasting(other);

    // The single windows that could say what two do.
    private IEnumerable<Cause> Mergers(Cause one, Cause other)
    {
        if (
            one is { Run: { } first }
            && other is { Run: { } second }
            && one.SharesAxisWith(other)
            && one.Units == other.Units
        )
        {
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

    // A later cause may have explained an earlier one away, or moved its ends.
    private List<Trial> Review()
    {
        List<Cause> Others(Cause cause) => [.. Model.Causes.Where(other => other != cause)];
        List<Cause> Found() => [.. Model.Causes.Where(cause => !cause.IsAbsence)];

        var earlier = Found().SkipLast(1).ToList();
        var polished = Workers.Map(earlier, run, cause => Polished(cause, Others(cause)));
        if (!polished.SequenceEqual(earlier))
        {
            Become(Model.Causes.Except(earlier).Concat(polished));
            MergeAll();
        }

        while (true)
        {
            var trials = Workers.Map(Found(), run, cause => Judge.Try(cause, Others(cause), Bar));
            if (trials.Where(trial => trial.Statistic <= Bar).MinBy(trial => trial.Gain) is not { } weakest)
            {
                return [.. trials];
            }

            Become(Others(weakest.Cause));
        }
    }
}
