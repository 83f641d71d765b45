using Warrantor.Files.Sources;
using Warrantor.Files.Values;

namespace Warrantor.Files.Tables;

/// <summary>The first cells of a column, from which to judge what it holds.</summary>
internal sealed class ColumnSample
{
    private ColumnSample(Header header, int column, List<string[]> rows)
    {
        (Column, Name, Words) = (column, Cell.Quote(header.OptionFor(column)), header.Words[column]);
        Cells = rows.ConvertAll(row =>
            new Cell(row.ElementAtOrDefault(column)) is { IsMissing: false } cell ? cell.ToString() : ""
        );
        Filled = Cells.FindAll(cell => cell.Length > 0);
        Numbers = Cells.ConvertAll(cell =>
            NumberText.Read(cell, true) is var (point, comma)
            && (double.IsNaN(point) || (header.Grid.Delimiter == ';' && !double.IsNaN(comma)))
                ? comma
                : point
        );
    }

    public int Column { get; }

    /// <summary>Quoted for a message.</summary>
    public string Name { get; }

    public HeaderWords Words { get; }

    /// <summary>One for each row, empty where the value is missing.</summary>
    public List<string> Cells { get; }

    public List<string> Filled { get; }

    /// <summary>One for each row, NaN where there is no number.</summary>
    public List<double> Numbers { get; }

    /// <summary>Allows for a stray note among the numbers.</summary>
    public bool IsNumeric => Numbers.Count(double.IsFinite) > 0.8 * Filled.Count;

    /// <summary>Samples columns, without the rows that are totals or lone notes. The file is not read for none.</summary>
    public static List<ColumnSample> Of(Header header, IEnumerable<int> columns)
    {
        var wanted = columns.ToList();
        var rows =
            wanted.Count == 0
                ? []
                : header
                    .Sample()
                    .FindAll(row =>
                        !Array.Exists(row, cell => Furniture.IsTotalLabel(cell))
                        && !(row.Where(cell => cell.Length > 0).ToList() is [var only] && only.Any(char.IsLetter))
                    );
        return wanted.ConvertAll(column => new ColumnSample(header, column, rows));
    }
}
