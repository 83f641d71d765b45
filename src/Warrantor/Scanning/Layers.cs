using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Warrantor.Numerics;

namespace Warrantor.Scanning;

/// <summary>
/// The cells, parted into a layer for each way in which units fall inside and outside some selections.
/// </summary>
internal sealed class Layers
{
    private readonly ScanTable table;
    private readonly List<int> anyKind = [];
    private readonly int[]? layerOfKind;
    private readonly ConcurrentDictionary<int, double[][]> claims = new();

    public Layers(ScanTable table, Selection[] selections)
    {
        this.table = table;
        if (selections.Length == 0)
        {
            anyKind.Add(0);
            Exposure =
            [
                [.. table.Cells.All.Select(cell => cell.Exposure)],
            ];
            return;
        }

        layerOfKind = SortKinds(selections);
        Exposure = CountExposure();
    }

    public int Count => anyKind.Count;

    /// <summary>For each layer and cell.</summary>
    public double[][] Exposure { get; }

    public int OfKind(int kind) => layerOfKind?[kind] ?? 0;

    /// <summary>Whether a layer's units are among those of one of the causes for which the layers were made.</summary>
    public bool Holds(Cause cause, int layer) => cause.Units?.Holds(table.Data.Kinds, anyKind[layer]) != false;

    /// <summary>A part's claims, or all, for each layer and cell.</summary>
    public double[][] ClaimsOf(int part) => claims.GetOrAdd(part, CountClaims);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double[][] CountClaims(int part)
    {
        var counts = Matrices.Zeros(Count, table.Places.Length);
        foreach (var placed in table.ClaimsOf(part))
        {
            var layer = layerOfKind?[table.Data.Kinds.OfClaim(placed.Row)] ?? 0;
            counts[layer][placed.Cell] += placed.Claims;
        }

        return counts;
    }

    // Parts the layers by one selection after another.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int[] SortKinds(Selection[] selections)
    {
        var kinds = table.Data.Kinds;
        var sorted = new int[kinds.Count];
        anyKind.Add(0);
        foreach (var selection in selections)
        {
            var numbers = new int[2 * anyKind.Count];
            anyKind.Clear();
            for (var kind = 0; kind < sorted.Length; kind++)
            {
                ref var number = ref numbers[(2 * sorted[kind]) + (selection.Holds(kinds, kind) ? 1 : 0)];
                if (number == 0)
                {
                    anyKind.Add(kind);
                    number = anyKind.Count;
                }

                sorted[kind] = number - 1;
            }
        }

        return sorted;
    }

    // As if every unit had stayed to the end, less what those that left would have added.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double[][] CountExposure()
    {
        var kinds = table.Data.Kinds;
        var units = new Dictionary<(int Layer, int Lot), double>();
        for (var kind = 0; kind < kinds.Count; kind++)
        {
            var place = (OfKind(kind), kinds.Lots[kind]);
            CollectionsMarshal.GetValueRefOrAddDefault(units, place, out _) += kinds.Counts[kind];
        }

        var exposure = Matrices.Zeros(Count, table.Places.Length);
        foreach (var ((layer, lot), count) in units)
        {
            AddLife(exposure[layer], lot, 0, count);
        }

        foreach (var exit in table.Exits)
        {
            AddLife(exposure[OfKind(exit.Kind)], kinds.Lots[exit.Kind], exit.Age, -exit.Units);
        }

        return Array.ConvertAll(exposure, cells => Array.ConvertAll(cells, time => Math.Max(0, time)));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddLife(double[] exposure, int lot, double from, double units)
    {
        foreach (var life in table.LifeOf(lot))
        {
            exposure[life.Cell] += units * life.ExposureAfter(from);
        }
    }
}
