using Warrantor.Claims;
using Warrantor.Fitting;
using Warrantor.Inputs;
using Warrantor.Lifetimes;
using Warrantor.Numerics;

namespace Warrantor.Forecasting;

/// <summary>Forecasts from the lifetime models that the data support.</summary>
internal sealed class LifetimeBasis : IBasis
{
    private const double MostClaims = 1e18;

    // Checks on the past need fewer draws of the parameters.
    private const int UsualDraws = 1000;
    private const int DrawsOfCheck = 250;

    // With more rows than these, fitting again for each back-test takes seconds.
    private const int MostRowsToCheck = 500_000;
    private const int MostRowsToCheckBySimulation = 30_000;

    // Each draw has to work out every mode for every group of units.
    private const int MostModes = 100;

    private readonly FieldData data;
    private readonly Rewound rewound;
    private readonly ForecastOptions options;
    private readonly RunOptions run;
    private readonly RivalHazard? rivals;
    private readonly List<ModeFit> modes;
    private readonly PlausibleModel[] models;
    private readonly Lazy<Fleet> fleet;
    private readonly Lazy<ModelOutlook[]> precise;

    /// <summary>Fits the data, without any periods that are held out.</summary>
    /// <exception cref="NoAnswerException">There are no failures, or no model has a peak.</exception>
    public LifetimeBasis(FieldData data, ForecastOptions options, RunOptions run, RivalHazard? rivals = null)
        : this(data, view => Calendar.BeforeHoldout(view, options), options, UsualDraws, run) => this.rivals = rivals;

    private LifetimeBasis(
        FieldData data,
        Func<AgeView, Rewound> rewind,
        ForecastOptions options,
        int draws,
        RunOptions run
    )
    {
        this.data = data;
        rewound = rewind(data.ByAge());
        this.options = options;
        this.run = run;
        if (rewound.Earlier.ClaimCount == 0 && data.Failures > 0 && options.Fix is null)
        {
            throw new NoAnswerException(
                "Every failure is in the periods held out, so none is left to fit. Hold out fewer."
            );
        }

        var seen = rewound.Seen(options.Warranty);
        modes = options.Model == CombinedLifetime.Name ? FitModes(rewind) : [];
        Ranking =
            modes.Count > 0
                ? ModelRanking.OfModes(seen, [.. modes.Select(mode => mode.Estimate)], run)
                : ModelRanking.Of(seen, options, run).PastData();
        models = PlausibleModel.Of(Ranking, draws, options.Level, run);
        fleet = new(() => new Fleet(Ranking.Seen, rewound.SoldSince, options, run) { Rivals = rivals });
        precise = new(() => OutlooksOf(fleet.Value, Effort.Full));
    }

    public ModelRanking Ranking { get; }

    public string Name => Ranking.Best.Name;

    public FittedModel Described => Ranking.Best.Describe(options, run);

    public IEnumerable<string> Warnings => FitWarnings.Of(Ranking, options).Concat(ModeFits.Warnings(modes));

    public double CoverOfNewUnits => UnitsInService.CoverOfNewUnits(Ranking.Seen);

    /// <summary>Whether back-tests would take much longer than the forecast.</summary>
    public bool IsSlowToCheck =>
        (long)rewound.Earlier.UnitRows + rewound.Earlier.ClaimRows
        > (Ranking.Best.Model.RepairsTakeOffAge ? MostRowsToCheckBySimulation : MostRowsToCheck);

    /// <summary>
    /// What each model that has some weight would forecast alone, best first. They are simulated in full only if
    /// <see cref="Forecast"/> has needed that.
    /// </summary>
    public IReadOnlyList<ModelForecast> Models =>
        [
            .. from each in precise.IsValueCreated ? precise.Value : OutlooksOf(fleet.Value, Effort.Quick)
            select new ModelForecast(
                each.Model.Estimate.Name,
                each.Model.Weight,
                each.Outlook.Means[each.Outlook.Total]
            ),
        ];

    private Lags Lags => Ranking.Seen.Lags;

    public Figures Forecast()
    {
        var sample = SampleOf(fleet.Value, precise.Value);
        var outlook = sample.Expected;
        var horizon = fleet.Value.Horizon;
        var claims = Workers.Map([.. Enumerable.Range(0, outlook.Reserved)], run, sample.Claims);
        var costs = options.CostsOf(data);
        var prices = new MoneyRates(options.Inflation, 0);
        double CostIn(int period) => costs.Mean * outlook.Means[period] * prices.Inflated(horizon.Ends[period]);
        return new Figures(horizon, claims[..horizon.Shown], claims[outlook.Total], fleet.Value.InService)
        {
            Method = MethodOf(precise.Value[0].Error),
            Costs = costs is null ? null : Spans.Tabulate(horizon.Shown, CostIn),
            Reserve = costs is null ? null : sample.Reserve(costs),
            ClaimsReserved = outlook.Means[outlook.Reserved],
            HeldOut = options.Holdout is null ? null : claims[outlook.HeldOut],
            Unreported = Lags.AreNone ? null : Unreported(),
            OldestAgeReached = fleet.Value.OldestAgeWithin(
                costs is null ? horizon.Ends[horizon.Shown - 1] : horizon.Ends[^1]
            ),
            Warnings = [.. sample.Warnings],
        };
    }

    public IReadOnlyList<CoverFigures> Covers(IReadOnlyList<double> lengths)
    {
        var costs = options.CostsOf(data)!;
        CoverFigures Of(double length)
        {
            var horizon = Until(length + Lags.Longest);
            Fleet NewUnit(double cover) => FleetOf(new() { Others = [new(0, 1, cover) { IsSold = true }] }, horizon);
            var ofNewUnit = SampleOf(NewUnit(length), Effort.Full).MeanCost(costs);
            var oldest = Ranking.Seen.OldestAge;
            var withinData = length <= oldest ? ofNewUnit.Expected : costs.Mean * Expect(NewUnit(oldest)).Worth;
            var sold = FleetOf(new() { CoverOfSold = _ => length }, horizon);
            return new CoverFigures(
                ofNewUnit,
                Math.Max(0, ofNewUnit.Expected - withinData),
                SampleOf(sold, Effort.Full).Reserve(costs)
            );
        }

        return [.. lengths.Select(Of)];
    }

    public IBasis? Earlier(double time)
    {
        // Each repair model takes many passes over the histories, so only today's best is fitted again.
        var model = Ranking.Seen.Log is null ? options.Model : Name;
        var then = options with { Model = model, Holdout = null, FutureSales = [], Periods = null };
        var back = time + ((options.Holdout ?? 0) * options.PeriodLength);
        try
        {
            return new LifetimeBasis(data, view => Calendar.Rewind(view, back, options), then, DrawsOfCheck, run);
        }
        catch (NoAnswerException)
        {
            return null;
        }
    }

    // Claims past the end of a record never come to be on file.
    public Prediction ClaimsWithin(double time) =>
        TotalWithin(time, units => Math.Min(units.Cover(options.Warranty), units.RecordEnd));

    public Commitments Commitments()
    {
        var sold = new FleetMakeup { CoverOfSold = units => units.Cover(options.Warranty) };
        var since = rewound.SoldSince;
        var coverLeft = since
            .Select(units => units.Cover - units.Age + Lags.Longest)
            .Append(new UnitsInService(Ranking.Seen, sold.CoverOfSold).CoverLeft ?? 0)
            .Max();
        var horizon = Until(coverLeft);
        var cost = options.CostsOf(data)!.Mean;
        Expectation Of(FleetMakeup makeup)
        {
            var claims = Expect(FleetOf(makeup, horizon)).ByPeriod;
            return new Expectation(claims, Array.ConvertAll(claims, each => cost * each));
        }

        var money = new MoneyRates(0, options.DiscountRate);
        var accruing = since.Select(units => units with { Count = units.Count / money.Discount(-units.Age) });
        var ofSince = Of(new() { Others = since });
        var ofAccruing = options.DiscountRate == 0 ? ofSince : Of(new() { Others = [.. accruing] });
        return new Commitments(horizon, Of(sold), ofSince, ofAccruing);
    }

    private List<ModeFit> FitModes(Func<AgeView, Rewound> rewind)
    {
        if (!data.GroupsCompete || data.Groups.Count > MostModes)
        {
            var need = Text.Of($"up to {MostModes} modes that each end a unit");
            throw new InvalidInputException("model", $"is combined, which needs {need}; name their column with --by");
        }

        var ofEachMode = options with { Model = null };
        return ModeFits.PastData(data, mode => rewind(mode.ByAge()).Seen(options.Warranty), ofEachMode, run);
    }

    // They are the claims that would still be reported if all cover ended today.
    private Prediction Unreported() =>
        TotalWithin(Lags.Longest, units => Math.Min(units.Cover(options.Warranty), units.Age));

    private Prediction TotalWithin(double time, Func<AgedUnits, double> coverOf)
    {
        var horizon = new Horizon(new ForecastOptions { Periods = 1, PeriodLength = time }, time, time);
        var sample = SampleOf(FleetOf(new() { CoverOfSold = coverOf }, horizon), Effort.Quick);
        return sample.Claims(sample.Expected.Total);
    }

    private Horizon Until(double time) =>
        new(options with { Periods = 1, Holdout = null, FutureSales = [] }, time, time);

    private Fleet FleetOf(FleetMakeup makeup, Horizon horizon) =>
        new(Ranking.Seen, makeup, horizon, run) { Rivals = rivals };

    private Outlook Expect(Fleet units) => units.Exact(Ranking.Best.Law).Outlook;

    private ModelOutlook[] OutlooksOf(Fleet units, Effort effort)
    {
        ModelOutlook Under(PlausibleModel model)
        {
            var exact = units.Exact(model.Estimate.Law, effort);
            return new ModelOutlook(model, exact.Outlook, exact.Error);
        }

        return Workers.Map(models, run, Under);
    }

    private PredictiveSample SampleOf(Fleet units, Effort effort) => SampleOf(units, OutlooksOf(units, effort));

    private PredictiveSample SampleOf(Fleet units, ModelOutlook[] outlooks) =>
        outlooks[0].Outlook.Means.All(mean => mean < MostClaims)
            ? new PredictiveSample(units, outlooks, options.Level, run)
            : throw NoAnswerException.Overflow();

    private string MethodOf(double? error)
    {
        if (Ranking.Best.IsBound)
        {
            return "Nothing has failed, so expected claims are an upper bound: those of the shortest life that "
                + "the data allow. Intervals are one-sided, and cover chance too.";
        }

        var expected = error is null
            ? "Expected claims are exact for the fitted model."
            : "Expected claims are simulated from each unit's virtual age, "
                + Text.Of($"with a standard error of {100 * error:G1} % of the total.");
        var choice = models.Length > 1 ? ", and of the choice of model" : "";
        var late = Lags.AreNone ? "" : " Late reports are allowed for, with their delay taken as known.";
        return $"{expected} Intervals cover chance and the uncertainty of the parameters{choice}.{late}";
    }
}
