using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace Warrantor.Reports.Rendering;

/// <summary>The short answer for a person: the recommendation, its figures, then warnings.</summary>
internal sealed partial class TerminalText(int width, bool colour)
{
    private const int MostRows = 40;
    private const int LongestCell = 72;
    private const string Bold = "1";
    private const string Dim = "2";
    private const string Yellow = "33";

    // With its value, which may be quoted as for a shell.
    private const string Option = """--[a-z][a-z-]*(?: (?!--)(?:'[^']*'(?:\\''[^']*')*|"[^"]*"|[^ ]+))?""";

    private readonly StringBuilder text = new();

    /// <summary>Shows control characters instead of letting a terminal obey them.</summary>
    public static string Safe(string words) =>
        !words.AsSpan().ContainsAnyExceptInRange(' ', '~')
            ? words
            : string.Concat(
                words.Select(letter =>
                    char.IsControl(letter) || letter is (>= '\u202A' and <= '\u202E') or (>= '\u2066' and <= '\u2069')
                        ? $"\\u{(int)letter:x4}"
                        : letter.ToString()
                )
            );

    public string Render(Report report)
    {
        Paragraph(report.Recommendation, "", Bold);
        foreach (var section in report.Sections.Where(section => !section.IsDetail))
        {
            text.Append('\n');
            Paragraph(section.Title, "", Bold);
            Body(section);
            Paragraph(section.Note ?? "", "  ", Dim);
        }

        text.Append('\n');
        Paragraph(report.Result.Method, "", Dim);
        foreach (var warning in report.Result.Warnings)
        {
            text.Append('\n');
            Paragraph("Warning: " + warning, "", Yellow);
        }

        return text.ToString();
    }

    // Options that follow one another count as one word, so that they work when pasted.
    [GeneratedRegex($@"\(?{Option}(?: {Option})*[^ ]*|[^ ]+")]
    private static partial Regex Word();

    private void Body(Section section)
    {
        switch (section)
        {
            case Figures figures:
                Columns(
                    [.. figures.Items.Select(figure => new[] { figure.Label, figure.Value.ToString(), figure.Suffix })],
                    column => column == 1
                );
                break;
            case Table table:
                var shown = table.Shortened(MostRows);
                Columns(
                    [
                        [.. table.Columns],
                        .. shown.Shown(),
                    ],
                    shown.IsNumeric
                );
                Paragraph(
                    table.Rows.Count > shown.Rows.Count
                        ? $"{shown.Rows.Count} of {table.Rows.Count:N0} rows; --json and --out have them all."
                        : "",
                    "  ",
                    Dim
                );
                break;
            case Notes notes:
                foreach (var line in notes.Lines)
                {
                    Paragraph(line, "  ", null);
                }

                break;
        }
    }

    private void Columns(List<string[]> rows, Func<int, bool> alignsRight)
    {
        rows = rows.ConvertAll(row =>
            Array.ConvertAll(row, cell => Safe(cell.Length > LongestCell ? cell[..(LongestCell - 1)] + "…" : cell))
        );
        static int Width(string cell) => new StringInfo(cell).LengthInTextElements;
        var layout = Enumerable
            .Range(0, rows.FirstOrDefault()?.Length ?? 0)
            .Select(column => (Width: rows.Max(row => Width(row[column])), Right: alignsRight(column)))
            .ToArray();
        foreach (var row in rows)
        {
            var cells = row.Zip(layout, (cell, column) =>
                column.Right
                    ? new string(' ', column.Width - Width(cell)) + cell
                    : cell + new string(' ', column.Width - Width(cell))
            );
            text.Append(("  " + string.Join("  ", cells)).TrimEnd()).Append('\n');
        }
    }

    private void Paragraph(string words, string indent, string? style)
    {
        var line = "";
        var unbroken = Word().Matches(Safe(words).Replace(" %", "\0%", StringComparison.Ordinal));
        foreach (var word in unbroken.Select(match => match.Value))
        {
            if (line.Length > 0 && indent.Length + line.Length + word.Length >= width)
            {
                Line(indent + line, style);
                line = "";
            }

            line += (line.Length > 0 ? " " : "") + word.Replace('\0', ' ');
        }

        if (line.Length > 0)
        {
            Line(indent + line, style);
        }
    }

    private void Line(string line, string? style) =>
        text.Append(colour && style is not null ? $"\e[{style}m{line}\e[0m" : line).Append('\n');
}
