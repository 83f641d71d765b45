using Warrantor.Claims;
using Warrantor.Inputs;
using Warrantor.Numerics;
using Warrantor.Rates;
using Warrantor.Scanning;

namespace Warrantor.Forecasting;

/// <summary>Forecasts from the claim-rate model.</summary>
internal sealed class RateBasis : IBasis
{
    public const string ModelName = "claim-rates";

    private const string Method =
        "Claims are modelled by age, batch, season and calendar time, and the latest level is carried forward. "
        + "Intervals cover chance, the uncertainty of the fit, and drift like that of the past.";

    // The ends of a 90 % interval then rest on a hundred draws each. Checks on the past need less.
    private const int UsualDraws = 2000;
    private const int DrawsOfCheck = 600;
    private const double UsualLevel = 0.9;

    private readonly RateInputs inputs;
    private readonly ForecastOptions options;
    private readonly RunOptions run;
    private readonly Lazy<Main> main;
    private readonly Lazy<RateBasis> plain;

    private RateBasis(RateInputs inputs, RatesAndFaults model, Func<RateBasis>? plain)
    {
        this.inputs = inputs;
        options = inputs.Options;
        run = inputs.Run;
        Model = model;
        Fleet = new RateFleet(model.Rates.Cells);
        Predictions = new Predictions(options.Level, RandomStream.Key(run.Seed, 0));
        main = new(Project);
        this.plain = new(plain ?? (() => this));
    }

    public string Name => ModelName;

    public double CoverOfNewUnits => Fleet.CoverOfNewUnits;

    public RatesAndFaults Model { get; }

    public ClaimRates Rates => Model.Rates;

    /// <summary>
    /// The basis that is fitted to all the claims, with no fault set apart. Its curves are those to show, and it has
    /// the data's groups.
    /// </summary>
    public RateBasis Plain => plain.Value;

    /// <summary>What stands out in the claims, if they were scanned.</summary>
    public Scan? Scan { get; private init; }

    public RateFleet Fleet { get; }

    public Predictions Predictions { get; }

    /// <summary>The forecast's own draws and flows.</summary>
    public Main Projected => main.Value;

    /// <summary>The model of costs, unless one cost was given for all claims.</summary>
    public ClaimCost? CostModel => options.Cost is null ? Rates.Costs : null;

    public CostOfClaim? Cost =>
        (options.Cost, CostModel, inputs.Costs) switch
        {
            ({ } given, _, _) => new(given, 0),
            (_, { } model, _) => new(model.Mean, model.Variation),
            (_, _, { Claims: > 0 } file) => new(file.Mean, file.Mean > 0 ? Math.Pow(file.Sd / file.Mean, 2) : 0),
            _ => null,
        };

    private int DrawCount => (int)(UsualDraws * Math.Clamp((1 - UsualLevel) / (1 - options.Level) / 2, 1, 5));

    /// <summary>Null if no claim under cover was on file by then.</summary>
    public static RateBasis? Of(RateInputs inputs, double now) => Of(inputs, now, inputs.ScanAt(now));

    /// <summary>The same, given the inputs' scan at that time.</summary>
    public static RateBasis? Of(RateInputs inputs, double now, ScannedClaims? scanned)
    {
        if (!inputs.HadBegunBy(now))
        {
            return null;
        }

        // A scan has counted the same cells, unless it left out the groups of units.
        var cancellation = inputs.Run.Cancellation;
        var cells =
            scanned is not null && scanned.Table.Data.View.Grouping == inputs.View.Grouping
                ? scanned.Table.Cells
                : Cells.Of(inputs.View, inputs.Options.Terms, now, cancellation);
        if (!(cells.Claims > 0))
        {
            return null;
        }

        var scan = scanned?.Scan;
        RateBasis Plain() =>
            new(inputs, new RatesAndFaults(new ClaimRates(cells, cancellation), []), null) { Scan = scan };
        return scan?.Alerts.Where(IsBeyondModel).ToList() is { Count: > 0 } alerts
            ? new RateBasis(inputs, new Faults(scan.Table, alerts, cancellation).Model, Plain) { Scan = scan }
            : Plain();
    }

    /// <summary>
    /// Whether the model's own terms would miss much of an alert. They take up a bad batch of all parts, and a steady
    /// share of bad units, as they are; but they know no part's own cost or curve by age, and discount a surge.
    /// </summary>
    public static bool IsBeyondModel(Finding alert) =>
        alert.Cause is { Periods: not null } or { Batches: not null, IsOfAll: false };

    public Figures Forecast()
    {
        var sold = Fleet.Sold().ToList();
        var horizon = Projected.Horizon;
        var ahead = Cost is null ? horizon.Ends[horizon.Shown - 1] : horizon.Ends[^1];
        var reached = sold.Where(Fleet.CanClaim).Select(units => Math.Min(units.Cover, Fleet.AgeOf(units) + ahead));
        var figures = Projected.Figures.Of(Projected.Flows, Cost, CountsOf(sold, Projected.Others));
        return figures with
        {
            Method = Method,
            OldestAgeReached = reached.DefaultIfEmpty(Math.Min(Fleet.CoverOfNewUnits, ahead)).Max(),
        };
    }

    public IReadOnlyList<CoverFigures> Covers(IReadOnlyList<double> lengths)
    {
        var untilLast = options with { Periods = 1, Holdout = null, FutureSales = [] };
        var horizon = new Horizon(untilLast, lengths.Max() + Rates.Cells.Delay.Tail, lengths.Max());
        var sold = Fleet.Sold().ToList();
        var sets = lengths.SelectMany<double, IEnumerable<Prospect>>(length =>
            [
                [Fleet.New(0, 1, length)],
                sold.Select(units => units with { Cover = length }),
            ]
        );
        var outlook = new RateOutlook(Model, CostModel, horizon.Ends, [.. sets], DrawCount, run);
        var figures = new RateFigures(outlook.Slices, horizon, options, Predictions);
        double[] Worth(Flows flows) => figures.PresentValue(figures.Reported(flows, isAll: true), Cost!);
        bool IsSeen(Piece piece) => piece.Age < Rates.Cells.Axes.Age.Count;
        return Spans.Tabulate(lengths.Count, cover =>
        {
            var ofNewUnit = Predictions.OfMean(Worth(outlook.Follow(2 * cover)));
            var withinData = outlook
                .Sets[2 * cover]
                .Select(vintage => vintage with { Pieces = Array.FindAll(vintage.Pieces, IsSeen) });
            var ofSold = figures.Reported(outlook.Follow((2 * cover) + 1), isAll: true);
            return new CoverFigures(
                ofNewUnit,
                Math.Max(0, ofNewUnit.Expected - Worth(outlook.Follow(withinData, outlook.Draws))[0]),
                figures.Reserve(ofSold, Cost!, CountsOf(sold, []).Limit)
            );
        });
    }

    public IBasis? Earlier(double time)
    {
        var then = options with { Holdout = null, FutureSales = [], Periods = null };
        return Of(
            inputs with
            {
                View = inputs.Scanned?.View ?? inputs.View,
                Options = then,
                Later = Scan,
            },
            Rates.Cells.Grid.Now - time
        );
    }

    public Prediction ClaimsWithin(double time)
    {
        var sold = Fleet.Sold().ToList();
        var outlook = new RateOutlook(Model, null, [time], [sold], DrawsOfCheck, run);
        var claims = outlook.Slices.Reported(outlook.Follow(0).Claims, isAll: false);
        return Predictions.OfCount(claims[0], CountsOf(sold, []).Limit);
    }

    public Commitments Commitments()
    {
        List<Prospect> sold = [.. Fleet.Sold()];
        List<Prospect> since = [.. Fleet.SoldSince()];
        var money = new MoneyRates(0, options.DiscountRate);
        var accruing = since.Select(units => units with { Units = units.Units / money.Discount(-Fleet.AgeOf(units)) });
        var horizon = new Horizon(
            options with
            {
                Periods = 1,
            },
            Fleet.TimeLeft([.. sold, .. since]),
            Fleet.CoverOfNewUnits
        );
        var outlook = new RateOutlook(Model, CostModel, horizon.Ends, [sold, since, accruing], draws: 1, run);
        Expectation Expect(int set)
        {
            var reported = outlook.Follow(set).Select(rows => outlook.Slices.Reported(rows, isAll: true));
            return new(
                Array.ConvertAll(reported.Claims, row => row[0]),
                Array.ConvertAll(reported.Cost, row => Cost!.Mean * row[0])
            );
        }

        return new Commitments(horizon, Expect(0), Expect(1), Expect(2));
    }

    public UnitCounts CountsOf(IReadOnlyList<Prospect> sold, IReadOnlyList<Prospect> others)
    {
        var claimOnce = Rates.Cells.View.Pattern == ClaimPattern.EndsUnit;
        var mayClaim = Rates.Cells.Delay.IsNone ? sold.Where(Fleet.CanClaim) : sold;
        var limit = claimOnce ? mayClaim.Concat(others).Sum(units => units.Units) : double.PositiveInfinity;
        return new UnitCounts(sold.Where(Fleet.CanClaim).Sum(units => units.Units), limit);
    }

    private Main Project()
    {
        List<Prospect> sold = [.. Fleet.Sold()];
        var horizon = new Horizon(options, Fleet.TimeLeft(sold), Fleet.CoverOfNewUnits);
        List<Prospect> others = [.. Fleet.SoldSince(), .. Fleet.ToBeSold(options.FutureSales, horizon)];
        var outlook = new RateOutlook(Model, CostModel, horizon.Ends, [sold, others], DrawCount, run);
        var flows = new SoldAndOthers(outlook.Follow(0), outlook.Follow(1));
        return new Main(
            horizon,
            outlook,
            flows,
            others,
            new RateFigures(outlook.Slices, horizon, options, Predictions)
        );
    }

    /// <summary>The projection behind the forecast itself.</summary>
    internal sealed record Main(
        Horizon Horizon,
        RateOutlook Outlook,
        SoldAndOthers Flows,
        IReadOnlyList<Prospect> Others,
        RateFigures Figures
    );
}
