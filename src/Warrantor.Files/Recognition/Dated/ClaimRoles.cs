using Warrantor.Files.Sources;
using Warrantor.Files.Values;

namespace Warrantor.Files.Recognition.Dated;

/// <summary>Gives the columns that describe claims their roles.</summary>
internal static class ClaimRoles
{
    public static readonly string[] All =
    [
        Roles.Serial,
        Roles.Claimed,
        Roles.Reported,
        Roles.Reference,
        Roles.Count,
        Roles.Cost,
        Roles.Currency,
        Roles.Credit,
        Roles.Pieces,
        Roles.Part,
        Roles.Usage,
    ];

    /// <summary>What a claim may be called.</summary>
    public static readonly string[] Claims = ["claim", "return", "failure", "repair", "case"];

    // Allows for slips of the pen among the dates.
    private const double MostRows = 0.8;

    public static void AssignDates(TablePlan plan, DatedTable table)
    {
        DateRoles.Require(plan, table, Roles.Claimed, DateClues.Claimed);
        if (plan[Roles.Claimed] is { } claimed)
        {
            int Score(ColumnSample column) => Follows(column, claimed) ? DateClues.Reported(column) : 0;
            DateRoles.Assign(plan, table, Roles.Reported, Score);
        }
    }

    /// <summary>Call once the serial is settled.</summary>
    public static void AssignOthers(TablePlan plan)
    {
        plan.AssignFirst(Roles.Reference, ClaimNumbers.Score);
        plan.AssignBest(Roles.Count, column => CountScore(column, plan));
        WarnIfCountsParts(plan);
        CreditAmounts.Assign(plan);
        CostChoice.Settle(plan);
        if (CostChoice.IsOfEach(plan) && !plan.Has(Roles.Count))
        {
            plan.AssignFirst(Roles.Pieces, column => CountsPieces(column) ? 1 : 0);
        }

        if (plan[Roles.Cost] is { } cost && !cost.Words.Means("home") && Currency.InHeader(cost.Header) is null)
        {
            plan.AssignFirst(Roles.Currency, CurrencyScore);
        }

        plan.AssignFirst(Roles.Credit, column => CreditMarks.AreIn(column, amongSales: false) ? 1 : 0);
        plan.AssignFirst(Roles.Part, PartScore);
        plan.AssignFirst(Roles.Usage, column => HoldsUsage(column) ? 1 : 0);
        ClaimNumbers.FindByValues(plan);
    }

    // Paperwork comes after the failure, whichever way the dates are written.
    private static bool Follows(ColumnSample paperwork, ColumnSample failure)
    {
        static IEnumerable<DateReading> Read(ColumnSample column) =>
            column.Cells.Select(cell => DateText.Read(new Cell(cell)));
        var pairs = Read(paperwork).Zip(Read(failure)).Where(pair => pair.First.IsDate && pair.Second.IsDate).ToList();
        int RowsInOrder(DateOrder order) =>
            pairs.Count(pair => pair.First[order].IsDate && pair.First[order].Last >= pair.Second[order].First);
        return Enum.GetValues<DateOrder>().Max(RowsInOrder) >= MostRows * pairs.Count;
    }

    private static int CountScore(ColumnSample column, TablePlan plan)
    {
        // A row with a serial is one claim, and a bare quantity beside it is one of parts.
        var words = column.Words;
        if (plan.Has(Roles.Serial) && !words.Means(Claims) && words.Words is not ["count"])
        {
            return 0;
        }

        // "Claims" and "Claimed" alone may be money.
        var score = CountClues.Score(column, Claims);
        var mayBeMoney = !column.HoldsWholeNumbers || words.Means("asked");
        return score == CountClues.NounAlone && mayBeMoney ? 0 : score;
    }

    private static void WarnIfCountsParts(TablePlan plan)
    {
        var mayCountParts = plan.Has(Roles.Reference) && !plan.Has(Roles.Serial) && !plan.IsChosen(Roles.Count);
        if (mayCountParts && plan[Roles.Count] is { } count && count.Numbers.Any(value => value > 1))
        {
            plan.Warnings.Add(
                $"{count.Quoted} was read as the units that failed, though each row has a claim number. "
                    + $"If it counts parts, add --column count= and if not, {count.Option(Roles.Count)} says so."
            );
        }
    }

    // The header counts for more than the values.
    private static int CurrencyScore(ColumnSample column)
    {
        // ISO 4217 also numbers the currencies.
        var mayBeCode =
            !column.IsNumeric
            || (column.HoldsWholeNumbers && column.Words.MeansOnly("currency", "code", "id", "number"));
        if (!mayBeCode || column.Words.Means("home"))
        {
            return 0;
        }

        var holdsCodes = column.Distinct.Count > 0 && column.Distinct.All(value => Currency.Known(value) is not null);
        return (column.Words.Means("currency") ? 2 : 0) + (holdsCodes ? 1 : 0);
    }

    // "Part" is better than "Part group", and either is better than "Part no.".
    private static int PartScore(ColumnSample column)
    {
        var words = column.Words;
        var namesPart = words.MeansOnly("part", "name", "number", "id", "code", "failure", "repair");
        if (!namesPart || !words.Means("part") || CountClues.SaysHowMany(words))
        {
            return 0;
        }

        if (words.MeansOnly("part", "failure", "repair"))
        {
            return 3;
        }

        return words.Means("name") ? 2 : 1;
    }

    private static bool CountsPieces(ColumnSample column) =>
        column.IsNumeric
        && column.Words.Means("how-many")
        && column.Words.MeansOnly("how-many", "part", "cost-part", "thing", "row");

    private static bool HoldsUsage(ColumnSample column) =>
        column.IsNumeric
        && column.Words.Means("usage")
        && !column.Words.Means("warranty", "cost", "cost-part", "not-cost", "sale");
}
