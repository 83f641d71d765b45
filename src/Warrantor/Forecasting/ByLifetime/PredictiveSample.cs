using Warrantor.Fitting;
using Warrantor.Numerics;

namespace Warrantor.Forecasting;

/// <summary>
/// Outlooks under many plausible models and parameters, each with its weight. Every outlook yields a few counts with
/// its mean and variance, and intervals are quantiles of those.
/// </summary>
internal sealed class PredictiveSample
{
    private const int CountsPerDraw = 4;

    // The share of the upper tail that may be left out without a warning.
    private const double TolerableLoss = 0.1;

    private const int CountDimension = EvenSequence.ParameterDimensions;
    private const int ClaimCostDimension = CountDimension + 1;
    private const int MeanCostDimension = CountDimension + 2;

    private readonly List<WeightedOutlook> draws = [];
    private readonly Fleet fleet;
    private readonly EvenSequence even;
    private readonly double level;
    private readonly RunOptions run;

    // With no failures there is only an upper bound, so intervals are one-sided.
    private readonly bool isBound;

    // The weight of the draws with too many claims to compute.
    private double leftOut;

    public PredictiveSample(Fleet fleet, ModelOutlook[] models, double level, RunOptions run)
    {
        this.fleet = fleet;
        this.level = level;
        this.run = run;
        even = new EvenSequence(RandomStream.Key(run.Seed, 0));
        Expected = models[0].Outlook;
        isBound = models[0].Model.Estimate.IsBound;
        foreach (var each in models)
        {
            Add(each.Model, each.Outlook);
        }
    }

    /// <summary>The outlook under the best model.</summary>
    public Outlook Expected { get; }

    /// <summary>A warning if the draws with too many claims to compute are a tenth or more of the upper tail.</summary>
    public IEnumerable<string> Warnings => leftOut < TolerableLoss * Tail ? [] : [UpperEndsTooLow(leftOut)];

    private double Tail => isBound ? 1 - level : (1 - level) / 2;

    public Prediction Claims(int index) =>
        Around(Expected.Means[index], (outlook, sample) => Count(outlook, index, sample));

    public Prediction Reserve(ClaimCosts costs) =>
        Around(costs.Mean * Expected.Worth, (outlook, sample) => PresentValue(outlook, costs, sample));

    /// <summary>The present value without chance, which many units average away.</summary>
    public Prediction MeanCost(ClaimCosts costs) =>
        Around(costs.Mean * Expected.Worth, (outlook, sample) =>
            costs.Mean * outlook.Worth * ErrorOfMean(costs, sample)
        );

    private static string UpperEndsTooLow(double leftOut) =>
        Text.Of($"The upper ends of the intervals are too low: {100 * leftOut:G2} % of the plausible parameters ")
        + "give too many claims to compute, and were left out. Forecast fewer periods, or choose a simpler model.";

    // Wilson and Hilferty's (1931) quantile of a gamma of mean 1.
    private static double UnitGamma(double variance, double probability)
    {
        var cubeRoot = 1 - (variance / 9) + (NormalTail.Quantile(probability) * Math.Sqrt(variance / 9));
        return Math.Pow(Math.Max(0, cubeRoot), 3);
    }

    private static double Quantile(double[] sorted, double[] weights, double probability)
    {
        var left = probability * weights.Sum();
        for (var i = 0; i < sorted.Length; i++)
        {
            left -= weights[i];
            if (left <= 0)
            {
                return sorted[i];
            }
        }

        return sorted[^1];
    }

    private void Add(PlausibleModel model, Outlook exact)
    {
        var weight = model.Weight;
        var coarse = fleet.Coarse(model.Estimate.Law);
        var laws = model.Laws.Value;
        var projected = Workers.Map(laws, run, draw =>
            TryProject(draw.Law, exact, coarse) is { } outlook ? new WeightedOutlook(outlook, draw.Odds) : null
        );
        var kept = projected.OfType<WeightedOutlook>().ToList();
        var keptOdds = kept.Sum(draw => draw.Weight);
        if (kept.Count < laws.Count)
        {
            leftOut += weight * (1 - (keptOdds / laws.Sum(draw => draw.Odds)));
        }

        var weighted = kept.Select(draw => draw with { Weight = weight * draw.Weight / keptOdds });
        draws.AddRange(weighted.DefaultIfEmpty(new WeightedOutlook(exact, weight)));
    }

    /// <summary>Null if the law gives too many claims to compute.</summary>
    private Outlook? TryProject(FailureLaw law, Outlook exact, Outlook coarse)
    {
        try
        {
            var outlook = fleet.Coarse(law).Corrected(exact, coarse);
            return outlook.Means.All(double.IsFinite) ? outlook : null;
        }
        catch (NoAnswerException) when (!fleet.IsExhausted)
        {
            return null;
        }
    }

    private double Count(Outlook outlook, int index, int sample) =>
        CountQuantile.Of(outlook.Means[index], outlook.Variances[index], even.At(CountDimension, sample));

    /// <summary>
    /// Given their number, the claims' present value is a gamma variate with their mean and variance.
    /// </summary>
    private double PresentValue(Outlook outlook, ClaimCosts costs, int sample)
    {
        var claims = Count(outlook, outlook.Reserved, sample);
        if (claims == 0 || costs.Mean == 0 || outlook.Worth == 0)
        {
            return 0;
        }

        var meanDiscount = outlook.Worth / outlook.Means[outlook.Reserved];

        // Squared coefficients of variation: of one claim's cost, and of its worth.
        var ofCost = Math.Pow(costs.Sd / costs.Mean, 2);
        var ofWorth = Math.Max(0, ((1 + ofCost) * (outlook.SquaredWorth / outlook.Worth) / meanDiscount) - 1);

        var byChance = UnitGamma(ofWorth / claims, even.At(ClaimCostDimension, sample));
        return claims * costs.Mean * meanDiscount * byChance * ErrorOfMean(costs, sample);
    }

    // The true mean cost of a claim, as a multiple of its estimate.
    private double ErrorOfMean(ClaimCosts costs, int sample)
    {
        var variation = costs.Mean > 0 ? Math.Pow(costs.Sd / costs.Mean, 2) / Math.Max(1, costs.Claims) : 0;
        return UnitGamma(variation, even.At(MeanCostDimension, sample));
    }

    private Prediction Around(double expected, Func<Outlook, int, double> sample)
    {
        run.Cancellation.ThrowIfCancellationRequested();
        var values = Spans.Tabulate(draws.Count * CountsPerDraw, i => sample(draws[i / CountsPerDraw].Outlook, i));
        var weights = Spans.Tabulate(values.Length, i => draws[i / CountsPerDraw].Weight);
        Array.Sort(values, weights);
        var lower = isBound ? 0 : Quantile(values, weights, Tail);
        var upper = Quantile(values, weights, 1 - Tail);
        return new(expected, Math.Min(expected, lower), Math.Max(expected, upper));
    }

    private sealed record WeightedOutlook(Outlook Outlook, double Weight);
}
