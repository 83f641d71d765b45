using System.Runtime.CompilerServices;
using System.Text;

namespace Warrantor.Claims;

/// <summary>
/// A short text for each of tens of millions of rows, such as a serial, at its UTF-8 bytes and four more.
/// Rows are written in order; one that is passed over is empty.
/// </summary>
internal sealed class TextColumn
{
    /// <summary>With three bytes to a character, a page's offsets still fit in an int.</summary>
    public const int Longest = 200;

    private const int PageBits = 12;
    private const int RowsInPage = 1 << PageBits;
    private const int MostBytesInCharacter = 3;

    private readonly List<byte[]> pages = [];
    private readonly Column<int> ends = new();
    private byte[] open = [];
    private int openLength;
    private int rows;

    public bool IsBlank => ends.IsBlank;

    public ReadOnlySpan<byte> this[int row]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            if (row >= rows)
            {
                return [];
            }

            var page = row >> PageBits;
            var start = row % RowsInPage == 0 ? 0 : ends[row - 1];
            return (page < pages.Count ? pages[page] : open).AsSpan(start, ends[row] - start);
        }
    }

    /// <summary>The row's text, or null if it is empty.</summary>
    public string? TextOf(int row) => this[row].IsEmpty ? null : Encoding.UTF8.GetString(this[row]);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Write(int row, ReadOnlySpan<char> text)
    {
        if (!text.IsEmpty)
        {
            var room = RoomFor(row, MostBytesInCharacter * text.Length);
            EndRow(Encoding.UTF8.GetBytes(text, room));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Write(int row, ReadOnlySpan<byte> text)
    {
        if (!text.IsEmpty)
        {
            text.CopyTo(RoomFor(row, text.Length));
            EndRow(text.Length);
        }
    }

    /// <summary>A column of these rows, in this order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public TextColumn Gather(ReadOnlySpan<int> wanted)
    {
        var gathered = new TextColumn();
        for (var at = 0; at < wanted.Length && !IsBlank; at++)
        {
            gathered.Write(at, this[wanted[at]]);
        }

        return gathered;
    }

    /// <summary>Writes all the rows of another column into this one, from a row on.</summary>
    public void Paste(int firstRow, TextColumn source)
    {
        for (var row = 0; row < source.rows; row++)
        {
            Write(firstRow + row, source[row]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<byte> RoomFor(int row, int bytes)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(row, rows);
        while (rows < row)
        {
            EndRow(0);
        }

        if (openLength + bytes > open.Length)
        {
            Array.Resize(ref open, 2 * (openLength + bytes));
        }

        return open.AsSpan(openLength);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void EndRow(int bytes)
    {
        openLength += bytes;
        ends[rows++] = openLength;
        if (rows % RowsInPage == 0)
        {
            pages.Add(open[..openLength]);
            openLength = 0;
        }
    }
}
