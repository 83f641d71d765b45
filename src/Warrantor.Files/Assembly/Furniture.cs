using System.Runtime.CompilerServices;
using Warrantor.Files.Recognition;
using Warrantor.Files.Recognition.Charts;
using Warrantor.Files.Sources;
using Warrantor.Files.Values;

namespace Warrantor.Files.Assembly;

/// <summary>
/// Tells the rows that people put among their data (titles, units, comments, totals, footers) from bad rows.
/// </summary>
/// <param name="account">Is told of both.</param>
/// <param name="columnsRead">The columns that play a role.</param>
internal sealed class Furniture(Account account, int[] columnsRead)
{
    private const int LongestFooter = 1000;

    private static readonly string[] SummaryWords = ["average", "mean", "count"];

    private readonly Heading heading = account.Plan.Heading;
    private readonly Mentions passedOver = new();
    private readonly Mentions totals = new();

    // Whether these are a footer or bad rows depends on whether data follow.
    private readonly List<PossibleFooter> pending = [];
    private bool seenData;
    private bool afterGap;

    public void Blank() => afterGap = true;

    public void Total(long line) => totals.AddLine(line);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Data()
    {
        account.RowsRead++;
        seenData = true;
        afterGap = false;
        if (pending.Count > 0)
        {
            RejectPending();
        }
    }

    /// <summary>A row of the header, or above it. A sort that took the header along leaves data there.</summary>
    public void AboveData(RowCursor row)
    {
        if (row.Line >= heading.FirstLine || row.IsBlank())
        {
            return;
        }

        var cells = Array.ConvertAll(columnsRead, column => row[column].ToString());

        // A date where a chart has counts belongs to a title.
        var isChart = account.Plan.Has(ChartTable.Returns);
        var values = cells.Count(cell => isChart ? NumberText.Read(cell).IsNumber : HeaderRows.IsValue(cell));
        var namesUnit = account.Plan[Roles.Serial] is { } serial && row[serial.Index].Text.ContainsAnyInRange('0', '9');
        if (
            values >= 2
            || (
                values == 1
                && namesUnit
                && !cells.Any(cell => cell.Contains(' ') && !HeaderRows.IsValue(cell))
                && cells.All(cell => cell.Length > 0)
            )
        )
        {
            account.RowsRead++;
            account.Reject(
                row.Line,
                $"this looks like data, but the header is below it, on line {heading.FirstLine}; move the header up"
            );
        }
        else
        {
            PassOver(row.Line, "above the header");
        }
    }

    /// <summary>
    /// A row that cannot be read as data, for this reason. It is partly data if any of its values made sense.
    /// </summary>
    public void Unreadable(RowCursor row, string problem, bool partlyData)
    {
        var cells = row.ToArray();
        var filled = Array.FindAll(cells, cell => cell.Length > 0);
        var quoted = Cell.Quote(string.Join(' ', filled));
        if (IsHeaderAgain(row.Line, cells))
        {
            PassOver(row.Line, "the header again");
        }
        else if (TotalLabels.HoldsSubtotal(filled[0]))
        {
            Total(row.Line);
        }
        else if (!partlyData && IsComment(filled))
        {
            PassOver(row.Line, "a comment");
        }
        else if (!partlyData && IsRowOfUnits(row.Line, filled))
        {
            PassOver(row.Line, $"under the header: {quoted}");
        }
        else if (pending.Count < LongestFooter && MayBeFooter(filled, partlyData))
        {
            pending.Add(new PossibleFooter(row.Line, quoted, problem));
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
            account.HowRead.Add($"Left out {totals.Counted("row")} of totals: {totals}.");
        }

        if (passedOver.Count > 0)
        {
            account.HowRead.Add($"Passed over {passedOver.Counted("row")}: {passedOver}.");
        }
    }

    private static string[] WordsOf(string cell) =>
        cell.ToLowerInvariant().Split([' ', ':'], StringSplitOptions.RemoveEmptyEntries);

    private static bool IsComment(string[] filled) =>
        filled[0] is ['#', ..] or ['/', '/', ..]
        && (filled.Length == 1 || WordsOf(filled[0]).Length > 1)
        && new Cell(filled[0]).Fault is null;

    private bool IsRowOfUnits(long line, string[] filled) =>
        !seenData
        && line == heading.LastLine + 1
        && !filled.Any(cell => char.IsDigit(cell[0]) && NumberText.Read(cell).IsNumber);

    private bool MayBeFooter(string[] filled, bool partlyData)
    {
        var words = WordsOf(filled[0]);
        var isLoneNote = filled.Length == 1 && (words.Length > 1 || !filled[0].Any(char.IsDigit));
        var isSummary = words is [var first, ..] && (SummaryWords.Contains(first) || TotalLabels.Holds(first));
        return (!partlyData && (afterGap || isLoneNote)) || isSummary || filled[0].EndsWith(':');
    }

    // Under a header that differs, as where two exports were joined, every row would be misread: that is never skipped.
    private bool IsHeaderAgain(long line, string[] cells)
    {
        var named = columnsRead.Where(column => heading.Columns[column].Header.Length > 0).ToList();
        var headers = named.ConvertAll(column => Vocabulary.KeyOf(heading.Columns[column].Header));
        var keys = cells.Select(cell => Vocabulary.KeyOf(cell.Length > Wording.Longest ? "" : cell)).ToList();
        if (named.Count > 0 && named.Select(column => keys.ElementAtOrDefault(column)).SequenceEqual(headers))
        {
            return true;
        }

        var shared = headers.Count(header => header.Any(char.IsLetter) && keys.Contains(header));
        if (
            shared >= 2
            || (
                shared == 1
                && headers.Count > 1
                && !cells.Any(HeaderRows.IsValue)
                && keys.Count(key => key.Length > 0) >= headers.Count
            )
        )
        {
            throw new BadInputException(
                new Place(account.Source, line),
                $"a second header differs from the one on line {heading.FirstLine}; "
                    + "give each table a file or a sheet of its own"
            );
        }

        return false;
    }

    private void PassOver(long line, string what) => passedOver.Add($"line {line} ({what})");

    private void RejectPending()
    {
        account.RowsRead += pending.Count;
        pending.ForEach(row => account.Reject(row.Line, row.Problem));
        pending.Clear();
    }

    private sealed record PossibleFooter(long Line, string Text, string Problem);
}
