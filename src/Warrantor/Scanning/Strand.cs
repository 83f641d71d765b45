using System.Runtime.CompilerServices;
using Warrantor.Numerics;

namespace Warrantor.Scanning;

/// <summary>
/// Claims that share their causes: those of one part that has causes of its own, or those of all the other parts.
/// </summary>
internal sealed class Strand
{
    /// <summary>Each has a bit.</summary>
    public const int MostCauses = 64;

    private readonly ulong[] ofLayer;
    private readonly ulong[] ofBatch;
    private readonly ulong[] ofPeriod;

    private Strand(ScanTable table, Cause[] causes, Func<Layers, double[][]> claims)
    {
        Table = table;
        Causes = causes;
        Layers = table.LayersOf(causes);
        Claims = claims(Layers);
        ofLayer = Spans.Tabulate(Layers.Count, layer => Bits(cause => Layers.Holds(cause, layer)));
        ofBatch = Spans.Tabulate(table.Batches.Count, batch => Bits(cause => cause.Batches?.Holds(batch) != false));
        ofPeriod = Spans.Tabulate(table.Periods.Count, period => Bits(cause => cause.Periods?.Holds(period) != false));
    }

    public ScanTable Table { get; }

    /// <summary>Those that act on it.</summary>
    public Cause[] Causes { get; }

    public Layers Layers { get; }

    /// <summary>For each layer and cell.</summary>
    public double[][] Claims { get; }

    public static Strand OfPart(ScanTable table, int part, IEnumerable<Cause> causes) =>
        new(table, [.. causes.Where(cause => cause.ActsOn(part))], layers => layers.ClaimsOf(part));

    /// <summary>The parts that have none of these causes to themselves.</summary>
    public static Strand OfRest(ScanTable table, IReadOnlyList<Cause> causes)
    {
        double[][] ClaimsLeft(Layers layers)
        {
            var left = Array.ConvertAll(layers.ClaimsOf(ScanData.AllParts), cells => cells.ToArray());
            foreach (var (cells, ofPart) in PartsWith(causes).SelectMany(part => left.Zip(layers.ClaimsOf(part))))
            {
                Spans.AddScaled(cells, ofPart, -1);
            }

            return left;
        }

        return new Strand(table, [.. causes.Where(cause => cause.IsOfAll)], ClaimsLeft);
    }

    public static IEnumerable<int> PartsWith(IEnumerable<Cause> causes) =>
        causes.Where(cause => !cause.IsOfAll).Select(cause => cause.Part).Distinct();

    /// <summary>A bit for each of <see cref="Causes"/> whose window holds a cell of a layer.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong CausesAt(int layer, Place place) => ofLayer[layer] & ofBatch[place.Batch] & ofPeriod[place.Period];

    /// <summary>Each set of causes that acts on any of some cells.</summary>
    public List<ulong> CausesIn(int[] cells)
    {
        var sets = new List<ulong>();
        for (var layer = 0; layer < Layers.Count; layer++)
        {
            foreach (var cell in cells)
            {
                var causes = CausesAt(layer, Table.Places[cell]);
                if (!sets.Contains(causes))
                {
                    sets.Add(causes);
                }
            }
        }

        return sets;
    }

    /// <summary>
    /// Fills in, by stratum, the exposure and the claims of those of some cells that have just these causes.
    /// </summary>
    public void AddUp(int[] cells, ulong causes, double[] exposure, double[] claims)
    {
        Array.Clear(exposure);
        Array.Clear(claims);
        for (var layer = 0; layer < Layers.Count; layer++)
        {
            foreach (var cell in (causes & ~ofLayer[layer]) == 0 ? cells : [])
            {
                var place = Table.Places[cell];
                if (CausesAt(layer, place) == causes)
                {
                    exposure[place.Stratum] += Layers.Exposure[layer][cell];
                    claims[place.Stratum] += Claims[layer][cell];
                }
            }
        }
    }

    private ulong Bits(Func<Cause, bool> holds)
    {
        var bits = 0UL;
        for (var at = 0; at < Causes.Length; at++)
        {
            bits |= holds(Causes[at]) ? 1UL << at : 0;
        }

        return bits;
    }
}
