using Warrantor.Numerics;

namespace Warrantor.Scanning;

/// <summary>
/// Finds causes one after another. Each goes into the model before the next is sought, so that what it explains is
/// not found again in an overlapping window, a correlated column or all parts together.
/// </summary>
internal sealed class Search
{
    /// <summary>The search takes at most so many values, and so many runs.</summary>
    public const int MostOfEachSort = 20;

    // A trial adds a part's absences, and two windows at most.
    private const int MostInModel = Strand.MostCauses - Judge.MostAbsences - 2;

    private const int MostRounds = 50;
    private const int MostSilentColumns = 4;

    // The model takes the largest absences from the start. If a column's others are more than this share of the claims,
    // all parts together are not scanned over it.
    private const int MostAbsencesModelled = 12;
    private const double NegligibleShare = 0.01;

    private const double HandicapOfLull = 5;

    // A tally understates a window's gain, and far more so where the calendar and the curve by age can bend to it. A
    // window is tried if its tally reaches this share of the threshold.
    private const double FloorOfSmallPart = 0.7;
    private const double FloorOfLargePart = 0.25;

    // With very few claims, chance seldom gives any statistic at all.
    private const double LeastThreshold = 1;

    private readonly RunOptions run;
    private readonly int[] parts;
    private readonly HashSet<Cause> spent = [];
    private readonly HashSet<int> biasedColumns = [];
    private bool hasRoomForValues = true;

    /// <param name="table">The data, which have claims.</param>
    /// <param name="threshold">Gives the threshold from the first margins.</param>
    /// <param name="parts">The parts to scan on their own.</param>
    /// <param name="run">The threads and the cancellation.</param>
    public Search(ScanTable table, Func<IReadOnlyList<Margins>, Threshold> threshold, int[] parts, RunOptions run)
    {
        this.run = run;
        this.parts = parts;
        Judge = new Judge(CauseModel.Baseline(table), parts, run);

        Absences = AllowForAbsences();
        Threshold = threshold(Judge.All);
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

    // Units that never claim would bias every part, and a part that some units lack would bias all parts together.
    private List<Cause> AllowForAbsences()
    {
        List<Cause> silent = [.. Windows.Absences(Judge.All[0]).Take(MostSilentColumns)];
        if (silent.Count > 0)
        {
            Become(silent);
        }

        var ofParts = Judge
            .All.Skip(1)
            .SelectMany(margins =>
                Windows.Absences(margins).Select(absence => (Absence: absence, Claims: Missing(absence, margins)))
            )
            .OrderByDescending(each => each.Claims)
            .ToList();
        if (ofParts.Count > 0)
        {
            Become([.. silent, .. ofParts.Take(MostAbsencesModelled).Select(each => each.Absence)]);
        }

        biasedColumns.UnionWith(
            from each in ofParts.Skip(MostAbsencesModelled)
            group each.Claims by each.Absence.Units!.Column into column
            where column.Sum() > NegligibleShare * Model.Table.Total
            select column.Key
        );
        return [.. silent, .. ofParts.Select(each => each.Absence)];
    }

    private static double Missing(Cause absence, Margins margins) =>
        absence.Units!.Values.Sum(value => margins.Columns[absence.Units.Column]!.Expected[value]);

    // A few good months are the less likely story, and often only mirror a fault in the others.
    private double Plausibility(Trial trial) =>
        trial.Gain
        - (trial is { IsExcess: false, Cause.Run: not null } && !Windows.IsOpen(trial.Cause) ? HandicapOfLull : 0);

    private bool TakeNext()
    {
        var candidates = Workers.Map(Judge.All, run, Candidates).SelectMany(causes => causes).Distinct().ToList();
        var passing = Workers
            .Map(candidates, run, cause => Judge.Try(cause, Judge.ContextOf(cause.Part), Bar))
            .Where(trial => trial.Statistic > Bar)
            .OrderByDescending(Plausibility)
            .Select(trial => trial.Cause)
            .ToList();
        var clear = passing.Where((cause, rank) => !passing.Take(rank).Any(better => MayExplain(better, cause)));

        var causes = Model.Causes.ToList();
        foreach (var cause in clear)
        {
            var context = Judge.ContextOf(cause.Part);
            List<Cause> others = [.. causes.Union(context)];
            if (HasRoom(others, cause))
            {
                causes = [.. others, Refiner.Refined(cause, context)];
            }
            else
            {
                WasCutShort = true;
                hasRoomForValues &= cause.Run is not null;
            }

            spent.Add(cause);
        }

        if (causes.Count > Model.Causes.Count)
        {
            Become(causes);
        }

        return passing.Count > 0 && HasRoom(causes, new Cause(ScanData.AllParts) { Batches = default(Run) });
    }

    // Causes go in together only if the better could not account for the other. Parts leave one another alone, except
    // through the calendar.
    private bool MayExplain(Cause better, Cause other) =>
        better.Part == other.Part
        || better.IsOfAll
        || other.IsOfAll
        || (Model.ScopeFor(better.Part) == ScanData.AllParts && better.Run is not null && other.Run is not null);

    // Unlike models can differ in hundreds of parts, and must leave room for a bad batch or a surge.
    private static bool HasRoom(List<Cause> causes, Cause more) =>
        causes.Count < MostInModel
        && causes.Count(cause => !cause.IsAbsence && (cause.Run is null) == (more.Run is null)) < MostOfEachSort;

    private List<Cause> Candidates(Margins margins)
    {
        var share = Model.ScopeFor(margins.Part) == ScanData.AllParts ? FloorOfLargePart : FloorOfSmallPart;
        var windows = Windows.Shortlist(margins, Model.Causes, share * Bar);
        bool IsBarred(Cause cause) =>
            cause.Units is { } units && (!hasRoomForValues || (cause.IsOfAll && biasedColumns.Contains(units.Column)));
        var surges = margins.Part == ScanData.AllParts ? LikeliestSurge().SelectMany(WithLargeParts) : [];
        return [.. windows.Where(cause => !IsBarred(cause)).Concat(surges).Except(spent)];
    }

    // The calendar hides a large part's surge from its tally too.
    private IEnumerable<Cause> WithLargeParts(Cause surge) =>
        parts
            .Where(part => Model.ScopeFor(part) == ScanData.AllParts)
            .Select(part => surge with { Part = part })
            .Where(ofPart => !Windows.Repeats(ofPart, Model.Causes))
            .Prepend(surge);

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
