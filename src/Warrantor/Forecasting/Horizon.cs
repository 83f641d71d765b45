using Warrantor.Inputs;

namespace Warrantor.Forecasting;

/// <summary>The periods ahead: those shown, and any more that the reserve must span.</summary>
internal sealed class Horizon
{
    /// <summary>Cover that never ends is followed for so many periods.</summary>
    public const int PeriodsWithoutEnd = 12;

    private const double Rounding = 1e-9;

    /// <param name="options">The periods and rates asked for.</param>
    /// <param name="coverLeft">The longest that a unit already sold is still covered, which may be for ever.</param>
    /// <param name="newCover">The cover of a unit that is yet to be sold.</param>
    public Horizon(ForecastOptions options, double coverLeft, double newCover)
    {
        Length = options.PeriodLength;
        HeldOut = options.Holdout ?? 0;
        CoverEnds = double.IsFinite(coverLeft);

        var sellsMore = options.FutureSales.Any(units => units > 0);
        var longest = sellsMore ? Math.Max(coverLeft, newCover) : coverLeft;
        var shown = options.Periods
            ?? options.Holdout
            ?? (double.IsFinite(longest) ? PeriodsIn(longest) : PeriodsWithoutEnd);
        Shown = shown <= ForecastOptions.MostPeriods ? (int)Math.Max(shown, HeldOut) : throw TooManyPeriods(shown);
        Ends = EndsOf(unshown: CoverEnds ? Math.Max(0, PeriodsIn(coverLeft) - Shown) : 0);

        var rates = new MoneyRates(options.Inflation, options.DiscountRate);
        if (rates.BrokenRules(Ends[^1]).ToList() is { Count: > 0 } broken)
        {
            throw new InvalidInputException(broken);
        }

        Worth = Array.ConvertAll(Ends, rates.Inflated);
    }

    /// <summary>Whether every unit's cover has an end. If not, the reserve spans the periods shown.</summary>
    public bool CoverEnds { get; }

    public double Length { get; }

    public int Shown { get; }

    public int HeldOut { get; }

    /// <summary>The time from now to each period's end.</summary>
    public double[] Ends { get; }

    /// <summary>The present value of a claim that costs 1 today, paid at each period's end.</summary>
    public double[] Worth { get; }

    private double PeriodsIn(double time) => Math.Max(1, Math.Ceiling((time / Length) - Rounding));

    // Past those shown, very many periods are taken several at a time.
    private double[] EndsOf(double unshown)
    {
        var steps = (int)Math.Min(unshown, ForecastOptions.MostPeriods);
        return
        [
            .. Enumerable.Range(1, Shown).Select(period => period * Length),
            .. Enumerable.Range(1, steps).Select(step => (Shown + (step * unshown / steps)) * Length),
        ];
    }

    private InvalidInputException TooManyPeriods(double periods) =>
        new(
            "period_length",
            Text.Of($"is {Length}, which makes {periods:N0} periods until cover runs out, ")
                + Text.Of(
                    $"and the limit is {ForecastOptions.MostPeriods:N0}; lengthen it, or give the number of periods"
                )
        );
}
