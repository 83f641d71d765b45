using Warrantor.Files.Recognition.Charts;
using Warrantor.Files.Recognition.Dated;
using Warrantor.Files.Sources;
using Warrantor.Files.Values;

namespace Warrantor.Files.Recognition;

/// <summary>Says why tables fit no layout, and what would make them fit.</summary>
internal static class Refusals
{
    public const string UnderAnotherName = "If a column is there under another name, add --column";

    public static BadInputException Explain(
        IReadOnlyList<Sample> samples,
        IReadOnlyList<DatedTable> dated,
        ReadOptions options,
        ColumnChoices choices
    )
    {
        var headings = samples
            .Select(sample => dated.FirstOrDefault(table => table.Heading.Sample == sample)?.Heading ?? sample.Widest)
            .OfType<Heading>()
            .ToList();
        if (headings.Count == 0)
        {
            return Empty(samples[0]);
        }

        choices.RequirePresent(headings);
        var mayBeCharts = options.Layout is null or Layout.Nevada ? samples : [];
        var ofCharts = mayBeCharts.Select(sample => NearCharts.Explain(sample, choices));
        if (ofCharts.FirstOrDefault(refusal => refusal is not null) is { } ofChart)
        {
            return ofChart;
        }

        if (dated is [var only] && KindOfRow(only) is { } kinds)
        {
            return new(
                only.Heading.Place,
                $"{kinds.Quoted} seems to tell sales from claims within one table; save each kind as a file or a sheet "
                    + "of its own, named Sales and Claims, and give both"
            );
        }

        var wantsDates = options.Layout is { } layout
            ? layout == Layout.SalesClaims
            : headings.Count > 1 && dated.Count > 0;
        return wantsDates
            ? NoPair(headings, dated)
            : new LoneTable(headings[0], dated.Count > 0 ? dated[0] : null, options, choices).Refusal();
    }

    /// <summary>For a file that is none of the kind that the others are.</summary>
    public static BadInputException Stranger(Sample sample, Recognised others)
    {
        var kinds = string.Join(" and ", others.Plans.Select(plan => plan.Kind).Distinct());
        if (sample.Widest is not { } heading)
        {
            return Empty(sample);
        }

        if (
            2 * heading.Columns.Count(column => DateText.LooksLikeDate(new Cell(column.Header)))
            > heading.Columns.Count
        )
        {
            return new(
                heading.Place,
                "has its periods across the columns; if it holds sales, give a row for each period, "
                    + "headed Month and Quantity"
            );
        }

        return new(
            heading.Place,
            $"the other tables were read as {kinds}, and the columns {heading.Listed} do not go with them; "
                + $"head it as they are, or leave it out. {UnderAnotherName} ROLE=HEADER"
        );
    }

    // A log that is sorted by kind may show only its sales.
    private static ColumnSample? KindOfRow(DatedTable table)
    {
        string[] sales = ["sale", "install", "ship", "delivery"];
        static bool Has(ColumnSample column, string[] kinds) =>
            column.Distinct.Any(value => new Wording(value).MeansOnly(kinds));
        bool MayHaveClaims(ColumnSample column) =>
            Has(column, ClaimRoles.Claims) || table.Heading.Sample.Rows.Count > Sample.RowsJudged;
        return table.IsPlain
            ? null
            : table.Heading.Columns.FirstOrDefault(column => Has(column, sales) && MayHaveClaims(column));
    }

    private static BadInputException NoPair(List<Heading> headings, IReadOnlyList<DatedTable> dated)
    {
        var undated = headings.Find(heading => dated.All(table => table.Heading != heading));
        if (undated is not null && dated.Count < 2)
        {
            var hasAges = undated.Columns.Any(column =>
                column.Words.Means("days", "months", "hours") || column.Words.Words is ["age" or "time", ..]
            );
            var ages = hasAges ? " Ages will not do for dates: give them as a life table instead." : "";
            var role = dated.Any(table => table.Leaning > 0) ? Roles.Sold : Roles.Claimed;
            return new(
                undated.Place,
                $"found neither sales nor claims among the columns {undated.Listed}, since none holds dates.{ages} "
                    + $"{NeededRoles.Explanation}. {UnderAnotherName} {role}=HEADER"
            );
        }

        var sorted = DatedSorting.Of(dated);
        if (sorted.Sales.Count + sorted.Claims.Count == 0 || dated.All(table => !table.IsPlain) && dated.Count > 1)
        {
            var sources = string.Join(", ", dated.Select(table => table.Heading.Grid.Source));
            return new(
                dated[0].Heading.Place,
                $"cannot tell which table has the sales and which the claims among {sources}; name their dates with "
                    + "--column sold=HEADER --column claimed=HEADER, or put sales and claims in the names of the files"
            );
        }

        return new(
            new Place(headings[^1].Grid.Source),
            $"found no table of {(sorted.Sales.Count == 0 ? "sales" : "claims")}; "
                + "give sales and claims as files or as sheets of one workbook. "
                + $"{NeededRoles.Explanation}. {UnderAnotherName} ROLE=HEADER"
        );
    }

    private static BadInputException Empty(Sample sample) =>
        new(new Place(sample.Grid.Source), "is empty; it needs a header and rows of data");
}
