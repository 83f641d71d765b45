using Warrantor.Files.Recognition;
using Warrantor.Files.Recognition.Dated;
using Warrantor.Files.Sources;
using Warrantor.Files.Values;

namespace Warrantor.Files.Assembly.Dated.Doubts;

/// <summary>A column with no role, and what all its rows hold.</summary>
/// <param name="Attribute">The column.</param>
/// <param name="Table">Its table.</param>
/// <param name="Counts">Its labels.</param>
/// <param name="OfClaims">Whether it describes claims, and not units.</param>
/// <param name="IsFiltered">Whether --where has already left out some of its values.</param>
internal sealed record UnusedColumn(
    AttributeColumn Attribute,
    TypedTable Table,
    LabelCounts Counts,
    bool OfClaims,
    bool IsFiltered
)
{
    public ColumnSample Sample => Attribute.Column;

    public Wording Words => Sample.Words;

    public TablePlan Plan => Table.Account.Plan;

    /// <summary>Whether it is empty on the rows by which the roles were given.</summary>
    public bool StartsLate => Sample.Dated.Count == 0;

    public bool HoldsDates =>
        DateColumns.IsDate(Sample) || (StartsLate && IsMostly(label => DateText.LooksLikeDate(new Cell(label))));

    /// <summary>Whether it says yes or no of each row, if only by a mark on some.</summary>
    public bool IsFlag =>
        Counts.Labels is [var one, var other]
        && Counts.Filled.All(label => Answer(label) is not null)
        && Answer(one) != Answer(other);

    /// <summary>The option that says that it only describes its rows.</summary>
    public string Dismissal => LabelMessages.Dismissal(Counts);

    public static UnusedColumn Of(AttributeColumn attribute, TypedTable table, ReadRequest request)
    {
        var plan = table.Account.Plan;
        var onlyClaims = plan.Kind == DatedPlans.Both && OneTable.DescribesClaims(attribute.Column, plan);
        var counts = LabelCounts.Of(attribute, table.Rows, onlyClaims);
        var isFiltered = request.Filters.Any(filter => filter.In(plan) == attribute.Column);
        return new UnusedColumn(attribute, table, counts, onlyClaims || plan.Kind == DatedPlans.Claims, isFiltered);
    }

    private static bool? Answer(string label) =>
        new Wording(label) switch
        {
            var words when label == "1" || words.MeansOnly("yes") => true,
            var words when label == "0" || words.MeansOnly("no") => false,
            _ => null,
        };

    public bool IsMostly(Func<string, bool> test)
    {
        var judged = Counts.Filled.Take(Recognition.Sample.RowsJudged).ToList();
        return 2 * judged.Count(test) > judged.Count;
    }
}
