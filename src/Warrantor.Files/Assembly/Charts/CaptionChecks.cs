using Warrantor.Files.Recognition;
using Warrantor.Files.Recognition.Charts;
using Warrantor.Files.Sources;
using Warrantor.Files.Values;

namespace Warrantor.Files.Assembly.Charts;

/// <summary>Heeds a chart's own words, where they say that its cells are not what the options take them for.</summary>
internal static class CaptionChecks
{
    /// <summary>Throws where the words leave no doubt.</summary>
    public static void Refuse(ChartTable table, ReadOptions options)
    {
        var heading = table.Plan.Heading;
        var unitsRow = heading.Sample.Rows.FirstOrDefault(row => row.Line == table.UnitsLine);
        var units = table.Plan[Roles.Shipped]?.Header ?? unitsRow?[table.Plan.IndexOf(Roles.Period)] ?? "";
        if (CellClues.SaysScaled(units))
        {
            throw Refusal(table, new Caption(units, unitsRow?.Line ?? heading.LastLine), IsScaled);
        }

        if (options.Per is null && Find(table, NamesBase) is { IsAside: false } rates && !StatesFigure(rates.Text))
        {
            throw Refusal(table, rates, SaysRates(CellClues.BaseOfRate(rates.Text)!.Value));
        }

        if (table.LacksShipments && Find(table, CellClues.SaysAmount) is { IsAside: false } amount)
        {
            throw Refusal(table, amount, SaysMoney);
        }

        if (TitleOfCosts(table) is { } costs)
        {
            throw Refusal(table, costs, SaysMoney);
        }
    }

    /// <summary>Warns where they may be about something else.</summary>
    public static void Warn(Chart chart, ReadOptions options)
    {
        var table = chart.Table;
        var warnings = chart.Account.Warnings;
        var named = Find(table, NamesBase);
        var per = named is null ? null : CellClues.BaseOfRate(named.Text);
        if (options.Per is { } given)
        {
            warnings.AddRange(DoubtsOfBase(chart, given, named, per));
        }
        else if ((named ?? Find(table, CellClues.SaysRate)) is { } rate)
        {
            warnings.Add(
                $"{Cell.Quote(rate.Text)} speaks of a rate, but the cells were read as counts. "
                    + $"If they are rates, say per how many units, as in --per {per ?? 1000}."
            );
        }

        if (Find(table, CellClues.SaysAmount) is { } amount)
        {
            warnings.Add($"{Cell.Quote(amount.Text)} speaks of money or averages, but the cells were read as returns.");
        }
        else if (table.LacksShipments && Find(table, SumsUnknown) is { IsAside: false } sum)
        {
            warnings.Add($"The cells, which are {Cell.Quote(sum.Text)}, were read as numbers of returns.");
        }
    }

    /// <summary>The caption that says that the cells are running totals, or null.</summary>
    public static Caption? OfRunningTotals(Chart chart) => Find(chart.Table, CellClues.SaysRunningTotal);

    private static Caption? Find(ChartTable table, Func<string, bool> says) =>
        table.Captions.FirstOrDefault(caption => says(caption.Text));

    // A report on costs may hold a chart that says that it counts claims, or a price above one.
    private static Caption? TitleOfCosts(ChartTable table)
    {
        var heading = table.Plan.Heading;
        bool IsNumber(string cell) => NumberText.Read(cell, money: true).IsNumber && !PeriodLabel.OfCohort(cell).IsYear;
        bool LabelsNumber(Caption title) =>
            title.Line < heading.FirstLine
            && heading.Sample.Rows.Any(row => row.Line == title.Line && row.Filled.Any(IsNumber));

        var titles = table.Captions.Where(caption => !caption.IsAside).ToList();
        return titles.Exists(title => CellClues.SaysCount(title.Text))
            ? null
            : titles.Find(title =>
                CellClues.SaysMoney(title.Text) && !CellClues.QuotesSum(title.Text) && !LabelsNumber(title)
            );
    }

    private static bool NamesBase(string text) => CellClues.BaseOfRate(text) is not null;

    // A pivot table names what it adds up, as in "Sum of Quantity", "Sum of Claims" or "Sum of No. of claims".
    private static bool SumsUnknown(string text)
    {
        var words = new Wording(text);
        var counts = words.Means("how-many", "things") || words.MeansOnly([.. ChartWords.Returning, "total"]);
        return words.Terms is [var first, var second, ..] && first.Means("total") && !counts && !second.Means("number");
    }

    // "Target: 2%" is about something else.
    private static bool StatesFigure(string text) =>
        text.IndexOf('%') is > 0 and var sign && text[..sign].TrimEnd() is [.., >= '0' and <= '9'];

    private static IEnumerable<string> DoubtsOfBase(Chart chart, double given, Caption? named, double? per)
    {
        var isStoredShare = per == CellClues.Percent && given == 1;
        if (named is not null && per != given && !isStoredShare)
        {
            yield return $"{Cell.Quote(named.Text)} says per {per:N0} units, but --per is {given}.";
        }

        var isSheet = chart.Table.Plan.Heading.Grid.Sheet is not null;
        if (isSheet && given == CellClues.Percent && !chart.Rows.Exists(row => row.Cells.Any(rate => rate >= 1)))
        {
            yield return "Every cell is below 1, and was read as that many per cent. A spreadsheet stores a cell "
                + "that it shows as 2% as 0.02: if these are such cells, use --per 1.";
        }
    }

    private static string IsScaled => "seems to be in thousands or millions; give the units in full";

    private static string SaysMoney =>
        "says that the cells are money or averages, but they must count returns; "
        + "count the claims instead, or remove those words if the cells are counts";

    private static string SaysRates(double per)
    {
        var shares = per == CellClues.Percent ? " (--per 1 if a spreadsheet stores 2% as 0.02)" : "";
        return $"says that the cells are returns per {per:N0} units; add --per {per}{shares}, "
            + "or remove those words if the cells are counts";
    }

    private static BadInputException Refusal(ChartTable table, Caption caption, string problem) =>
        new(new Place(table.Plan.Heading.Grid.Source, caption.Line), $"{Cell.Quote(caption.Text)} {problem}");
}
