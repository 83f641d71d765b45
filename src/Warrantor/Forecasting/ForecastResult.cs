using Warrantor.Fitting;

namespace Warrantor.Forecasting;

/// <summary>
/// An amount that is still to come, with a prediction interval for both chance and the fit's uncertainty.
/// </summary>
public record Prediction
{
    internal Prediction(double expected, double lower, double upper)
    {
        Expected = expected;
        Lower = lower;
        Upper = upper;
    }

    /// <summary>The mean under the fitted model.</summary>
    public double Expected { get; }

    /// <summary>The lower end of the interval.</summary>
    public double Lower { get; }

    /// <summary>The upper end of the interval.</summary>
    public double Upper { get; }
}

/// <summary>The claims of one period.</summary>
public sealed record ForecastPeriod : Prediction
{
    internal ForecastPeriod(Prediction claims)
        : base(claims) { }

    /// <summary>The period's number, from 1.</summary>
    public int Period { get; internal init; }

    /// <summary>
    /// What they are expected to cost, at that period's prices and not discounted. Null with no cost of a claim.
    /// </summary>
    public double? Cost { get; internal init; }

    /// <summary>The claims that were really made, in a period that was held out.</summary>
    public long? Actual { get; internal init; }
}

/// <summary>The forecast of all the periods held out, beside what happened.</summary>
public sealed record HoldoutCheck : Prediction
{
    internal HoldoutCheck(Prediction claims)
        : base(claims) { }

    /// <summary>The periods held out.</summary>
    public int Periods { get; internal init; }

    /// <summary>The claims that were really made in them.</summary>
    public long Actual { get; internal init; }

    /// <summary>Whether the interval holds what happened.</summary>
    public bool Covered => Lower <= Actual && Actual <= Upper;
}

/// <summary>What one model alone would forecast.</summary>
/// <param name="Name">The model.</param>
/// <param name="Weight">Its share of the evidence among the lifetime models.</param>
/// <param name="Total">Its expected claims in all the periods.</param>
public sealed record ModelForecast(string Name, double Weight, double Total);

/// <summary>One group's own forecast.</summary>
/// <param name="Name">The group's name.</param>
/// <param name="Forecast">Its forecast, or null if it has none.</param>
/// <param name="Error">Why it has none.</param>
public sealed record ForecastGroup(string Name, ForecastResult? Forecast, string? Error);

/// <summary>The claims that are coming, and what to reserve for them.</summary>
public sealed record ForecastResult : DataResult
{
    internal ForecastResult()
        : base("forecast") { }

    /// <summary>What the figures came from: claim-rates, or the name of a lifetime model.</summary>
    public string Basis { get; internal init; } = "";

    /// <summary>
    /// The lifetime model that fits best. The figures are its own only if it is the <see cref="Basis"/>.
    /// </summary>
    public FittedModel Model { get; internal init; } = null!;

    /// <summary>The length of a period, in the data's unit of time.</summary>
    public double PeriodLength { get; internal init; }

    /// <summary>The warranty's length, if one was given or the claims show it.</summary>
    public double? Warranty { get; internal init; }

    /// <summary>The units already sold that can still claim.</summary>
    public double UnitsAtRisk { get; internal init; }

    /// <summary>The claims to be reported in each coming period, with those of future sales.</summary>
    public IReadOnlyList<ForecastPeriod> Periods { get; internal init; } = [];

    /// <summary>The claims in all those periods.</summary>
    public Prediction Total { get; internal init; } = null!;

    /// <summary>The claims that have happened and are not yet on file. They are among those of the periods.</summary>
    public Prediction Unreported { get; internal init; } = null!;

    /// <summary>The mean cost of a claim today, if it is known.</summary>
    public double? CostPerClaim { get; internal init; }

    /// <summary>
    /// The present value of what the units already sold will claim to the end of their cover, or with no warranty in
    /// the periods forecast.
    /// </summary>
    public Prediction? Reserve { get; internal init; }

    /// <summary>The check against the periods held out, if any were.</summary>
    public HoldoutCheck? Holdout { get; internal init; }

    /// <summary>Forecasts from a few earlier dates, beside what came. Empty where the data are too short.</summary>
    public IReadOnlyList<PastForecast> TrackRecord { get; internal init; } = [];

    /// <summary>What the other lengths of cover that were asked for would cost.</summary>
    public IReadOnlyList<CoverCost> Covers { get; internal init; } = [];

    /// <summary>
    /// What today's cover costs, to set beside those. Null if none was asked for, or today's has no end.
    /// </summary>
    public CoverCost? CoverToday { get; internal init; }

    /// <summary>How the reserve moved since an earlier day, if one was given.</summary>
    public RollForward? RollForward { get; internal init; }

    /// <summary>The claim-rate model, if it is the <see cref="Basis"/>.</summary>
    public ClaimRateModel? ClaimRates { get; internal init; }

    /// <summary>
    /// The claims in each past period, the latest last; none for a life table, which has no calendar.
    /// </summary>
    public IReadOnlyList<long> PastClaims { get; internal init; } = [];

    /// <summary>The lifetime models that the data support, best first.</summary>
    public IReadOnlyList<ModelForecast> Models { get; internal init; } = [];

    /// <summary>The groups, the one with the most claims to come first.</summary>
    public IReadOnlyList<ForecastGroup> Groups { get; internal init; } = [];

    /// <summary>False if the reserve spans only the periods forecast.</summary>
    internal bool CoverEnds { get; init; }
}
