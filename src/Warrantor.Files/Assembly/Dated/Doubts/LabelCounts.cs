using System.Runtime.CompilerServices;
using Warrantor.Claims;
using Warrantor.Files.Recognition;
using Warrantor.Files.Values;

namespace Warrantor.Files.Assembly.Dated.Doubts;

/// <summary>A column's labels on the rows that were read as data, commonest first.</summary>
internal sealed record LabelCounts(ColumnSample Column, IReadOnlyList<string> Labels, IReadOnlyList<long> Counts)
{
    /// <summary>A status has about so many values at most.</summary>
    public const int Handful = 8;

    public long Rows => Counts.Sum();

    /// <summary>Whether only the first rows were counted, since the column has too many labels.</summary>
    public bool AreOfFirstRows { get; init; }

    /// <summary>Labels such as Total, which mark rows that add up others.</summary>
    public IEnumerable<string> Totals =>
        Labels.Count > 1 ? Filled.Where(label => TotalLabels.HoldsSubtotal(label)) : [];

    public IEnumerable<string> Filled => Labels.Where(label => label != LabelColumn.BlankName);

    /// <summary>As in "30 of 330 rows".</summary>
    public string RowsWith(Func<string, bool> test)
    {
        var rows = CountOf(test);
        var all = $"{(AreOfFirstRows ? "the first " : "")}{Mentions.Counted(Rows, "row")}";
        return rows == Rows ? $"each of {all}" : $"{rows:N0} of {all}";
    }

    public long CountOf(Func<string, bool> test) =>
        Labels
            .Zip(Counts)
            .Where(label => label.First != LabelColumn.BlankName && test(label.First))
            .Sum(label => label.Second);

    /// <summary>
    /// Counts the rows that add to the units or the claims. Those that take some back are already netted.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static LabelCounts Of(AttributeColumn attribute, DatedRows rows, bool onlyClaims)
    {
        var labels = attribute.Labels;
        var counts = new long[labels.LabelCount];
        for (var row = 0; row < (attribute.FirstRows ?? rows.Count); row++)
        {
            var takesBack = rows.Amount[row] < 0 || rows.Quantity[row] < 0;
            var isInPlay = rows.IsKept(row) && !rows.ClaimIsFiltered[row];
            if (isInPlay && !takesBack && (!onlyClaims || rows.Claims[row] != 0))
            {
                counts[labels.Numbers[row]]++;
            }
        }

        var seen = Enumerable.Range(0, counts.Length).Where(label => counts[label] > 0);
        var sorted = seen.OrderByDescending(label => counts[label]).ToList();
        return new LabelCounts(
            attribute.Column,
            sorted.ConvertAll(labels.Label),
            sorted.ConvertAll(label => counts[label])
        )
        {
            AreOfFirstRows = attribute.FirstRows is not null,
        };
    }

    public IReadOnlyList<string> Meaning(params string[] concepts) =>
        [.. Labels.Where(label => new Wording(label).Means(concepts))];

    /// <summary>As in "'Paid' on 40, 'Rejected' on 3 rows".</summary>
    public override string ToString()
    {
        var listed = Labels
            .Zip(Counts, (label, count) => $"{LabelMessages.Name(label)} on {count:N0}")
            .Take(Handful)
            .ToList();
        var rows = Counts[listed.Count - 1] == 1 ? "row" : "rows";
        return $"{string.Join(", ", listed)} {rows}{(Labels.Count > Handful ? ", and more" : "")}";
    }
}
