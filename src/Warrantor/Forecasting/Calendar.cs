using Warrantor.Claims;

namespace Warrantor.Forecasting;

/// <summary>The data as they stood some time ago, and the units sold since, at ages below 0.</summary>
internal sealed record Rewound(AgeView Earlier, List<UnitsAtRisk> SoldSince, ReportDelay Delay)
{
    public Observations Seen(double? warranty) => new(Earlier, warranty, Delay);
}

/// <summary>
/// Places claims in calendar time, on the footing that every unit's observation ends on the same day.
/// </summary>
internal static class Calendar
{
    private const double Rounding = 1e-9;
    private const int LongestPast = 240;

    /// <summary>The claims under warranty in each period before the data end, the latest last.</summary>
    public static long[] PastClaims(AgeView view, ForecastOptions options, int? periods = null)
    {
        var past = new long[periods ?? LongestPast];
        for (var row = 0; row < view.UnitRows && view.HasCalendar; row++)
        {
            var units = view.Units(row);
            foreach (var claim in view.ClaimsOf(row))
            {
                var claims = view.Claims(claim);
                var periodsAgo = Math.Floor(((units.Age - claims.Middle) / options.PeriodLength) + Rounding);
                if (periodsAgo < past.Length && claims.AreWithin(units.Cover(options.Warranty)))
                {
                    past[past.Length - 1 - (int)Math.Max(0, periodsAgo)] += claims.Count;
                }
            }
        }

        return periods is null ? [.. past.SkipWhile(count => count == 0)] : past;
    }

    /// <summary>The data to be fitted: all of them, unless the latest periods are held out.</summary>
    public static Rewound BeforeHoldout(AgeView view, ForecastOptions options) =>
        options.Holdout is { } hidden
            ? Rewind(view, hidden * options.PeriodLength, options)
            : new(view, [], options.Delays.Today);

    public static Rewound Rewind(AgeView view, double time, ForecastOptions options)
    {
        if (!view.HasCalendar)
        {
            throw new InvalidInputException(
                "holdout",
                "needs to know when each failure happened, and a life table gives only ages; "
                    + "use sales and claims, a Nevada chart or a repair log"
            );
        }

        var rewound = new Rewound(new AgeView(view.Pattern, hasCalendar: true), [], options.Delays.Before(time));
        var reports = new Reports(options.Delays.Today, -time, view.Pattern);
        for (var row = 0; row < view.UnitRows; row++)
        {
            var units = view.Units(row);
            var ageThen = Math.Abs(units.Age - time) <= Rounding * time ? 0 : units.Age - time;
            if (ageThen < 0)
            {
                rewound.SoldSince.Add(new UnitsAtRisk(ageThen, units.Count, units.Cover(options.Warranty)));
                continue;
            }

            rewound.Earlier.Add(AsTheyWere(units, ageThen));
            foreach (var claim in view.ClaimsOf(row))
            {
                var claims = view.Claims(claim);
                var hadHappened = ageThen > 0 && units.Age - claims.Middle >= time * (1 - Rounding);
                if (hadHappened && reports.OnFile(claims, happened: claims.Middle - units.Age) is > 0 and var count)
                {
                    rewound.Earlier.Add(
                        new AgedClaims(Math.Min(claims.From, ageThen), Math.Min(claims.To, ageThen), count)
                    );
                }
            }
        }

        return rewound;
    }

    private static AgedUnits AsTheyWere(AgedUnits units, double ageThen) =>
        units with
        {
            Age = ageThen,
            Entry = Math.Min(units.Entry, ageThen),
            Retired = units.Retired && units.RecordEnd < ageThen,
            RecordEnd = units.Retired && units.RecordEnd >= ageThen ? double.PositiveInfinity : units.RecordEnd,
        };

    /// <summary>Counts the claims that were on file at a time. Undated reports have only a chance of it.</summary>
    private sealed class Reports(ReportDelay delay, double at, ClaimPattern pattern)
    {
        // What rounding to whole claims has left over, so that the total stays right.
        private double carried;

        public long OnFile(AgedClaims claims, double happened)
        {
            if (delay.IsNone)
            {
                return claims.Count;
            }

            var chance = delay.OnFile(new TimedClaims(claims, happened) { Reported = claims.Reported }, at);
            if (chance is 0 or 1)
            {
                return (long)chance * claims.Count;
            }

            // The units of one history all have a repair, or none has.
            var together = pattern == ClaimPattern.Histories ? claims.Count : 1;
            carried += chance * claims.Count;
            var count = Math.Clamp(together * (long)Math.Round(carried / together), 0, claims.Count);
            carried -= count;
            return count;
        }
    }
}
