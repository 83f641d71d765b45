using System.Runtime.CompilerServices;

namespace Warrantor.Numerics;

/// <summary>
/// Many Poisson counts of one mean, at a few nanoseconds each, where Math.NET takes some for each event.
/// </summary>
internal static class PoissonCounts
{
    // Above this mean the normal law is as good.
    private const double NormalFrom = 20_000;

    // The table reaches so many standard deviations from the mean, and so many counts more.
    private const double Reach = 7;
    private const int Margin = 10;
    private const int Guides = 128;

    /// <summary>By inverting the distribution from a table of guides into it (Chen and Asau, 1974).</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Fill(double[] counts, double mean, RandomStream random)
    {
        if (!(mean > 0) || mean > NormalFrom)
        {
            for (var at = 0; at < counts.Length; at++)
            {
                counts[at] =
                    mean > 0 ? Math.Round(mean + (Math.Sqrt(mean) * NormalTail.Quantile(random.NextDouble()))) : 0;
            }

            return;
        }

        var least = (int)Math.Max(0, mean - (Reach * Math.Sqrt(mean)));
        var upTo = Distribution(mean, least);
        Span<int> guides = stackalloc int[Guides];
        for (int guide = 0, place = 0; guide < Guides; guide++)
        {
            while (upTo[place] < (double)guide / Guides)
            {
                place++;
            }

            guides[guide] = place;
        }

        for (var at = 0; at < counts.Length; at++)
        {
            var chance = random.NextDouble();
            var place = guides[(int)(chance * Guides)];
            while (upTo[place] < chance)
            {
                place++;
            }

            counts[at] = least + place;
        }
    }

    // The chance of at most each count from the least on.
    private static double[] Distribution(double mean, int least)
    {
        var upTo = new double[(int)(mean + (Reach * Math.Sqrt(mean))) + Margin - least];
        var weight = 1.0;
        var sum = 0.0;
        for (var place = 0; place < upTo.Length; place++)
        {
            upTo[place] = sum += weight;
            weight *= mean / (least + place + 1);
        }

        Spans.Scale(upTo, 1 / sum);
        upTo[^1] = 1;
        return upTo;
    }
}
