using Warrantor.Files.Recognition.Ages;
using Warrantor.Files.Recognition.Charts;
using Warrantor.Files.Recognition.Dated;

namespace Warrantor.Files.Recognition;

/// <summary>Tells the layout of some tables from their samples, and gives each column its role.</summary>
internal sealed class Recogniser(IReadOnlyList<Sample> samples, ReadOptions options, ColumnChoices choices)
{
    private List<DatedTable> Dated =>
        field ??= [.. samples.Select(sample => DatedHeader.Find(sample, choices)).OfType<DatedTable>()];

    /// <summary>
    /// The tables that can be read together. Others, such as a sheet of notes, are left for the caller.
    /// </summary>
    public Recognised Recognise()
    {
        // A chart goes first, since its margins may be headed like an age and a flag. Claims with a mileage and a
        // status could pass for a life table, so they go next. Bare ages go last: every row is then a failure.
        Recognised? found = Charts();
        found ??= SalesBesideClaims();
        found ??= Ages(AgeTables.Recognise);
        found ??= OneTable();
        found ??= BareAges();
        return found ?? throw Refusals.Explain(samples, Dated, options, choices);
    }

    private bool Allows(params Layout[] layouts) => options.Layout is not { } layout || layouts.Contains(layout);

    private RecognisedCharts? Charts()
    {
        var charts = Allows(Layout.Nevada)
            ? samples.Select(sample => ChartTables.Recognise(sample, options, choices)).OfType<ChartTable>().ToList()
            : [];
        if (charts.Count == 0)
        {
            return null;
        }

        var chartSamples = charts.Select(chart => chart.Plan.Heading.Sample).ToHashSet();
        var others =
            samples.Count == charts.Count ? [] : Dated.FindAll(table => !chartSamples.Contains(table.Heading.Sample));
        var sales = others.FindAll(table => table.Leaning <= 0);
        var lackShipments = charts.Exists(chart => chart.LacksShipments);

        // A chart beside the sales and claims that it sums up is only a view of them.
        var isView = DatedSorting.Of(others).HasBoth;

        // A long chart beside its own sales is their claims.
        var areClaims = !lackShipments && sales.Count > 0 && charts.TrueForAll(IsAlsoClaims);
        if (options.Layout is null && (isView || areClaims))
        {
            return null;
        }

        return new RecognisedCharts(charts, lackShipments ? DatedPlans.OfSalesAlone(sales, choices) : []);
    }

    private bool IsAlsoClaims(ChartTable chart) =>
        Dated.Exists(table => table.Heading.Sample == chart.Plan.Heading.Sample && table.ClaimDate is not null);

    private RecognisedDates? SalesBesideClaims()
    {
        if (samples.Count < 2 || !Allows(Layout.SalesClaims))
        {
            return null;
        }

        // A file that was named is always read, and so are the only two sheets of a workbook.
        var tables = Dated.FindAll(table =>
            table.Heading.Grid.Sheet is null || samples.Count == 2 || !IsSummary(table)
        );
        var sorted = DatedSorting.Of(tables);
        var eachHoldsBoth =
            sorted.Sales.All(table => table.MayHoldBoth) && sorted.Claims.All(table => table.ListsUnclaimedUnits);
        return sorted.HasBoth && !eachHoldsBoth ? new RecognisedDates(DatedPlans.Of(sorted, choices)) : null;
    }

    // A workbook's other sheets may have dates too, as a summary by month does.
    private bool IsSummary(DatedTable table)
    {
        static bool HasSerials(DatedTable each) =>
            each.Heading.Columns.Any(column => SerialClues.Score(column) > SerialClues.Weak);
        static bool MayNameUnits(ColumnSample column) =>
            SerialClues.Score(column) > 0 || (!column.IsNumeric && SerialClues.HoldsNames(column, distinct: 0));

        var aloneLacksSerials =
            !HasSerials(table) && table.Chosen(Roles.Serial) is null && Dated.Count(HasSerials) >= 2;
        var cannotFindSales = table.Leaning > 0 && table.Dates.Count < 2 && !table.Heading.Columns.Any(MayNameUnits);
        return aloneLacksSerials || cannotFindSales;
    }

    private RecognisedAges? Ages(Func<Sample, ReadOptions, ColumnChoices, AgeTable?> recognise)
    {
        var tables = Allows(Layout.LifeTable, Layout.RepairLog)
            ? samples.Select(sample => recognise(sample, options, choices)).OfType<AgeTable>().ToList()
            : [];
        return tables.Count > 0 ? new RecognisedAges(tables) : null;
    }

    private RecognisedDates? OneTable()
    {
        var tables = Allows(Layout.SalesClaims) ? Dated.FindAll(table => table.MayHoldBoth) : [];
        return tables.Count > 0 ? new RecognisedDates(DatedPlans.OfBoth(tables, choices)) : null;
    }

    // Claims alone may have a mileage, and are still no table of ages.
    private RecognisedAges? BareAges()
    {
        var asksForAges = options.Layout is not null || choices.Mention(Roles.Time, Roles.Failed);
        var isBesideDates = samples.Count > 1 && Dated.Exists(table => table.IsPlain);
        return asksForAges || !isBesideDates ? Ages(AgeTables.RecogniseBare) : null;
    }
}
