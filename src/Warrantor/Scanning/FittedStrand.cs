using System.Numerics;
using System.Runtime.CompilerServices;
using Warrantor.Numerics;

namespace Warrantor.Scanning;

/// <summary>Claims and their fitted values, by batch and by period.</summary>
internal sealed record Residuals(Tally Batches, Tally Periods)
{
    public Residuals Plus(Residuals other) => new(Batches.Plus(other.Batches), Periods.Plus(other.Periods));
}

/// <summary>Where a model expects a strand's claims to fall, given how many there are in each stratum.</summary>
internal sealed class FittedStrand
{
    private readonly Strand strand;
    private readonly ScanTable table;

    // For each layer and cell: the share of its stratum's claims that one unit of exposure there expects.
    private readonly double[][] shareOfExposure;

    private readonly Lazy<Shares> shares;

    // For each column and value, its share of each stratum's claims.
    private readonly Lazy<double[][][]> sharesOfValues;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public FittedStrand(Strand strand, CauseModel model)
    {
        this.strand = strand;
        table = strand.Table;
        shares = new(SharesOfSteps);
        sharesOfValues = new(SharesOfValues);
        ClaimsByStratum = new double[table.Strata];
        shareOfExposure = Matrices.Zeros(strand.Layers.Count, table.Places.Length);
        var calendar = Array.ConvertAll(model.Calendar, Math.Exp);
        var ratios = Array.ConvertAll(strand.Causes, cause => Math.Exp(model.LogRatio(cause)));
        var weights = new double[table.Strata];
        for (var layer = 0; layer < strand.Layers.Count; layer++)
        {
            for (var cell = 0; cell < table.Places.Length; cell++)
            {
                var place = table.Places[cell];
                var factor = calendar[place.Period];
                for (var left = strand.CausesAt(layer, place); left != 0; left &= left - 1)
                {
                    factor *= ratios[BitOperations.TrailingZeroCount(left)];
                }

                shareOfExposure[layer][cell] = factor;
                weights[place.Stratum] += factor * strand.Layers.Exposure[layer][cell];
                ClaimsByStratum[place.Stratum] += strand.Claims[layer][cell];
            }
        }

        double[] ofCells = Array.ConvertAll(table.Places, place =>
            weights[place.Stratum] > 0 ? 1 / weights[place.Stratum] : 0
        );
        Array.ForEach(shareOfExposure, cells => Spans.Multiply(cells, ofCells));
    }

    public double[] ClaimsByStratum { get; }

    /// <summary>The claims expected in each batch, of a part of the strand that has so many in each stratum.</summary>
    public double[] ByBatch(double[] claims) => Matrices.Times(shares.Value.Batches, claims);

    public double[] ByPeriod(double[] claims) => Matrices.Times(shares.Value.Periods, claims);

    public double[] ByValue(int column, double[] claims) => Matrices.Times(sharesOfValues.Value[column], claims);

    /// <summary>Of all the strand's claims, or of those in one cause's window.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Residuals ResidualsWithin(Cause? cause)
    {
        var wanted = cause is null ? 0 : 1UL << Array.IndexOf(strand.Causes, cause);
        var batches = Tally.Zeros(table.Batches.Count);
        var periods = Tally.Zeros(table.Periods.Count);
        for (var layer = 0; layer < strand.Layers.Count; layer++)
        {
            for (var cell = 0; cell < table.Places.Length; cell++)
            {
                var place = table.Places[cell];
                if ((strand.CausesAt(layer, place) & wanted) == wanted)
                {
                    var expected = ClaimsByStratum[place.Stratum] * ShareOf(layer, cell);
                    batches.Observed[place.Batch] += strand.Claims[layer][cell];
                    batches.Expected[place.Batch] += expected;
                    periods.Observed[place.Period] += strand.Claims[layer][cell];
                    periods.Expected[place.Period] += expected;
                }
            }
        }

        return new Residuals(batches, periods);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double ShareOf(int layer, int cell) => shareOfExposure[layer][cell] * strand.Layers.Exposure[layer][cell];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Shares SharesOfSteps()
    {
        var batches = Matrices.Zeros(table.Batches.Count, table.Strata);
        var periods = Matrices.Zeros(table.Periods.Count, table.Strata);
        for (var layer = 0; layer < strand.Layers.Count; layer++)
        {
            for (var cell = 0; cell < table.Places.Length; cell++)
            {
                var place = table.Places[cell];
                batches[place.Batch][place.Stratum] += ShareOf(layer, cell);
                periods[place.Period][place.Stratum] += ShareOf(layer, cell);
            }
        }

        return new Shares(batches, periods);
    }

    // As if every unit had stayed to the end, less what those that left would have added.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double[][][] SharesOfValues()
    {
        var kinds = table.Data.Kinds;
        double[][][] columns = [.. kinds.Columns.Select(column => Matrices.Zeros(column.LabelCount, table.Strata))];
        var ofUnit = new double[table.Strata];
        void Add(int kind, double units)
        {
            for (var column = 0; column < columns.Length; column++)
            {
                Spans.AddScaled(columns[column][kinds.Values[column][kind]], ofUnit, units);
            }
        }

        var held = (Lot: -1, Layer: -1);
        foreach (var kind in kinds.InOrderOfLot)
        {
            var own = (Lot: kinds.Lots[kind], Layer: strand.Layers.OfKind(kind));
            if (own != held)
            {
                FillShares(ofUnit, own.Lot, own.Layer, after: 0);
                held = own;
            }

            Add(kind, kinds.Counts[kind]);
        }

        foreach (var exit in table.Exits)
        {
            FillShares(ofUnit, kinds.Lots[exit.Kind], strand.Layers.OfKind(exit.Kind), exit.Age);
            Add(exit.Kind, -exit.Units);
        }

        return columns;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void FillShares(double[] ofUnit, int lot, int layer, double after)
    {
        Array.Clear(ofUnit);
        foreach (var life in table.LifeOf(lot))
        {
            ofUnit[table.Places[life.Cell].Stratum] += shareOfExposure[layer][life.Cell] * life.ExposureAfter(after);
        }
    }

    /// <summary>For each step, its share of each stratum's claims.</summary>
    private sealed record Shares(double[][] Batches, double[][] Periods);
}
