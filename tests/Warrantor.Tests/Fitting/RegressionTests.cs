using System.Globalization;
using Warrantor.Fitting;
using Warrantor.Lifetimes;

namespace Warrantor.Tests.Fitting;

public class RegressionTests
{
    private const double PerLogLoad = -0.6;
    private const double OfSouth = 0.4;

    private static readonly string[] Covariates = ["log:load", "plant"];
    private static readonly string[] AtBaseline = ["load=1", "plant=North"];

    private static readonly Lifetime[] Baselines =
    [
        Lifetime.Weibull(150, 2),
        Lifetime.Exponential(200),
        Lifetime.Lognormal(5, 0.7),
        Lifetime.Gamma(60, 2.5),
        Lifetime.Loglogistic(130, 3),
        Lifetime.Gompertz(50, 0.05),
        Lifetime.WeibullDefective(40, 2, 0.4),
        Lifetime.WeibullMixture(0.25, 20, 2, 180, 4),
        Lifetime.WeibullBathtub(900, 0.6, 170, 5),
    ];

    // The larger samples go through tables, and the largest starts from a sample of itself.
    [Theory]
    [InlineData(0, 400)]
    [InlineData(0, 120_000)]
    [InlineData(1, 300)]
    [InlineData(2, 5000)]
    [InlineData(3, 5000)]
    [InlineData(4, 300)]
    [InlineData(5, 5000)]
    [InlineData(6, 900)]
    [InlineData(7, 5000)]
    [InlineData(8, 900)]
    public void The_truth_comes_back_at_the_peak_of_the_plain_likelihood(int index, int units)
    {
        var records = Draw(Baselines[index], units);
        var options = new FitOptions
        {
            Model = Baselines[index].Distribution,
            Covariate = Covariates,
            Given = AtBaseline,
        };
        var fit = Fitter.Fit(new LifeTable(records), options);
        var model = fit.Models[0];
        var load = model.Coefficients["load"];
        var south = model.Coefficients["plant=South"];
        Close.Absolute(PerLogLoad, load.Value!.Value, 4 * load.StandardError!.Value);
        Close.Absolute(OfSouth, south.Value!.Value, 4 * south.StandardError!.Value);
        Assert.True(fit.GoodnessOfFit!.Passed);

        double Plain(double moved) =>
            records.Sum(unit =>
                FitterTests.PlainLikelihood(
                    [unit],
                    model.Lifetime!.Scaled(FactorOf(unit.Attributes!, load.Value.Value, south.Value.Value + moved))
                )
            );
        Close.Absolute(Plain(0), model.LogLikelihood, 1e-4);
        Assert.All([-0.05, 0.05], share => Assert.True(Plain(share * south.StandardError.Value) < Plain(0)));
    }

    [Fact]
    public void The_unit_and_the_origin_of_a_covariate_change_nothing_else()
    {
        var records = Draw(Baselines[0], 300);
        FittedModel Fit(Func<double, double> recode) =>
            Fitter
                .Fit(
                    new LifeTable(records.Select(unit => With(unit, "x", Shown(recode(LoadOf(unit.Attributes!)))))),
                    new() { Model = "weibull", Covariate = ["x"] }
                )
                .Models[0];
        var plain = Fit(load => load);
        var moved = Fit(load => 1e12 + (1e6 * load));
        Close.Relative(plain.LogLikelihood, moved.LogLikelihood, 1e-9);
        Close.Relative(plain.Coefficients["x"].Value!.Value, 1e6 * moved.Coefficients["x"].Value!.Value, 1e-6);
        Close.Relative(plain.Parameters["scale"], moved.Parameters["scale"], 1e-6);
    }

    [Theory]
    [InlineData("West")]
    [InlineData("East")]
    public void A_level_with_no_failures_gets_a_bound_and_stops_nothing_else(string plant)
    {
        var records = Draw(Baselines[0], 300);
        var spared = With(With(LifeRecord.Running(40, 25), "plant", plant), "load", "1");
        var options = new FitOptions
        {
            Model = "weibull",
            Covariate = Covariates,
            Given = AtBaseline,
        };
        var without = Fitter.Fit(new LifeTable(records), options).Models[0];
        var fit = Fitter.Fit(new LifeTable([.. records, spared]), options);
        var coefficients = fit.Models[0].Coefficients;
        Close.Relative(
            without.Coefficients["plant=South"].Value!.Value,
            coefficients["plant=South"].Value!.Value,
            1e-6
        );
        Assert.Null(coefficients[$"plant={plant}"].Value);
        Assert.Contains(fit.Warnings, warning =>
            warning.Contains($"no failures where plant is '{plant}'", StringComparison.Ordinal)
        );

        var atBound = without.Lifetime!.Scaled(Math.Exp(coefficients[$"plant={plant}"].LowerBound!.Value));
        Close.Relative(0.1, Math.Pow(atBound.Survival(40), 25), 1e-5);
    }

    [Fact]
    public void At_a_level_with_no_failures_each_mode_says_so_and_nothing_has_a_lower_bound()
    {
        using var scratch = new Scratch();
        var failures = Enumerable.Range(1, 12).Select(age => $"{age},1,1,{(age % 2 == 0 ? "seal" : "shaft")},A");
        scratch.Write(
            "life.csv",
            string.Join('\n', ["time,failed,count,mode,maker", .. failures, "11,0,30,,A", "4,0,15,,C"])
        );
        var fit = scratch
            .Run("fit life.csv --model weibull --covariate maker --given maker=C --by mode --at 9 --json")
            .Json;
        Assert.Equal(0, fit.Number("combined.at.0.lower"));
        Assert.Null(fit.At("models.0.b10.interval"));
        Assert.Contains("Mode 'seal': The figures for maker 'C'", fit.Warnings(), StringComparison.Ordinal);
    }

    [Fact]
    public void With_a_known_shape_each_level_has_its_own_closed_form_and_bounds()
    {
        var records = Draw(Baselines[0], 200)
            .FindAll(unit => unit.Entry == 0 && (unit.Lower == unit.Upper || double.IsInfinity(unit.Upper)));
        var options = new FitOptions { Fix = "shape=2", At = [50] };
        var alone = Fitter
            .Fit(new LifeTable(records.Where(unit => unit.Attributes!["plant"] == "South")), options)
            .Models[0];
        var given = Fitter
            .Fit(new LifeTable(records), options with { Covariate = ["plant"], Given = ["plant=south"] })
            .Models[0];
        Close.Relative(alone.Parameters["scale"], given.Parameters["scale"], 1e-6);
        Close.Relative(alone.At[0].Lower, given.At[0].Lower, 1e-5);
        Close.Relative(alone.At[0].Upper, given.At[0].Upper, 1e-5);
    }

    [Fact]
    public void Repairs_that_come_twice_as_fast_halve_the_life()
    {
        using var scratch = new Scratch();
        double[] ages = [7, 12, 15, 19];
        IEnumerable<string> Unit(string name, double factor, int load) =>
            ages.Select(age => $"{name},{Shown(age * factor)},1,").Append($"{name},{Shown(20 * factor)},0,{load}");
        scratch.Write(
            "log.csv",
            string.Join('\n', ["unit,time,event,load", .. Unit("a", 1, 10), .. Unit("b", 0.5, 20)])
        );
        var fit = scratch.Run("fit log.csv --covariate log:load --json").Json;
        Assert.Equal("power-law", (string)fit.At("models.0.name")!);
        Close.Relative(-1, fit.Number("models.0.coefficients.load.value"), 1e-6);
    }

    [Fact]
    public void Sales_of_one_day_are_kept_apart_by_their_covariates()
    {
        using var scratch = new Scratch();
        var units = Enumerable.Range(0, 40).ToList();
        scratch.Write(
            "sales.csv",
            string.Join('\n', units.Select(i => $"S{i},2024-01-10,{(i < 20 ? "A" : "B")}").Prepend("serial,sold,plant"))
        );
        var failed = units.Where(i => i is < 8 or >= 36).Select(i => $"S{i},2024-{2 + (i % 9):00}-15");
        scratch.Write("claims.csv", string.Join('\n', failed.Prepend("serial,claim date")));
        const string Fit = "fit sales.csv claims.csv --as-of 2024-12-31 --model exponential --json";
        var groups = scratch.Run($"{Fit} --by plant").Json["groups"]!.AsArray();
        double ScaleOf(string plant) =>
            groups.Single(group => (string)group!["name"]! == plant)!.Number("models.0.parameters.scale");
        var shift = scratch.Run($"{Fit} --covariate plant").Json.Number("models.0.coefficients.plant=B.value");
        Close.Relative(Math.Log(ScaleOf("B") / ScaleOf("A")), shift, 1e-6);
    }

    [Theory]
    [InlineData("--covariate weight", "no column 'weight'")]
    [InlineData("--covariate volts", "'volts' is constant")]
    [InlineData("--covariate colour", "'colour' is constant")]
    [InlineData("--covariate load --covariate double", "'double' is collinear with 'load'")]
    [InlineData("--covariate supplier --covariate town", "'town' is collinear with 'supplier'")]
    [InlineData("--covariate load --covariate log:load", "'load' is given twice")]
    [InlineData("--covariate gappy", "life.csv:4", "'gappy' has no value")]
    [InlineData("--covariate log:signed", "life.csv:2", "'signed' must be above 0")]
    [InlineData("--covariate log:supplier", "life.csv:2", "'supplier' is not a number")]
    [InlineData("--covariate flag", "'flag' is 1 for every failure", "category:flag")]
    [InlineData("--covariate supplier --given supplier=West", "'West' for 'supplier'")]
    [InlineData("--covariate load --given load=heavy", "'heavy' for 'load'")]
    [InlineData("--given load=3", "'load', which is no covariate")]
    public void A_covariate_that_cannot_be_used_is_refused_by_name(string options, params string[] words)
    {
        using var scratch = new Scratch();
        WriteAwkward(scratch);
        scratch.Run($"fit life.csv --model weibull {options}").Refuses(2, words);
    }

    [Theory]
    [InlineData("--covariate category:flag")]
    [InlineData("--covariate gappy --skip-bad-rows")]
    public void The_advice_works(string options)
    {
        using var scratch = new Scratch();
        WriteAwkward(scratch);
        Assert.Single(
            scratch.Run($"fit life.csv --model weibull {options} --json").Json.At("models.0.coefficients")!.AsObject()
        );
    }

    private static void WriteAwkward(Scratch scratch) =>
        scratch.Write(
            "life.csv",
            """
            time,failed,load,double,volts,colour,supplier,town,gappy,signed,flag
            5,1,10,21,230,X,North,Leeds,3.5,-1,1
            9,1,20,41,230,X,South,Lyon,1.5,2,1
            14,1,15,31,230,X,North,Leeds,,3,1
            8,0,10,21,230,X,South,Lyon,2.5,4,0
            17,1,12,25,230,X,South,Lyon,2.1,5,1
            3,0,18,37,230,X,North,Leeds,1.9,6,1
            """
        );

    private static string Shown(double number) => number.ToString(CultureInfo.InvariantCulture);

    private static LifeRecord With(LifeRecord unit, string name, string value) =>
        unit with
        {
            Attributes = new Dictionary<string, string>(unit.Attributes?.ToList() ?? []) { [name] = value },
        };

    private static double LoadOf(IReadOnlyDictionary<string, string> unit) =>
        double.Parse(unit["load"], CultureInfo.InvariantCulture);

    private static double FactorOf(IReadOnlyDictionary<string, string> unit, double perLogLoad, double ofSouth) =>
        Math.Pow(LoadOf(unit), perLogLoad) * Math.Exp(unit["plant"] == "South" ? ofSouth : 0);

    private static List<LifeRecord> Draw(Lifetime baseline, int units)
    {
        var random = new Random(units);
        LifeRecord? One(int unit)
        {
            var traits = new Dictionary<string, string>
            {
                ["load"] = Shown(2 + (10 * random.NextDouble())),
                ["plant"] = random.Next(2) == 0 ? "South" : "North",
            };
            var life = baseline.Scaled(FactorOf(traits, PerLogLoad, OfSouth));
            return LifeSamples.One(life, 100, (Watching)(unit % 3), random) is { } seen
                ? seen with
                {
                    Attributes = traits,
                }
                : null;
        }

        return [.. Enumerable.Range(0, units).Select(One).OfType<LifeRecord>()];
    }
}
