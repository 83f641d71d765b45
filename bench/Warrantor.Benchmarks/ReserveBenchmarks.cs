using Warrantor.Fitting;
using Warrantor.Forecasting;
using Warrantor.Tests.Support;

namespace Warrantor.Benchmarks;

/// <summary>Sets forecasts beside what generated fleets went on to claim.</summary>
internal static class ReserveBenchmarks
{
    private const int Trials = 200;
    private const double RecentMonths = 6;

    // Each kind has seeds of its own, and none of those by which the priors were chosen.
    private const int SeedsOfKind = 100_000;

    private static readonly RunOptions Alone = new() { Threads = 1 };

    public static void Kinds(Bench _)
    {
        Bench.Header(
            "Fleet",
            "Covered",
            "Error",
            "Width",
            "Weibull: covered",
            "Error",
            "Last six months: covered",
            "Error"
        );
        var all = new List<Trial[]>();
        foreach (var kind in Enum.GetValues<Complications>())
        {
            var trials = Seeds((int)kind).Select(seed => Reserves(new FieldFleet(kind, seed))).ToList();
            all.AddRange(trials);
            Report(kind.ToString(), trials);
        }

        Report("Every kind", all);
    }

    public static void ThinData(Bench _)
    {
        Bench.Header("Claims on file", "Trials", "Claim rates: covered", "Score", "Lifetimes: covered", "Score");
        int[] sizes = [30, 60, 120, 300, 800];
        int[] bands = [1, 3, 5, 10, 30];
        var kinds = new[] { Complications.None, Complications.EarlyFailuresAndWearOut };
        var fleets = Seeds(0)
            .SelectMany(seed =>
                sizes.Select(units => new FieldFleet(kinds[seed / 2 % 2], seed + (units * Trials), units))
            );
        var trials = fleets.Select(Counts).OfType<ThinTrial>().ToList();
        foreach (
            var band in trials.GroupBy(trial => bands.Last(fewest => fewest <= trial.Claims)).OrderBy(band => band.Key)
        )
        {
            var rates = new Scores(band.Select(trial => trial.ByRates));
            var lifetimes = new Scores(band.Select(trial => trial.ByLifetimes));
            var claims = $"{band.Key} to {band.Max(trial => trial.Claims)}";
            Bench.Row(
                claims,
                band.Count(),
                $"{rates.Covered:P0}",
                $"{rates.Interval:F2}",
                $"{lifetimes.Covered:P0}",
                $"{lifetimes.Interval:F2}"
            );
        }
    }

    public static void Speed(Bench bench)
    {
        Bench.Header("30,000 units", "Time", "Memory");
        foreach (var (name, seed) in new[] { ("Ended by a claim", 0), ("Repaired", 1) })
        {
            WriteFiles(new FieldFleet(Complications.All, seed), bench);
            var command =
                $"forecast sales.csv claims.csv --as-of {FieldFleet.AsOf:O} --warranty 24 --usage-limit "
                + $"{FieldFleet.UsageLimit}";
            Bench.Row(name, bench.Tool(command));
            Bench.Row(
                $"{name}, by part, with covers and a roll-forward",
                bench.Tool($"{command} --by part --cover 12,36 --since 2024-12-31")
            );
        }
    }

    private static ParallelQuery<int> Seeds(int kind) => ParallelEnumerable.Range((kind + 1) * SeedsOfKind, Trials);

    private static RateBasis? RatesOf(FieldData data, ForecastOptions options) =>
        RateBasis.Of(RateInputs.Of(data, data.ByCalendar()!, options, Alone), now: 0);

    // The bases give the figures of Forecaster.Forecast, without the time that its back-tests take.
    private static Trial[] Reserves(FieldFleet fleet)
    {
        FieldData data = fleet.Ledger();
        var weibull = fleet.Options with { Model = fleet.ClaimEndsUnit ? "weibull" : "power-law", UsageLimit = null };
        Prediction[] reserves =
        [
            RatesOf(data, fleet.Options)!.Forecast().Reserve!,
            Forecaster.Forecast(data, weibull, Alone).Reserve!,
            RepeatingRecent(fleet, data.Costs!.Mean),
        ];
        return Array.ConvertAll(reserves, reserve => new Trial(reserve, fleet.Reserve));
    }

    // Claims per unit-month under cover, times the unit-months that are left.
    private static Prediction RepeatingRecent(FieldFleet fleet, double meanCost)
    {
        var today = FieldFleet.AsOf.DayNumber;
        var ages = fleet.Ledger().Sales.Select(sale => (today - sale.Sold.DayNumber) / FieldFleet.Month).ToList();
        double Covered(double age) => Math.Clamp(age, 0, fleet.Warranty);
        var recent = ages.Sum(age => Covered(age) - Covered(age - RecentMonths));
        var left = ages.Sum(age => fleet.Warranty - Covered(age));
        var claims = fleet.Claims.Count(claim =>
            claim.Reported <= today && claim.Reported > today - (RecentMonths * FieldFleet.Month)
        );
        return Scores.Repeating(claims, left / recent, meanCost);
    }

    private static ThinTrial? Counts(FieldFleet fleet)
    {
        FieldData data = fleet.Ledger();
        if (RatesOf(data, fleet.Options) is not { } rates)
        {
            return null;
        }

        try
        {
            var lifetimes = new LifetimeBasis(data, fleet.Options, Alone);
            var actual = fleet.ToCome.Count();
            return new ThinTrial(
                data.Failures,
                new(rates.Forecast().Total, actual),
                new(lifetimes.Forecast().Total, actual)
            );
        }
        catch (NoAnswerException)
        {
            return null;
        }
    }

    private static void Report(string kind, List<Trial[]> trials)
    {
        Scores Of(int method) => new(trials.Select(trial => trial[method]));
        var others = Enumerable.Range(1, 2).Select(Of).Select(scores => $"{scores.Covered:P0} | {scores.Error:P0}");
        Bench.Row([kind, $"{Of(0).Covered:P1}", $"{Of(0).Error:P1}", $"{Of(0).Width:P0}", .. others]);
    }

    private static void WriteFiles(FieldFleet fleet, Bench bench)
    {
        var ledger = fleet.Ledger();
        var sales = ledger.Sales.Select((sale, unit) => $"U{unit},{sale.Built:O},{sale.Sold:O}");
        var claims = ledger.Claims.Select(claim =>
            $"U{claim.Sale},{claim.Claimed:O},{claim.Reported:O},{claim.Part},{claim.Usage},{claim.Cost}"
        );
        File.WriteAllLines(bench.PathOf("sales.csv"), ["serial,built,sold", .. sales]);
        File.WriteAllLines(bench.PathOf("claims.csv"), ["serial,claimed,reported,part,usage,cost", .. claims]);
    }

    private sealed record ThinTrial(long Claims, Trial ByRates, Trial ByLifetimes);
}
