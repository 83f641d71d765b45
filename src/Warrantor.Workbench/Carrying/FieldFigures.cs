using MathNet.Numerics.RootFinding;
using Warrantor.Claims;
using Warrantor.Files.Scenarios;
using Warrantor.Fitting;
using Warrantor.Forecasting;
using Warrantor.Lifetimes;
using Warrantor.Pricing;
using Warrantor.Repairs;
using Warrantor.Reports;
using Warrantor.Studies;

namespace Warrantor.Workbench.Carrying;

/// <summary>What field data tell a scenario. Times are in the data's own unit.</summary>
internal sealed record FieldFigures
{
    // A lifetime that would have to be stretched further does not describe the newest units at all.
    private const double MostStretch = 20;
    private const double Accuracy = 1e-9;
    private const int MostIterations = 100;

    // The forecast's other options ask for things that no scenario takes.
    private static readonly string[] NotCarried =
    [
        "by",
        "cover",
        "margin",
        "since",
        "opening",
        "holdout",
        "periods",
        "future_sales",
    ];

    public required string ModelName { get; init; }

    public required Lifetime Lifetime { get; init; }

    public required RepairMix Repair { get; init; }

    /// <summary>The unit for a new scenario.</summary>
    public required TimeUnit Unit { get; init; }

    /// <summary>The days in one unit of the data's ages.</summary>
    public required double Days { get; init; }

    public required double OldestAge { get; init; }

    public required double CostOfClaim { get; init; }

    public double? Cover { get; init; }

    /// <summary>At the rate of the last year.</summary>
    public double? SoldInYear { get; init; }

    /// <summary>Inflation and the discount rate, as they were written.</summary>
    public required IReadOnlyList<Entry> Rates { get; init; }

    /// <summary>What today's cover costs a unit by the forecast, and whether the lifetime was scaled to that.</summary>
    private (double Cost, bool IsMatched)? Forecast { get; init; }

    public static FieldFigures Of(Request asked, CarryRequest carry, Questions questions)
    {
        var request = asked with { Options = asked.Options.Where(key => !NotCarried.Contains(key)) };
        var reading = DataReading.For<ForecastOptions>(request, "forecast");
        var file = reading.File;
        var options = reading.Options<ForecastOptions>();
        var months = file.Assembled.MonthsPerAge;
        var unit = file.TimeUnit
            ?? (months is null ? questions.Unit("unit", "The ages in the data are in") : TimeUnit.Month);
        var forecast = carry.MatchesForecast
            ? reading.Study(options with { IsForReview = true }, Forecaster.Forecast)
            : null;
        var cover = forecast?.CoverToday?.Length ?? ShownTerms.Complete(options, file.Data).Warranty;
        var days = file.TimeUnit is null ? (months ?? 1) * unit.Days() : unit.Days();
        var figures = new FieldFigures
        {
            ModelName = carry.Model.Name,
            Lifetime = carry.Model.Bound(),
            Repair = file.Data.ByAge().Pattern == ClaimPattern.EndsUnit ? RepairMix.None : carry.Model.Repair(),
            Unit = unit,
            Days = days,
            OldestAge = new Observations(file.Data.ByAge(), cover).OldestAge,
            CostOfClaim = options.CostsOf(file.Data)?.Mean ?? questions.Number("cost", "The cost of a claim"),
            Cover = cover,
            SoldInYear = SalesOf(file.Data.ByCalendar(), TimeUnit.Year.Days() / days),
            Rates = request.Options.Where(ScenarioNumbers.IsRate).Entries,
        };
        return forecast?.CoverToday is { } today ? figures.MatchedTo(today, options) : figures;
    }

    /// <summary>What the user should know of a scenario that was made from these.</summary>
    public string[] Notes(ScenarioDraft draft)
    {
        var cost = Value.Money(Forecast?.Cost);
        var scaling = Forecast?.IsMatched switch
        {
            true => $", scaled so that today's cover costs {cost} a unit, as forecast for a unit sold now",
            false => $". It could not be scaled to the forecast, by which today's cover costs {cost} a unit",
            null => ", which takes all batches to be alike",
        };
        return
        [
            $"Carried from your data: {string.Join(", ", draft.Carried)}.",
            $"The lifetime is the {ModelName} fit{scaling}.",
            .. draft.Unit == Unit
                ? []
                : new[] { $"Its ages were converted to {draft.Unit.Plural()} of calendar time." },
        ];
    }

    private static double? SalesOf(CalendarView? calendar, double year)
    {
        if (calendar is null)
        {
            return null;
        }

        var span = Math.Min(year, -calendar.Timeline.Edges[0]);
        var sold = calendar.Lots.Where(lot => lot.Ages.Age <= span).Sum(lot => lot.Ages.Count);
        return sold > 0 ? sold * year / span : null;
    }

    // One lifetime for all units knows nothing of a redesign, and a new sale is of the latest design.
    private FieldFigures MatchedTo(CoverCost today, ForecastOptions options)
    {
        var wanted = today.CostPerUnit.Expected;
        double Excess(double logStretch)
        {
            var scenario = new PriceScenario
            {
                Inflation = options.Inflation,
                DiscountRate = options.DiscountRate,
                Lifetime = Lifetime.Scaled(Math.Exp(logStretch)),
                Warranty = new() { Length = today.Length },
                Repair = Repair,
                RepairCost = new() { Mean = CostOfClaim },
            };
            return Pricer.ExpectedCost(scenario, new Coverage(scenario, scenario.Lifetime, new())) - wanted;
        }

        // Widened step by step, since a much shorter life can be slow to compute.
        for (var reach = Math.Log(MostStretch) / 8; reach <= Math.Log(MostStretch); reach *= 2)
        {
            if (
                Excess(-reach) * Excess(reach) < 0
                && Brent.TryFindRoot(Excess, -reach, reach, Accuracy, MostIterations, out var root)
            )
            {
                return this with { Lifetime = Lifetime.Scaled(Math.Exp(root)), Forecast = (wanted, true) };
            }
        }

        return this with
        {
            Forecast = (wanted, false),
        };
    }
}
