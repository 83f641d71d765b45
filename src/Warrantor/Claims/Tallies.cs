using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Warrantor.Claims;

/// <summary>
/// Field data reduced to counts by age, which is all that a likelihood needs unless repairs change the age.
/// </summary>
internal sealed class Tallies(bool recurring)
{
    /// <summary>A unit stays at risk after a failure.</summary>
    public bool Recurring => recurring;

    /// <summary>Failures at known ages.</summary>
    public AgeTally Failed { get; } = new();

    /// <summary>Failures after one age and up to another.</summary>
    public Dictionary<(double From, double To), double> Between { get; } = [];

    /// <summary>Units still at risk when observation ended.</summary>
    public AgeTally Running { get; } = new();

    /// <summary>Units first seen at an age above 0.</summary>
    public AgeTally Entered { get; } = new();

    public double Failures => Failed.Total + Between.Values.Sum();

    public double OldestAge =>
        Math.Max(Math.Max(Failed.Oldest, Running.Oldest), Between.Count == 0 ? 0 : Between.Keys.Max(span => span.To));

    /// <summary>The distinct ages at which, or by which, failures were seen, in ascending order.</summary>
    public double[] FailureAges() =>
        Between.Count == 0
            ? Failed.Ages.ToArray()
            : [.. Failed.Ages.ToArray().Union(Between.Keys.Select(span => span.To)).Order()];

    /// <summary>Adds failures in (from, to], or at one age if the two are equal.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddFailures(double from, double to, double count)
    {
        if (from == to)
        {
            Failed.Add(to, count);
        }
        else
        {
            CollectionsMarshal.GetValueRefOrAddDefault(Between, (from, to), out _) += count;
        }
    }
}
