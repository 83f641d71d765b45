using System.Globalization;
using Warrantor.Forecasting;
using Warrantor.Lifetimes;
using Warrantor.Tests.Support;

namespace Warrantor.Benchmarks;

internal static class FitBenchmarks
{
    private const int Trials = 1000;
    private const string NoAvx512 = "DOTNET_EnableAVX512=0";

    /// <summary>A million distinct ages, from file to Weibull, beside R's survreg.</summary>
    public static void AgainstR(Bench bench)
    {
        WriteLifeTable(bench.PathOf("life.csv"), 1_000_000);
        File.WriteAllText(
            bench.PathOf("fit.R"),
            "library(survival)\nfit <- survreg(Surv(time, failed) ~ 1, read.csv('life.csv'))\ncat(format(1 / "
                + "fit$scale, digits = 10))\n"
        );
        var r = bench.Time("Rscript", "fit.R", repeats: 3);
        var weibull = bench.Tool("fit life.csv --model weibull --json", setting: NoAvx512);
        var all = bench.Tool("fit life.csv --json", setting: NoAvx512);
        Bench.Header("Command", "Time", "Memory", "Shape", "Times faster than R");
        Bench.Row("R: `read.csv`, `survreg`", r, r.Output, 1);
        Bench.Row(
            "`fit --model weibull`",
            weibull,
            $"{(double)weibull.Json["models"]![0]!["parameters"]!["shape"]!:G10}",
            $"{r.Seconds / weibull.Seconds:F1}"
        );
        Bench.Row("`fit`, the default ranking", all, "", $"{r.Seconds / all.Seconds:F1}");
    }

    /// <summary>
    /// How often 90 % intervals hold the truth, on generated fleets whose claims stop with the warranty.
    /// </summary>
    public static void Coverage(Bench _)
    {
        Bench.Header(
            "Fleet",
            "Model",
            "Claims seen",
            "Mean shape",
            "Shape",
            "Scale",
            "Next month",
            "All to come",
            "Reserve"
        );
        foreach (
            var (name, shape, months, units, warranty, repairable) in new[]
            {
                ("Mature", 1.8, 36, 300, 24, false),
                ("Young", 1.8, 9, 200, 24, false),
                ("Early failures", 0.7, 18, 150, 12, false),
                ("Repairable", 1.5, 18, 60, 24, true),
            }
        )
        {
            var truth = Lifetime.Weibull(shape < 1 ? 400 : 50, shape);
            foreach (var model in repairable ? ["power-law"] : new[] { "weibull", null })
            {
                var trials = Enumerable
                    .Range(0, Trials)
                    .AsParallel()
                    .Select(seed =>
                    {
                        var fleet = GeneratedFleet.Draw(seed, truth, months, units, warranty, repairable);
                        return (
                            Fleet: fleet,
                            Forecast: Forecaster.Forecast(
                                fleet.Seen,
                                new() { Warranty = warranty, Model = model },
                                new() { Threads = 1 }
                            )
                        );
                    })
                    .ToList();
                string Covers(Func<ForecastResult, Prediction> interval, Func<GeneratedFleet, double> actual) =>
                    Share(trials.Select(trial => IsWithin(actual(trial.Fleet), interval(trial.Forecast))));
                bool HoldsIn(ForecastResult forecast, string key) =>
                    forecast.Model.Intervals[key] is { } range
                    && range.Lower <= truth.Parameters[key]
                    && truth.Parameters[key] <= range.Upper;
                string Holds(string key) =>
                    model is null ? "" : Share(trials.Select(trial => HoldsIn(trial.Forecast, key)));
                Bench.Row(
                    $"{name}, shape {shape}",
                    model ?? "the best",
                    $"{trials.Average(trial => trial.Fleet.Seen.Failures):F0}",
                    model is null ? "" : $"{trials.Average(trial => trial.Forecast.Model.Parameters["shape"]):F3}",
                    Holds("shape"),
                    Holds("scale"),
                    Covers(forecast => forecast.Periods[0], fleet => fleet.Coming[0]),
                    Covers(forecast => forecast.Total, fleet => fleet.Coming.Sum()),
                    Covers(forecast => forecast.Reserve!, fleet => fleet.ComingCost)
                );
            }
        }
    }

    public static void WriteLifeTable(string path, int rows, int groups = 0, int decimals = 6)
    {
        var random = new Random(1);
        var law = Lifetime.Weibull(1000, 1.7);
        using var file = new StreamWriter(path);
        file.WriteLine(groups > 0 ? "time,failed,plant" : "time,failed");
        for (var row = 0; row < rows; row++)
        {
            var age = law.Quantile(random.NextDouble()) + 0.001;
            var end = 1 + (1500 * random.NextDouble());
            var time = Math.Min(age, end).ToString($"F{decimals}", CultureInfo.InvariantCulture);
            file.WriteLine($"{time},{(age <= end ? 1 : 0)}{(groups > 0 ? $",p{row % groups}" : "")}");
        }
    }

    private static bool IsWithin(double value, Prediction range) => range.Lower <= value && value <= range.Upper;

    private static string Share(IEnumerable<bool> outcomes) => $"{outcomes.Average(holds => holds ? 1 : 0):P1}";
}
