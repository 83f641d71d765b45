using Warrantor.Lifetimes;
using Warrantor.Numerics;

namespace Warrantor.Forecasting;

/// <summary>
/// The cumulative hazard of modes that end a unit before another can claim on it. It is tabulated, so that a forecast
/// costs the same however many modes there are.
/// </summary>
internal sealed class RivalHazard
{
    // Over the usual range, neighbouring ages then differ by under 1 %, and interpolation errs by about 1e-5.
    private const int Steps = 2048;
    private const double YoungestShare = 1e-6;

    // No unit survives so much, and a finite hazard can be taken out of a sum again.
    private const double MostHazard = 1e6;

    private readonly double[] ages;
    private readonly double[] hazards;

    private RivalHazard(double[] ages, double[] hazards)
    {
        this.ages = ages;
        this.hazards = hazards;
    }

    /// <param name="modes">Every mode's lifetime.</param>
    /// <param name="oldest">The greatest age in the data, which sets the scale.</param>
    /// <param name="reach">The greatest age that a forecast reaches.</param>
    public static RivalHazard Of(IReadOnlyList<Lifetime> modes, double oldest, double reach)
    {
        var youngest = YoungestShare * Math.Min(oldest, reach);
        var span = Math.Log(reach) - Math.Log(youngest);
        double[] ages = [0, .. Spans.Tabulate(Steps + 1, step => youngest * Math.Exp(span * step / Steps))];
        return new RivalHazard(ages, Array.ConvertAll(ages, age => modes.Sum(mode => Capped(mode, age))));
    }

    /// <summary>The hazard of all the modes but one.</summary>
    public RivalHazard Without(Lifetime mode) =>
        new(ages, Spans.Tabulate(ages.Length, step => hazards[step] - Capped(mode, ages[step])));

    /// <summary>The rise in the cumulative hazard from one age to a later one.</summary>
    public double Between(double from, double to) => Math.Max(0, At(to) - At(from));

    private static double Capped(Lifetime mode, double age) => Math.Min(mode.CumulativeHazard(age), MostHazard);

    private double At(double age)
    {
        var found = Array.BinarySearch(ages, age);
        var after = Math.Clamp(found < 0 ? ~found : found, 1, ages.Length - 1);
        var share = (age - ages[after - 1]) / (ages[after] - ages[after - 1]);
        return double.Lerp(hazards[after - 1], hazards[after], Math.Clamp(share, 0, 1));
    }
}
