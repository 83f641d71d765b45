using Warrantor.Files.Recognition;
using Warrantor.Files.Recognition.Ages;

namespace Warrantor.Files.Assembly.Ages;

/// <summary>Finds the tables that would count twice: a copy, an extract, a summary or the sum of others.</summary>
internal sealed class AgeOverlaps
{
    // Chances of a coincidence below which a table is left out, and below which a partial match is worth a warning.
    private const double Sure = 1e-5;
    private const double Suspect = 1e-3;

    // Beyond so many rows only a share of the ages is compared, which can warn but leaves nothing out.
    private const int MostRowsCompared = 500_000;
    private const int FewestAges = 3;
    private const int FewestUnitsInSummary = 10;

    private const string IfOtherUnits = "If they are other units, put them in one table with the rest.";

    private readonly List<AgeTally> kept;
    private readonly bool isExact;

    public AgeOverlaps(StackedAges stack)
    {
        var rows = stack.Rows;
        var usesNames =
            rows.Sources.TrueForAll(source => source.Table.Plan.Has(Roles.Unit)) && !stack.NamesOnlyNumberRows;
        var stride = 1 + (rows.Length / MostRowsCompared);
        isExact = stride == 1;

        // Of two copies, the one that tells more is kept, or else the first.
        kept =
        [
            .. rows
                .Sources.Select(source => new AgeTally(rows, source, usesNames, stride))
                .OrderByDescending(tally => tally.Size)
                .ThenByDescending(tally => tally.DistinctAges)
                .ThenByDescending(tally => tally.Source.Rows.Length)
                .ThenByDescending(tally => tally.Source.Table.Plan.RolesPlayed.Count()),
        ];
        kept.ToList().ForEach(LeaveOutIfSum);
        kept.ToList().ForEach(LeaveOutIfRepeat);
        kept.ForEach(WarnIfAlike);
    }

    public List<AgeTable> LeftOut { get; } = [];

    public List<string> Warnings { get; } = [];

    private static string Name(AgeTally tally) => tally.Source.Account.Source;

    private static bool IsGrouped(AgeTally tally) =>
        tally.Source.Table.HasTallies || tally.Source.Table.Plan.Has(Roles.Count);

    private static bool IsExtract(AgeTally part, AgeTally whole)
    {
        var shared = new AgeTally.Shared(part.Failures, part.Survivors);
        var hasSameFailures = shared.Failures == whole.Failures;
        return part.IsWithin(whole)
            && (whole.ChanceOfMeeting(shared) < Sure || (hasSameFailures && whole.ChanceOfSameFailures() < Sure));
    }

    private static bool IsSummary(AgeTally summary, AgeTally whole) =>
        IsGrouped(summary)
        && !IsGrouped(whole)
        && whole.Size >= FewestUnitsInSummary
        && whole.Failures > 0
        && whole.Survivors > 0
        && (summary.Failures, summary.Survivors) == (whole.Failures, whole.Survivors);

    private static bool IsAlike(AgeTally part, AgeTally whole)
    {
        if (part.IsWithin(whole))
        {
            return part.DistinctAges >= FewestAges;
        }

        // Units that still run grow older from one export to the next, so only failures are compared. Any of the
        // 2^n sets of n failures could be the one that matches.
        var shared = part.FailuresSharedWith(whole);
        var chanceOfEach = whole.ChanceOfMeeting(new AgeTally.Shared(Failures: 1, Survivors: 0));
        var logChance = (shared * Math.Log(chanceOfEach)) + (part.Failures * Math.Log(2));
        return 2 * shared > part.Failures && logChance < Math.Log(Suspect);
    }

    private IEnumerable<AgeTally> Before(AgeTally tally) => kept.TakeWhile(other => other != tally);

    // A bad row may be just what the others lack.
    private bool MayLeaveOut(AgeTally tally) => isExact && tally.Size > 0 && tally.Source.Account.BadRows == 0;

    private void LeaveOutIfSum(AgeTally whole)
    {
        var parts = kept.FindAll(part => part.Size < whole.Size && part.IsWithin(whole));
        if (MayLeaveOut(whole) && whole.IsSumOf(parts) && whole.ChanceOfSameFailures() < Sure)
        {
            LeaveOut(whole, $"it has the rows of {string.Join(" and ", parts.Select(Name))} together");
        }
    }

    private void LeaveOutIfRepeat(AgeTally tally)
    {
        if (!MayLeaveOut(tally))
        {
            return;
        }

        if (Before(tally).FirstOrDefault(other => IsExtract(tally, other)) is { } whole)
        {
            LeaveOut(tally, $"all of its ages are also in {Name(whole)}, as those of a copy or an extract are");
        }
        else if (kept.Find(other => IsSummary(tally, other)) is { } summarised)
        {
            LeaveOut(tally, $"it counts as many units and failures as {Name(summarised)}, as a summary does");
        }
    }

    private void LeaveOut(AgeTally tally, string reason)
    {
        kept.Remove(tally);
        LeftOut.Add(tally.Source.Table);
        Warnings.Add($"{Name(tally)} was left out, since {reason}. {IfOtherUnits}");
    }

    private void WarnIfAlike(AgeTally tally)
    {
        if (Before(tally).FirstOrDefault(other => IsAlike(tally, other)) is { } whole)
        {
            var remedy = tally.Source.Table.Plan.Heading.Grid.Sheet is null
                ? "give only one"
                : "choose one with --sheet";
            Warnings.Add(
                $"{Name(tally)} has the same ages as rows of {Name(whole)}, and both were read. "
                    + $"If they are the same units, these count twice: {remedy}."
            );
        }
    }
}
