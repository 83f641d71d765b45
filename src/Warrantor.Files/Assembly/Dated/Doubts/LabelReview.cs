using Warrantor.Claims;
using Warrantor.Files.Recognition;
using Warrantor.Files.Recognition.Dated;
using Warrantor.Files.Values;

namespace Warrantor.Files.Assembly.Dated.Doubts;

/// <summary>Warns of a column whose labels may say that some rows should not count.</summary>
internal static class LabelReview
{
    private const int MostOfStatus = 30;

    // Each value of a status stands on several rows.
    private const int RowsToLabel = 2;

    // Among sales, a status has one usual value, where models and regions share the rows out.
    private const double UsualShare = 0.75;

    private static readonly string[] Harmless =
    [
        "description",
        "part",
        "row",
        "failure",
        "how-many",
        "year",
        "month",
        "quarter",
        "hours",
        "currency",
        "usage",
    ];

    private static readonly string[] Deciding = ["status", "invoice", "warranty", "refused", "not-warranty"];

    public static string? WarningOf(UnusedColumn column)
    {
        if (!HoldsLabels(column))
        {
            return null;
        }

        var warning = OfKnownValues(column);
        if (warning is not null || column.Counts.Labels.Count < 2)
        {
            return warning;
        }

        return OfCredits(column) ?? OfOtherWork(column) ?? OfCover(column) ?? OfRevisions(column) ?? OfStatus(column);
    }

    /// <summary>Whether it has the look of a status, though neither its header nor its values are understood.</summary>
    public static bool IsUnexplained(UnusedColumn column)
    {
        var counts = column.Counts;
        var isHandful =
            counts.Labels.Count is >= 2 and <= LabelCounts.Handful && counts.Rows >= RowsToLabel * counts.Labels.Count;
        if (!isHandful || !HoldsLabels(column) || column.HoldsDates || IsHarmless(column) || AreAllUnderstood(counts))
        {
            return false;
        }

        var hasUsualValue = counts.Counts[0] >= UsualShare * counts.Rows;
        return column.OfClaims ? !NamesKindsOfCost(counts) : hasUsualValue;
    }

    private static bool HoldsLabels(UnusedColumn column) =>
        column.Counts.Labels.Count <= MostOfStatus
        && !column.Plan.IsInDoubt(column.Sample)
        && !(CostChoice.IsMoney(column.Sample) && column.Sample.IsNumeric && !column.IsFlag);

    private static bool IsHarmless(UnusedColumn column) =>
        column.Words.Means(Harmless) && !column.Words.Means(Deciding);

    private static bool AreAllUnderstood(LabelCounts counts) =>
        counts.Meaning("accepted", "pending").Count == counts.Labels.Count;

    private static bool NamesKindsOfCost(LabelCounts counts) =>
        counts.Filled.All(label => new Wording(label).MeansOnly("cost-part", "part"));

    // Among descriptions, "Open" is a circuit and "Display" is a part.
    private static bool IsDescription(UnusedColumn column) =>
        column.Words.Means("description", "part") && !column.Words.Means("status");

    private static string? OfKnownValues(UnusedColumn column)
    {
        var counts = column.Counts;
        var isDescription = IsDescription(column);
        var refused = counts
            .Meaning(column.OfClaims ? ["refused"] : ["refused", "planned"])
            .Union(counts.Totals)
            .ToList();
        if (!column.OfClaims && !isDescription)
        {
            refused = [.. refused.Union(counts.Meaning("not-in-use"))];
        }

        var pending =
            column.OfClaims && !isDescription
                ? counts.Meaning("pending").Except(counts.Meaning("accepted")).Except(refused).ToList()
                : [];

        // Whoever filters the column and leaves the open claims in has chosen to.
        var isInDoubt = refused.Count > 0 || (pending.Count > 0 && !column.IsFiltered);
        return isInDoubt ? LabelMessages.DoNotCount(counts, refused, pending) : null;
    }

    private static string? OfOtherWork(UnusedColumn column)
    {
        var others = column.OfClaims ? column.Counts.Meaning("not-warranty") : [];
        var areSome = others.Count > 0 && others.Count < column.Counts.Labels.Count;
        return areSome ? LabelMessages.MayBeStatus(column.Counts, others) : null;
    }

    private static string? OfCredits(UnusedColumn column)
    {
        if (!column.Plan.IsOpen(Roles.Credit) || IsDescription(column))
        {
            return null;
        }

        var labels = column.Counts.Labels;
        bool IsCredit(string label) =>
            label.Length > 1
            && CreditMarks.Marks(label, amongSales: !column.OfClaims)
            && !new Wording(label).Means("yes");
        var credit = labels.FirstOrDefault(IsCredit) ?? (column.Words.Means("sign") ? labels[^1] : null);
        return credit is null ? null : LabelMessages.MayBeCredit(column.Counts, credit);
    }

    private static string? OfCover(UnusedColumn column)
    {
        var words = column.Words;
        var isOfCover = words.Means("warranty") && (!column.OfClaims || words.Means("length", "months", "years"));
        var hasCover = column.Plan.Has(Roles.CoverEnd) || column.Plan.Has(Roles.CoverLength);
        return isOfCover && !hasCover
            ? LabelMessages.MayBeCover(column.Counts, column.OfClaims || column.IsFlag)
            : null;
    }

    private static string? OfRevisions(UnusedColumn column)
    {
        var isOfLines =
            column.OfClaims
            && column.Plan.Has(Roles.Reference)
            && column.Words.MeansOnly("revision", "claim", "number");
        return isOfLines && column.Words.Means("revision") ? LabelMessages.MayBeRevision(column.Counts) : null;
    }

    // Yes or no decides something, whatever the header.
    private static string? OfStatus(UnusedColumn column)
    {
        var counts = column.Counts;
        var saysStatus =
            column.Words.Means("status", "refused", "not-warranty") && counts.Labels.Count <= LabelCounts.Handful;
        var mayDecide = column.IsFlag || saysStatus || (column.IsFiltered && !IsHarmless(column));
        return mayDecide && !AreAllUnderstood(counts) ? LabelMessages.MayBeStatus(counts, Suspects(column)) : null;
    }

    // Where most rows have nothing, as under "Reason for rejection", every value is suspect. Otherwise the rarest is.
    private static IReadOnlyList<string> Suspects(UnusedColumn column)
    {
        var counts = column.Counts;
        if (counts.Labels[0] == LabelColumn.BlankName)
        {
            return [.. counts.Filled];
        }

        var isAgainst = column.Words.Means("refused", "not-warranty", "return");
        var answer = counts.Meaning(isAgainst ? "yes" : "no");
        return answer is [_] && (isAgainst || column.Words.Means("status")) ? answer : [counts.Labels[^1]];
    }
}
