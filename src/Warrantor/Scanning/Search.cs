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
    private const int MostSilentColumns = 4;

    // A tally understates a window's gain, and far more so where the calendar and the curve by age can bend to it. A
    // window is tried if its tally reaches this share of the threshold.
    private const double FloorOfSmallPart = 0.7;
    private const double FloorOfLargePart = 0.25;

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

        // Units that never claim at all would bias every part.
        if (Windows.Absences(Judge.All[0]).ToList() is { Count: > 0 } silent)
        {
            Become(silent.Take(MostSilentColumns));
        }

        Threshold = threshold(Judge.All);
        Absences = [.. Model.Causes, .. Judge.All.Skip(1).SelectMany(Windows.Absences)];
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

    private Refiner Refiner => new(Judge, Bar);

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
            List<Cause> more = [.. causes.Union(context), Refiner.Refined(cause, context)];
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

    private void MergeAll()
    {
        while (Refiner.Merged() is { } fewer)
        {
            Become(fewer);
        }
    }

    // A later cause may have explained an earlier one away, or moved its ends.
    private List<Trial> Review()
    {
        List<Cause> Others(Cause cause) => [.. Model.Causes.Where(other => other != cause)];
        List<Cause> Found() => [.. Model.Causes.Where(cause => !cause.IsAbsence)];

        var earlier = Found().SkipLast(1).ToList();
        var refined = Workers.Map(earlier, run, cause => Refiner.Refined(cause, Others(cause)));
        if (!refined.SequenceEqual(earlier))
        {
            Become(Model.Causes.Except(earlier).Concat(refined));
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
