using MathNet.Numerics.Integration;

namespace Warrantor.Lifetimes;

/// <summary>The area under a survival curve, for lifetimes whose mean has no closed form.</summary>
internal static class MeanLife
{
    // The curve is cut where H doubles, from 2⁻⁴⁰ to 2⁹.
    private const int FirstPower = -40;
    private const int LastPower = 9;
    private const int NodesInPiece = 64;

    // If the last piece adds more than this share, the tail is too heavy for a mean.
    private const double NegligibleShare = 1e-6;

    public static double Of(Lifetime lifetime)
    {
        double InLogAge(double logAge) => Math.Exp(logAge - lifetime.CumulativeHazard(Math.Exp(logAge)));

        var from = Math.Max(double.Epsilon, lifetime.AgeAtCumulativeHazard(Math.ScaleB(1, FirstPower)));
        var area = from;
        var piece = area;
        for (var power = FirstPower + 1; power <= LastPower; power++)
        {
            var to = Math.Max(from, lifetime.AgeAtCumulativeHazard(Math.ScaleB(1, power)));
            if (double.IsInfinity(to))
            {
                var isNegligible = lifetime.Survival(double.MaxValue) == 0 && piece < NegligibleShare * area;
                return isNegligible ? area : double.PositiveInfinity;
            }

            piece = GaussLegendreRule.Integrate(InLogAge, Math.Log(from), Math.Log(to), NodesInPiece);
            area += piece;
            from = to;
        }

        return piece < NegligibleShare * area ? area : double.PositiveInfinity;
    }
}
