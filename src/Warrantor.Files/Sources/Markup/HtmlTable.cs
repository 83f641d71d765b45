using System.Globalization;
using System.Text;
using Warrantor.Files.Sources.Sheets;
using Warrantor.Files.Values;

namespace Warrantor.Files.Sources.Markup;

/// <summary>Lays out one table of a web page as its tags arrive. End tags may be missing, as HTML allows.</summary>
internal sealed class HtmlTable(string source, Reading reading, bool isHidden)
{
    // HTML's own limits, to which a browser cuts a larger span.
    private const int WidestSpan = 1_000;
    private const int TallestSpan = 65_534;

    private readonly StoredSheet stored = new(source, reading);
    private readonly SheetRow row = new();
    private readonly StringBuilder text = new();

    // For each column, the last row that a cell from above reaches.
    private readonly Dictionary<int, long> takenUntil = [];
    private bool isGroupHidden;
    private bool inRow;
    private int nextColumn;
    private int? cellColumn;
    private string exactNumber = "";

    public bool IsEmpty => stored.IsEmpty;

    public void StartGroup(bool isHidden)
    {
        EndRow();
        isGroupHidden = isHidden;
        takenUntil.Clear();
    }

    public void StartRow(bool isHidden)
    {
        EndRow();
        row.Begin(row.Number + 1, isHidden || isGroupHidden);
        inRow = true;
        nextColumn = 0;
    }

    public void StartCell(string rowSpan, string columnSpan, string exact)
    {
        EndCell();
        if (!inRow)
        {
            StartRow(isHidden: false);
        }

        while (takenUntil.GetValueOrDefault(nextColumn) >= row.Number)
        {
            nextColumn++;
        }

        Limits.Columns.Check(nextColumn + 1, source, row.Number);
        var rows = SpanOf(rowSpan, TallestSpan);
        var columns = SpanOf(columnSpan, WidestSpan);
        stored.Span(row.Number, nextColumn, rows, columns);
        for (var column = nextColumn; rows > 1 && column < nextColumn + columns; column++)
        {
            takenUntil[column] = row.Number + rows - 1;
        }

        cellColumn = nextColumn;
        exactNumber = exact;
        nextColumn += columns;
    }

    /// <summary>As in a browser, a run of white space is one space.</summary>
    public void AddText(string more)
    {
        if (cellColumn is null)
        {
            return;
        }

        foreach (var letter in more)
        {
            var isSpace = letter is ' ' or '\t' or '\r' or '\n';
            if (!isSpace || (text.Length > 0 && text[^1] != ' '))
            {
                text.Append(isSpace ? ' ' : letter);
            }
        }

        Limits.CellLength.Check(text.Length, source, row.Number);
    }

    public void EndCell()
    {
        if (cellColumn is { } column)
        {
            row.Add(column, CellOf(text.ToString().Trim()));
        }

        text.Clear();
        cellColumn = null;
    }

    public void EndRow()
    {
        EndCell();
        if (inRow)
        {
            stored.Add(row);
        }

        inRow = false;
    }

    public Sheet Finish(string name) => stored.Finish(name, isHidden);

    private static int SpanOf(string attribute, int most) =>
        int.TryParse(attribute, CultureInfo.InvariantCulture, out var span) ? Math.Clamp(span, 1, most) : 1;

    // Behind a date or a time there is a number too, but the text says more.
    private SheetCell CellOf(string shown)
    {
        if (
            !double.TryParse(exactNumber, NumberStyles.Float, CultureInfo.InvariantCulture, out var exact)
            || !double.IsFinite(exact)
            || !IsRounding(NumberText.Read(shown, money: true), exact)
        )
        {
            return new SheetCell(shown);
        }

        if (Currencies.Find(shown) is { } currency)
        {
            return SheetCell.Money(exact, currency);
        }

        var isPadded = double.IsInteger(exact) && shown.All(char.IsAsciiDigit);
        return isPadded ? new SheetCell(shown, exact) : SheetCell.Number(exact);
    }

    private static bool IsRounding(NumberText shown, double exact) =>
        Math.Abs(shown.WithPoint - exact) <= 0.5 || Math.Abs(shown.WithComma - exact) <= 0.5;
}
