using System.Text;

namespace Warrantor.Files.Sources.Text;

/// <param name="Delimiter">What to split at. For one column, a mark that leaves its numbers whole.</param>
/// <param name="IsOneColumn">Whether the commas in the text belong to its numbers.</param>
internal readonly record struct DelimiterChoice(char Delimiter, bool IsOneColumn = false);

/// <summary>Chooses the delimiter under which the opening lines look most like a header over rows of values.</summary>
internal static class Delimiters
{
    // A tie goes to the earlier, since the later are more often part of a cell. The last two are Arabic.
    private const string Candidates = "\t;|,\u061B\u060C";
    private const string Hint = "sep=";
    private const int MostLines = 500;

    // A title, and a second row of the header, may stand between the header and the first row of values.
    private const int HeaderReach = 3;

    // What is left of a line's or a table's weight for each sign that the mark is not its delimiter.
    private const double IfPunctuation = 0.5;
    private const double IfOtherMarksRemain = 0.5;
    private const double IfNoHeader = 0.25;

    public static DelimiterChoice Choose(string opening, bool isWholeFile)
    {
        if (Hinted(opening) is { } hinted)
        {
            return new(hinted);
        }

        var lines = Lines(opening, isWholeFile);
        if (IsOneColumnWithCommas(lines))
        {
            // Unlike a semicolon, a tab does not suggest that 1,234 has a decimal comma.
            return new('\t', IsOneColumn: true);
        }

        var present = Candidates.Where(mark => lines.Exists(line => line.Contains(mark))).ToList();
        return present switch
        {
            [] => new(','),
            [var only] => new(only),
            _ => new(present.MaxBy(mark => Score(lines, mark))),
        };
    }

    // Excel's own hint, which it also accepts in quotes, and which it pads with delimiters when it saves again.
    private static char? Hinted(string opening)
    {
        var line = opening.Split(['\r', '\n'], 2)[0].Trim('"', ' ');
        if (line.Length <= Hint.Length || !line.StartsWith(Hint, StringComparison.OrdinalIgnoreCase))
        {
            return null;
        }

        var mark = line[Hint.Length];
        return line.AsSpan(Hint.Length).ContainsAnyExcept(mark) ? null : mark;
    }

    private static List<string> Lines(string opening, bool isWholeFile)
    {
        var lines = WithoutQuotedMarks(opening).Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries).ToList();
        if (!isWholeFile && lines.Count > 1)
        {
            lines.RemoveAt(lines.Count - 1);
        }

        return [.. lines.Where(line => !string.IsNullOrWhiteSpace(line)).Take(MostLines)];
    }

    // What is in quotes says nothing of the delimiter, so it loses its quotes, marks and line breaks.
    private static string WithoutQuotedMarks(string text)
    {
        var plain = new StringBuilder(text.Length);
        var atCellStart = true;
        for (var at = 0; at < text.Length; at++)
        {
            if (atCellStart && text[at] == '"' && ClosingQuote(text, at) is { } closing)
            {
                plain.AppendJoin("", text[(at + 1)..closing].Where(letter => !EndsCell(letter)));
                at = closing;
                continue;
            }

            plain.Append(text[at]);
            atCellStart = EndsCell(text[at]) || (atCellStart && text[at] == ' ');
        }

        return plain.ToString();
    }

    private static int? ClosingQuote(string text, int opening)
    {
        var at = text.IndexOf('"', opening + 1);
        while (at >= 0 && at + 1 < text.Length && text[at + 1] == '"')
        {
            at = text.IndexOf('"', at + 2);
        }

        var rest = text.AsSpan(at + 1).TrimStart(' ');
        return at >= 0 && (rest.IsEmpty || EndsCell(rest[0])) ? at : null;
    }

    private static bool EndsCell(char letter) => letter is '\r' or '\n' || Candidates.Contains(letter);

    // 12,5 is one number under "hours" and two under "hours,failed": only the lines above can tell.
    private static bool IsOneColumnWithCommas(List<string> lines)
    {
        var first = lines.FindIndex(IsNumber);
        if (first < 0)
        {
            return false;
        }

        var above = lines[..first].FindAll(line => !line.StartsWith('#'));
        if (above.Exists(line => Candidates.Any(mark => line.Contains(mark) && !CellShapes.IsPunctuation(mark, line))))
        {
            return false;
        }

        var numbers = lines.FindAll(IsNumber);
        var withComma = numbers.Count(line => line.Contains(','));
        var mostlyNumbers = 2 * numbers.Count > lines.Count - first;
        var hasOneName = above.Count > 0 && !above[^1].Contains(',');
        return mostlyNumbers && withComma > 0 && (hasOneName || withComma < numbers.Count);

        static bool IsNumber(string line) => CellShapes.Of(line) == CellShape.Number;
    }

    private static double Score(List<string> lines, char mark)
    {
        var rows = lines.ConvertAll(line => new SplitLine(line, mark));
        var weight = rows.Sum(row => Weight(row, mark));
        return HasHeader(rows) ? weight : IfNoHeader * weight;
    }

    private static double Weight(SplitLine row, char mark)
    {
        if (!row.IsSplit)
        {
            return 0;
        }

        var weight = 1 + ((double)row.Shapes.Count(shape => shape.IsValue()) / row.Cells.Length);
        if (CellShapes.IsPunctuation(mark, row.Line))
        {
            weight *= IfPunctuation;
        }

        var words = row.Cells.Where((_, column) => row.Shapes[column] != CellShape.Number);
        return words.Any(cell => cell.Any(Candidates.Contains)) ? weight * IfOtherMarksRemain : weight;
    }

    // A header has a name at the top of a column of values, with no unsplit line between them.
    private static bool HasHeader(List<SplitLine> rows)
    {
        var body = rows.FindAll(row => !row.Line.StartsWith('#') || row.IsSplit);
        var tops = Enumerable.Range(0, body.Count).Where(at => body[at].IsSplit && (at == 0 || !body[at - 1].IsSplit));
        foreach (var top in tops)
        {
            var run = body.Skip(top).TakeWhile(row => row.IsSplit).ToList();
            if (Enumerable.Range(0, Math.Min(HeaderReach, run.Count)).Any(at => Names(run[at], run[(at + 1)..])))
            {
                return true;
            }

            // Further down, a mark that only some comments hold would sooner or later look like a table.
            if (run.Count > HeaderReach)
            {
                break;
            }
        }

        return false;
    }

    private static bool Names(SplitLine header, List<SplitLine> below)
    {
        var holdsEveryRow = 2 * below.Count(row => row.Cells.Length <= header.Cells.Length) > below.Count;
        return holdsEveryRow && Enumerable.Range(0, header.Cells.Length).Any(NamesColumn);

        bool NamesColumn(int column)
        {
            var values = below.Count(row => column < row.Shapes.Length && row.Shapes[column].IsValue());
            return header.Shapes[column] == CellShape.Words && 2 * values > below.Count;
        }
    }

    private sealed class SplitLine
    {
        public SplitLine(string line, char mark)
        {
            Line = line;
            Cells = line.Split(mark, StringSplitOptions.TrimEntries);
            Shapes = IsSplit ? Array.ConvertAll(Cells, CellShapes.Of) : [CellShape.Words];
        }

        public string Line { get; }

        public string[] Cells { get; }

        public CellShape[] Shapes { get; }

        public bool IsSplit => Cells.Length > 1;
    }
}
