using Warrantor.Fitting;

namespace Warrantor.Forecasting;

/// <summary>Places claims in calendar time, on the footing that every unit's observation ends on the same day.</summary>
internal static class Calendar
{
    private const double Rounding = 1e-9;
    private const int LongestPast = 240;

    /// <summary>The claims under warranty in each period before the data end, the latest last.</summary>
    public static long[] PastClaims(FieldData data, ForecastOptions options, int? periods = null)
    {
        var (past, cover) = (new long[periods ?? LongestPast], options.Warranty ?? double.PositiveInfinity);
        void Add(double timeAgo, long count)
        {
            var ago = Math.Max(0, Math.Floor((timeAgo / options.PeriodLength) + Rounding));
            if (ago < past.Length)
            {
                past[past.Length - 1 - (int)ago] += count;
            }
        }

        foreach (var cohort in (data as Cohorts)?.All ?? [])
        {
            foreach (var claim in cohort.Claims.Where(claim => Observations.IsCovered(claim.From, claim.To, cover)))
            {
                Add(cohort.Age - Middle(claim), claim.Count);
            }
        }

        for (var history = 0; data is RepairLog log && history < log.HistoryCount; history++)
        {
            foreach (var age in log.RepairAges(history))
            {
                Add(log.EndAge(history) - age, age <= cover ? log.Count(history) : 0);
            }
        }

        return periods is null ? [.. past.SkipWhile(count => count == 0)] : past;
    }

    /// <summary>The data as they stood some time ago, and the units sold since, at ages below 0.</summary>
    public static (FieldData Earlier, List<UnitsAtRisk> SoldSince) Rewind(FieldData data, double time)
    {
        double Then(double age) => Math.Abs(age - time) <= Rounding * time ? 0 : age - time;
        switch (data)
        {
            case Cohorts cohorts:
                Cohort Earlier(Cohort cohort) =>
                    new(
                        Then(cohort.Age),
                        cohort.Units,
                        [
                            .. cohort
                                .Claims.Where(claim =>
                                    Then(cohort.Age) > 0 && cohort.Age - Middle(claim) >= time * (1 - Rounding)
                                )
                                .Select(claim => new ClaimCount(
                                    Math.Min(claim.From, Then(cohort.Age)),
                                    Math.Min(claim.To, Then(cohort.Age)),
                                    claim.Count
                                )),
                        ]
                    )
                    {
                        ObservedTo = cohort.ObservedTo,
                    };
                return (
                    new Cohorts(cohorts.All.Where(cohort => Then(cohort.Age) >= 0).Select(Earlier), cohorts.Repairable)
                    {
                        Costs = data.Costs,
                    },
                    [
                        .. cohorts
                            .All.Where(cohort => Then(cohort.Age) < 0)
                            .Select(cohort => new UnitsAtRisk(Then(cohort.Age), cohort.Units)),
                    ]
                );
            case RepairLog log:
                return (
                    log.Until(end => Then(end) * (1 + 1e-13)),
                    [
                        .. Enumerable
                            .Range(0, log.HistoryCount)
                            .Where(history => Then(log.EndAge(history)) < 0)
                            .Select(history => new UnitsAtRisk(Then(log.EndAge(history)), log.Count(history))),
                    ]
                );
            default:
                throw new InvalidInputException(
                    "holdout",
                    "needs to know when each failure happened, and a life table gives only ages; use sales and claims, a Nevada chart or a repair log"
                );
        }
    }

    private static double Middle(ClaimCount claim) => (claim.From + claim.To) / 2;
}
