using Warrantor.Claims;
using Warrantor.Numerics;

namespace Warrantor.Fitting;

/// <summary>Finds an age at which claims stop, or all but stop, though older units abound: the mark of a warranty's end.</summary>
internal static class DeadStop
{
    // A few goodwill claims may come after the end, so the last claim is not the only age to try.
    private static readonly double[] SharesLater = [0, 0.003, 0.01, 0.02, 0.04];

    public static double? Age(Tallies tallies)
    {
        var failed = tallies.Between.Count == 0 ? tallies.Failed : new AgeTally();
        if (tallies.Between.Count > 0)
        {
            foreach (
                var (age, count) in tallies
                    .Failed.Entries()
                    .Concat(tallies.Between.Select(span => (span.Key.To, span.Value)))
            )
            {
                failed.Add(age, count);
            }
        }

        var ages = failed.Ages.ToArray();
        var from = failed.AtOrAbove(ages);
        double Above(double age) => Spans.FirstAbove(ages, age) is var next && next < ages.Length ? from[next] : 0;
        double Exposure(double start, double end) =>
            tallies.Running.TimeWithin(start, end)
            - tallies.Entered.TimeWithin(start, end)
            + (tallies.Recurring ? 0 : failed.TimeWithin(start, end));
        foreach (
            var index in SharesLater
                .Select(share => Array.FindLastIndex(from, later => later > share * failed.Total))
                .Distinct()
        )
        {
            var age = ages[index];
            var width = Math.Max(0.2 * age, age - (index > 0 ? ages[index - 1] : 0));
            var end = Math.Max(age + width, index + 1 < ages.Length ? ages[index + 1] : 0);
            double before = Above(age - width) - Above(age),
                after = Above(age) - Above(end),
                odds = Exposure(age, end) / Exposure(age - width, age);

            // Were the rate steady, so few would come after with a chance below 1 in 1,000.
            if (after < 0.12 * before * odds && (before * Math.Log(1 + odds)) - (2 * after) > 7)
            {
                return age;
            }
        }

        return null;
    }
}
