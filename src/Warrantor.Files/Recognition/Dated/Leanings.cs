using Warrantor.Files.Values;

namespace Warrantor.Files.Recognition.Dated;

/// <summary>Weighs the signs that a table holds claims, above 0, against those that it holds sales, below 0.</summary>
internal static class Leanings
{
    // The dates outweigh all the rest, and the name of a file or a sheet outweighs any one other column.
    private const int OfPlainDate = 8;
    private const int OfName = 3;
    private const int Strong = 2;
    private const int Slight = 1;

    // A table in which most rows have no claim lists the units.
    private const double MostlyUnclaimed = 0.5;

    public static int Of(DatedTable table) =>
        OfDates(table) + OfOtherColumns(table) + OfSource(table.Heading.NameOfTable);

    public static int OfDates(DatedTable table)
    {
        var sold = table.SaleDate;
        if (table.ClaimDate is { } claimed)
        {
            if (claimed == sold && table.Dates.Count == 1)
            {
                return 0;
            }

            return sold is not null && table.Unclaimed >= MostlyUnclaimed ? -OfPlainDate : OfPlainDate;
        }

        if (sold is null)
        {
            return 0;
        }

        var mayDateClaim = table.Dates.Any(column => column != sold && DateClues.Claimed(column) >= DateClues.Bare);
        var isPaperwork = table.Chosen(Roles.Sold) is null && DateClues.SoldAmongClaims(sold) == 0;
        return mayDateClaim || isPaperwork ? 0 : -OfPlainDate;
    }

    private static int OfOtherColumns(DatedTable table)
    {
        var others = table.Heading.Columns.Except(table.Dates).ToList();
        var hasOneDate = table.Dates.Count == 1;
        var hasSerials = others.Exists(column => SerialClues.Score(column) > 0);
        Sign[] signs =
        [
            new(others.Exists(column => column.Words.Means(ClaimRoles.Claims)), Strong),
            new(others.Exists(column => CostChoice.IsMoney(column) && column.Words.Means("cost")), Slight),
            new(table.Dates.Any(column => column.Words.Means("reported")), Slight),
            new(others.Exists(CountsUnitsSold), -Strong),
            new(hasOneDate && table.SaleDate is not null, -Strong),
            new(hasOneDate && !hasSerials && others.TrueForAll(column => column.IsNumeric), -Slight),
        ];
        return signs.Where(sign => sign.Holds).Sum(sign => sign.Weight);
    }

    private static bool CountsUnitsSold(ColumnSample column) =>
        CountClues.Score(column, SaleRoles.UnitsSold) > 0 && column.Words.Means(SaleRoles.UnitsSold);

    private static int OfSource(Wording words)
    {
        var towardsClaims = words.Means(ClaimRoles.Claims) ? OfName : 0;
        var towardsSales = words.Means("sale", "ship", "install", "delivery") ? OfName : 0;
        return towardsClaims - towardsSales;
    }

    private sealed record Sign(bool Holds, int Weight);
}
