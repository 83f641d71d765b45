using System.Runtime.CompilerServices;
using Warrantor.Numerics;

namespace Warrantor.Scanning;

/// <summary>The cells of one period that have the same causes, added up by stratum.</summary>
internal sealed record Block(int Period, ulong Causes, double[] Exposure, double[] Claims);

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
        Blocks = PoolCells();
    }

    public ScanTable Table { get; }

    /// <summary>Those that act on it.</summary>
    public Cause[] Causes { get; }

    public Layers Layers { get; }

    /// <summary>For each layer and cell.</summary>
    public double[][] Claims { get; }

    public IReadOnlyList<Block> Blocks { get; }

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

    private List<Block> PoolCells()
    {
        var pooled = new List<Block>();
        foreach (var (period, cells) in Table.CellsByPeriod.Index())
        {
            var first = pooled.Count;
            for (var layer = 0; layer < Layers.Count; layer++)
            {
                AddCells(pooled, first, layer, period, cells);
            }
        }

        return pooled;
    }

    // The blocks from the first on are those of this period.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddCells(List<Block> pooled, int first, int layer, int period, int[] cells)
    {
        var exposure = Layers.Exposure[layer];
        var claims = Claims[layer];
        var places = Table.Places;
        foreach (var cell in cells)
        {
            var causes = CausesAt(layer, places[cell]);
            var at = first;
            while (at < pooled.Count && pooled[at].Causes != causes)
            {
                at++;
            }

            if (at == pooled.Count)
            {
                pooled.Add(new Block(period, causes, new double[Table.Strata], new double[Table.Strata]));
            }

            pooled[at].Exposure[places[cell].Stratum] += exposure[cell];
            pooled[at].Claims[places[cell].Stratum] += claims[cell];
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
