using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Warrantor.Claims;
using Warrantor.Numerics;

namespace Warrantor.Rates;

/// <summary>A stretch of one lot's life within which its rate is taken as constant.</summary>
/// <param name="From">The age at its start.</param>
/// <param name="To">The age at its end.</param>
/// <param name="Slice">Which of the given slices of time it is in.</param>
/// <param name="Age">Its point on the axis of ages, in steps.</param>
/// <param name="Expiry">0, or from 1 up, how near it is to the end of cover.</param>
internal readonly record struct Stretch(double From, double To, int Slice, double Age, int Expiry);

/// <summary>
/// Divides ages, batches and the calendar into levels, as seen from one time. Its points are in steps.
/// </summary>
internal sealed class Grid
{
    // Levels are a step wide so far out, and then each is wider than the last, so that there are never many.
    private const int SingleSteps = 48;
    private const double Widening = 1.06;

    // Drawing the levels takes the cube of their number, which is some 200 by this age.
    private const double OldestInSteps = 1e6;

    // With shorter cover, its last steps are too much of it to tell a rush from the curve by age.
    private const double ShortestCoverWithRush = 5;

    // Failures in the first days are often a kind of their own.
    private static readonly double[] EarlyEdges = [0.125, 0.25, 0.5];

    // Steps before the end of cover.
    private static readonly double[] ExpiryEdges = [2, 1, 0.5];

    private readonly double step;
    private readonly double rounding;
    private readonly int lastPeriod;
    private readonly List<double> ageEdges;

    public Grid(Timeline timeline, double now)
    {
        Timeline = timeline;
        Now = now;
        step = timeline.Step;
        rounding = Timeline.Rounding * step;
        lastPeriod = timeline.PeriodUpTo(now);
        PastEdges = [.. timeline.Edges.Take(lastPeriod + 1), now];
        ageEdges = timeline switch
        {
            { HasExactAges: true } => [0, .. EarlyEdges, 1],
            { SellsMidPeriod: true } => [0, 0.5],
            _ => [0, 1],
        };
    }

    public Timeline Timeline { get; }

    /// <summary>The time at which the data are taken to end.</summary>
    public double Now { get; }

    /// <summary>The edges of the periods up to <see cref="Now"/>.</summary>
    public double[] PastEdges { get; }

    /// <summary>A past period's point on the calendar, which is 0 at <see cref="Now"/>.</summary>
    public double CalendarOfPast(int period) =>
        lastPeriod - period < SingleSteps
            ? (((PastEdges[period] + PastEdges[period + 1]) / 2) - Now) / step
            : -Pooled(lastPeriod - period + 0.5);

    public double CalendarOfFuture(double time) => Pooled((time - Now) / step);

    /// <summary>A batch's point, which is about 0 for the latest period.</summary>
    public double BatchOf(int period) =>
        Math.CopySign(Pooled(Math.Abs(period - lastPeriod - 0.5)), period - lastPeriod - 0.5);

    /// <summary>
    /// The period of a batch or of the calendar that a point stands for, or the middle one of several.
    /// </summary>
    public int PeriodAt(double point) => lastPeriod + (int)Math.Ceiling(point);

    /// <summary>The ages, in steps, between which a point on the axis of ages lies.</summary>
    public (double From, double To) AgesAround(double point)
    {
        var next = Spans.FirstAbove(CollectionsMarshal.AsSpan(ageEdges), point);
        return (ageEdges[next - 1], ageEdges[next]);
    }

    /// <summary>
    /// Cuts a lot's life between two ages wherever it passes into another slice of time or another level.
    /// </summary>
    /// <param name="stretches">Is emptied, and takes the stretches in order.</param>
    /// <param name="life">The lot's life.</param>
    /// <param name="sliceEdges">The edges of the slices. Life outside them is left out.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Cut(List<Stretch> stretches, LifeSpan life, double[] sliceEdges)
    {
        stretches.Clear();
        var age = Math.Max(life.From, sliceEdges[0] - life.Sold);
        var end = Math.Min(life.To, sliceEdges[^1] - life.Sold);
        if (age >= end - rounding)
        {
            return;
        }

        WidenAgesTo(end / step);
        var edges = CollectionsMarshal.AsSpan(ageEdges);
        var slice = Math.Max(0, Spans.FirstAbove(sliceEdges, life.Sold + age) - 2);
        var band = Math.Max(0, Spans.FirstAbove(edges, age / step) - 2);
        var expiry = 0;
        var hasRush = life.Cover >= ShortestCoverWithRush * step;
        double NextExpiry() => hasRush && expiry < ExpiryEdges.Length ? life.Cover - (ExpiryEdges[expiry] * step) : end;
        while (age < end - rounding)
        {
            if (sliceEdges[slice + 1] - life.Sold <= age + rounding)
            {
                slice++;
            }
            else if (edges[band + 1] * step <= age + rounding)
            {
                band++;
            }
            else if (NextExpiry() <= age + rounding)
            {
                expiry++;
            }
            else
            {
                var next = Math.Min(
                    Math.Min(end, NextExpiry()),
                    Math.Min(sliceEdges[slice + 1] - life.Sold, edges[band + 1] * step)
                );
                stretches.Add(new Stretch(age, next, slice, (edges[band] + edges[band + 1]) / 2, expiry));
                age = next;
            }
        }
    }

    // The middle of the level that holds so many steps.
    private static double Pooled(double steps)
    {
        if (steps < SingleSteps)
        {
            return Math.Floor(steps) + 0.5;
        }

        var level = Math.Floor(Math.Log(steps / SingleSteps) / Math.Log(Widening));
        return SingleSteps * Math.Pow(Widening, level + 0.5);
    }

    private void WidenAgesTo(double steps)
    {
        if (steps > OldestInSteps)
        {
            throw new NoAnswerException(
                "Units would have to be followed for over a million of the data's periods. "
                    + "Shorten --cover, --warranty or --period-length, which are in the data's unit of time."
            );
        }

        while (ageEdges[^1] <= steps)
        {
            var last = ageEdges[^1];
            ageEdges.Add(last + (last < SingleSteps ? 1 : Math.Round(last * (Widening - 1))));
        }
    }
}

/// <summary>Part of the life of like units.</summary>
/// <param name="Sold">The time at which they were new.</param>
/// <param name="From">The age at its start.</param>
/// <param name="To">The age at its end.</param>
/// <param name="Cover">The age at which their cover ends.</param>
internal readonly record struct LifeSpan(double Sold, double From, double To, double Cover);
