using Warrantor.Fitting;
using Warrantor.Inputs;
using Warrantor.Lifetimes;
using Warrantor.Rates;

namespace Warrantor.Forecasting;

/// <summary>What is forecast, and what a claim costs.</summary>
public sealed record ForecastOptions : FitOptions
{
    internal const int MostPeriods = 1200;

    /// <summary>The periods to forecast. By default until all cover has run out, or 12 with no warranty.</summary>
    [Allowed(1, MostPeriods)]
    public int? Periods { get; init; }

    /// <summary>The length of a period, in the data's unit of time.</summary>
    [Allowed(1e-100)]
    public double PeriodLength { get; init; } = 1;

    /// <summary>Units that are new at the start of each period, separated by commas. The last number repeats.</summary>
    [Allowed(0, 1e15)]
    public IReadOnlyList<double> FutureSales { get; init; } = [];

    /// <summary>The cost of a claim today. By default, the claims' own costs.</summary>
    [Allowed(0)]
    public double? Cost { get; init; }

    /// <summary>The rise in the cost of a claim per unit of the data's time, as a fraction.</summary>
    [Allowed(MoneyRates.Lowest, MoneyRates.Highest)]
    [MoneyRate]
    public double Inflation { get; init; }

    /// <summary>The discount rate per unit of the data's time, as a fraction.</summary>
    [Allowed(MoneyRates.Lowest, MoneyRates.Highest)]
    [MoneyRate]
    public double DiscountRate { get; init; }

    /// <summary>
    /// Hides this many of the latest periods, fits the rest, and sets the forecast beside what happened.
    /// </summary>
    [Allowed(1, MostPeriods)]
    public int? Holdout { get; init; }

    /// <summary>Cover also ends at this reading of the odometer or hour meter, which the claims must give.</summary>
    [Allowed(0, AboveMin = true)]
    public double? UsageLimit { get; init; }

    /// <summary>Other lengths of cover to cost, separated by commas. The warranty stays that of the data.</summary>
    [Allowed(0, AboveMin = true)]
    public IReadOnlyList<double> Cover { get; init; } = [];

    /// <summary>
    /// A unit's margin before the cost of its warranty, from which to find the sales at which other cover breaks even.
    /// </summary>
    [Allowed(0, AboveMin = true)]
    public double? Margin { get; init; }

    /// <summary>Rolls the reserve forward from the end of this day, such as 2024-12-31.</summary>
    public DateOnly? Since { get; init; }

    /// <summary>
    /// The reserve that was booked on that day. By default it is worked out from the data as they stood then.
    /// </summary>
    [Allowed(0)]
    public double? Opening { get; init; }

    /// <summary>The cost that was given, or else the claims' own. Null if neither is known.</summary>
    internal ClaimCosts? CostsOf(FieldData data) =>
        Cost is { } cost ? new ClaimCosts(0, cost, 0)
        : data.Costs is { Claims: > 0 } own ? own
        : null;

    internal override IEnumerable<string> OtherModels => [RateBasis.ModelName, CombinedLifetime.Name];

    /// <summary>
    /// Whether the rates were written with their units, so that neither can be a yearly one by mistake.
    /// </summary>
    internal bool RatesHaveUnits { get; init; }

    /// <summary>Whether it also answers the <see cref="UsualQuestions"/> that were not asked, where it can.</summary>
    internal bool IsForReview { get; init; }

    internal Terms Terms =>
        new()
        {
            Warranty = Warranty,
            UsageLimit = UsageLimit,
            ReportLag = ReportLag,
            Inflation = Inflation,
        };

    private protected override IEnumerable<InputProblem> BrokenRules()
    {
        if (At.Count > 0)
        {
            return [new("at", "is for fit; to cost cover up to other ages, use --cover")];
        }

        return Covariate.Count + Given.Count > 0
            ? [new(Covariate.Count > 0 ? "covariate" : "given", "is for fit; to forecast unlike units apart, use --by")]
            : base.BrokenRules();
    }
}
