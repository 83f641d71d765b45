using Warrantor.Claims;
using Warrantor.Files.Recognition;
using Warrantor.Files.Recognition.Dated;
using Warrantor.Files.Values;

namespace Warrantor.Files.Assembly.Dated;

/// <summary>Decides what the dates of all the tables mean, and writes them into their rows.</summary>
internal static class DateSettling
{
    public static void Settle(IReadOnlyList<TypedTable> tables, bool matchesBySerial)
    {
        var columns = tables
            .SelectMany(table => table.Dates.Select(field => new TableDates(table, field, matchesBySerial)))
            .ToList();
        SettleOrder(columns);

        var essential = DatesIn(columns.Where(column => column.IsEssential));
        var salesAreByMonth = false;
        foreach (var role in columns.GroupBy(column => (column.IsAmongClaims, column.Role)))
        {
            var first = role.First();
            var dates = DatesIn(role);
            var isSale = first is { IsAmongClaims: false, Role: Roles.Sold };
            var expectsMonths = isSale ? !first.Account.Plan.Has(Roles.Serial) : salesAreByMonth;
            var grain =
                first.Role == Roles.CoverEnd
                    ? DateGrain.OfCover(dates, salesAreByMonth)
                    : DateGrain.Of(dates, essential, expectsMonths);
            salesAreByMonth |= isSale && (grain != DateUnit.Day || dates.Any(date => date.Unit != DateUnit.Day));

            var writer = new DateWriter(grain);
            foreach (var column in role)
            {
                writer.Write(column);
            }
        }
    }

    private static void SettleOrder(List<TableDates> columns)
    {
        var used = columns.FindAll(column => !column.OnlyChecks);
        foreach (var column in columns)
        {
            var elsewhere = Agreed(used.Where(other => other.Table == column.Table)) ?? Agreed(used);
            if (column.OnlyChecks)
            {
                column.Dates.SettleQuietly(elsewhere);
            }
            else
            {
                column.Dates.Settle(column.Account, elsewhere);
            }
        }
    }

    private static DateOrder? Agreed(IEnumerable<TableDates> columns)
    {
        var proven = columns.Select(column => column.Dates.Proven).OfType<DateOrder>();
        return proven.Distinct().ToList() is [var only] ? only : null;
    }

    private static HashSet<DatePeriod> DatesIn(IEnumerable<TableDates> columns) =>
        [.. columns.SelectMany(column => column.Dates.All).Where(date => date.IsDate && date.Unit != DateUnit.Year)];
}

/// <summary>One role's dates in one table, and how much rests on them.</summary>
internal sealed record TableDates(TypedTable Table, DateField Field, bool MatchesBySerial)
{
    public string Role => Field.Role;

    public DateColumn Dates => Field.Dates;

    public Account Account => Table.Account;

    public bool IsAmongClaims => Account.Plan.Kind == DatedPlans.Claims;

    /// <summary>Whether they repeat what the sales say of a serial, and so are only compared with that.</summary>
    public bool OnlyChecks => MatchesBySerial && IsAmongClaims && Role is Roles.Sold or Roles.Built;

    /// <summary>Whether ages are counted from or to them.</summary>
    public bool IsEssential => !OnlyChecks && Role is Roles.Sold or Roles.Claimed or Roles.Ended;
}
