using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Warrantor.Claims;
using Warrantor.Files.Sources;

namespace Warrantor.Files.Assembly.Dated;

/// <summary>A column with few different texts, and what the reader of rows makes of each.</summary>
/// <param name="Index">Its place in a row.</param>
/// <param name="Numbers">Where the number of each row's text goes.</param>
/// <param name="NumberOf">The number of a text that is first seen on a line, or null if its row needs a look.</param>
internal sealed record RepetitiveColumn(int Index, Column<int> Numbers, Func<string, long, int?> NumberOf);

/// <summary>
/// One thread's view of such a column. It gives each text a code, so that only new texts need be interpreted.
/// </summary>
internal sealed class CodedColumn(RepetitiveColumn column)
{
    // Forty years of days.
    private const int MostTexts = 1 << 14;
    private const int SlotBits = 15;
    private const int LettersInWord = 4;

    // Open addressing, at most half full. A slot holds its code plus one, so that 0 is empty.
    private readonly ushort[] slots = new ushort[1 << SlotBits];
    private readonly List<string> texts = [];
    private readonly List<int> firstRows = [];
    private readonly List<int> numbers = [];
    private readonly List<ushort> codes = [];

    public int Index { get; } = column.Index;

    public void StartPiece() => codes.Clear();

    /// <summary>Takes the next row's cell. False if the column has too many texts.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryAdd(Cell cell)
    {
        var slot = (int)(Hash(cell.Text) >> (64 - SlotBits));
        while (slots[slot] != 0 && !cell.Text.SequenceEqual(texts[slots[slot] - 1]))
        {
            slot = (slot + 1) & (slots.Length - 1);
        }

        if (slots[slot] == 0)
        {
            texts.Add(cell.ToString());
            firstRows.Add(codes.Count);
            slots[slot] = (ushort)texts.Count;
        }

        codes.Add((ushort)(slots[slot] - 1));
        return texts.Count < MostTexts;
    }

    /// <summary>Interprets the texts that are new in this piece. False if one needs a look.</summary>
    public bool TryInterpret(long firstLine)
    {
        while (numbers.Count < texts.Count)
        {
            if (column.NumberOf(texts[numbers.Count], firstLine + firstRows[numbers.Count]) is not { } number)
            {
                return false;
            }

            numbers.Add(number);
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Write(int firstRow)
    {
        var target = column.Numbers;
        for (var at = 0; at < codes.Count; at++)
        {
            target[firstRow + at] = numbers[codes[at]];
        }
    }

    // Four letters at a time. The runtime's own hash would take as long as reading the date.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Hash(ReadOnlySpan<char> text)
    {
        var hash = (ulong)text.Length;
        foreach (var word in MemoryMarshal.Cast<char, ulong>(text))
        {
            hash = RowIndex.Mixed(hash ^ word);
        }

        foreach (var letter in text[^(text.Length % LettersInWord)..])
        {
            hash = RowIndex.Mixed(hash ^ letter);
        }

        return hash;
    }
}
