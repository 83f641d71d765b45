using Warrantor.Claims;
using Warrantor.Fitting;
using Warrantor.Fitting.Likelihoods;
using Warrantor.Fitting.Models;
using Warrantor.Lifetimes;
using Warrantor.Numerics;

namespace Warrantor.Tests.Fitting;

/// <summary>What every model in the registry must do, on every form of data that it suits.</summary>
public class ModelConformanceTests
{
    private static readonly double[] Ages = [0.01, 0.3, 1, 2.5, 8];

    private static readonly Dictionary<string, FieldData> OfWeibull = new(SamplesOf(Lifetime.Weibull(30, 2.2), q: 0.6))
    {
        ["a weak few"] = new LifeTable([.. Lives(Lifetime.Weibull(30, 2.2), 300), LifeRecord.Running(90, 400)]),
    };

    // A challenger need have no peak where the data give it no support.
    private static readonly Dictionary<string, Dictionary<string, FieldData>> OfChallengers = new[]
    {
        Lifetime.Gompertz(12, 0.1),
        Lifetime.WeibullBathtub(150, 0.6, 30, 4),
        Lifetime.WeibullMixture(0.3, 5, 2, 30, 4),
    }.ToDictionary(truth => truth.Distribution, truth => SamplesOf(truth, q: 1));

    public static TheoryData<string, string> Cases =>
        [
            .. from model in ModelRegistry.All
            from sample in SamplesFor(model)
            where ModelRegistry.Suiting(sample.Value.ByAge()).Contains(model)
            select (model.Name, sample.Key),
        ];

    public static TheoryData<string> LifetimeModels =>
        [.. ModelRegistry.All.OfType<LifetimeModel>().Select(model => model.Name)];

    [Fact]
    public void Every_model_has_a_name_of_its_own_and_some_data_here()
    {
        Assert.Distinct(ModelRegistry.Names);
        Assert.Empty(ModelRegistry.Names.Except(Cases.Select(row => row.Data.Item1)));
    }

    [Theory]
    [MemberData(nameof(Cases))]
    public void The_gradient_is_the_slope_of_the_likelihood(string name, string sample)
    {
        var model = ModelRegistry.Find(name)!;
        var data = DataOf(name, sample);
        var likelihood = model.LikelihoodOf(data);
        foreach (var at in PointsAbout(model.Starts(data).First()))
        {
            var gradient = likelihood.Gradient(at);
            Assert.Equal(model.Parameters.Count, gradient.Length);
            Assert.All(gradient, (slope, i) => Agree(Slope(by => likelihood.Value(Newton.Moved(at, i, by))), slope));
        }
    }

    [Theory]
    [MemberData(nameof(LifetimeModels))]
    public void A_hazard_and_its_slopes_are_those_of_its_lifetime(string name)
    {
        var model = (LifetimeModel)ModelRegistry.Find(name)!;
        foreach (var at in PointsAbout(new double[model.Parameters.Count]))
        {
            var hazard = model.HazardAt(at)!;
            CheckSlopes(model, at, hazard.CumulativeHazard, (lifetime, age) => lifetime.CumulativeHazard(age));
            CheckSlopes(model, at, hazard.LogHazard, (lifetime, age) => lifetime.LogHazard(age));
        }
    }

    [Theory]
    [MemberData(nameof(Cases))]
    public void The_fit_is_a_peak_and_names_the_declared_parameters(string name, string sample)
    {
        var estimate = DataOf(name, sample).EstimateOf(ModelRegistry.Find(name)!);
        var gradient = estimate.Likelihood.Gradient(estimate.Peak.At);

        // This is the distance to the true peak, in standard errors.
        Assert.InRange(estimate.Posterior.StandardError(gradient), 0, 1e-4);
        Assert.Equal(estimate.FreeParameters.Count(), gradient.Length);
        Assert.Equal(
            estimate.Model.Parameters.Select(each => each.Name),
            estimate.Describe(new FitOptions(), new RunOptions()).Parameters.Keys
        );
    }

    [Theory]
    [MemberData(nameof(Cases))]
    public void Outside_the_model_there_is_no_law_and_nothing_throws(string name, string sample)
    {
        var model = ModelRegistry.Find(name)!;
        var likelihood = model.LikelihoodOf(DataOf(name, sample));
        var at = Newton.Moved(new double[model.Parameters.Count], 0, 1e6);
        Assert.Null(likelihood.LawAt(at));
        Assert.Equal(double.NegativeInfinity, likelihood.Value(at));
        Assert.All(likelihood.Gradient(at), slope => Assert.True(double.IsNaN(slope)));
    }

    [Theory]
    [InlineData(0.02)]
    [InlineData(30)]
    [InlineData(999.99)]
    [InlineData(50_000)]
    public void The_gammas_slope_in_its_shape_holds_for_extreme_shapes(double shape)
    {
        var model = new GammaModel();
        double[] at = [-1, Math.Log(shape)];
        var age = 1 + (1 / Math.Sqrt(shape));
        var gradient = new double[2];
        model.HazardAt(at)!.CumulativeHazard(age, gradient);
        Agree(Slope(by => model.HazardAt(Newton.Moved(at, 1, by))!.Lifetime.CumulativeHazard(age)), gradient[1]);
    }

    private static void CheckSlopes(
        LifetimeModel model,
        double[] at,
        Func<double, Span<double>, AgeSlope> sloped,
        Func<Lifetime, double, double> plain
    )
    {
        var lifetime = model.HazardAt(at)!.Lifetime;
        foreach (var age in Ages)
        {
            var gradient = Spans.Tabulate(at.Length, _ => double.NaN);
            var term = sloped(age, gradient);
            Agree(plain(lifetime, age), term.Value);
            Agree(Slope(by => plain(lifetime, age * Math.Exp(by))), term.PerLogAge);
            Assert.All(gradient, (slope, i) =>
                Agree(Slope(by => plain(model.HazardAt(Newton.Moved(at, i, by))!.Lifetime, age)), slope)
            );
        }
    }

    private static void Agree(double expected, double actual) =>
        Close.Absolute(expected, actual, 1e-6 * (1 + Math.Abs(expected)));

    // Five-point central differences.
    private static double Slope(Func<double, double> function)
    {
        const double Step = 1e-3;
        var near = function(Step) - function(-Step);
        var far = function(2 * Step) - function(-2 * Step);
        return ((8 * near) - far) / (12 * Step);
    }

    // A start may be on a bound, where a coordinate is infinite. Much further off, a defective model leaves late
    // intervals a chance near 1e-14, and differences of its likelihood are mostly rounding.
    private static double[][] PointsAbout(double[] start)
    {
        var random = new RandomStream(7);
        double Near(double coordinate) => Math.Clamp(coordinate, -6, 6) + random.NextBetween(-0.5, 0.5);
        return Spans.Tabulate(5, _ => Array.ConvertAll(start, Near));
    }

    private static Dictionary<string, FieldData> SamplesFor(FailureModel model) =>
        model.IsChallenger ? OfChallengers[model.Name] : OfWeibull;

    private static Dictionary<string, FieldData> SamplesOf(Lifetime truth, double q) =>
        new()
        {
            ["exact ages"] = new LifeTable(Lives(truth, 300).Where(IsExactFromNew)),
            ["intervals and late entry"] = new LifeTable(Lives(truth, 300)),
            ["ages on a grid"] = new LifeTable(Lives(truth, 20_000).Where(IsExactFromNew)),
            ["cohorts"] = GeneratedFleet.Draw(1, truth, months: 24, unitsAMonth: 200, warranty: 24).Seen,
            ["repaired cohorts"] = GeneratedFleet.Draw(1, truth, 24, 200, 24, repairable: true).Seen,
            ["histories"] = new RepairLog(Histories(truth, q, 100)),
            ["histories on a grid"] = new RepairLog(Histories(truth, q, 3000)),
            ["tied and shared histories"] = new RepairLog(Histories(truth, q, 100).Select(TiedAndShared)),
            ["histories seen late"] = new RepairLog(Histories(truth, q, 100).Select(SeenLate)),
        };

    private static FitData DataOf(string model, string sample) =>
        new(
            new Observations(SamplesFor(ModelRegistry.Find(model)!)[sample].ByAge(), warranty: null),
            CancellationToken.None
        );

    private static List<LifeRecord> Lives(Lifetime truth, int units) => FitterTests.Records(truth, units, seed: 1);

    private static bool IsExactFromNew(LifeRecord record) =>
        record.Entry == 0 && (record.Lower == record.Upper || double.IsInfinity(record.Upper));

    private static IEnumerable<UnitHistory> Histories(Lifetime truth, double q, int units)
    {
        var random = new Random(units);
        for (var unit = 0; unit < units; unit++)
        {
            // Under minimal repair, an older unit would fail hundreds of times.
            var end = 40 + ((q < 1 ? 60 : 10) * random.NextDouble());
            yield return new(GeneratedFleet.Repairs(random, truth, kijima: 2, q, end), end);
        }
    }

    // Its last repair is doubled, and ends observation.
    private static UnitHistory TiedAndShared(UnitHistory unit, int index) =>
        index % 4 == 0 && unit.RepairAges is [.., var last] ? new([.. unit.RepairAges, last], last, Count: 3) : unit;

    private static UnitHistory SeenLate(UnitHistory unit) =>
        new([.. unit.RepairAges.Where(age => age > 20)], unit.EndAge) { EntryAge = 20 };
}
