using Warrantor.Files.Values;

namespace Warrantor.Files.Sources.Text;

internal enum CellShape
{
    Empty,
    Number,
    Date,
    Words,
}

/// <summary>What a piece of a line looks like, for judging where cells and rows end.</summary>
internal static class CellShapes
{
    public static CellShape Of(string text)
    {
        var cell = new Cell(text);
        if (cell.IsMissing)
        {
            return CellShape.Empty;
        }

        if (NumberText.Read(cell.Text, money: true).IsNumber)
        {
            return CellShape.Number;
        }

        return DateText.Read(cell).IsDate ? CellShape.Date : CellShape.Words;
    }

    public static bool IsValue(this CellShape shape) => shape is CellShape.Number or CellShape.Date;

    /// <summary>Whether the mark is in the line, and each time has a space after it, as in a sentence.</summary>
    public static bool IsPunctuation(char mark, string line) =>
        mark != '\t' && line.Contains(mark) && line.Split(mark).Skip(1).All(rest => rest.StartsWith(' '));
}
