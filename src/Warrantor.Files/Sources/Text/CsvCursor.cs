using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Warrantor.Files.Sources.Text;

/// <summary>
/// Splits delimited text as RFC 4180 does, but a quote inside a cell is a plain character. Sylvan counts records, not
/// lines, and CsvHelper, once it tolerates 15" tv, reads an unclosed quote to the end of the file.
/// </summary>
internal sealed class CsvCursor(TextReader reader, char delimiter, string source, CancellationToken cancellation)
    : RowCursor
{
    private const int NeedsMore = -1;
    private const int NotQuoted = -2;

    private char[] buffer = new char[1 << 15];
    private Extent[] cells = new Extent[64];
    private int start;
    private int filled;
    private bool atEnd;
    private int breaksInRow;

    /// <summary>The line on which the next row starts.</summary>
    public long NextLine { get; private set; } = 1;

    public override Cell this[int column]
    {
        [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.AggressiveInlining)]
        get =>
            (uint)column < (uint)Count ? new Cell(buffer.AsSpan(cells[column].Start, cells[column].Length)) : default;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override bool Read()
    {
        Line = NextLine;
        breaksInRow = 0;
        if (TrySplitPlain())
        {
            return true;
        }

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

    /// <summary>
    /// The text after this row, in pieces that end with a line, for other cursors to read side by side. A piece may
    /// end inside quotes, and its own cursor then refuses it. The pieces are valid until this cursor moves.
    /// </summary>
    public List<ReadOnlyMemory<char>> PiecesAhead(int count, int length)
    {
        if (buffer.Length < count * length)
        {
            Array.Resize(ref buffer, count * length);
        }

        if (!atEnd && filled - start < buffer.Length)
        {
            Refill();
        }

        var pieces = new List<ReadOnlyMemory<char>>();
        for (var at = start; pieces.Count < count; at += pieces[^1].Length)
        {
            var whole = buffer.AsSpan(at, Math.Min(length, filled - at)).LastIndexOf('\n') + 1;
            if (whole == 0)
            {
                break;
            }

            pieces.Add(buffer.AsMemory(at, whole));
        }

        return pieces;
    }

    /// <summary>A cursor on a piece of this one's text. It counts its lines from 1.</summary>
    public CsvCursor On(ReadOnlyMemory<char> piece) => new(new PieceReader(piece), delimiter, source, cancellation);

    /// <summary>Moves past a piece that another cursor has read, and that had so many lines.</summary>
    public void PassOver(ReadOnlyMemory<char> piece, int lines)
    {
        start += piece.Length;
        NextLine += lines;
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

    // The usual row, a block of characters at a time. It gives up at a quote, and near the end of the buffer.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TrySplitPlain()
    {
        var text = MemoryMarshal.Cast<char, ushort>(buffer.AsSpan(0, Math.Min(filled, start + Cell.Longest)));
        var width = Vector256<ushort>.Count;
        var found = cells;
        var count = 0;
        var cellStart = start;
        for (var at = start; at + width < text.Length && count + width < found.Length; at += width)
        {
            var block = Vector256.Create(text.Slice(at, width));
            var stops = Where(block, '\n') | Where(block, '\r') | Where(block, '"');
            var beforeStop = (stops - 1) & ~stops;
            for (var ends = Where(block, delimiter) & beforeStop; ends != 0; ends &= ends - 1)
            {
                var end = at + BitOperations.TrailingZeroCount(ends);
                found[count++] = new Extent(cellStart, end - cellStart);
                cellStart = end + 1;
            }

            if (stops == 0)
            {
                continue;
            }

            var stop = at + BitOperations.TrailingZeroCount(stops);
            if (text[stop] == '"')
            {
                return false;
            }

            found[count] = new Extent(cellStart, stop - cellStart);
            EndRow(count + 1, stop);
            return true;
        }

        return false;

        static uint Where(Vector256<ushort> block, char letter) =>
            Vector256.Equals(block, Vector256.Create((ushort)letter)).ExtractMostSignificantBits();
    }

    // False when the row runs past the buffer. It is then split again from its start, so nothing is altered until it
    // is whole.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TrySplit()
    {
        ReadOnlySpan<char> text = buffer.AsSpan(0, filled);
        var at = start;
        var count = 0;
        var anyQuoted = false;
        breaksInRow = 0;
        while (true)
        {
            var first = SkipSpaces(text, at);
            var closing = first < text.Length && text[first] == '"' ? FindClosingQuote(text, first) : NotQuoted;
            if (closing == NeedsMore)
            {
                return false;
            }

            var isQuoted = closing != NotQuoted;
            at = FindCellEnd(text, isQuoted ? closing : first);
            Keep(count++, isQuoted ? new Extent(first + 1, closing - first - 1, true) : new Extent(first, at - first));
            anyQuoted |= isQuoted;
            if (at == text.Length || text[at] != delimiter)
            {
                break;
            }

            at++;
        }

        // A carriage return at the very end may yet be followed by its line feed.
        if (at + 1 >= text.Length && !atEnd)
        {
            return false;
        }

        if (breaksInRow > 0 && SwallowedRows.AreIn(text[start..at].ToString(), delimiter, count))
        {
            breaksInRow = 0;
            throw Unclosed();
        }

        if (anyQuoted)
        {
            Unescape(count);
        }

        EndRow(count, at);
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int FindCellEnd(ReadOnlySpan<char> text, int at)
    {
        var separator = delimiter;
        while ((uint)at < (uint)text.Length && text[at] != separator && text[at] is not ('\n' or '\r'))
        {
            at++;
        }

        return at;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Keep(int column, Extent cell)
    {
        if (cell.Length > Cell.Longest)
        {
            throw Problem(Cell.TooLong);
        }

        if (column == cells.Length)
        {
            Limits.Columns.Check(column + 1, source, Line);
            Array.Resize(ref cells, 2 * cells.Length);
        }

        cells[column] = cell;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void EndRow(int count, int end)
    {
        var isCrLf = end + 1 < filled && buffer[end] == '\r' && buffer[end + 1] == '\n';
        Count = count;
        start = Math.Min(filled, end + (isCrLf ? 2 : 1));
        NextLine += 1 + breaksInRow;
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
                var endsLine = text[at] == '\r' || (text[at] == '\n' && text[at - 1] != '\r');
                breaks += endsLine ? 1 : 0;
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

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Unescape(int count)
    {
        foreach (ref var cell in cells.AsSpan(0, count))
        {
            var text = buffer.AsSpan(cell.Start, cell.Length);
            if (!cell.IsQuoted || !text.Contains('"'))
            {
                continue;
            }

            var length = 0;
            for (var at = 0; at < text.Length; at++)
            {
                var letter = text[at];
                text[length++] = letter;
                at += letter == '"' ? 1 : 0;
            }

            cell = cell with { Length = length };
        }
    }

    private void Refill()
    {
        cancellation.ThrowIfCancellationRequested();
        buffer.AsSpan(start, filled - start).CopyTo(buffer);
        filled -= start;
        start = 0;
        if (filled == buffer.Length)
        {
            Limits.TextRowLength.Check(filled + 1, source, Line);
            Array.Resize(ref buffer, 2 * filled);
        }

        filled += reader.ReadBlock(buffer.AsSpan(filled));
        atEnd = filled < buffer.Length;
    }

    private BadInputException Unclosed() =>
        Problem("a quote (\") opens here and is not closed where its cell ends; close it or remove it");

    private BadInputException Problem(string message) => new(new Place(source, Line + breaksInRow), message);

    /// <summary>Where a cell lies in the buffer, without its quotes.</summary>
    private readonly record struct Extent(int Start, int Length, bool IsQuoted = false);
}
