using System.Globalization;

namespace Warrantor.Benchmarks;

internal static class SimulationBenchmarks
{
    /// <summary>
    /// Failures simulated per second by the whole command, beside a plain C loop over the same fleet.
    /// </summary>
    public static void AgainstC(Bench bench)
    {
        const string Plan = "plan plan-paper-fixed.yaml --json";
        bench.Example("plan-paper");
        bench.Time(
            "cc",
            $"-O3 -march=native \"{Path.Combine(AppContext.BaseDirectory, "fleet.c")}\" -o fleet -lm",
            repeats: 1
        );
        var periods = bench.Tool(Plan, repeats: 1).Json["periods"]!.AsArray();
        var sold = string.Join(
            ' ',
            periods.Select(period => Math.Round((double)period!["sold"]!)).TakeWhile(units => units > 0)
        );
        var plain = bench.Time(bench.PathOf("fleet"), $"42 2.4 0.3 0.45 0.4 500 {periods.Count} {sold}", repeats: 3);
        var plainFailures = double.Parse(plain.Output, CultureInfo.InvariantCulture);
        Bench.Header("Simulator", "Failures a run", "Million failures a second", "Times the C loop");
        Bench.Row("Plain C, one thread", $"{plainFailures / 500:N0}", $"{plainFailures / plain.Seconds / 1e6:F1}", 1);
        foreach (
            var (name, setting, options, runs) in new[]
            {
                ("Two threads, as the processor allows", "", "--threads 2", 40_000),
                ("One thread", "", "--threads 1", 20_000),
                ("Two threads, AVX-512 off", "DOTNET_EnableAVX512=0", "--threads 2", 20_000),
                ("Two threads, all vector instructions off", "DOTNET_EnableHWIntrinsic=0", "--threads 2", 1000),
            }
        )
        {
            var timing = bench.Tool($"{Plan} --simulate {runs} {options}", repeats: 3, setting);
            var failures = (double)timing.Json["simulation"]!["failures"]!;
            Bench.Row(
                name,
                $"{failures / runs:N0}",
                $"{failures / timing.Seconds / 1e6:F1}",
                $"{failures / timing.Seconds / (plainFailures / plain.Seconds):F1}"
            );
        }
    }
}
