using System.Runtime.CompilerServices;
using Warrantor.Files.Sources;

namespace Warrantor.Files.Assembly.Dated;

/// <summary>Works out what each different label in a column means once, and not on every row.</summary>
internal sealed class LabelMeanings<T>(Func<string, T> meaningOf)
{
    private const int MostRemembered = 10_000;

    private readonly Dictionary<string, T> known = [];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Of(Cell cell)
    {
        if (known.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(cell.Text, out var meaning))
        {
            return meaning;
        }

        var label = cell.ToString();
        return known.Count < MostRemembered ? known[label] = meaningOf(label) : meaningOf(label);
    }
}
