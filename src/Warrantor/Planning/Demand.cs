using Warrantor.Inputs;

namespace Warrantor.Planning;

/// <summary>Sales per period: a potential, from a life-cycle curve or your own forecast, moved by price and warranty.</summary>
public sealed record Demand : IHasRules
{
    /// <summary>The ceiling of the life-cycle curve, in units per period at a price of 0.</summary>
    [Allowed(0, AboveMin = true)]
    public double? Market { get; init; }

    /// <summary>The curve's value at launch.</summary>
    [Allowed(0, AboveMin = true)]
    public double? Initial { get; init; }

    /// <summary>The curve's rate of growth before its peak, and of decline after it.</summary>
    [Allowed(0)]
    public double? Growth { get; init; }

    /// <summary>The period in which the curve peaks.</summary>
    [Allowed(0)]
    public double? PeakPeriod { get; init; }

    /// <summary>Your own potential sales for each sales period, in place of the curve.</summary>
    [Allowed(0)]
    public IReadOnlyList<double>? Potential { get; init; }

    /// <summary>The sales lost in a period for each unit of price.</summary>
    [Allowed(0)]
    public double PriceEffect { get; init; }

    /// <summary>The sales gained in a period for each period of base warranty.</summary>
    [Allowed(0)]
    public double WarrantyEffect { get; init; }

    /// <summary>
    /// U / (1 + Ψ·e^(−λt)) up to the peak η and U / (λ(t − η) + 1 + Ψ·e^(−λη)) after it, with U the market, λ the
    /// growth and Ψ = U/initial − 1 (Afsahi, Husseinzadeh Kashan and Ostadi).
    /// </summary>
    internal double PotentialIn(int period)
    {
        if (Potential is not null)
        {
            return Potential[period - 1];
        }

        var (market, growth, peak) = (Market!.Value, Growth!.Value, PeakPeriod!.Value);
        var remaining = Math.Exp(-growth * Math.Min(period, peak));
        return market
            / ((growth * Math.Max(0, period - peak)) + (1 - remaining) + (market * remaining / Initial!.Value));
    }

    IEnumerable<InputProblem> IHasRules.BrokenRules() =>
        new[] { ("market", Market), ("initial", Initial), ("growth", Growth), ("peak_period", PeakPeriod) }
            .Where(key => Potential is null && key.Item2 is null)
            .Select(key => new InputProblem(
                key.Item1,
                "is missing; give market, initial, growth and peak_period, or a list as potential"
            ));
}
