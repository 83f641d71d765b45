using Warrantor.Fitting;
using Warrantor.Lifetimes;

namespace Warrantor.Tests.Fitting;

public class FitterTests
{
    private static readonly Lifetime[] Laws =
    [
        Lifetime.Weibull(30, 2.2),
        Lifetime.Exponential(40),
        Lifetime.Lognormal(3, 0.7),
        Lifetime.Gamma(12, 2.5),
        Lifetime.Loglogistic(25, 3),
        Lifetime.Weibull(50, 0.5),
    ];

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(4)]
    [InlineData(5)]
    public void With_every_kind_of_censoring_the_truth_comes_back_at_the_peak_of_the_plain_likelihood(int index)
    {
        var truth = Laws[index];
        var records = Records(Laws[index], 12_000, index);
        var model = Fitter.Fit(new LifeTable(records), new() { Model = truth.Distribution }).Models[0];
        Assert.All(truth.Parameters, each =>
            Close.Absolute(each.Value, model.Parameters[each.Key], 4 * model.StandardErrors[each.Key]!.Value, each.Key)
        );
        Close.Absolute(PlainLikelihood(records, model.Lifetime!), model.LogLikelihood, 1e-5);
        Assert.All([0.999, 1.001], factor =>
            Assert.True(PlainLikelihood(records, model.Lifetime!.Scaled(factor)) < model.LogLikelihood)
        );
    }

    [Theory]
    [InlineData(1e6)]
    [InlineData(1e-6)]
    public void The_unit_of_time_changes_nothing(double factor)
    {
        var records = Records(Laws[0], 200, 1);
        var scaled = Fitter.Fit(
            new LifeTable(
                records.Select(record => new LifeRecord(
                    record.Lower * factor,
                    record.Upper * factor,
                    record.Count,
                    record.Entry * factor
                ))
            )
        );
        var plain = Fitter.Fit(new LifeTable(records));
        Assert.Equal(6, plain.Models.Count);
        Assert.Equal(plain.Models.Select(model => model.Name), scaled.Models.Select(model => model.Name));
        Assert.All(plain.Models, (model, i) =>
            Close.Relative(model.B10!.Age * factor, scaled.Models[i].B10!.Age, 1e-6, model.Name)
        );
    }

    [Fact]
    public void Very_few_failures_give_finite_answers()
    {
        var one = Fitter.Fit(
            new LifeTable([
                LifeRecord.Running(13467),
                LifeRecord.Failed(13760),
                LifeRecord.Running(12011),
                LifeRecord.Running(7798),
                LifeRecord.Running(15000),
            ])
        );
        Close.Relative(
            13467 + 13760 + 12011 + 7798 + 15000,
            one.Models.Single(model => model.Name == "exponential").Parameters["scale"],
            1e-6
        );
        var five = Fitter.Fit(
            new LifeTable([.. Enumerable.Range(1, 5).Select(age => LifeRecord.Failed(age)), LifeRecord.Running(6, 100)])
        );
        Assert.All([one, five], fit =>
            Assert.Contains(fit.Models, model => model.Name == "weibull" && model.StandardErrors["shape"] > 0)
        );
    }

    [Fact]
    public void A_model_with_no_peak_fails_alone()
    {
        var fit = Fitter.Fit(
            new LifeTable([
                LifeRecord.Running(1),
                LifeRecord.Running(2),
                LifeRecord.Running(3),
                LifeRecord.Running(4),
                LifeRecord.Failed(5),
            ])
        );
        Close.Relative(15, Assert.Single(fit.Models).Parameters["scale"], 1e-6);
        Assert.Equal(5, fit.FailedModels.Count);
    }

    [Fact]
    public void One_inspection_cannot_settle_a_shape()
    {
        var fit = Fitter.Fit(new LifeTable([new(0, 12, 300_000), LifeRecord.Running(12, 700_000)]));
        Close.Relative(-12 / Math.Log(0.7), Assert.Single(fit.Models).Parameters["scale"], 1e-6);
    }

    // The likelihood rises for ever as the failures are squeezed towards the age between the two intervals.
    [Fact]
    public void Failures_in_two_adjacent_intervals_cannot_settle_a_shape()
    {
        double[] running = [9.05, 15.79, 18.74, 25.45, 28.31];
        var table = new LifeTable([new(27, 30, 6), new(30, 33, 1), .. running.Select(age => LifeRecord.Running(age))]);
        Assert.Equal("exponential", Assert.Single(Fitter.Fit(table).Models).Name);
    }

    // For one unit watched from new, the information on the shape is n/shape².
    [Fact]
    public void The_power_laws_standard_error_has_its_closed_form()
    {
        var repairs = GeneratedFleet.Repairs(new Random(1), Lifetime.Weibull(5, 2.8), kijima: 1, q: 1, end: 25);
        var model = Fitter.Fit(new RepairLog([new(repairs, 25)]), new() { Model = "power-law" }).Models[0];
        Close.Relative(
            model.Parameters["shape"] / Math.Sqrt(repairs.Count),
            model.StandardErrors["shape"]!.Value,
            1e-6
        );
    }

    [Fact]
    public void Late_entry_far_in_the_tail_does_not_underflow()
    {
        var truth = Lifetime.Weibull(1, 3);
        var random = new Random(5);
        var records = Enumerable
            .Range(0, 4000)
            .Select(_ => 5 + (7 * random.NextDouble()))
            .Select(entry =>
                truth.AgeAtCumulativeHazard(truth.CumulativeHazard(entry) - Math.Log(1 - random.NextDouble()))
                    is var age
                && age < entry + 0.01
                    ? new LifeRecord(age, age, 1, entry)
                    : new(entry + 0.01, double.PositiveInfinity, 1, entry)
            );
        var model = Fitter.Fit(new LifeTable(records), new() { Model = "weibull" }).Models[0];
        Close.Absolute(3, model.Parameters["shape"], 0.25);
        Close.Relative(truth.Hazard(8), model.Lifetime!.Hazard(8), 0.06);
    }

    [Fact]
    public void Claims_that_stop_with_the_warranty_are_noticed_and_allowed_for()
    {
        var fleet = GeneratedFleet.Draw(3, Laws[0], months: 36, unitsAMonth: 500, warranty: 12).Seen;
        Assert.Contains(Fitter.Fit(fleet).Warnings, warning =>
            warning.Contains("stop dead at about age 12", StringComparison.Ordinal)
        );
        var fit = Fitter.Fit(fleet, new() { Warranty = 12, Model = "weibull" });
        Assert.DoesNotContain(fit.Warnings, warning => warning.Contains("stop dead", StringComparison.Ordinal));
        Assert.All(Laws[0].Parameters, each => Close.Relative(each.Value, fit.Models[0].Parameters[each.Key], 0.06));
        var shorter = Fitter.Fit(fleet, new() { Warranty = 10 }).Data;
        Assert.Equal(
            Reading
                .Samples.CohortsOf(fleet)
                .SelectMany(cohort => cohort.Claims)
                .Where(claim => claim.To > 10)
                .Sum(claim => claim.Count),
            shorter.LateClaims
        );
        Assert.Equal(fleet.Failures, shorter.Failures + shorter.LateClaims);
    }

    [Theory]
    [InlineData(1, 0.3, 300)]
    [InlineData(2, 0.6, 300)]
    [InlineData(2, 0.6, 25_000)]
    public void The_repair_level_comes_back(int kijima, double q, int units)
    {
        var random = new Random(units + kijima);
        var log = new RepairLog(
            Enumerable
                .Range(0, units)
                .Select(_ => 40 + (60 * random.NextDouble()))
                .Select(end => new UnitHistory(GeneratedFleet.Repairs(random, Laws[0], kijima, q, end), end))
        );
        var model = Fitter.Fit(log, new() { Model = $"kijima-{kijima}" }).Models[0];
        Assert.All(new Dictionary<string, double>(Laws[0].Parameters) { ["q"] = q }, each =>
            Close.Absolute(each.Value, model.Parameters[each.Key], 4 * model.StandardErrors[each.Key]!.Value, each.Key)
        );
        Assert.InRange(model.StandardErrors["q"]!.Value, 0, 0.08);
    }

    [Fact]
    public void Groups_are_ranked_and_one_without_failures_stops_no_other()
    {
        DataGroup[] groups =
        [
            new("sound", new LifeTable([LifeRecord.Running(50, 10)])),
            new("fair", new LifeTable(Records(Lifetime.Weibull(90, 2), 300, 1))),
            new("poor", new LifeTable(Records(Laws[0], 300, 2))),
        ];
        var fit = Fitter.Fit(new LifeTable(Records(Laws[0], 50, 3)) { Groups = groups });
        Assert.Equal(["poor", "fair", "sound"], fit.Groups.Select(group => group.Name));
        Assert.Contains("no failures", fit.Groups[2].Error, StringComparison.Ordinal);
    }

    /// <summary>Exact, interval, left- and right-censored records, a third of them first seen at some age.</summary>
    internal static List<LifeRecord> Records(Lifetime truth, int units, int seed)
    {
        var random = new Random(seed);
        return
        [
            .. Enumerable
                .Range(0, units)
                .Select(unit =>
                {
                    var entry = unit % 3 == 0 ? 15 * random.NextDouble() : 0;
                    var end = entry + (5 * random.Next(1, 12));
                    var age = truth.AgeAtCumulativeHazard(
                        truth.CumulativeHazard(entry) - Math.Log(1 - random.NextDouble())
                    );
                    var inspected = entry + (5 * Math.Floor((age - entry) / 5));
                    return age > end ? new LifeRecord(end, double.PositiveInfinity, 1, entry)
                        : unit % 4 == 0 ? new(inspected, inspected + 5, 1, entry)
                        : new(age, age, 1, entry);
                }),
        ];
    }

    internal static double PlainLikelihood(List<LifeRecord> records, Lifetime law) =>
        records.Sum(record =>
            Math.Log(
                (
                    record.Lower == record.Upper
                        ? law.Hazard(record.Lower) * law.Survival(record.Lower)
                        : law.Survival(record.Lower) - (double.IsFinite(record.Upper) ? law.Survival(record.Upper) : 0)
                ) / law.Survival(record.Entry)
            )
        );
}
