using Warrantor.Numerics;
using Warrantor.Rates;
using Warrantor.Scanning;

namespace Warrantor.Forecasting;

/// <summary>Some sets of units followed over one horizon, under the same draws of a claim-rate model.</summary>
internal sealed class RateOutlook
{
    // Draws are worked in vectors of up to this many.
    private const int Lanes = 8;
    private const int FewestDraws = 200;

    // Pieces of time, times draws. This many take about a second.
    private const double MostWork = 5e8;

    private readonly ClaimRates rates;
    private readonly IReadOnlyList<Excess> excesses;
    private readonly double meanCost;
    private readonly RunOptions run;

    /// <param name="model">The model, and the faults that it leaves out.</param>
    /// <param name="costs">Its costs, or null if they are all the same or not wanted.</param>
    /// <param name="periodEnds">The time from the model's present to the end of each period.</param>
    /// <param name="sets">The units.</param>
    /// <param name="draws">How many draws are wanted, or 1 for the best estimate alone.</param>
    /// <param name="run">The seed and the cancellation.</param>
    public RateOutlook(
        RatesAndFaults model,
        ClaimCost? costs,
        double[] periodEnds,
        IReadOnlyList<IEnumerable<Prospect>> sets,
        int draws,
        RunOptions run
    )
    {
        (rates, excesses) = model;
        meanCost = costs?.Mean ?? 1;
        this.run = run;
        Axes = rates.Cells.Axes.Select(axis => axis.Copy());
        Slices = new Slices(rates.Cells, periodEnds, Axes.Calendar);
        Sets = [.. sets.Select(VintagesOf)];

        var pieces = Sets.Sum(set => set.Sum(vintage => (double)vintage.Pieces.Length));
        var affordable = (int)Math.Clamp(MostWork / pieces, Math.Min(draws, FewestDraws), draws);
        var count = (affordable + Lanes - 1) / Lanes * Lanes;
        Draws = new Draws(
            RateDraws.Of(rates.Claims, Axes, count, RandomStream.Key(run.Seed, 1)),
            costs is null ? null : RateDraws.Of(costs.Fit, Axes, count, RandomStream.Key(run.Seed, 2)),
            Retirements.Draws(rates.Cells, count, RandomStream.Key(run.Seed, 3))
        )
        {
            Excess = excesses.Count == 0 ? null : DrawsOfExcess(count, RandomStream.Key(run.Seed, 6)),
        };
        WearOut.Allow(Draws.Rates.Age, Axes.Age, rates.Cells, RandomStream.Key(run.Seed, 4));
    }

    /// <summary>The levels of the data, and then those that the units reach.</summary>
    public ByEffect<Axis> Axes { get; }

    public Slices Slices { get; }

    public IReadOnlyList<List<Vintage>> Sets { get; }

    public Draws Draws { get; }

    /// <summary>One set's claims, by the slice in which they happen.</summary>
    public Flows Follow(int set) => Follow(Sets[set], Draws);

    public Flows Follow(IEnumerable<Vintage> vintages, Draws draws) =>
        Projection.Of(vintages, Slices, draws, rates.Cells.View.Pattern, run.Cancellation);

    /// <summary>Adds to the axes any levels that the sets did not reach.</summary>
    public List<Vintage> VintagesOf(IEnumerable<Prospect> prospects) =>
        Vintage.Of(prospects, rates.Cells, Slices, Axes).ConvertAll(vintage => excesses.Aggregate(vintage, With));

    private Vintage With(Vintage vintage, Excess excess)
    {
        Piece Plus(Piece piece, Extra more) =>
            piece with
            {
                Extra = new Extra(piece.Extra.Claims + more.Claims, piece.Extra.Cost + (more.Cost / meanCost)),
            };
        return vintage with { Pieces = [.. vintage.Pieces.Zip(excess.Within(vintage, Axes.Age, Slices), Plus)] };
    }

    // The faults are taken to err together, which is the cautious guess.
    private double[] DrawsOfExcess(int count, ulong key)
    {
        var doubt = excesses.Sum(excess => excess.SoFar * excess.Doubt) / excesses.Sum(excess => excess.SoFar);
        return Array.ConvertAll(Posterior.StandardDraws(1, count, key)[0], shock => Math.Exp(doubt * shock));
    }
}
