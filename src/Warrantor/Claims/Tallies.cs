using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Warrantor.Claims;

/// <summary>
/// Field data reduced to counts by age, which is all that a likelihood needs unless repairs change the age.
/// </summary>
internal sealed class Tallies(bool recurring) : IRiskRecord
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

    /// <summary>All the failures, with those in a span at its end.</summary>
    public AgeTally FailuresByLatestAge()
    {
        if (Between.Count == 0)
        {
            return Failed;
        }

        var failed = new AgeTally();
        var inSpans = Between.Select(span => (span.Key.To, span.Value));
        foreach (var (age, count) in Failed.Entries().Concat(inSpans))
        {
            failed.Add(age, count);
        }

        return failed;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddRunning(int row, double age, double count) => Running.Add(age, count);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddEntered(int row, double age, double count) => Entered.Add(age, count);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddFailures(int row, double from, double to, double count)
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
