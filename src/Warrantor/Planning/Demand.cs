using Warrantor.Inputs;

namespace Warrantor.Planning;

/// <summary>
/// Sales per period: today's, moved by elasticities; or a potential, from a life-cycle curve or your own forecast,
/// moved in a line by price and warranty.
/// </summary>
public sealed record Demand : IHasRules
{
    /// <summary>What sells on today's terms, in place of all the other keys.</summary>
    public SalesToday? Today { get; init; }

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

        var market = Market!.Value;
        var growth = Growth!.Value;
        var peak = PeakPeriod!.Value;
        var remaining = Math.Exp(-growth * Math.Min(period, peak));
        return market
            / ((growth * Math.Max(0, period - peak)) + (1 - remaining) + (market * remaining / Initial!.Value));
    }

    IEnumerable<InputProblem> IHasRules.BrokenRules()
    {
        (string Key, bool IsGiven)[] curve =
        [
            ("market", Market is not null),
            ("initial", Initial is not null),
            ("growth", Growth is not null),
            ("peak_period", PeakPeriod is not null),
        ];
        (string Key, bool IsGiven)[] others =
        [
            ("potential", Potential is not null),
            ("price_effect", PriceEffect != 0),
            ("warranty_effect", WarrantyEffect != 0),
        ];
        const string Replaced = "has no place beside today, which says all about sales; remove one of the two";
        const string Missing =
            "is missing; give market, initial, growth and peak_period, or a list as potential, or today";
        return Today is not null
            ? curve.Concat(others).Where(each => each.IsGiven).Select(each => new InputProblem(each.Key, Replaced))
            : curve
                .Where(each => Potential is null && !each.IsGiven)
                .Select(each => new InputProblem(each.Key, Missing));
    }
}
