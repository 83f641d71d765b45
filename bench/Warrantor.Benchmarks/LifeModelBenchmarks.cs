using System.Globalization;
using Warrantor.Fitting;
using Warrantor.Forecasting;
using Warrantor.Lifetimes;
using Warrantor.Tests.Support;

namespace Warrantor.Benchmarks;

/// <summary>Whether the ranking and its verdict can be believed, on generated life tables.</summary>
internal static class LifeModelBenchmarks
{
    private const int Samples = 150;
    private const double Oldest = 100;

    private static readonly int[] Sizes = [100, 300, 3000];
    private static readonly RunOptions Alone = new() { Threads = 1 };

    private static readonly (string Name, Lifetime Truth)[] Plain =
    [
        ("Weibull, shape 0.7", Lifetime.Weibull(200, 0.7)),
        ("Weibull, shape 1.3", Lifetime.Weibull(120, 1.3)),
        ("Weibull, shape 3", Lifetime.Weibull(60, 3)),
    ];

    private static readonly (string Name, Lifetime Truth)[] Flexible =
    [
        ("Mixture: a weak fifth", Lifetime.WeibullMixture(0.2, 8, 1.5, 70, 3.5)),
        ("Mixture: two halves", Lifetime.WeibullMixture(0.5, 20, 3, 70, 4)),
        ("Mixture: 8 % weak, few others fail", Lifetime.WeibullMixture(0.08, 10, 2.5, 200, 2)),
        ("Bathtub", Lifetime.WeibullBathtub(400, 0.5, 70, 5)),
        ("Bathtub, gentle", Lifetime.WeibullBathtub(300, 0.8, 90, 3)),
        ("Gompertz", Lifetime.Gompertz(18, 0.04)),
    ];

    /// <summary>How often each flexible family leads the default ranking, and a Weibull is called a poor fit.</summary>
    public static void Families(Bench _)
    {
        Bench.Header(
            "Truth",
            "Units",
            "Failures",
            "Mixture",
            "Bathtub",
            "Gompertz",
            "Weibull called poor",
            "Best called poor"
        );
        foreach (
            var ((name, truth), units) in Plain.Concat(Flexible).SelectMany(_ => Sizes, (kind, size) => (kind, size))
        )
        {
            var trials = Trials(seed =>
            {
                var table = Sample(truth, units, seed);
                return (
                    Ranked: Fitter.Fit(table, run: Alone),
                    Weibull: Fitter.Fit(table, new() { Model = "weibull" }, Alone)
                );
            });
            string Leads(string model) => Share(trials, trial => trial.Ranked.Models[0].Name == model);
            Bench.Row(
                name,
                units,
                $"{trials.Average(trial => trial.Ranked.Data.Failures):F0}",
                Leads("weibull-mixture"),
                Leads("weibull-bathtub"),
                Leads("gompertz"),
                Share(trials, trial => trial.Weibull.GoodnessOfFit is { Passed: false }),
                Share(trials, trial => trial.Ranked.GoodnessOfFit is { Passed: false })
            );
        }
    }

    /// <summary>How often the 90 % bounds of --at, and a forecast's interval, hold the truth.</summary>
    public static void Coverage(Bench _)
    {
        const double Age = 50;
        const int Periods = 20;
        (string Name, Lifetime Truth, int Units)[] kinds =
        [
            ("Weibull, few failures", Lifetime.Weibull(400, 2), 300),
            ("Weibull, few failures, shape 0.7", Lifetime.Weibull(8000, 0.7), 500),
            ("Defective", Lifetime.WeibullDefective(25, 2, 0.1), 500),
            .. Flexible.Select(kind => (kind.Name, kind.Truth, 500)),
        ];
        Bench.Header("Truth", "Failures", "`--at`, true model", "Forecast, default ranking");
        foreach (var (name, truth, units) in kinds)
        {
            var trials = Trials(seed =>
            {
                var records = LifeSamples.Draw(truth, units, Oldest, seed);
                var table = new LifeTable(records);
                var total = Forecaster.Forecast(table, new() { Periods = Periods }, Alone).Total;
                var actual = FailuresWithin(Periods, records, truth, seed);
                return (
                    table.Failures,
                    Chance: ChanceBy(Age, table, truth),
                    IsCovered: total.Lower <= actual && actual <= total.Upper
                );
            });
            var real = truth.FailureProbability(Age);
            var bounded = trials.Select(trial => trial.Chance).OfType<FailureChance>().ToList();
            Bench.Row(
                name,
                $"{trials.Average(trial => trial.Failures):F0}",
                $"{Share(bounded, chance => chance.Lower <= real && real <= chance.Upper)} of {bounded.Count}",
                Share(trials, trial => trial.IsCovered)
            );
        }
    }

    /// <summary>A million rows with five covariates, from file to coefficients, beside R's survreg.</summary>
    public static void Regression(Bench bench)
    {
        const string Covariates =
            "--covariate load --covariate humidity --covariate volts --covariate cycles --covariate plant";
        WriteCovariates(bench.PathOf("life.csv"), 1_000_000);
        File.WriteAllLines(
            bench.PathOf("fit.R"),
            [
                "library(survival)",
                "fit <- survreg(Surv(time, failed) ~ load + humidity + volts + cycles + plant, read.csv('life.csv'))",
                "cat(format(coef(fit)[['load']], digits = 8))",
            ]
        );
        var r = bench.Time("Rscript", "fit.R", repeats: 3);
        Bench.Header("Command", "Time", "Memory", "Coefficient of load", "Times faster than R");
        Bench.Row("R: `read.csv`, `survreg`", r, r.Output, 1);
        foreach (
            var (name, option) in new[] { ("`fit --model weibull`", "--model weibull"), ("`fit`, five families", "") }
        )
        {
            var ours = bench.Tool($"fit life.csv {option} {Covariates} --json");
            Bench.Row(name, ours, $"{LoadOf(ours):G8}", $"{r.Seconds / ours.Seconds:F1}");
        }
    }

    private static double LoadOf(Timing fit) => (double)fit.Json["models"]![0]!["coefficients"]!["load"]!["value"]!;

    // The three ways of watching take turns.
    private static LifeTable Sample(Lifetime truth, int units, int seed) =>
        new(LifeSamples.Draw(truth, units, Oldest, seed, (Watching)(seed % 3)));

    private static List<T> Trials<T>(Func<int, T> trial) =>
        [.. Enumerable.Range(0, Samples).AsParallel().AsOrdered().Select(trial)];

    private static string Share<T>(List<T> trials, Func<T, bool> holds) =>
        $"{100.0 * trials.Count(holds) / trials.Count:F0} %";

    private static FailureChance? ChanceBy(double age, LifeTable table, Lifetime truth)
    {
        try
        {
            return Fitter.Fit(table, new() { Model = truth.Distribution, At = [age] }, Alone).Models[0].At[0];
        }
        catch (NoAnswerException)
        {
            return null;
        }
    }

    private static int FailuresWithin(double time, List<LifeRecord> records, Lifetime truth, int seed)
    {
        var random = new Random(Samples + seed);
        return records.Count(unit =>
            double.IsInfinity(unit.Upper)
            && random.NextDouble() > truth.Survival(unit.Lower + time) / truth.Survival(unit.Lower)
        );
    }

    private static void WriteCovariates(string path, int rows)
    {
        string[] plants = ["Leeds", "Lyon", "Porto"];
        var random = new Random(1);
        using var file = new StreamWriter(path);
        file.WriteLine("time,failed,load,humidity,volts,cycles,plant");
        for (var row = 0; row < rows; row++)
        {
            var load = 5 + (20 * random.NextDouble());
            var humidity = 100 * random.NextDouble();
            var volts = 220 + (20 * random.NextDouble());
            var cycles = random.Next(1, 5000);
            var plant = random.Next(plants.Length);
            var shift = (-0.05 * load) - (0.004 * humidity) - (0.01 * (volts - 230)) - (1e-4 * cycles) + (0.2 * plant);
            var life = Lifetime.Weibull(2000 * Math.Exp(shift), 1.8).Quantile(random.NextDouble());
            var end = 200 + (1300 * random.NextDouble());
            var outcome = life < end ? $"{life:F4},1" : $"{end:F4},0";
            file.WriteLine(
                string.Create(
                    CultureInfo.InvariantCulture,
                    $"{outcome},{load:F3},{humidity:F2},{volts:F3},{cycles},{plants[plant]}"
                )
            );
        }
    }
}
