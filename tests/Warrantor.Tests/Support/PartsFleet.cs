using System.Globalization;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Random;
using Warrantor.Claims;

namespace Warrantor.Tests.Support;

/// <summary>
/// Something that multiplies the rate of one part, or of all. Months count back from 0, the last one.
/// </summary>
internal sealed record Fault(double Ratio)
{
    /// <summary>Null for all parts.</summary>
    public string? Part { get; init; } = PartsFleet.Pump;

    public (int From, int To) Built { get; init; } = (int.MinValue, int.MaxValue);

    public (int From, int To) Failed { get; init; } = (int.MinValue, int.MaxValue);

    public string? Plant { get; init; }

    public string? Model { get; init; }
}

/// <summary>
/// A generator of fleets with many parts, seasons and late reports. Each part has a Weibull rate of its own, and every
/// unit is followed to the end of its cover, so that what is to come is known.
/// </summary>
internal sealed record PartsFleet
{
    /// <summary>The first part.</summary>
    public const string Pump = "pump";
    public const double CostOfPump = 900;
    public const double Warranty = 24;

    private const double Month = 30.4375;
    private const double MonthsInStock = 1.2;
    private const double MeanDelay = 1.2;
    private const double CostSpread = 0.4;

    // Variation is cut off so many standard deviations up, for the sake of thinning.
    private const double MostSds = 4;

    private static readonly string[] Plants = ["North", "South", "East"];
    private static readonly string[] Models = ["A", "B", "C", "D"];

    public static DateOnly AsOf { get; } = new(2025, 12, 31);

    public int Units { get; init; } = 80_000;

    public int Parts { get; init; } = 30;

    public int MonthsOfSales { get; init; } = 36;

    /// <summary>The claims of a usual part, on one unit under cover.</summary>
    public double UsualRate { get; init; } = 0.01;

    /// <summary>The same for the pump. With 36 months of sales, about 1 claim in 100 units is then on file.</summary>
    public double PumpRate { get; init; } = 0.016;

    /// <summary>The standard deviation of the logarithm of a build month's rate, for all parts alike.</summary>
    public double SharedVariation { get; init; }

    /// <summary>The same for each part on its own.</summary>
    public double OwnVariation { get; init; }

    /// <summary>The same for each unit.</summary>
    public double UnitVariation { get; init; }

    /// <summary>Whether each part peaks at a time of year of its own.</summary>
    public bool HasOwnSeasons { get; init; }

    public bool DatesReports { get; init; } = true;

    public bool ClaimEndsUnit { get; init; }

    public IReadOnlyList<Fault> Faults { get; init; } = [];

    /// <summary>A month that counts back from 0, as 2025-03.</summary>
    public static string Label(int month) => AsOf.AddMonths(month).ToString("yyyy-MM", CultureInfo.InvariantCulture);

    public static int MonthOf(DateOnly day) => (12 * (day.Year - AsOf.Year)) + day.Month - AsOf.Month;

    public Generated Generate(int seed)
    {
        var random = new Xoshiro256StarStar(seed);
        var swing = 0.2 + (0.2 * random.NextDouble());
        var peak = 12 * random.NextDouble();
        var parts = Enumerable.Range(0, Parts).Select(number => PartOf(number, peak, random)).ToArray();
        var shared = Qualities(SharedVariation, random);
        var sales = Enumerable.Range(0, Units).Select(unit => Sell(unit, random)).ToList();
        var frailty = sales.ConvertAll(_ => Quality(UnitVariation, random));

        // Candidates come at the highest rate that there can be, and are thinned (Lewis and Shedler, 1979).
        var claims = new List<Claim>();
        foreach (var part in parts)
        {
            var own = Qualities(OwnVariation, random);
            var faults = Faults.Where(fault => fault.Part is null || fault.Part == part.Name).ToList();
            var highest =
                (1 + swing)
                * shared.Max()
                * own.Max()
                * frailty.Max()
                * faults.Aggregate(1.0, (product, fault) => product * Math.Max(1, fault.Ratio));
            for (var left = Poisson.Sample(random, highest * part.InCover * Units); left > 0; left--)
            {
                var unit = random.Next(Units);
                var age = Warranty * Math.Pow(random.NextDouble(), 1 / part.Shape);
                var failed = sales[unit].Sold.AddDays((int)Math.Clamp(Math.Round(age * Month), 1, Warranty * Month));
                var batch = Math.Min(-MonthOf(sales[unit].Built!.Value), own.Length - 1);
                var season = 1 + (swing * Math.Cos(2 * Math.PI * ((failed.DayNumber / Month) - part.Peak) / 12));
                var faulty = faults
                    .Where(fault => Holds(fault, sales[unit], failed))
                    .Aggregate(1.0, (product, fault) => product * fault.Ratio);
                if (random.NextDouble() * highest < season * shared[batch] * own[batch] * frailty[unit] * faulty)
                {
                    claims.Add(ClaimOf(unit, failed, part, random));
                }
            }
        }

        var made = ClaimEndsUnit ? [.. claims.OrderBy(claim => claim.Claimed).DistinctBy(claim => claim.Sale)] : claims;
        return new Generated(this, sales, made);
    }

    private static bool Holds(Fault fault, Sale sale, DateOnly failed)
    {
        static bool Within((int From, int To) months, DateOnly day) =>
            MonthOf(day) >= months.From && MonthOf(day) <= months.To;
        return Within(fault.Built, sale.Built!.Value)
            && Within(fault.Failed, failed)
            && (fault.Plant is null || sale.Attributes["plant"] == fault.Plant)
            && (fault.Model is null || sale.Attributes["model"] == fault.Model);
    }

    private static double Quality(double sd, Random random) =>
        sd == 0 ? 1 : Math.Exp((sd * Math.Min(MostSds, Normal.Sample(random, 0, 1))) - (sd * sd / 2));

    private static Claim ClaimOf(int unit, DateOnly failed, Part part, Random random) =>
        new(unit, failed)
        {
            Reported = failed.AddDays((int)(Gamma.Sample(random, 2, 2) * MeanDelay * Month)),
            Part = part.Name,
            Cost = Math.Round(part.Cost * Quality(CostSpread, random), 2),
        };

    private double[] Qualities(double sd, Random random) =>
        [.. Enumerable.Range(0, MonthsOfSales + 12).Select(_ => Quality(sd, random))];

    private Part PartOf(int number, double peak, Random random) =>
        new(
            number == 0 ? Pump : $"part {number}",
            number == 0 ? PumpRate : UsualRate * Quality(0.8, random),
            number == 0 ? 0.8 + (0.7 * random.NextDouble()) : 0.5 + (2 * random.NextDouble()),
            number == 0 ? CostOfPump : 200 * Quality(0.6, random),
            HasOwnSeasons ? 12 * random.NextDouble() : peak
        );

    // The model year follows from the date of building, as such columns do.
    private Sale Sell(int unit, Random random)
    {
        var sold = AsOf.AddDays(-random.Next((int)(MonthsOfSales * Month)));
        var built = sold.AddDays(-(int)(Gamma.Sample(random, 2, 2) * MonthsInStock * Month));
        return new Sale(sold)
        {
            Serial = $"U{unit}",
            Built = built,
            Attributes = new Dictionary<string, string>
            {
                ["plant"] = Plants[random.Next(Plants.Length)],
                ["model"] = Models[random.Next(Models.Length)],
                ["series"] = $"MY{built.AddMonths(4).Year}",
            },
        };
    }

    /// <summary>One fleet, with every claim that it will ever make.</summary>
    internal sealed record Generated(PartsFleet Terms, List<Sale> Sales, List<Claim> Claims)
    {
        public IEnumerable<Claim> ToCome => Claims.Where(claim => claim.Reported > AsOf);

        /// <summary>Whether a claim is of a fault's part and in its window.</summary>
        public bool IsOf(Fault fault, Claim claim) =>
            (fault.Part is null || fault.Part == claim.Part) && Holds(fault, Sales[claim.Sale], claim.Claimed);

        /// <summary>What is on file at the end of a month, by default the last.</summary>
        public Ledger Ledger(int month = 0)
        {
            var end = AsOf.AddDays(1).AddMonths(month).AddDays(-1);
            var kept = Enumerable.Range(0, Sales.Count).Where(unit => Sales[unit].Sold <= end).ToList();
            var onFile =
                from claim in Claims
                where claim.Reported <= end
                select claim with
                {
                    Sale = kept.BinarySearch(claim.Sale),
                    Reported = Terms.DatesReports ? claim.Reported : null,
                };
            return new Ledger(kept.Select(unit => Sales[unit]), onFile, end, Terms.ClaimEndsUnit);
        }

        /// <summary>Writes sales.csv and claims.csv.</summary>
        public void Write(string folder)
        {
            static string Line(FormattableString cells) => cells.ToString(CultureInfo.InvariantCulture);
            var sales = Sales.Select(sale =>
                Line($"{sale.Serial},{sale.Built:O},{sale.Sold:O},{string.Join(',', sale.Attributes.Values)}")
            );
            var claims =
                from claim in Claims
                where claim.Reported <= AsOf
                select Line(
                    $"{Sales[claim.Sale].Serial},{claim.Claimed:O},{claim.Reported:O},{claim.Part},{claim.Cost}"
                );
            File.WriteAllLines(Path.Combine(folder, "sales.csv"), ["serial,built,sold,plant,model,series", .. sales]);
            File.WriteAllLines(Path.Combine(folder, "claims.csv"), ["serial,claimed,reported,part,cost", .. claims]);
        }
    }

    private sealed record Part(string Name, double InCover, double Shape, double Cost, double Peak);
}
