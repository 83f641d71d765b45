using Warrantor.Files;
using Warrantor.Forecasting;
using Warrantor.Inputs;
using Warrantor.Monitoring;
using Warrantor.Numerics;
using Warrantor.Reports;
using Warrantor.Reports.Describing;
using Warrantor.Scanning;
using Warrantor.Studies.Inspection;

namespace Warrantor.Studies;

/// <summary>The month's three answers from one reading: the reserve, the alerts, and the cost of other cover.</summary>
internal sealed class ReviewStudy()
    : DataStudy("review", "What should be reserved this month, why has it moved, and what is going wrong?")
{
    /// <summary>A review is of today's reserve, and has a track record in place of a holdout.</summary>
    public override IEnumerable<InputKey> Options => base.Options.Where(key => key.Name != "holdout");

    public override string OutputHelp =>
        $"Writes the report to this file in place of review-DATE.html: {OutputFormats.Extensions}. May be repeated.";

    protected override IReadOnlyList<Type> OwnOptionTypes =>
        [typeof(ForecastOptions), typeof(ReadOptions), typeof(MonitorOptions), typeof(RunOptions)];

    public override string UsualOutput(Answer answer) =>
        ((ReviewResult)answer.Result).Data.AsOf is { } day ? $"review-{Value.Date(day)}.html" : "review.html";

    protected override Answer Solve(Request request)
    {
        var scanning = request.Read<MonitorOptions>();
        var reading = DataReading.For<ForecastOptions>(request, Name);
        var options = reading.Options<ForecastOptions>() with { IsForReview = true };
        var scans = new SharedScans();
        var (forecast, scan) = Workers.Both(
            () => reading.Study(options, (data, asked, run) => Forecaster.ForecastSharing(scans, data, asked, run)),
            () => Scan(reading, scanning, scans),
            request.Run
        );
        var rows = Findings.Of(reading.File, []);
        var ofScan = scan.Result?.Warnings ?? [$"There are no alerts, since no scan could be made. {scan.WhyNot}"];
        var warnings = forecast
            .Warnings.Where(warning => scan.Result is null || !RepeatsAlerts(warning))
            .Where(warning => options.Cover.Count > 0 || !IsOfOtherCover(warning))
            .Concat(ofScan.ExceptBy(forecast.Warnings.Select(Words.Gist), Words.Gist))
            .Concat(Gaps(forecast, options).OfType<string>());
        var review = new ReviewResult(forecast, scan.Result, rows.Reconciliations, rows.Tables)
        {
            Method = Words.Sentences(forecast.Method, scan.Result?.Method)!,
            Warnings = [.. warnings],
            AsksOfCover = options.Cover.Count > 0,
            YearlyRates = forecast.YearlyRates,
        };
        return new Answer(review, () => ReviewReport.Describe(review));
    }

    private static Scanned Scan(DataReading reading, MonitorOptions options, SharedScans scans)
    {
        try
        {
            var found = reading.Study(options, (data, asked, run) =>
                ClaimMonitor.MonitorSharing(scans, data, asked, run)
            );
            return new Scanned(found, null);
        }
        catch (NoAnswerException none)
        {
            return new Scanned(null, none.Message);
        }
    }

    private static bool RepeatsAlerts(string warning) =>
        warning.EndsWith(AlertWarnings.SeeMonitor, StringComparison.Ordinal);

    // Nobody asked for it, and its chapter says how much is extrapolated.
    private static bool IsOfOtherCover(string warning) =>
        warning.StartsWith(ForecastWarnings.OfOtherCover, StringComparison.Ordinal);

    // Why a part of the usual review is not there.
    private static string?[] Gaps(ForecastResult forecast, ForecastOptions options)
    {
        if (forecast.Reserve is null)
        {
            return
            [
                "No cost is known, so there is no reserve, no movement and no cost of other cover. Give the cost of a "
                    + "claim (--cost), or if a column has it, add --column cost=HEADER.",
            ];
        }

        const string Endless = "it needs the length of today's cover (--warranty)";
        var ofMovement =
            !forecast.CoverEnds ? Endless
            : forecast.Data.AsOf is null ? "the data have no dates"
            : "a month ago there were too few claims for a reserve";
        var ofCover = forecast.CoverEnds ? "the ages have no known unit, so name the lengths (--cover)" : Endless;
        var unused = options.Opening is null ? "" : " The opening reserve was not used.";
        return
        [
            forecast.RollForward is null ? $"The reserve's movement is left out: {ofMovement}.{unused}" : null,
            forecast.Covers.Count == 0 ? $"The cost of other cover is left out: {ofCover}." : null,
        ];
    }

    private sealed record Scanned(MonitorResult? Result, string? WhyNot);
}
