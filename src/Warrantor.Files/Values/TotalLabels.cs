using System.Runtime.CompilerServices;

namespace Warrantor.Files.Values;

/// <summary>
/// Knows the cell that labels a row of totals. It is asked of every row, so it turns most away at a glance.
/// </summary>
internal static class TotalLabels
{
    private const int Longest = 24;

    private static readonly Lazy<HashSet<string>> Labels = new(() =>
        new(Vocabulary.Known.Spellings("total-label"), StringComparer.OrdinalIgnoreCase)
    );

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Holds(ReadOnlySpan<char> text) =>
        text.Length is > 1 and <= Longest && text[0] > '9' && text[^1] > '9' && IsListed(text.TrimEnd(':'));

    /// <summary>Whether a cell labels a subtotal, as "2024 Total" does.</summary>
    public static bool HoldsSubtotal(ReadOnlySpan<char> text)
    {
        var lastSpace = text.LastIndexOf(' ');
        return Holds(text) || (lastSpace > 0 && Holds(text[(lastSpace + 1)..]));
    }

    private static bool IsListed(ReadOnlySpan<char> text) =>
        Labels.Value.GetAlternateLookup<ReadOnlySpan<char>>().Contains(text);
}
