using MathNet.Numerics.Distributions;
using Warrantor.Claims;
using Warrantor.Numerics;
using Warrantor.Rates;
using Warrantor.Scanning;

namespace Warrantor.Tests.Monitoring;

/// <summary>Sets each stage of a scan against a closed form, or against a slow and obvious twin.</summary>
public class ScanTwinTests
{
    private static readonly Terms Terms = new() { Warranty = PartsFleet.Warranty };

    [Fact]
    public void The_statistic_is_the_log_of_a_ratio_of_binomial_likelihoods() =>
        Close.Relative(
            Binomial.PMFLn(40 / 500.0, 500, 40) - Binomial.PMFLn(10 / 500.0, 500, 40),
            Kulldorff.Statistic(observed: 40, expected: 10, all: 500),
            1e-12
        );

    [Theory]
    [InlineData(0.02)]
    [InlineData(3.7)]
    [InlineData(900)]
    [InlineData(50_000)]
    public void Counts_follow_the_Poisson_law(double mean)
    {
        var counts = new double[100_000];
        PoissonCounts.Fill(counts, mean, new RandomStream(1));
        Assert.All(new[] { -2.0, 0, 1, 3 }, sds =>
        {
            var count = Math.Max(0, Math.Floor(mean + (sds * Math.Sqrt(mean))));
            var chance = Poisson.CDF(mean, count);
            var error = 4 * Math.Sqrt(chance * (1 - chance) / counts.Length);
            Assert.InRange(counts.Count(each => each <= count) / (double)counts.Length, chance - error, chance + error);
        });
    }

    [Fact]
    public void One_stratum_gives_the_ratio_of_two_rates_and_its_variance()
    {
        var fit = new StratifiedFit(
            [
                [new(100, 30, [0]), new(900, 45, [])],
            ],
            [0]
        );
        fit.Climb([
            [0],
        ]);

        Close.Relative(6, Math.Exp(fit.Peak[0]), 1e-4);
        Close.Relative((1.0 / 30) + (1.0 / 45), fit.Information.Inverse()[0][0], 1e-2);
        Close.Relative(Kulldorff.Statistic(30, 7.5, 75), fit.Height + (75 * Math.Log(1000)), 1e-6);
    }

    [Fact]
    public void A_selection_has_the_exposure_of_a_ledger_of_its_own_units()
    {
        var fleet = new PartsFleet
        {
            Units = 3000,
            Parts = 3,
            UsualRate = 0.2,
            ClaimEndsUnit = true,
        }.Generate(1);
        var claimed = fleet.Claims.Select(claim => claim.Sale).ToHashSet();
        var sales = fleet.Sales.Select(
            (sale, unit) =>
                unit % 4 == 0 && !claimed.Contains(unit) ? sale with { Retired = sale.Sold.AddDays(200) } : sale
        );
        Ledger LedgerOf(Func<Sale, bool> isKept)
        {
            var kept = sales.Index().Where(each => isKept(each.Item)).ToList();
            var places = kept.Index().ToDictionary(each => each.Item.Index, each => each.Index);
            var claims = fleet.Claims.Where(claim =>
                places.ContainsKey(claim.Sale) && claim.Claimed <= PartsFleet.AsOf
            );
            return new Ledger(
                kept.Select(each => each.Item),
                claims.Select(claim => claim with { Sale = places[claim.Sale], Reported = null }),
                PartsFleet.AsOf,
                claimEndsUnit: true
            );
        }

        var table = TableOf(LedgerOf(_ => true));
        var plants = table.Data.Kinds.Columns[0];
        var south = Enumerable.Range(0, plants.LabelCount).Single(label => plants.Label(label) == "South");
        var cause = new Cause(ScanData.AllParts) { Units = new Selection(0, [south]) };
        var layers = table.LayersOf([cause]);
        var layer = Enumerable.Range(0, layers.Count).Single(each => layers.Holds(cause, each));
        var alone = TableOf(LedgerOf(sale => sale.Attributes["plant"] == "South"));

        Close.Relative(alone.Cells.All.Sum(cell => cell.Exposure), layers.Exposure[layer].Sum(), 1e-5);
        Close.Relative(alone.Total, layers.ClaimsOf(ScanData.AllParts)[layer].Sum(), 1e-12);

        // The expected claims by value come by another road: kind by kind, and not cell by cell.
        var model = CauseModel.Baseline(table).Refit([cause]);
        Close.Relative(
            model.StrandsOf(ScanData.AllParts).Single().ResidualsWithin(cause).Batches.Expected.Sum(),
            new Margins(model, ScanData.AllParts).Columns[0]!.Expected[south],
            1e-5
        );
    }

    [Fact]
    public void The_threshold_is_that_of_a_plain_simulation()
    {
        var table = TableOf(
            new PartsFleet
            {
                Units = 3000,
                Parts = 1,
                PumpRate = 0.1,
                MonthsOfSales = 12,
            }
                .Generate(2)
                .Ledger()
        );
        var margins = new Margins(CauseModel.Baseline(table), ScanData.AllParts);
        var random = new Random(3);
        double Largest(double[] expected, Func<int, int, bool> isWindow)
        {
            var counts = Multinomial.Sample(random, expected, (int)table.Total);
            var statistics =
                from first in Enumerable.Range(0, counts.Length)
                from last in Enumerable.Range(first, counts.Length - first)
                where isWindow(first, last)
                let observed = counts[first..(last + 1)].Sum()
                let mean = expected[first..(last + 1)].Sum()
                where observed >= 3 && observed > mean
                select Kulldorff.Statistic(observed, mean, table.Total);
            return statistics.DefaultIfEmpty().Max();
        }

        double OfFleet() =>
            margins
                .Columns.Select(column => Largest(column!.Expected, (first, last) => first == last))
                .Append(
                    Largest(margins.Batches.Expected, (first, last) => last - first < 6 || last == table.Batches.Last)
                )
                .Append(
                    Largest(margins.Periods.Expected, (first, last) => last - first < 3 && last == table.Periods.Last)
                )
                .Max();
        var threshold = new Threshold(table, [margins], falseAlarms: 0.1, new());
        var passing = Enumerable.Range(0, 2000).Count(_ => OfFleet() > threshold.Value) / 2000.0;

        Assert.InRange(passing, 0.07, 0.13);
        Assert.InRange(threshold.PValue(threshold.Value + 1e-9), 0.09, 0.1);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0.2)]
    public void The_usual_variation_is_learned_despite_a_fault(double sd)
    {
        var random = new Random(4);
        var expected = Spans.Tabulate(200, _ => 100.0);
        var observed = Spans.Tabulate(200, step =>
            (double)Poisson.Sample(random, (step == 50 ? 800 : 100) * LogNormal.Sample(random, 0, sd))
        );
        var spread = Variation.SpreadOf(new Tally(observed, expected), Variation.Prior, [1]);

        Assert.InRange(Math.Sqrt(spread.Mean), sd - 0.04, sd + 0.04);
    }

    private static ScanTable TableOf(Ledger ledger) =>
        new(new ScanData(ledger, null, Terms), now: 0, TestContext.Current.CancellationToken);
}
