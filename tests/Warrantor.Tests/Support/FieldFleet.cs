using MathNet.Numerics.Distributions;
using Warrantor.Claims;
using Warrantor.Forecasting;

namespace Warrantor.Tests.Support;

/// <summary>What sets a real fleet apart from one lifetime for all units.</summary>
[Flags]
internal enum Complications
{
    None = 0,
    EarlyFailuresAndWearOut = 1,
    LateReports = 2,
    Seasons = 4,
    MileageLimit = 8,
    UnevenBatches = 16,
    RushAtExpiry = 32,
    DearerWithAge = 64,
    All = 127,
    Retirements = 128,
}

/// <summary>A claim that a generated unit makes, whether or not it is on file by the end of the data.</summary>
internal sealed record FieldClaim(int Unit, int Happened, int Reported, double Mileage, double Cost, string Part);

/// <summary>
/// A generated fleet, followed unit by unit until all cover has run out, so that its true reserve is known. It shares
/// no code or form with the claim-rate model: failures come from Weibull causes, and each seed has its own parameters.
/// </summary>
internal sealed class FieldFleet
{
    public const double Month = 30.4375;
    public const double UsageLimit = 30_000;

    private const double RushFactor = 2.5;
    private const double MonthsInStock = 1.5;

    private readonly Random random;
    private readonly Complications has;
    private readonly List<Cause> causes = [];
    private readonly Dictionary<int, double> batches = [];
    private readonly List<Sale> sales = [];
    private readonly List<FieldClaim> claims = [];
    private readonly double swing;
    private readonly double peak;
    private readonly double meanDelay;
    private readonly double designChange;
    private readonly double designFactor;

    public FieldFleet(Complications has, int seed, int units = 30_000, double monthsOfSales = 36, double warranty = 24)
    {
        this.has = has;

        // Streams from neighbouring seeds are alike, so the seed is hashed.
        random = new Random(
            BitConverter.ToInt32(System.Security.Cryptography.SHA256.HashData(BitConverter.GetBytes(seed)))
        );
        Warranty = warranty;
        ClaimEndsUnit = seed % 2 == 0;
        swing = Has(Complications.Seasons) ? Between(0.25, 0.5) : 0;
        peak = Between(0, 12);
        meanDelay = Between(1, 2);
        designChange = -Between(0.25, 0.7) * monthsOfSales;
        designFactor = random.Next(3) == 0 ? 1.6 : 0.55;
        AddCauses();
        for (var unit = 0; unit < units; unit++)
        {
            AddUnit(unit, AsOf.DayNumber - random.Next((int)(monthsOfSales * Month)));
        }
    }

    public static DateOnly AsOf { get; } = new(2025, 12, 31);

    public double Warranty { get; }

    public bool ClaimEndsUnit { get; }

    /// <summary>Every claim under cover, past and future.</summary>
    public IReadOnlyList<FieldClaim> Claims => claims;

    public IEnumerable<FieldClaim> ToCome => claims.Where(claim => claim.Reported > AsOf.DayNumber);

    /// <summary>What the units sold will still cost.</summary>
    public double Reserve => ToCome.Sum(claim => claim.Cost);

    public ForecastOptions Options =>
        new() { Warranty = Warranty, UsageLimit = Has(Complications.MileageLimit) ? UsageLimit : null };

    /// <summary>What the maker has on file at the end of a day, by default that of the data.</summary>
    public Ledger Ledger(DateOnly? asOf = null, bool datesReports = true)
    {
        var end = asOf ?? AsOf;
        var places = sales
            .Index()
            .Where(sale => sale.Item.Sold <= end)
            .Index()
            .ToDictionary(sale => sale.Item.Index, sale => sale.Index);
        var onFile =
            from claim in claims
            where claim.Reported <= end.DayNumber
            select new Claim(places[claim.Unit], DateOnly.FromDayNumber(claim.Happened))
            {
                Reported =
                    Has(Complications.LateReports) && datesReports ? DateOnly.FromDayNumber(claim.Reported) : null,
                Usage = claim.Mileage,
                Cost = claim.Cost,
                Part = claim.Part,
            };
        var sold = sales
            .Where(sale => sale.Sold <= end)
            .Select(sale => sale.Retired > end ? sale with { Retired = null } : sale);
        return new Ledger(sold, onFile, end, ClaimEndsUnit);
    }

    private static double MonthOf(double day) => (day - AsOf.DayNumber) / Month;

    private bool Has(Complications complication) => has.HasFlag(complication);

    private double Between(double low, double high) => low + ((high - low) * random.NextDouble());

    private void AddCauses()
    {
        if (Has(Complications.EarlyFailuresAndWearOut))
        {
            causes.Add(new Cause("board", Between(0.02, 0.05), Between(0.4, 0.7), Cost: 300));
            causes.Add(new Cause("pump", Between(0.04, 0.1), Between(2.5, 4), Cost: 200));
        }
        else
        {
            causes.Add(new Cause("pump", Between(0.06, 0.14), Between(0.9, 2.2), Cost: 200));
        }
    }

    private void AddUnit(int unit, int sold)
    {
        var built = DateOnly.FromDayNumber(sold - (int)(Gamma.Sample(random, 2, 2) * MonthsInStock * Month));
        var quality = QualityOf(built);
        var milesPerMonth = LogNormal.Sample(random, Math.Log(1250), 0.5);
        var use = Has(Complications.MileageLimit) ? milesPerMonth / 1250 : 1;
        var cover = Has(Complications.MileageLimit) ? Math.Min(Warranty, UsageLimit / milesPerMonth) : Warranty;
        var retires = Has(Complications.Retirements) ? Exponential.Sample(random, 0.025) : double.PositiveInfinity;
        var failures = causes
            .SelectMany(cause => Failures(cause, sold, quality, use))
            .Where(failure => failure.Age <= Math.Min(cover, retires));
        var made = failures.OrderBy(failure => failure.Age).Take(ClaimEndsUnit ? 1 : int.MaxValue).ToList();
        claims.AddRange(made.Select(failure => ClaimOf(unit, sold, failure, milesPerMonth)));

        var lastDay = sold + Math.Round(retires * Month);
        var leaves = lastDay <= AsOf.DayNumber && !(ClaimEndsUnit && made.Count > 0);
        sales.Add(
            new Sale(DateOnly.FromDayNumber(sold))
            {
                Built = Has(Complications.UnevenBatches) ? built : null,
                Retired = leaves ? DateOnly.FromDayNumber((int)lastDay) : null,
            }
        );
    }

    private double QualityOf(DateOnly built)
    {
        if (!Has(Complications.UnevenBatches))
        {
            return 1;
        }

        var month = (12 * built.Year) + built.Month;
        if (!batches.TryGetValue(month, out var quality))
        {
            var design = MonthOf(built.DayNumber) > designChange ? designFactor : 1;
            batches[month] = quality = design * LogNormal.Sample(random, 0, 0.25);
        }

        return quality;
    }

    // Candidates come at the highest rate that season and expiry can give, and are then thinned (Lewis and Shedler,
    // 1979).
    private IEnumerable<Failure> Failures(Cause cause, int sold, double quality, double use)
    {
        var rush = Has(Complications.RushAtExpiry) ? RushFactor : 1;
        var highest = (1 + swing) * rush;
        var inCover = cause.InTwoYears * Math.Pow(use * Warranty / 24, cause.Shape) * quality * highest;
        for (var hazard = Exponential.Sample(random, 1); hazard < inCover; hazard += Exponential.Sample(random, 1))
        {
            var age = Warranty * Math.Pow(hazard / inCover, 1 / cause.Shape);
            var season = 1 + (swing * Math.Cos(2 * Math.PI * (MonthOf(sold) + age - peak) / 12));
            if (random.NextDouble() * highest < season * (age > Warranty - 1 ? rush : 1))
            {
                yield return new Failure(age, cause);
            }
        }
    }

    private FieldClaim ClaimOf(int unit, int sold, Failure failure, double milesPerMonth)
    {
        const double CostSpread = 0.6;
        var happened = sold + (int)Math.Min(Math.Round(failure.Age * Month), Warranty * Month);
        var delay = Has(Complications.LateReports) ? (int)(Gamma.Sample(random, 2, 2) * meanDelay * Month) : 0;
        var meanCost = failure.Cause.Cost * (Has(Complications.DearerWithAge) ? 0.4 + (failure.Age / 12) : 1);
        var cost = meanCost * LogNormal.Sample(random, -CostSpread * CostSpread / 2, CostSpread);
        return new FieldClaim(
            unit,
            happened,
            happened + delay,
            Math.Floor(failure.Age * milesPerMonth),
            Math.Round(cost, 2),
            failure.Cause.Part
        );
    }

    /// <summary>A Weibull cause, by the failures that it gives an average unit in two years.</summary>
    private sealed record Cause(string Part, double InTwoYears, double Shape, double Cost);

    private sealed record Failure(double Age, Cause Cause);
}
