using Warrantor.Fitting;
using Warrantor.Lifetimes;

namespace Warrantor.Tests.Support;

/// <summary>
/// Monthly cohorts with a known lifetime, whose claims stop with the warranty: what is seen so far, and what is still
/// to come.
/// </summary>
internal sealed record GeneratedFleet(Cohorts Seen, long[] Coming, double ComingCost)
{
    public static GeneratedFleet Draw(
        int seed,
        Lifetime lifetime,
        int months,
        int unitsAMonth,
        int warranty,
        bool repairable = false
    )
    {
        var random = new MathNet.Numerics.Random.Xoshiro256StarStar(seed);
        var coming = new long[warranty];
        var cohorts = new List<Cohort>();
        var costs = new List<double>();
        var comingCost = 0.0;
        double Exponential() => -Math.Log(1 - random.NextDouble());
        for (var age = 1; age <= months; age++)
        {
            var claims = new long[warranty + 1];
            for (var unit = 0; unit < unitsAMonth; unit++)
            {
                for (
                    var hazard = Exponential();
                    hazard < lifetime.CumulativeHazard(warranty);
                    hazard += repairable ? Exponential() : double.PositiveInfinity
                )
                {
                    var month = (int)Math.Ceiling(lifetime.AgeAtCumulativeHazard(hazard));
                    var cost = 50 * (Exponential() + Exponential());
                    if (month <= age)
                    {
                        claims[month]++;
                        costs.Add(cost);
                    }
                    else
                    {
                        coming[month - age - 1]++;
                        comingCost += cost;
                    }
                }
            }

            cohorts.Add(
                new(
                    age,
                    unitsAMonth,
                    [
                        .. Enumerable
                            .Range(1, Math.Min(age, warranty))
                            .Select(month => new ClaimCount(month - 1, month, claims[month])),
                    ]
                )
            );
        }

        var mean = costs.DefaultIfEmpty().Average();
        var sd = Math.Sqrt(costs.Sum(cost => (cost - mean) * (cost - mean)) / Math.Max(1, costs.Count - 1));
        return new(new(cohorts, repairable) { Costs = new(costs.Count, mean, sd) }, coming, comingCost);
    }

    /// <summary>One unit's repair ages up to an end, under Kijima's rule with level q.</summary>
    public static List<double> Repairs(
        Random random,
        Lifetime lifetime,
        int kijima,
        double q,
        double end,
        IEnumerable<double>? soFar = null,
        double now = 0
    )
    {
        var ages = new List<double>();
        var virtualAge = 0.0;
        var last = 0.0;
        void Repair(double age)
        {
            virtualAge = kijima == 1 ? virtualAge + (q * (age - last)) : q * (virtualAge + age - last);
            last = age;
        }

        (soFar ?? []).ToList().ForEach(Repair);
        while (
            last
                + lifetime.AgeAtCumulativeHazard(
                    lifetime.CumulativeHazard(virtualAge + Math.Max(0, now - last)) - Math.Log(1 - random.NextDouble())
                )
                - virtualAge
                is var next
            && next <= end
        )
        {
            ages.Add(next);
            Repair(next);
        }

        return ages;
    }
}
