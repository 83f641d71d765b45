using System.Numerics;
using System.Runtime.CompilerServices;
using Warrantor.Claims;
using Warrantor.Numerics;

namespace Warrantor.Rates;

/// <summary>Expected claims and their cost, with a row for each slice or period and a column for each draw.</summary>
/// <param name="Claims">The claims.</param>
/// <param name="Cost">Their cost at today's prices, in multiples of the mean cost of a claim.</param>
internal sealed record Flows(double[][] Claims, double[][] Cost)
{
    public Flows Select(Func<double[][], double[][]> map) => new(map(Claims), map(Cost));
}

/// <summary>Draws of all that a projection needs.</summary>
/// <param name="Rates">Of the rate of the claims that are counted.</param>
/// <param name="Costs">Of their mean cost, or null if it is the same for all.</param>
/// <param name="Retirement">Of the rate of retirement.</param>
internal sealed record Draws(ByEffect<double[][]> Rates, ByEffect<double[][]>? Costs, double[] Retirement)
{
    /// <summary>Of the rate of all claims, if those that are counted are only some of what ends a unit.</summary>
    public ByEffect<double[][]>? AllRates { get; init; }

    /// <summary>Of a factor on all that known faults add, if there are any.</summary>
    public double[]? Excess { get; init; }

    public int Count => Retirement.Length;
}

/// <summary>Follows vintages through time, under all the draws at once.</summary>
internal sealed class Projection
{
    private readonly Slices slices;
    private readonly Draws draws;
    private readonly bool endsUnit;
    private readonly Flows flows;

    // For each draw, of the vintage and the slice in hand.
    private readonly double[] inService;
    private readonly double[] hazard;
    private readonly double[] allHazard;
    private readonly double[] cost;
    private readonly double[] exposed;
    private readonly double[] scratch;
    private readonly double[] extra;

    private Projection(Slices slices, Draws draws, ClaimPattern pattern)
    {
        this.slices = slices;
        this.draws = draws;
        endsUnit = pattern == ClaimPattern.EndsUnit;
        var claims = Matrices.Zeros(slices.Count, draws.Count);
        flows = new Flows(claims, draws.Costs is null ? claims : Matrices.Zeros(slices.Count, draws.Count));
        inService = new double[draws.Count];
        hazard = new double[draws.Count];
        allHazard = draws.AllRates is null ? hazard : new double[draws.Count];
        cost = new double[draws.Count];
        exposed = new double[draws.Count];
        scratch = new double[draws.Count];
        extra = new double[draws.Count];
    }

    /// <summary>
    /// By the slice in which the claims happen. The number of draws is a multiple of a vector's length.
    /// </summary>
    public static Flows Of(
        IEnumerable<Vintage> vintages,
        Slices slices,
        Draws draws,
        ClaimPattern pattern,
        CancellationToken cancellation
    )
    {
        var projection = new Projection(slices, draws, pattern);
        foreach (var vintage in vintages)
        {
            cancellation.ThrowIfCancellationRequested();
            projection.Follow(vintage);
        }

        return projection.flows;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Follow(Vintage vintage)
    {
        Array.Fill(inService, vintage.Units);
        for (ReadOnlySpan<Piece> rest = vintage.Pieces; !rest.IsEmpty; )
        {
            var slice = rest[0].Slice;
            var length = 1;
            while (length < rest.Length && rest[length].Slice == slice)
            {
                length++;
            }

            Pass(rest[..length], vintage.Batch, slice);
            rest = rest[length..];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Pass(ReadOnlySpan<Piece> pieces, int batch, int slice)
    {
        var calendar = slices.Calendar[Math.Max(0, slice)];
        Sum(hazard, pieces, draws.Rates, batch, calendar);
        AddExcess(hazard, pieces, added => added.Claims, batch, calendar);
        if (draws.AllRates is { } all)
        {
            Sum(allHazard, pieces, all, batch, calendar);
        }

        Deplete(slice >= slices.Past ? slices.Edges[slice + 1] - slices.Edges[slice] : 0);
        if (slice == Vintage.Unseen)
        {
            return;
        }

        Spans.AddProduct(flows.Claims[slice], exposed, hazard);
        if (draws.Costs is { } costs)
        {
            SumCosts(pieces, costs, batch, calendar);
            AddExcess(cost, pieces, added => added.Cost, batch, calendar);
            Spans.AddProduct(flows.Cost[slice], exposed, cost);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Sum(
        double[] sum,
        ReadOnlySpan<Piece> pieces,
        ByEffect<double[][]> rates,
        int batch,
        int calendar
    )
    {
        Array.Clear(sum);
        foreach (var piece in pieces)
        {
            Spans.AddProduct(sum, rates.Age[piece.Age], rates.Expiry[piece.Expiry], piece.Time);
        }

        Spans.Multiply(sum, rates.Batch[batch]);
        Spans.Multiply(sum, rates.Calendar[calendar]);
    }

    private void AddExcess(
        double[] sum,
        ReadOnlySpan<Piece> pieces,
        Func<Extra, double> amount,
        int batch,
        int calendar
    )
    {
        if (draws.Excess is not { } factors || pieces[0].Extra.Claims == 0)
        {
            return;
        }

        Array.Clear(extra);
        foreach (var piece in pieces)
        {
            var weight = piece.Time * amount(piece.Extra);
            Spans.AddProduct(extra, draws.Rates.Age[piece.Age], draws.Rates.Expiry[piece.Expiry], weight);
        }

        Spans.Multiply(extra, draws.Rates.Batch[batch]);
        Spans.Multiply(extra, draws.Rates.Calendar[calendar]);
        Spans.AddProduct(sum, extra, factors);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void SumCosts(ReadOnlySpan<Piece> pieces, ByEffect<double[][]> costs, int batch, int calendar)
    {
        var rates = draws.Rates;
        Array.Clear(cost);
        foreach (var piece in pieces)
        {
            rates.Age[piece.Age].CopyTo(scratch, 0);
            Spans.Multiply(scratch, rates.Expiry[piece.Expiry]);
            Spans.Multiply(scratch, costs.Expiry[piece.Expiry]);
            Spans.AddProduct(cost, scratch, costs.Age[piece.Age], piece.Time);
        }

        foreach (
            var factors in (ReadOnlySpan<double[]>)
                [rates.Batch[batch], rates.Calendar[calendar], costs.Batch[batch], costs.Calendar[calendar]]
        )
        {
            Spans.Multiply(cost, factors);
        }
    }

    // Over a slice in which the hazards of leaving add up to h, the share exp(−h) stays, and the share (1 − exp(−h))/h
    // is in service on average.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Deplete(double timeToRetire)
    {
        var small = new Vector<double>(1e-6);
        for (var draw = 0; draw < draws.Count; draw += Vector<double>.Count)
        {
            var leaving = new Vector<double>(draws.Retirement, draw) * timeToRetire;
            leaving += endsUnit ? new Vector<double>(allHazard, draw) : Vector<double>.Zero;
            var stays = Vector.Exp(-leaving);
            var onAverage = Vector.ConditionalSelect(
                Vector.LessThan(leaving, small),
                Vector<double>.One - (leaving / 2),
                (Vector<double>.One - stays) / leaving
            );
            var units = new Vector<double>(inService, draw);
            (units * onAverage).CopyTo(exposed, draw);
            (units * stays).CopyTo(inService, draw);
        }
    }
}
