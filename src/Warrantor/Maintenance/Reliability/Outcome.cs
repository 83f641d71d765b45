using Warrantor.Numerics;

namespace Warrantor.Maintenance.Reliability;

/// <summary>
/// How a part of the system may end the mission. The system's reliability never rises with either chance, and both are
/// sums of positive terms, so a tiny one keeps all its digits.
/// </summary>
/// <param name="Fails">The chance that it is down at the end, or that a fault in it propagates.</param>
/// <param name="Propagates">The chance of the latter alone.</param>
/// <param name="Timing">
/// For a trigger, the chance of its local failure by each time of a grid; for a dependant, that of its propagating.
/// </param>
internal readonly record struct Outcome(double Fails, double Propagates, double[]? Timing = null)
{
    /// <summary>The chance that it is down, given that nothing propagates.</summary>
    public double Down => Propagates < 1 ? Math.Clamp((Fails - Propagates) / (1 - Propagates), 0, 1) : 1;

    public double LogReliability => LogSpace.Log1P(-Math.Min(1, Fails));

    /// <summary>The chance of either of two independent events.</summary>
    public static double Either(double one, double other) => one + (other * (1 - one));
}
