using Warrantor.Numerics;
using Warrantor.Rates;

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
    private readonly RunOptions run;

    /// <param name="rates">The model.</param>
    /// <param name="costs">Its costs, or null if they are all the same or not wanted.</param>
    /// <param name="periodEnds">The time from the model's present to the end of each period.</param>
    /// <param name="sets">The units.</param>
    /// <param name="draws">How many draws are wanted, or 1 for the best estimate alone.</param>
    /// <param name="run">The seed and the cancellation.</param>
    public RateOutlook(
        ClaimRates rates,
        ClaimCost? costs,
        double[] periodEnds,
        IReadOnlyList<IEnumerable<Prospect>> sets,
        int draws,
        RunOptions run
    )
    {
        this.rates = rates;
        this.run = run;
        Axes = rates.Cells.Axes.Select(axis => axis.Copy());
        Slices = new Slices(rates.Cells, periodEnds, Axes.Calendar);
        Sets = [.. sets.Select(set => Vintage.Of(set, rates.Cells, Slices, Axes))];

        var pieces = Sets.Sum(set => set.Sum(vintage => (double)vintage.Pieces.Length));
        var affordable = (int)Math.Clamp(MostWork / pieces, Math.Min(draws, FewestDraws), draws);
        var count = (affordable + Lanes - 1) / Lanes * Lanes;
        Draws = new Draws(
            RateDraws.Of(rates.Claims, Axes, count, RandomStream.Key(run.Seed, 1)),
            costs is null ? null : RateDraws.Of(costs.Fit, Axes, count, RandomStream.Key(run.Seed, 2)),
            Retirements.Draws(rates.Cells, count, RandomStream.Key(run.Seed, 3))
        );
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
}
