using MathNet.Numerics.Distributions;
using Warrantor.Claims;
using Warrantor.Fitting;
using Warrantor.Forecasting;
using Warrantor.Rates;

namespace Warrantor.Tests.ClaimRating;

public class DelayAndUsageTests
{
    private const double Month = FieldFleet.Month;

    private static readonly DateOnly Today = FieldFleet.AsOf;

    [Theory]
    [InlineData(DateUnit.Day)]
    [InlineData(DateUnit.Month)]
    public void The_delay_comes_back_though_most_claims_are_recent(DateUnit unit)
    {
        // Claims double every three months, so those on file have far shorter delays than the truth.
        var random = new Random(7);
        var all = Enumerable
            .Range(0, 40_000)
            .Select(_ =>
                (
                    Ago: (int)Math.Min(700, Exponential.Sample(random, 1 / 130.0)),
                    Delay: (int)Gamma.Sample(random, 2, 2 / 45.0)
                )
            )
            .ToList();
        var onFile = all.Where(claim => claim.Delay <= claim.Ago).ToList();
        var claims = onFile.Select(claim => new Claim(0, Today.AddDays(-claim.Ago))
        {
            Reported = Today.AddDays(claim.Delay - claim.Ago),
            ClaimedWithin = unit,
        });
        var delay = DelayOf(claims);

        Assert.InRange(onFile.Average(claim => claim.Delay), 0, 40);
        Close.Relative(all.Average(claim => claim.Delay) / Month, delay.Mean, 0.04);
        Assert.All([1, 2, 3], months =>
        {
            var month = all.Where(claim => Today.AddDays(-claim.Ago).Month == 13 - months && claim.Ago < 100);
            Close.Absolute(
                month.Average(claim => claim.Delay <= claim.Ago ? 1 : 0),
                delay.ShareOnFile(-months, 1 - months, at: 0),
                0.025
            );
        });
    }

    [Fact]
    public void One_very_late_report_is_not_taken_for_the_rule()
    {
        var prompt = Enumerable
            .Range(0, 1000)
            .Select(claim => new Claim(0, Today.AddDays(-(claim % 600))) { Reported = Today.AddDays(-(claim % 600)) });
        var delay = DelayOf([.. prompt, new Claim(0, Today.AddDays(-700)) { Reported = Today }]);
        Assert.InRange(delay.ShareWithin(1), 0.99, 1);
    }

    [Fact]
    public void A_given_lag_fills_in_what_dates_of_report_would()
    {
        var fleet = new FieldFleet(Complications.LateReports, seed: 6);
        var unreported = fleet.ToCome.Count(claim => claim.Happened <= Today.DayNumber);
        var lag = fleet.Claims.Average(claim => claim.Reported - claim.Happened) / Month;
        var dated = Forecaster.Forecast(fleet.Ledger(), fleet.Options);
        var given = Forecaster.Forecast(fleet.Ledger(datesReports: false), fleet.Options with { ReportLag = lag });
        Assert.All([dated, given], forecast =>
        {
            Assert.InRange(unreported, forecast.Unreported.Lower, forecast.Unreported.Upper);
            Assert.InRange(fleet.Reserve, forecast.Reserve!.Lower, forecast.Reserve.Upper);
            Close.Relative(forecast.Total.Expected, forecast.Periods.Sum(period => period.Expected), 1e-9);
            Close.Relative(
                forecast.Unreported.Expected,
                forecast.ClaimRates!.History.Sum(period => period.Unreported),
                1e-9
            );
        });
        Close.Relative(dated.Reserve!.Expected, given.Reserve!.Expected, 0.05);
    }

    [Fact]
    public void Late_reports_that_nobody_mentions_get_a_warning_whose_lag_is_near_the_truth()
    {
        var fleet = new FieldFleet(Complications.LateReports, seed: 6);
        var ledger = fleet.Ledger(datesReports: false);
        var warning = Assert.Single(Forecaster.Forecast(ledger, fleet.Options).Warnings, each =>
            each.Contains("--report-lag")
        );
        var advised = double.Parse(warning.Split("--report-lag ")[1].Split(' ')[0], null);
        var mended = Forecaster.Forecast(ledger, fleet.Options with { ReportLag = advised });
        Assert.InRange(fleet.Reserve, mended.Reserve!.Lower, mended.Reserve.Upper);
        Assert.DoesNotContain(mended.Warnings, each => each.Contains("--report-lag"));
    }

    [Fact]
    public void Rates_of_use_come_back_though_the_limit_hides_heavy_users()
    {
        const double Limit = 20_000;
        var random = new Random(3);
        var all = Enumerable
            .Range(0, 20_000)
            .Select(_ => (Days: random.Next(30, 720), Rate: LogNormal.Sample(random, Math.Log(1500), 0.5)));
        var claims = all.Select(claim => new Claim(0, Today.AddDays(claim.Days - 730))
        {
            Usage = claim.Rate * claim.Days / Month,
        });
        var usage = UsageRates.Estimate(
            ViewOf(claims.Where(claim => claim.Usage <= Limit)),
            ReportDelay.None,
            now: 0,
            Limit
        )!;

        Close.Relative(1500, Math.Exp(usage.LogMean), 0.02);
        Close.Relative(0.5, usage.LogSd, 0.02);
        Close.Absolute(LogNormal.CDF(Math.Log(1500), 0.5, Limit / 18), usage.ShareCovered(18), 0.015);
    }

    [Fact]
    public void A_limit_needs_readings()
    {
        var error = Assert.Throws<InvalidInputException>(() =>
            Forecaster.Forecast(SteadyFleets.Exponential(0.01), new() { UsageLimit = 30_000 })
        );
        Assert.Contains("--column usage=HEADER", error.Message);
    }

    private static CalendarView ViewOf(IEnumerable<Claim> claims) =>
        FieldData
            .FromLedger(new Ledger([new Sale(Today.AddDays(-730), 1_000_000)], claims, Today, claimEndsUnit: true))
            .ByCalendar()!;

    private static ReportDelay DelayOf(IEnumerable<Claim> claims) => ReportDelay.Of(ViewOf(claims), now: 0, mean: null);
}
