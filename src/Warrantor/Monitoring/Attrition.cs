using Warrantor.Numerics;

namespace Warrantor.Monitoring;

/// <summary>Units leaving service at a steady rate within a stretch of time.</summary>
internal static class Attrition
{
    /// <summary>The share in service on average: (1 − exp(−h))/h, with h the stretch's hazard of leaving.</summary>
    public static double MeanShareInService(double hazard) => hazard > 0 ? -LogSpace.ExpM1(-hazard) / hazard : 1;
}
