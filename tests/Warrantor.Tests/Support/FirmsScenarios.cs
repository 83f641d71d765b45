using Warrantor.Lifetimes;
using Warrantor.Planning;
using Warrantor.Pricing;
using Warrantor.Resale;

namespace Warrantor.Tests.Support;

/// <summary>Seeded scenarios as a firm would write them: from today's figures, and with wide bounds.</summary>
internal static class FirmsScenarios
{
    public static PlanScenario Plan(int seed)
    {
        var random = Seeded(seed);
        var price = Math.Exp(random.Between(4.5, 7.5));
        var elasticity = random.Between(1.8, 4.5);
        var minimal = price * random.Between(0.08, 0.2);
        return new()
        {
            SalesPeriods = 6,
            ServicePeriods = 48,
            DiscountRate = 0.005,
            UnitCost = price * (1 - (1 / elasticity)) * random.Between(0.7, 1),
            Lifetime = Lifetime.Weibull(random.Between(40, 110), random.Between(1.1, 3.2)),
            Demand = new()
            {
                Today = new()
                {
                    Units = [random.Between(300, 5000)],
                    Price = price,
                    BaseWarranty = 12,
                    PriceElasticity = elasticity,
                    WarrantyElasticity = random.Between(0, 0.4),
                },
            },
            ExtendedUptake = new()
            {
                Today = new()
                {
                    Length = 12,
                    Price = price * random.Between(0.03, 0.12),
                    Share = random.Between(0.05, 0.35),
                    Elasticity = random.Between(1.3, 4),
                },
            },
            Repairs = RepairsAt(minimal, random),
            Spares = new()
            {
                SetupCost = random.Between(300, 3000),
                UnitCost = minimal * random.Between(0.4, 1.5),
                HoldingCost = 0.01 * minimal,
            },
            Decisions = new()
            {
                Price = Bounds.Between(0.7 * price, 1.4 * price),
                BaseWarranty = Bounds.Between(6, 24),
                ExtendedWarranty = Bounds.Between(0, 24),
                ExtendedPrice = Bounds.Between(0, 0.5 * price),
                RepairLevel = Bounds.Between(0, 1),
                PerfectShare = Bounds.Between(0, 1),
                ImperfectShare = Bounds.Between(0, 1),
            },
        };
    }

    public static PriceScenario Price(int seed)
    {
        var random = Seeded(seed);
        var repair = Math.Exp(random.Between(4.5, 7));
        return new()
        {
            TimeUnit = TimeUnit.Year,
            DiscountRate = 0.05,
            Lifetime = Lifetime.Weibull(random.Between(2, 8), random.Between(1, 3.5)),
            Warranty = new()
            {
                Start = random.Next(3),
                Length = random.Next(2, 6),
                Deductible = random.Next(2) * 0.1 * repair,
            },
            RepairCost = new() { Mean = repair },
            Preventive = new()
            {
                Every = Bounds.Between(0.5, 2),
                Cost = repair * random.Between(0.01, 0.2),
                AgeFactor = random.Between(0.2, 0.9),
            },
        };
    }

    public static ResaleScenario Resale(int seed)
    {
        var random = Seeded(seed);
        var newPrice = Math.Exp(random.Between(7, 10.5));
        var purchase = newPrice * random.Between(0.25, 0.5);
        var repair = newPrice * random.Between(0.01, 0.04);
        return new()
        {
            TimeUnit = TimeUnit.Year,
            Age = random.Next(3, 8),
            UsefulLife = 12,
            NewPrice = newPrice,
            PurchasePrice = [new() { Price = purchase }],
            UnitMargin = random.Between(0, 0.2),
            Stock = random.Next(2) == 0 ? null : random.Between(30, 120),
            RepairCost = repair,
            Lifetime = Lifetime.Weibull(random.Between(2.5, 6), random.Between(1.2, 2.6)),
            Leader = random.Next(2) == 0 ? ResaleLeader.Customer : ResaleLeader.Dealer,
            Upgrade = new()
            {
                SetupCost = repair * random.Between(0, 1),
                Cost = repair * random.Between(0.1, 1),
                LevelExponent = random.Between(1, 1.8),
            },
            Demand = new()
            {
                Today = new()
                {
                    Units = 50,
                    Price = purchase * random.Between(1.2, 1.6),
                    RepairBill = repair * random.Between(3, 12),
                },
                PriceElasticity = random.Between(2, 5),
                RepairElasticity = random.Between(1.1, 2),
                RepairOffset = repair * random.Between(1, 4),
            },
        };
    }

    private static MathNet.Numerics.Random.Xoshiro256StarStar Seeded(int seed) => new(seed);

    private static RepairTerms RepairsAt(double minimal, Random random) =>
        new()
        {
            Cost = new() { Minimal = minimal, Perfect = minimal * random.Between(1.3, 2.5) },
            Price = new()
            {
                Minimal = minimal * random.Between(1.2, 1.8),
                Perfect = minimal * random.Between(2.5, 4),
                ImperfectFactor = 0.5,
            },
            Parts = new() { Imperfect = ImperfectParts.Proportional },
            OutOfWarrantyShare = random.Between(0.2, 0.6),
            GoodwillCost = minimal * random.Between(0.3, 1.5),
        };
}
