using System.Text.Json.Nodes;
using MathNet.Numerics.Distributions;
using Warrantor.Numerics;
using Warrantor.Spares;

namespace Warrantor.Tests.Spares;

public class LotSizingTests
{
    [Fact]
    public void Textbook_instances_give_their_known_plans()
    {
        var expected = JsonNode.Parse(File.ReadAllText(Folders.FieldData("expected.json")))!["lot_sizing"]!.AsObject();
        var rows = File.ReadLines(Folders.FieldData("lot_sizing.csv"))
            .Select(line => line.Split(','))
            .ToLookup(cells => cells[0]);
        Assert.Equal(5, expected.Count);
        foreach (var (name, known) in expected)
        {
            var plan = LotSizing.Cheapest([
                .. rows[name]
                    .Select(cells => cells[2..].Select(cell => double.Parse(cell, null)).ToArray())
                    .Select(row => new LotPeriod(row[0], row[1], row[3], row[2])),
            ]);
            Close.Relative(known!.Number("cost"), plan.Cost, 1e-12, name);
            Assert.Equal(known!.At("optimal_plans.0")!.AsArray().Select(lot => (double)lot!), plan.Lots);
        }
    }

    [Fact]
    public void No_pattern_of_set_ups_is_cheaper_and_the_lots_cost_what_is_claimed()
    {
        var random = new Random(1);
        for (var trial = 0; trial < 400; trial++)
        {
            var periods = Enumerable
                .Range(0, 8)
                .Select(_ => new LotPeriod(
                    random.Next(3) == 0 ? 0 : random.Next(40),
                    random.Next(120),
                    random.Next(8),
                    random.Next(3)
                ))
                .ToArray();
            var last = random.Next(1, 9);
            var plan = LotSizing.Cheapest(periods, last);
            Close.Absolute(
                Enumerable.Range(0, 1 << last).Min(pattern => CostOfPattern(periods, pattern)),
                plan.Cost,
                1e-9
            );
            var stock = 0.0;
            var cost = 0.0;
            foreach (var (period, lot) in periods.Zip(plan.Lots))
            {
                stock += lot - period.Demand;
                Assert.True(stock >= 0);
                cost += (lot > 0 ? period.SetupCost : 0) + (lot * period.UnitCost) + (stock * period.HoldingCost);
            }

            Close.Absolute(cost, plan.Cost, 1e-9);
            Assert.All(plan.Lots.Skip(last), lot => Assert.Equal(0, lot));
        }
    }

    [Theory]
    [InlineData(0.3, 0.95)]
    [InlineData(17, 0.5)]
    [InlineData(150, 0.99)]
    [InlineData(4000, 0.9)]
    public void Count_quantiles_are_those_of_the_poisson_and_the_binomial(double mean, double level)
    {
        var trials = (int)Math.Ceiling(2.5 * mean);
        Assert.Equal(
            Enumerable.Range(0, 9000).First(k => Poisson.CDF(mean, k) >= level),
            CountQuantile.Of(mean, mean, level)
        );
        Assert.Equal(
            Enumerable.Range(0, 9000).First(k => Binomial.CDF(mean / trials, trials, k) >= level),
            CountQuantile.Of(mean, mean * (1 - (mean / trials)), level)
        );
    }

    private static double CostOfPattern(LotPeriod[] periods, int pattern)
    {
        var cost = 0.0;
        var part = double.PositiveInfinity;
        for (var t = 0; t < periods.Length; t++)
        {
            if (((pattern >> t) & 1) == 1)
            {
                cost += periods[t].SetupCost;
                part = Math.Min(part, periods[t].UnitCost);
            }

            cost += periods[t].Demand > 0 ? periods[t].Demand * part : 0;
            part += periods[t].HoldingCost;
        }

        return cost;
    }
}
