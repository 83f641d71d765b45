using Warrantor.Claims;

namespace Warrantor.Files.Assembly.Dated;

/// <summary>Finds rows of claims that are there twice.</summary>
internal sealed class Duplicates(DatedRows rows)
{
    private readonly Dictionary<Line, int> laterLines = [];

    // For each amount that a claim has as a credit: how often it is booked, less how often it is taken back.
    private Dictionary<Booking, int> Balances => field ??= CountBookings();

    /// <summary>With neither a serial nor a number of its own, a claim may rightly look just like another.</summary>
    public static void WarnOfOverlap(DatedRows rows, Notes notes)
    {
        if (rows.Tables.Count() < 2)
        {
            return;
        }

        var firstRows = new Dictionary<Line, int>();
        var again = new Mentions();
        foreach (var row in rows.Kept)
        {
            var line = Line.Of(rows, row, head: 0) with { OtherCells = rows.OtherCells[row] };
            if (!firstRows.TryAdd(line, row) && rows.TableOf(firstRows[line]) != rows.TableOf(row))
            {
                rows.Mention(row, again);
            }
        }

        if (again.Count > 0)
        {
            notes.Warnings.Add(
                $"{again.Counted("row")} of claims the same as in another table, counted as further claims: {again}. "
                    + "If the tables overlap, give each claim once."
            );
        }
    }

    /// <summary>Rejects a row if it is a copy of an earlier one of its claim, whose first row is the head.</summary>
    public bool TryReject(int row, int head)
    {
        if (EarlierCopy(row, head) is not { } copy || IsBookedAgain(row))
        {
            return false;
        }

        rows.Reject(
            row,
            $"the row is a duplicate of the claim{ClaimChecks.OnSerial(rows, row)} at "
                + $"{rows.Whereabouts(copy, from: row)}; "
                + "remove it, or if there were two, number the rows in a column of their own"
        );
        return true;
    }

    // Tables may be saved in different ways, so across them only the typed values are compared.
    private int? EarlierCopy(int row, int head)
    {
        var line = Line.Of(rows, row, head);
        var isLikeHead = line == Line.Of(rows, head, head);
        if (!isLikeHead && laterLines.TryAdd(line, row))
        {
            return null;
        }

        var twin = isLikeHead ? head : laterLines[line];
        if (rows.TableOf(twin) != rows.TableOf(row) || rows.OtherCells[twin] == rows.OtherCells[row])
        {
            return twin;
        }

        // It differs from the first such line in its other cells, and may yet be a copy of a later one.
        var exact = line with { OtherCells = rows.OtherCells[row] };
        return laterLines.TryAdd(exact, row) ? null : laterLines[exact];
    }

    // Booked, reversed and booked again is one claim.
    private bool IsBookedAgain(int row) => Balances.TryGetValue(BookingOf(row), out var balance) && balance is 0 or 1;

    private Booking BookingOf(int row) => new(ClaimKeys.OfUnit(rows, row), Math.Abs(rows.Amount[row]));

    private Dictionary<Booking, int> CountBookings()
    {
        bool TakesBack(int row) => rows.Amount[row] < 0 || rows.Claims[row] < 0;
        var inPlay = rows.Kept.Concat(rows.With(RowFate.Joined));
        var balances = inPlay.Where(TakesBack).Select(BookingOf).Distinct().ToDictionary(booking => booking, _ => 0);
        foreach (var row in inPlay.Where(row => balances.ContainsKey(BookingOf(row))))
        {
            balances[BookingOf(row)] += TakesBack(row) ? -1 : 1;
        }

        return balances;
    }

    private readonly record struct Booking(ulong Unit, double Amount);

    /// <summary>What makes two lines under one head alike.</summary>
    private readonly record struct Line(int Head, DatePeriod Sold, DatePeriod Claimed, long Claims, double Amount)
    {
        /// <summary>Null where the cells that play no role are not compared.</summary>
        public int? OtherCells { get; init; }

        public static Line Of(DatedRows rows, int row, int head) =>
            new(head, rows.Sold[row], rows.Claimed[row], rows.Claims[row], rows.Amount[row]);
    }
}
