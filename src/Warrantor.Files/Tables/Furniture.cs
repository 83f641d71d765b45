using System.Runtime.CompilerServices;
using Warrantor.Files.Sources;
using Warrantor.Files.Values;

namespace Warrantor.Files.Tables;

/// <summary>Tells the rows that people put among their data (titles, units, comments, totals, footers) from bad rows, and reports both.</summary>
internal sealed class Furniture(Header header, Account account)
{
    private static readonly HashSet<string>.AlternateLookup<ReadOnlySpan<char>> TotalLabels = new HashSet<string>(
        StringComparer.OrdinalIgnoreCase
    )
    {
        "total",
        "totals",
        "grand total",
        "subtotal",
        "sub-total",
        "sum",
        "summe",
        "gesamt",
        "totaal",
        "totale",
        "итого",
        "合计",
        "合計",
        "جمع",
        "جمع کل",
        "مجموع",
    }.GetAlternateLookup<ReadOnlySpan<char>>();

    private static readonly string[] SummaryWords = ["total", "totals", "sum", "average", "mean", "count"];

    private readonly int required = header.Roles.Count(role => role.Required);
    private readonly Mentions passedOver = new();
    private readonly Mentions totals = new();

    // Whether these are a footer or bad rows depends on whether data follow.
    private readonly List<(long Line, string Text, string Problem)> pending = [];
    private bool seenData;
    private bool afterGap;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsTotalLabel(ReadOnlySpan<char> text) =>
        text.Length is > 1 and < 14 && text[0] > '9' && text[^1] > '9' && TotalLabels.Contains(text.TrimEnd(':'));

    public void Blank() => afterGap = true;

    public void Total(long line) => totals.AddLine(line);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Data()
    {
        (seenData, afterGap) = (true, false);
        if (pending.Count > 0)
        {
            RejectPending();
        }
    }

    /// <summary>A row above the header. A sort that took the header along leaves data there.</summary>
    public void Title(RowCursor row, int[] columns)
    {
        if (
            columns.Count(column => NumberText.Read(row[column].Text).IsNumber) >= 2
            && columns.Count(column => !row[column].IsEmpty) >= required
        )
        {
            account.Reject(
                row.Line,
                $"this looks like data, but the header is below it, on line {header.Line}; move the header up"
            );
        }
        else
        {
            PassOver(row.Line, "above the header");
        }
    }

    /// <summary>A row that cannot be read as data, for this reason. It is partly data if any of its values made sense.</summary>
    public void Unreadable(RowCursor row, string problem, bool partlyData)
    {
        var cells = row.ToArray();
        var filled = Array.FindAll(cells, cell => cell.Length > 0);
        var first = filled[0];
        var words = first.ToLowerInvariant().Split([' ', ':'], StringSplitOptions.RemoveEmptyEntries);
        var isNote =
            !partlyData && (afterGap || (filled.Length == 1 && (words.Length > 1 || !first.Any(char.IsDigit))));
        if (filled.Count(cell => cell.Any(char.IsLetter)) >= required && IsHeaderAgain(row.Line, cells))
        {
            PassOver(row.Line, "the header again");
        }
        else if (words is [_, .., "total"])
        {
            Total(row.Line);
        }
        else if (
            !partlyData
            && first is ['#', ..] or ['/', '/', ..]
            && (filled.Length == 1 || words.Length > 1)
            && !first.EndsWith('!')
        )
        {
            PassOver(row.Line, "a comment");
        }
        else if (
            !partlyData
            && !seenData
            && row.Line == header.Line + 1
            && !filled.Any(cell => char.IsDigit(cell[0]) && NumberText.Read(cell).IsNumber)
        )
        {
            PassOver(row.Line, $"under the header: {Cell.Quote(string.Join(' ', filled))}");
        }
        else if (
            pending.Count < 1000
            && (
                isNote
                || first.EndsWith(':')
                || IsTotalLabel(first)
                || (words.Length > 0 && SummaryWords.Contains(words[0]))
            )
        )
        {
            pending.Add((row.Line, Cell.Quote(string.Join(' ', filled)), problem));
        }
        else
        {
            Data();
            account.Reject(row.Line, problem);
        }
    }

    public void Close()
    {
        pending.ForEach(row => PassOver(row.Line, $"a footer: {row.Text}"));
        if (totals.Count > 0)
        {
            account.HowRead.Add($"Left out {Mentions.Counted(totals.Count, "row")} of totals: {totals}.");
        }

        if (passedOver.Count > 0)
        {
            account.HowRead.Add($"Passed over {Mentions.Counted(passedOver.Count, "row")}: {passedOver}.");
        }
    }

    // Under a header that differs, as where two exports were joined, every row would be misread: that is never skipped.
    private bool IsHeaderAgain(long line, string[] cells)
    {
        var again = new Header(header.Grid, line, cells, header.Roles, header.Chosen);
        if (
            again.Missing.Count > 0
            || header
                .Roles.Where(role => role.Required)
                .All(role => header.Chosen.GetValueOrDefault(role.Name) is ['#', ..])
        )
        {
            return false;
        }

        var same = header
            .Roles.Select(header.ColumnOf)
            .All(column =>
                column < 0
                || header.Names[column].Equals(cells.ElementAtOrDefault(column), StringComparison.OrdinalIgnoreCase)
            );
        return same
            ? true
            : throw new BadInputException(
                again.Place,
                $"a second header differs from the one on line {header.Line}; give the file one table with one header"
            );
    }

    private void PassOver(long line, string what) => passedOver.Add($"line {line} ({what})");

    private void RejectPending()
    {
        pending.ForEach(row => account.Reject(row.Line, row.Problem));
        pending.Clear();
    }
}
