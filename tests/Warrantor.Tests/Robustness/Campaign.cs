using System.Globalization;

namespace Warrantor.Tests.Robustness;

/// <summary>
/// Tries a case for each of some seeds. For a longer hunt set WARRANTOR_FUZZ_SEEDS to a count, or to FIRST:COUNT, and
/// WARRANTOR_FUZZ_PATIENCE to the seconds that a case may take.
/// </summary>
internal static class Campaign
{
    // Enough for the slowest sound case on a busy machine, so that only a hang passes it.
    private const int UsualPatience = 180;

    public static void Run(int usualCount, Func<Dice, IFuzzCase> make)
    {
        var seeds = Setting("WARRANTOR_FUZZ_SEEDS") ?? [usualCount];
        var first = seeds.Length > 1 ? seeds[0] : 0;
        var count = seeds[^1];
        var patience = TimeSpan.FromSeconds(Setting("WARRANTOR_FUZZ_PATIENCE")?[0] ?? UsualPatience);

        var faults = new List<string>();
        var hasAnswer = false;
        foreach (var seed in Enumerable.Range(first, count))
        {
            var trial = make(new Dice(seed));
            var before = Environment.CpuUsage.TotalTime;
            var verdict = trial.Run(patience);
            var seconds = (Environment.CpuUsage.TotalTime - before).TotalSeconds;
            TestContext.Current.SendDiagnosticMessage($"Seed {seed}, {seconds:0.00} s: {verdict.Summary}");
            hasAnswer |= verdict.IsAnswered;
            if (verdict.Fault is not null)
            {
                faults.Add($"Seed {seed} has a fault: {verdict.Fault}\n{trial}");
                TestContext.Current.SendDiagnosticMessage(faults[^1]);
            }
        }

        Assert.True(faults.Count == 0, $"{faults.Count} faults, the first being:\n{faults.FirstOrDefault()}");
        Assert.True(hasAnswer || count < usualCount, "Every case was refused, so no study was tried.");
    }

    private static int[]? Setting(string name) =>
        Environment
            .GetEnvironmentVariable(name)
            ?.Split(':')
            .Select(part => int.Parse(part, CultureInfo.InvariantCulture))
            .ToArray();
}
