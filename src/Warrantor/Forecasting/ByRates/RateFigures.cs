using Warrantor.Inputs;
using Warrantor.Numerics;
using Warrantor.Rates;

namespace Warrantor.Forecasting;

/// <summary>The claims of the units already sold and of all the others, by the slice in which they happen.</summary>
internal sealed record SoldAndOthers(Flows Sold, Flows Others);

/// <summary>What a claim costs on average, and the squared coefficient of variation of one.</summary>
internal sealed record CostOfClaim(double Mean, double Variation);

/// <summary>Adds up the flows of a claim-rate model into the figures of a forecast.</summary>
/// <param name="slices">The slices of the flows.</param>
/// <param name="horizon">The periods.</param>
/// <param name="options">The rates of money.</param>
/// <param name="predictions">Makes the intervals.</param>
internal sealed class RateFigures(Slices slices, Horizon horizon, ForecastOptions options, Predictions predictions)
{
    /// <summary>Adds up rows of draws, each times its weight.</summary>
    public static double[] Sum(double[][] rows, Func<int, double> weight)
    {
        var sum = new double[rows[0].Length];
        for (var row = 0; row < rows.Length; row++)
        {
            Spans.AddScaled(sum, rows[row], weight(row));
        }

        return sum;
    }

    /// <param name="flows">The claims.</param>
    /// <param name="cost">The cost of a claim, or null if it is not known.</param>
    /// <param name="units">How many units may claim.</param>
    public Figures Of(SoldAndOthers flows, CostOfClaim? cost, UnitCounts units)
    {
        var sold = Reported(flows.Sold, isAll: horizon.CoverEnds);
        var others = Reported(flows.Others, isAll: false);
        var claims = Together(sold.Claims, others.Claims);
        Prediction ClaimsInFirst(int periods) =>
            predictions.OfCount(Sum(claims, period => period < periods ? 1 : 0), units.Limit);
        var inflation = new MoneyRates(options.Inflation, 0);
        double CostIn(int period) =>
            cost!.Mean * (sold.Cost[period][0] + others.Cost[period][0]) * inflation.Inflated(horizon.Ends[period]);
        return new Figures(
            horizon,
            Spans.Tabulate(horizon.Shown, period => predictions.OfCount(claims[period], units.Limit)),
            ClaimsInFirst(horizon.Shown),
            units.AtRisk
        )
        {
            Costs = cost is null ? null : Spans.Tabulate(horizon.Shown, CostIn),
            Reserve = cost is null ? null : Reserve(sold, cost, units.Limit),
            ClaimsReserved = sold.Claims.Sum(row => row[0]),
            HeldOut = horizon.HeldOut > 0 ? ClaimsInFirst(horizon.HeldOut) : null,
            Unreported =
                slices.Past > 0
                    ? predictions.OfCount(Sum(flows.Sold.Claims, slice => slice < slices.Past ? 1 : 0), units.Limit)
                    : null,
        };
    }

    public Flows Reported(Flows flows, bool isAll) => flows.Select(rows => slices.Reported(rows, isAll));

    public double[] PresentValue(Flows reported, CostOfClaim cost) =>
        Sum(reported.Cost, period => cost.Mean * horizon.Worth[period]);

    public Prediction Reserve(Flows reported, CostOfClaim cost, double mostClaims) =>
        predictions.OfMoney(Sum(reported.Claims, _ => 1), PresentValue(reported, cost), cost.Variation, mostClaims);

    private static double[][] Together(double[][] one, double[][] other) =>
        [.. one.Zip(other, (first, second) => Sum([first, second], _ => 1))];
}

/// <param name="AtRisk">The units already sold that can still claim.</param>
/// <param name="Limit">The most claims that there can be, which is infinite if a unit may claim again.</param>
internal sealed record UnitCounts(double AtRisk, double Limit);
