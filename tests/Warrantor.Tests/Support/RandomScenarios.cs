using Warrantor.Lifetimes;
using Warrantor.Planning;
using Warrantor.Resale;

namespace Warrantor.Tests.Support;

/// <summary>Seeded, plausible scenarios for property tests and benchmarks.</summary>
internal static class RandomScenarios
{
    public static double Between(this Random random, double low, double high) =>
        low + ((high - low) * random.NextDouble());

    public static Lifetime Lifetime(Random random, double typicalLife)
    {
        var scale = typicalLife * Math.Exp(random.Between(-0.8, 0.8));
        var shape = Math.Exp(random.Between(-0.7, 1.3));
        return random.Next(8) switch
        {
            0 => Warrantor.Lifetimes.Lifetime.Exponential(scale),
            1 => Warrantor.Lifetimes.Lifetime.Lognormal(Math.Log(scale), 1.3 / shape),
            2 => Warrantor.Lifetimes.Lifetime.Gamma(scale / shape, shape),
            3 => Warrantor.Lifetimes.Lifetime.Loglogistic(scale, shape),
            _ => Warrantor.Lifetimes.Lifetime.Weibull(scale, shape),
        };
    }

    public static ResaleScenario Resale(int seed)
    {
        var random = new MathNet.Numerics.Random.Xoshiro256StarStar(seed);
        double? Cap() => random.Next(2) == 0 ? null : random.Between(0.1, 3);
        var caps = new MarginCaps { Sale = Cap(), Repair = Cap() };
        return new()
        {
            Age = random.Between(1, 8),
            UsefulLife = 10,
            NewPrice = random.Between(500, 4000),
            RepairCost = random.Between(30, 300),
            Lifetime = Lifetime(random, 3),
            Upgrade = new()
            {
                SetupCost = random.Next(3) * 15,
                Cost = random.Between(5, 80),
                LevelExponent = random.Between(0.3, 2),
                AgeExponent = random.Between(0, 0.8),
                Effect = new() { Alpha = Math.Exp(random.Between(-1.5, 2)), Beta = Math.Exp(random.Between(-1.5, 2)) },
            },
            Demand = new()
            {
                Scale = 1e20,
                PriceElasticity = random.Between(caps.Sale is null ? 1.2 : 0.4, 8),
                RepairElasticity = random.Between(caps.Repair is null ? 1.2 : 0.4, 4),
                RepairOffset = random.Between(20, 600),
            },
            MaxMargin = caps,
        };
    }

    public static PlanScenario Plan(int seed, int salesPeriods = 24)
    {
        var random = new Random(seed);
        double Maybe(double value) => random.Next(3) == 0 ? 0 : value;
        var minimal = random.Between(10, 40);
        return new()
        {
            SalesPeriods = salesPeriods,
            ServicePeriods = 2 * salesPeriods,
            Inflation = Maybe(0.003),
            DiscountRate = Maybe(0.007),
            UnitCost = random.Between(100, 170),
            PriceDecline = Maybe(0.6),
            Lifetime = Lifetime(random, 1.3 * salesPeriods),
            Demand = new()
            {
                Market = 4200,
                Initial = random.Between(1500, 3000),
                Growth = random.Between(0.01, 0.2),
                PeakPeriod = salesPeriods / 2,
                PriceEffect = random.Between(5, 9),
                WarrantyEffect = random.Between(2, 20),
            },
            ExtendedUptake = new() { MaxShare = random.Between(0.4, 1), Slope = random.Between(0.05, 0.4) },
            Repairs = new()
            {
                Kijima = random.Next(1, 3),
                Cost = new()
                {
                    Minimal = minimal,
                    Perfect = minimal * random.Between(1, 3),
                    ImperfectFactor = random.Between(0.3, 2.5),
                },
                Price = new()
                {
                    Minimal = minimal * random.Between(1, 1.6),
                    Perfect = minimal * random.Between(2, 4),
                    ImperfectFactor = random.Between(0.2, 1),
                },
                OutOfWarrantyShare = Maybe(random.NextDouble()),
                GoodwillCost = random.Between(0, 40),
            },
            Spares = new()
            {
                SetupCost = Math.Exp(random.Between(6, 11)),
                UnitCost = random.Between(5, 50),
                HoldingCost = random.Between(0.1, 2),
            },
            Decisions = new()
            {
                Price = Bounds.Between(180, 450),
                BaseWarranty = Bounds.Between(Maybe(3), salesPeriods),
                ExtendedWarranty = Bounds.Between(0, salesPeriods),
                ExtendedPrice = Bounds.Between(0, 300),
                RepairLevel = Bounds.Between(Maybe(0.2), random.Next(2) == 0 ? 0.9 : 1),
                PerfectShare = Bounds.Between(Maybe(0.1), 1),
                ImperfectShare = Bounds.Between(0, 1),
            },
        };
    }
}
