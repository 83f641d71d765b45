using Warrantor.Files.Sources;
using Warrantor.Files.Values;

namespace Warrantor.Files.Recognition;

/// <summary>Takes a row as a header, together with the next if that heads the parts of its merged cells.</summary>
internal static class HeaderRows
{
    public static Heading At(Sample sample, int row)
    {
        var upper = sample.Rows[row];
        if (sample.Rows.ElementAtOrDefault(row + 1) is not { } lower || !AreOneHeader(upper, lower))
        {
            return new Heading(sample, upper.Cells, upper.Line, upper.Line);
        }

        return new Heading(sample, Joined(upper, lower), upper.Line, lower.Line);
    }

    /// <summary>Whether a cell holds a number or a date, as a header of words does not.</summary>
    public static bool IsValue(string cell) =>
        NumberText.Read(cell, money: true).IsNumber || DateText.Read(new Cell(cell)).IsDate;

    // "Cost" over "Parts", "Labour" and "Total" leaves the cells over the last two empty, or repeats itself there.
    private static bool AreOneHeader(SampleRow upper, SampleRow lower)
    {
        if (lower.Line != upper.Line + 1 || upper.Filled.Count() < 2 || upper.Filled.Concat(lower.Filled).Any(IsValue))
        {
            return false;
        }

        var columns = Enumerable.Range(0, Math.Max(upper.Cells.Count, lower.Cells.Count)).ToList();
        bool IsUnderNeighbour(int column) =>
            column > 0
            && lower[column].Length > 0
            && lower[column - 1].Length > 0
            && (upper[column].Length == 0 || upper[column] == upper[column - 1]);
        bool SpansBothRows(int column) =>
            upper[column].Length > 0 && (lower[column].Length == 0 || lower[column] == upper[column]);

        return columns.Exists(IsUnderNeighbour) && columns.Exists(SpansBothRows);
    }

    private static string[] Joined(SampleRow upper, SampleRow lower)
    {
        var names = new string[Math.Max(upper.Cells.Count, lower.Cells.Count)];
        var above = "";
        for (var column = 0; column < names.Length; column++)
        {
            var below = lower[column];
            above = upper[column].Length > 0 || below.Length == 0 ? upper[column] : above;
            names[column] = below.Length == 0 || below == above ? above : $"{above} {below}".Trim();
        }

        return names;
    }
}
