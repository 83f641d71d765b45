using Warrantor.Numerics;

namespace Warrantor.Inputs;

/// <summary>Inflation and discounting, each compounded once per time unit.</summary>
internal readonly record struct MoneyRates(double Inflation, double DiscountRate)
{
    public const double Lowest = -0.99;
    public const double Highest = 100;
    public const string InflationKey = "inflation";
    public const string DiscountRateKey = "discount_rate";

    /// <summary>The continuous rate at which an inflating amount's present value grows.</summary>
    public double NetGrowth => LogSpace.Log1P(Inflation) - LogSpace.Log1P(DiscountRate);

    /// <summary>The present value of 1 paid at this time.</summary>
    public double Discount(double time) => Math.Exp(-time * LogSpace.Log1P(DiscountRate));

    /// <summary>The present value of what costs 1 today, bought at this time.</summary>
    public double Inflated(double time) => Math.Exp(time * NetGrowth);

    public IEnumerable<InputProblem> BrokenRules(double horizon)
    {
        foreach (var (key, rate) in new[] { (InflationKey, Inflation), (DiscountRateKey, DiscountRate) })
        {
            if (Math.Abs(horizon * LogSpace.Log1P(rate)) > Math.Log(1e50))
            {
                yield return new(key, CompoundsTooFar(rate, horizon));
            }
        }
    }

    private static string CompoundsTooFar(double rate, double horizon) =>
        Text.Of($"is {rate} per time unit, which compounds by more than 1e50 over {horizon:G6} of them; ")
        + "give the rate per time unit as a fraction, such as 0.004";
}
