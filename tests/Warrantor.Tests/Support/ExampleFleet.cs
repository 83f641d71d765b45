using System.Globalization;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Random;

namespace Warrantor.Tests.Support;

/// <summary>
/// The generator of the example <c>fleet</c>: scooters that are repaired when they fail, each followed to the end of
/// its cover, so that what is still to come is known.
/// </summary>
internal sealed class ExampleFleet
{
    private const int Seed = 1;
    private const int Units = 9000;
    private const double Month = 30.4375;
    private const double Warranty = 24;
    private const double KilometreLimit = 20_000;
    private const double MedianKilometresAMonth = 650;
    private const double SummerSwing = 0.3;
    private const double RushInLastMonth = 2;
    private const double AfterRedesign = 0.5;
    private const double CostSpread = 0.45;

    private static readonly DateOnly FirstSale = new(2023, 1, 1);
    private static readonly DateOnly Redesign = new(2024, 7, 1);
    private static readonly DateOnly AsOf = new(2025, 12, 31);

    private static readonly Part[] Parts =
    [
        new("controller", InTwoYears: 0.16, Shape: 0.55, CostWhenNew: 130, WearsWithUse: false),
        new("brakes", InTwoYears: 0.12, Shape: 1.3, CostWhenNew: 60, WearsWithUse: true),
        new("battery", InTwoYears: 0.2, Shape: 2.8, CostWhenNew: 240, WearsWithUse: true),
    ];

    private readonly Random random = new Xoshiro256StarStar(Seed);
    private readonly Dictionary<DateOnly, double> batches = [];
    private readonly List<Scooter> scooters = [];
    private readonly List<Repair> repairs = [];

    public ExampleFleet()
    {
        var days = AsOf.DayNumber - FirstSale.DayNumber + 1;
        for (var unit = 0; unit < Units; unit++)
        {
            var scooter = Sell($"S{10_001 + unit}", FirstSale.AddDays(unit * days / Units));
            scooters.Add(scooter);

            // One visit a day at most, since two would look like lines of one claim.
            repairs.AddRange(Parts.SelectMany(part => RepairsOf(scooter, part)).DistinctBy(repair => repair.Failed));
        }
    }

    public int ClaimsToCome => ToCome.Count();

    /// <summary>What those claims cost, not discounted.</summary>
    public double Reserve => ToCome.Sum(repair => repair.Cost);

    public string SalesCsv =>
        Csv(
            "serial,plant,built,sold",
            scooters.Select(unit => Line($"{unit.Serial},{unit.Plant},{unit.Built:O},{unit.Sold:O}"))
        );

    public string ClaimsCsv =>
        Csv(
            "serial,failure date,reported,part,odometer,cost",
            from claim in repairs
            where claim.Reported <= AsOf
            orderby claim.Reported
            select Line(
                $"{claim.Serial},{claim.Failed:O},{claim.Reported:O},{claim.Part},{claim.Odometer},{claim.Cost:F2}"
            )
        );

    private IEnumerable<Repair> ToCome => repairs.Where(repair => repair.Reported > AsOf);

    private static string Line(FormattableString cells) => cells.ToString(CultureInfo.InvariantCulture);

    private static string Csv(string header, IEnumerable<string> rows) => string.Join('\n', [header, .. rows, ""]);

    private Scooter Sell(string serial, DateOnly sold)
    {
        var daysInStock = (int)Gamma.Sample(random, shape: 3, rate: 3 / 40.0);
        var plant = random.Next(3) == 0 ? "South" : "North";
        var use = LogNormal.Sample(random, 0, 0.45);
        return new Scooter(serial, plant, sold.AddDays(-daysInStock), sold, use);
    }

    // Build months differ by chance, the South plant is worse, and a redesign halves the faults.
    private double QualityOf(Scooter scooter)
    {
        var month = scooter.Built.AddDays(1 - scooter.Built.Day);
        if (!batches.TryGetValue(month, out var batch))
        {
            batches[month] = batch = LogNormal.Sample(random, 0, 0.12);
        }

        var design = month >= Redesign ? AfterRedesign : 1;
        return batch * design * (scooter.Plant == "South" ? 1.3 : 1);
    }

    // Candidates come at the highest rate that season and expiry can give, and are thinned (Lewis and Shedler, 1979).
    private IEnumerable<Repair> RepairsOf(Scooter scooter, Part part)
    {
        const double Highest = (1 + SummerSwing) * RushInLastMonth;
        const int Midsummer = 196;
        var wear = part.WearsWithUse ? scooter.Use : 1;
        var candidates = Poisson.Sample(random, Highest * part.InTwoYears * wear * QualityOf(scooter));
        for (var candidate = 0; candidate < candidates; candidate++)
        {
            var age = Warranty * Math.Pow(random.NextDouble(), 1 / part.Shape);
            var failed = scooter.Sold.AddDays((int)Math.Clamp(Math.Round(age * Month), 1, Warranty * Month));
            var odometer = age * scooter.Use * MedianKilometresAMonth;
            var season = 1 + (SummerSwing * Math.Cos(2 * Math.PI * (failed.DayOfYear - Midsummer) / 365));
            var rush = age > Warranty - 1 ? RushInLastMonth : 1;
            if (random.NextDouble() * Highest < season * rush && odometer <= KilometreLimit)
            {
                var reported = failed.AddDays((int)Gamma.Sample(random, shape: 2, rate: 2 / 35.0));
                yield return new Repair(scooter.Serial, failed, reported, part.Name, (int)odometer, CostOf(part, age));
            }
        }
    }

    // By the end of cover, a repair costs half as much again.
    private double CostOf(Part part, double age)
    {
        var luck = LogNormal.Sample(random, -CostSpread * CostSpread / 2, CostSpread);
        return Math.Round(part.CostWhenNew * (1 + (0.5 * age / Warranty)) * luck, 2);
    }

    /// <summary>
    /// A part with a Weibull rate of failure, by the failures that it gives a usual unit in two years.
    /// </summary>
    private sealed record Part(string Name, double InTwoYears, double Shape, double CostWhenNew, bool WearsWithUse);

    private sealed record Scooter(string Serial, string Plant, DateOnly Built, DateOnly Sold, double Use);

    private sealed record Repair(
        string Serial,
        DateOnly Failed,
        DateOnly Reported,
        string Part,
        int Odometer,
        double Cost
    );
}
