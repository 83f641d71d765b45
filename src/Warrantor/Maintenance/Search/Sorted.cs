using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Warrantor.Maintenance.Search;

/// <summary>Something that lists are kept in order of.</summary>
internal interface IOrdered
{
    double Order { get; }
}

internal static class Sorted
{
    /// <summary>The place of the first item that comes after a value, or the count if none does.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int FirstAbove<T>(List<T> items, double value)
        where T : IOrdered => ~CollectionsMarshal.AsSpan(items).BinarySearch(new JustAbove<T>(value));

    private readonly struct JustAbove<T>(double value) : IComparable<T>
        where T : IOrdered
    {
        public int CompareTo(T? item) => item!.Order <= value ? 1 : -1;
    }
}
