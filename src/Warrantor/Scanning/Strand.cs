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

    private ulong Bits(Func<Cause, bool> holds) =>
        Causes.Select((cause, at) => holds(cause) ? 1UL << at : 0).Aggregate(0UL, (bits, bit) => bits | bit);
}
