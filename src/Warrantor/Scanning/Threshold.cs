using System.Numerics;
using System.Runtime.CompilerServices;
using Warrantor.Numerics;

namespace Warrantor.Scanning;

/// <summary>
/// The largest statistic, over all parts and windows, in each of many simulated fleets with nothing wrong.
/// </summary>
internal sealed class Threshold
{
    // The threshold then rests on 20 fleets at least. Their number is a multiple of the widest vector.
    private const int FewestFleets = 1000;
    private const double FleetsBeyond = 20;
    private const int Lanes = 8;

    private readonly double[] largest;

    /// <param name="table">The data.</param>
    /// <param name="margins">What each part is expected to claim.</param>
    /// <param name="falseAlarms">The chance of any alert on a sound fleet.</param>
    /// <param name="run">The seed and the threads.</param>
    public Threshold(ScanTable table, IReadOnlyList<Margins> margins, double falseAlarms, RunOptions run)
    {
        var fleets = Lanes * (int)Math.Ceiling(Math.Max(FewestFleets, FleetsBeyond / falseAlarms) / Lanes);
        var workers = Math.Min(Workers.Count(run), margins.Count);
        var found = Workers.Map([.. Enumerable.Range(0, workers)], run, worker =>
        {
            var simulation = new Simulation(table, fleets);
            for (var part = worker; part < margins.Count; part += workers)
            {
                run.Cancellation.ThrowIfCancellationRequested();
                simulation.Scan(margins[part], new RandomStream(RandomStream.Key(run.Seed, part)));
            }

            return simulation.Largest;
        });
        largest = [.. Enumerable.Range(0, fleets).Select(fleet => found.Max(ofWorker => ofWorker[fleet])).Order()];

        // The fleet in hand is one more, so a statistic that passes has a p-value of at most the chance asked for.
        Value = largest[fleets - (int)(falseAlarms * (fleets + 1))];
    }

    /// <summary>A statistic must be above this.</summary>
    public double Value { get; }

    /// <summary>The chance that a sound fleet shows so large a statistic anywhere.</summary>
    public double PValue(double statistic) => (1.0 + largest.Count(value => value >= statistic)) / (1 + largest.Length);

    /// <summary>
    /// The same, smoothed and carried past the simulation: it falls by e for each unit of the statistic.
    /// </summary>
    public double Tail(double statistic)
    {
        const double Anchor = 0.1;
        return Math.Min(1, Anchor * Math.Exp(largest[(int)((1 - Anchor) * largest.Length)] - statistic));
    }

    /// <summary>Scans all the simulated fleets at once. Each row of numbers has one for each fleet.</summary>
    private sealed class Simulation(ScanTable table, int fleets)
    {
        private readonly List<double[]> counts = [];
        private readonly double[] all = new double[fleets];
        private readonly double[] inWindow = new double[fleets];
        private double[] shares = [];

        public double[] Largest { get; } = new double[fleets];

        public void Scan(Margins margins, RandomStream random)
        {
            Draw(margins.Batches.Expected, random);
            for (var last = 0; last < shares.Length; last++)
            {
                ScanBackFrom(last, last == shares.Length - 1 ? last : table.LongestRun);
            }

            var periods = margins.Periods.Expected;
            Draw([periods[..^table.LongestRecent].Sum(), .. periods[^table.LongestRecent..]], random);
            ScanBackFrom(shares.Length - 1, table.LongestRecent);

            foreach (var column in margins.Columns.OfType<Tally>())
            {
                // In an order that the order of a file's rows cannot change.
                Draw([.. column.Expected.Where(claims => claims > 0).Order()], random);
                for (var value = 0; value < shares.Length; value++)
                {
                    Try(counts[value], shares[value]);
                }
            }
        }

        private void Draw(double[] expected, RandomStream random)
        {
            var total = expected.Sum();
            shares = Array.ConvertAll(expected, claims => claims / total);
            Array.Clear(all);
            for (var step = 0; step < expected.Length; step++)
            {
                if (step == counts.Count)
                {
                    counts.Add(new double[fleets]);
                }

                PoissonCounts.Fill(counts[step], expected[step], random);
                Spans.AddScaled(all, counts[step], 1);
            }
        }

        private void ScanBackFrom(int last, int longest)
        {
            Array.Clear(inWindow);
            var share = 0.0;
            for (var first = last; first >= 0 && last - first < longest; first--)
            {
                Spans.AddScaled(inWindow, counts[first], 1);
                share += shares[first];
                Try(inWindow, share);
            }
        }

        // The statistic is at most Pearson's χ², which rules out most fleets with no logarithm.
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private void Try(double[] observed, double share)
        {
            for (var start = 0; start < fleets; start += Vector<double>.Count)
            {
                var expected = share * new Vector<double>(all, start);
                var excess = Vector.Max(new Vector<double>(observed, start) - expected, Vector<double>.Zero);
                var toBeat = (1 - share) * expected * new Vector<double>(Largest, start);
                if (Vector.LessThanOrEqualAll(excess * excess, toBeat))
                {
                    continue;
                }

                for (var fleet = start; fleet < start + Vector<double>.Count; fleet++)
                {
                    TryFleet(fleet, observed[fleet], share);
                }
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private void TryFleet(int fleet, double observed, double share)
        {
            var expected = share * all[fleet];
            var excess = observed - expected;
            var toBeat = (1 - share) * expected * Largest[fleet];
            if (excess > 0 && observed >= Kulldorff.FewestClaims && excess * excess > toBeat)
            {
                Largest[fleet] = Math.Max(Largest[fleet], Kulldorff.Statistic(observed, expected, all[fleet]));
            }
        }
    }
}
