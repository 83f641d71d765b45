using Warrantor.Files.Recognition.Ages;
using Warrantor.Files.Recognition.Charts;
using Warrantor.Files.Recognition.Dated;

namespace Warrantor.Files.Recognition;

/// <summary>Says why one table fits no layout on its own.</summary>
/// <param name="heading">Its likeliest header.</param>
/// <param name="dated">The table as one of dates, if it has any.</param>
/// <param name="options">How it was to be read.</param>
/// <param name="choices">The values of --column.</param>
internal sealed class LoneTable(Heading heading, DatedTable? dated, ReadOptions options, ColumnChoices choices)
{
    private const string ClaimsAlone = "this looks like claims alone, which need the file of sales too";
    private const string SalesAlone = "this looks like sales alone, which need the file of claims too";
    private const string NeedsAges = "Dates will not do for ages: add a column with the time since each unit was new";

    private readonly IReadOnlyList<string> lacking =
        options.Layout == Layout.Nevada ? ["returns"] : AgeTables.Lacking(heading, options, choices);

    public BadInputException Refusal() => new(heading.Place, Problem());

    private static string Needs(Layout layout) =>
        layout switch
        {
            Layout.LifeTable => "life-table needs time and failed, or lower and upper",
            Layout.RepairLog => "repair-log needs unit, time and event",
            Layout.Nevada => "nevada needs period and shipped, then a column of returns for each period",
            _ => "sales-claims needs a table of sales and one of claims, or one with both dates",
        };

    private string Problem()
    {
        if (options.Layout is { } layout)
        {
            var roles = string.Join(" or ", lacking);
            return $"found no column for {roles} among {heading.Listed}; {Needs(layout)}. {Remedy()}";
        }

        if (HalfOfPair() is { } half)
        {
            return OtherReading() is { } other ? $"{half}: give both files. {other}" : $"{half}: give both files";
        }

        var needs = string.Join("; ", Enum.GetValues<Layout>().Select(Needs));
        return $"the layout cannot be told from the columns {heading.Listed}: {needs}. {Remedy()}";
    }

    // A table with no dates would be of no use beside another.
    private string? HalfOfPair()
    {
        bool Says(params string[] concepts) =>
            heading.Columns.Any(column => column.Words.Means(concepts) && !CostChoice.IsMoney(column));

        return dated switch
        {
            null => null,
            _ when dated.Leaning > 0 || Says("claim", "return") => ClaimsAlone,
            _ when dated.Leaning < 0 || Says("sale", "ship", "delivery") => SalesAlone,
            _ => null,
        };
    }

    // Only where the columns give a reason: a second date that some rows lack, or a flag of failures.
    private string? OtherReading()
    {
        if (LikelyDates() is { } dates && dates.SomeAreUnclaimed && dates.Sold != dated!.ClaimDate)
        {
            return dates.Remedy;
        }

        var hasFlag = heading.Columns.Any(column => column.Words.MeansOnly("event", "failed-flag", "censored"));
        return hasFlag && lacking is [Roles.Time] ? NeedsAges : null;
    }

    private string Remedy()
    {
        if (heading.Columns.All(column => column.Header.Length == 0 || HeaderRows.IsValue(column.Header)))
        {
            return "Add a header row";
        }

        if (options.Layout == Layout.Nevada)
        {
            return ChartTables.Advise(heading);
        }

        if (options.Layout is null && LikelyDates() is { } dates)
        {
            return dates.Remedy;
        }

        // A header such as "Period" may stand over plain numbers.
        var hasDates = heading.Columns.Any(column =>
            column.HoldsDates || (column.Words.Means("date") && column.MayHoldDates)
        );
        return hasDates && lacking.Contains(Roles.Time)
            ? NeedsAges
            : $"{Refusals.UnderAnotherName} {(lacking.Count > 0 ? lacking[0] : Roles.Time)}=HEADER";
    }

    private UnitDates? LikelyDates()
    {
        if (dated is not { Dates: [var first, _, ..] })
        {
            return null;
        }

        var sold = dated.SaleDate ?? first;
        return new(sold, dated.Dates.Where(column => column != sold).MinBy(column => column.Dated.Count)!);
    }

    /// <summary>The columns that would date the sale and the claim, if each row were a unit.</summary>
    private sealed record UnitDates(ColumnSample Sold, ColumnSample Claimed)
    {
        public bool SomeAreUnclaimed => Claimed.Dated.Count < Sold.Dated.Count;

        public string Remedy =>
            "If each row is a unit, with the dates of its sale and of any claim, "
            + $"add {Sold.Option(Roles.Sold)} {Claimed.Option(Roles.Claimed)}";
    }
}
