using Warrantor.Inputs;

namespace Warrantor.Claims;

/// <summary>Says what is wrong with a sale or a claim, by field and value, or gives null.</summary>
internal static class RecordRules
{
    private const long MostOnRow = 1_000_000_000_000;
    private const string Missing = "is null";
    private const string BeforeSale = "before the sale";
    private const string AfterEnd = "after the data end";

    public static string? ProblemOf(Sale? sale, DateOnly asOf) =>
        sale is null ? Missing : ProblemOfValues(sale) ?? ProblemOfDates(sale, asOf);

    public static string? ProblemOf(Claim? claim, UnitColumns units, DateOnly asOf) =>
        claim is null ? Missing : ProblemOfValues(claim, units.Rows) ?? ProblemOfDates(claim, units, asOf);

    public static string? OutOfCalendar(DateOnly? day) =>
        day?.Year is < DatePeriod.FirstYear or > DatePeriod.LastYear
            ? Text.Of($"is {day:O}, but must be from {DatePeriod.FirstYear} to {DatePeriod.LastYear}")
            : null;

    public static string TooMany(Claim claim, long claims, long units) =>
        Text.Of($"count is {claim.Count}, which makes {claims} claims on the {units} sold, ")
        + "though a claim ends its unit";

    private static string? ProblemOfValues(Sale sale) =>
        Absent("attributes", sale.Attributes)
        ?? BadCount(sale.Count)
        ?? TooLong("serial", sale.Serial)
        ?? BadCover(sale.CoverMonths)
        ?? BadUnit("sold_within", sale.SoldWithin)
        ?? BadDay("sold", sale.Sold)
        ?? BadDay("built", sale.Built)
        ?? BadDay("retired", sale.Retired)
        ?? BadDay("cover_end", sale.CoverEnd);

    private static string? ProblemOfValues(Claim claim, int sales) =>
        Absent("attributes", claim.Attributes)
        ?? BadCount(claim.Count)
        ?? TooLong("reference", claim.Reference)
        ?? BadAmount("cost", claim.Cost)
        ?? BadAmount("usage", claim.Usage)
        ?? BadSale(claim.Sale, sales)
        ?? BadUnit("claimed_within", claim.ClaimedWithin)
        ?? BadDay("claimed", claim.Claimed)
        ?? BadDay("reported", claim.Reported);

    private static string? ProblemOfDates(Sale sale, DateOnly asOf)
    {
        var earliest = DatePeriod.Holding(sale.Sold, sale.SoldWithin).Start;
        if (earliest > asOf)
        {
            return OutOfOrder("sold", sale.Sold, AfterEnd, asOf);
        }

        if (sale.Retired < earliest)
        {
            return OutOfOrder("retired", sale.Retired, BeforeSale, earliest);
        }

        return sale.CoverEnd < earliest ? OutOfOrder("cover_end", sale.CoverEnd, BeforeSale, earliest) : null;
    }

    private static string? ProblemOfDates(Claim claim, UnitColumns units, DateOnly asOf)
    {
        var claimed = DatePeriod.Holding(claim.Claimed, claim.ClaimedWithin);
        var sold = units.Sold[claim.Sale];
        var retired = units.Retired[claim.Sale].Start;
        if (claimed.Last < sold.First)
        {
            return OutOfOrder("claimed", claim.Claimed, BeforeSale, sold.Start);
        }

        if (claimed.Start > asOf)
        {
            return OutOfOrder("claimed", claim.Claimed, AfterEnd, asOf);
        }

        if (claimed.Start > retired)
        {
            return OutOfOrder("claimed", claim.Claimed, "after the unit retired", retired);
        }

        return claim.Reported < claimed.Start
            ? OutOfOrder("reported", claim.Reported, "before the claim", claimed.Start)
            : null;
    }

    private static string OutOfOrder(string field, DateOnly? day, string relation, DateOnly? other) =>
        Text.Of($"{field} is {day:O}, which is {relation}, {other:O}");

    private static string? Absent(string field, object? value) => value is null ? $"{field} {Missing}" : null;

    private static string? BadCount(long count) =>
        count is < 1 or > MostOnRow ? Text.Of($"count is {count}, but must be from 1 to 1e12") : null;

    private static string? TooLong(string field, string? text) =>
        text?.Length > TextColumn.Longest
            ? Text.Of($"{field} has {text.Length:N0} characters, but may have {TextColumn.Longest:N0} at most")
            : null;

    private static string? BadCover(double? months) =>
        months is null or (> 0 and <= AllowedAttribute.Largest)
            ? null
            : Text.Of($"cover_months is {months}, but must be above 0 and up to 1e100");

    private static string? BadAmount(string field, double? amount) =>
        amount is null or (>= 0 and <= AllowedAttribute.Largest)
            ? null
            : Text.Of($"{field} is {amount}, but must be from 0 to 1e100");

    private static string? BadSale(int sale, int sales) =>
        sale < 0 || sale >= sales
            ? Text.Of($"sale is {sale}, but must be from 0 and below the number of sales, {sales}")
            : null;

    private static string? BadUnit(string field, DateUnit unit) =>
        Enum.IsDefined(unit) ? null : Text.Of($"{field} is {unit}, but must be Day, Month, Quarter or Year");

    private static string? BadDay(string field, DateOnly? day) =>
        OutOfCalendar(day) is { } problem ? $"{field} {problem}" : null;
}
