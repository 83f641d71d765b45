using System.Runtime.CompilerServices;
using Warrantor.Files.Values;

namespace Warrantor.Files.Sources;

/// <summary>
/// Splits delimited text as RFC 4180 does, but a quote inside a cell is a plain character.
/// Sylvan counts records, not lines, and CsvHelper, once it tolerates 15" tv, reads an unclosed quote to the end of the file.
/// </summary>
internal sealed class CsvCursor(TextReader reader, char delimiter, string source, CancellationToken cancellation)
    : RowCursor
{
    private const int MostColumns = 16_384;
    private const int LongestRow = 32 << 20;
    private const int NeedsMore = -1;
    private const int NotQuoted = -2;

    private char[] buffer = new char[1 << 16];
    private (int Start, int Length, bool Quoted)[] cells = new (int, int, bool)[16];
    private int start;
    private int filled;
    private bool atEnd;
    private long nextLine = 1;
    private int breaksInRow;

    public override Cell this[int column]
    {
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        get =>
            (uint)column < (uint)Count ? new Cell(buffer.AsSpan(cells[column].Start, cells[column].Length)) : default;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override bool Read()
    {
        Line = nextLine;
        while (start < filled || !atEnd)
        {
            if (TrySplit())
            {
                return true;
            }

            Refill();
        }

        Count = 0;
        return false;
    }

    // False when the row runs past the buffer. It is then split again from its start, so nothing is altered until it is whole.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TrySplit()
    {
        ReadOnlySpan<char> text = buffer.AsSpan(0, filled);
        var (at, count, anyQuoted, separator) = (start, 0, false, delimiter);
        breaksInRow = 0;
        while (true)
        {
            if (count == cells.Length)
            {
                Widen();
            }

            var first = at = SkipSpaces(text, at);
            var closing = at < text.Length && text[at] == '"' ? FindClosingQuote(text, at) : NotQuoted;
            if (closing == NeedsMore)
            {
                return false;
            }

            at = Math.Max(at, closing);
            while ((uint)at < (uint)text.Length && text[at] != separator && text[at] is not ('\n' or '\r'))
            {
                at++;
            }

            if (at - first > Cell.Longest + (closing >= 0 ? 2 : 0))
            {
                throw Problem(Cell.TooLong);
            }

            anyQuoted |= closing >= 0;
            cells[count++] = closing >= 0 ? (first + 1, closing - first - 1, true) : (first, at - first, false);
            if (at == text.Length || text[at] != separator)
            {
                break;
            }

            at++;
        }

        if (at + 1 >= text.Length && !atEnd)
        {
            return false;
        }

        Count = count;
        if (anyQuoted)
        {
            RefuseSwallowedRows(text[start..at]);
            Unescape();
        }

        start = Math.Min(text.Length, at + (at + 1 < text.Length && text[at] == '\r' && text[at + 1] == '\n' ? 2 : 1));
        nextLine += 1 + breaksInRow;
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int SkipSpaces(ReadOnlySpan<char> text, int at)
    {
        while ((uint)at < (uint)text.Length && text[at] == ' ')
        {
            at++;
        }

        return at;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int FindClosingQuote(ReadOnlySpan<char> text, int opening)
    {
        var breaks = 0;
        for (var at = opening + 1; at < text.Length; at++)
        {
            if (at - opening > Cell.Longest + 1)
            {
                throw Problem($"{Cell.TooLong}, or a quote (\") opens here and is never closed");
            }

            if (text[at] != '"')
            {
                breaks += text[at] == '\r' || (text[at] == '\n' && text[at - 1] != '\r') ? 1 : 0;
                continue;
            }

            if (at + 1 < text.Length && text[at + 1] == '"')
            {
                at++;
                continue;
            }

            var next = SkipSpaces(text, at + 1);
            if (next == text.Length && !atEnd)
            {
                return NeedsMore;
            }

            if (next == text.Length || text[next] == delimiter || text[next] is '\r' or '\n')
            {
                breaksInRow += breaks;
                return at;
            }

            // Within one line this is text such as "Big" truck. Further on, it is the quote of some other row.
            return breaks == 0 ? NotQuoted : throw Unclosed();
        }

        return atEnd ? throw Unclosed() : NeedsMore;
    }

    // Two stray quotes, such as ditto marks, make a valid cell of all that lies between them.
    // It shows in that the first line and a later one would each be a whole row, with a number in it.
    private void RefuseSwallowedRows(ReadOnlySpan<char> row)
    {
        if (breaksInRow == 0)
        {
            return;
        }

        var lines = row.ToString().Split('\r', '\n');
        if (IsWholeRow(lines[0]) && lines.Skip(1).Any(IsWholeRow))
        {
            breaksInRow = 0;
            throw Unclosed();
        }
    }

    private bool IsWholeRow(string line) =>
        line.Split(delimiter) is var parts
        && parts.Length >= Count
        && parts.Any(part => NumberText.Read(part.AsSpan().Trim()).IsNumber);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Unescape()
    {
        foreach (ref var cell in cells.AsSpan(0, Count))
        {
            var text = buffer.AsSpan(cell.Start, cell.Length);
            if (cell.Quoted && text.Contains('"'))
            {
                cell.Length = 0;
                for (var at = 0; at < text.Length; at += text[at] == '"' ? 2 : 1)
                {
                    text[cell.Length++] = text[at];
                }
            }
        }
    }

    private void Widen() =>
        Array.Resize(
            ref cells,
            cells.Length < MostColumns ? 2 * cells.Length : throw Problem("a row is over the limit of 16,384 columns")
        );

    private void Refill()
    {
        cancellation.ThrowIfCancellationRequested();
        buffer.AsSpan(start, filled - start).CopyTo(buffer);
        (filled, start) = (filled - start, 0);
        if (filled == buffer.Length)
        {
            Array.Resize(
                ref buffer,
                filled < LongestRow ? 2 * filled : throw Problem("a row is over the limit of 32 MB")
            );
        }

        filled += reader.ReadBlock(buffer.AsSpan(filled));
        atEnd = filled < buffer.Length;
    }

    private BadInputException Unclosed() =>
        Problem("a quote (\") opens here and is not closed where its cell ends; close it or remove it");

    private BadInputException Problem(string message) => new(new Place(source, Line + breaksInRow), message);
}
