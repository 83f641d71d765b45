using Warrantor.Claims;
using Warrantor.Files.Recognition;
using Warrantor.Files.Recognition.Dated;
using Warrantor.Files.Sources;

namespace Warrantor.Files.Assembly.Dated.Doubts;

/// <summary>The warnings about a column of labels, each with the options that settle it.</summary>
internal static class LabelMessages
{
    private const int MostNamed = 4;

    public static string DoNotCount(LabelCounts counts, IReadOnlyList<string> refused, IReadOnlyList<string> pending)
    {
        List<string> doubtful = [.. refused, .. pending];
        if (doubtful.Count == counts.Labels.Count)
        {
            return $"{AllCounted(counts)} If they should be, {Dismissal(counts)}.";
        }

        var named =
            doubtful.Count > MostNamed
                ? "those that seem not to count"
                : string.Join(" and ", doubtful.Select(Cell.Quote));
        var keepingOpen =
            refused.Count > 0 && pending.Count > 0 ? $", or {Without(counts, refused)} to keep those still open" : "";
        return $"{AllCounted(counts)} To leave out {named}, add {Without(counts, doubtful)}{keepingOpen}.";
    }

    public static string MayBeStatus(LabelCounts counts, IReadOnlyList<string> suspects) =>
        $"{AllCounted(counts)} If some should not be, leave them out with, for example, {Without(counts, suspects)}; "
        + $"if all count, {Dismissal(counts)}.";

    /// <summary>One warning for them all, so that headers that are not understood drown no other.</summary>
    public static string OfUnexplained(IReadOnlyList<LabelCounts> columns)
    {
        static IReadOnlyList<string> Rarest(LabelCounts counts) =>
            counts.Labels[0] == LabelColumn.BlankName ? [.. counts.Filled] : [counts.Labels[^1]];
        if (columns is [var only])
        {
            return MayBeStatus(only, Rarest(only));
        }

        var likeliest = columns.MaxBy(counts => (double)counts.Counts[0] / counts.Rows)!;
        var listed = string.Join("; ", columns.Select(counts => $"{counts.Column.Quoted} has {counts}"));
        return $"Every row was counted, whatever its labels: {listed}. If some should not be, leave them out with, for "
            + $"example, {Without(likeliest, Rarest(likeliest))}; if all count, {Dismissal(likeliest)} of one column.";
    }

    public static string MayBeCredit(LabelCounts counts, string credit) =>
        $"{counts.Column.Quoted} has {counts}, and every row was read by its own sign. If {Name(credit)} takes "
        + $"an earlier row back, add {counts.Column.Option(Roles.Credit)}; if not, {Dismissal(counts)}.";

    public static string MayBeCover(LabelCounts counts, bool cannotBeLength)
    {
        var column = counts.Column;
        var advice =
            cannotBeLength || !column.IsNumeric
                ? "Give the sales a column of each unit's months of cover, headed cover_length"
                : $"If it is each unit's whole cover in {(CoverLengths.MustBeYears(column) ? "years" : "months")}, "
                    + $"add {column.Option(Roles.CoverLength)}";
        return $"{column.Quoted} varies ({counts}), but every unit was taken to have the same cover. "
            + $"{advice}; if it is not about that, {Dismissal(counts)}.";
    }

    public static string MayBeRevision(LabelCounts counts) =>
        $"{counts.Column.Quoted} has {counts}, and all the rows of one claim number were added up. If a later version "
        + $"replaces the earlier ones, export only the last of each claim; if not, {Dismissal(counts)}.";

    public static string Name(string label) => label == LabelColumn.BlankName ? "a blank" : Cell.Quote(label);

    /// <summary>
    /// The option that leaves out some labels. It names those that stay instead, if only the blank does.
    /// </summary>
    public static string Without(LabelCounts counts, IReadOnlyList<string> labels)
    {
        var keepsBlanks = counts.Labels.Except(labels).ToList() is [LabelColumn.BlankName];
        var values = labels.Select(label => label == LabelColumn.BlankName ? "" : label);
        return RowFilter.Option(counts.Column, keepsBlanks ? [""] : values, excludes: !keepsBlanks);
    }

    public static string Dismissal(LabelCounts counts) => $"{counts.Column.Option(Roles.Attribute)} says so";

    private static string AllCounted(LabelCounts counts) =>
        $"{counts.Column.Quoted} has {counts}, and all of those rows were counted.";
}
