using System.Globalization;

namespace Warrantor.Tests.Robustness;

/// <summary>
/// Tries a case for each of some seeds. For a longer hunt set WARRANTOR_FUZZ_SEEDS to a count, or to FIRST:COUNT, and
/// WARRANTOR_FUZZ_PATIENCE to the seconds that a case may take.
/// </summary>
internal static class Campaign
{
    private const string Seeds = "WARRANTOR_FUZZ_SEEDS";

    // Enough for the slowest sound case on a busy machine, so that only a hang passes it.
    private const int UsualPatience = 180;

    /// <param name="usualCount">The seeds to try where none are asked for.</param>
    /// <param name="make">The case of a seed.</param>
    /// <param name="slow">Seeds that take seconds, and so are left to longer hunts.</param>
    public static void Run(int usualCount, Func<Dice, IFuzzCase> make, params int[] slow)
    {
        var asked = Setting(Seeds);
        var first = asked is [var given, _] ? given : 0;
        var count = asked?[^1] ?? usualCount;
        var patience = TimeSpan.FromSeconds(Setting("WARRANTOR_FUZZ_PATIENCE")?[0] ?? UsualPatience);

        var faults = new List<string>();
        var hasAnswer = false;
        foreach (var seed in Enumerable.Range(first, count).Except(asked is null ? slow : []))
        {
            var trial = make(new Dice(seed));
            var before = Environment.CpuUsage.TotalTime;
            var verdict = trial.Run(patience);
            var seconds = (Environment.CpuUsage.TotalTime - before).TotalSeconds;
            Log($"Seed {seed}, {seconds:0.00} s: {verdict.Summary}");
            hasAnswer |= verdict.IsAnswered;
            if (verdict.Fault is not null)
            {
                faults.Add($"Seed {seed} has a fault: {verdict.Fault}\n{trial}");
                Log(faults[^1]);
            }
        }

        Assert.True(faults.Count == 0, $"{faults.Count} faults, the first being:\n{faults.FirstOrDefault()}");
        Assert.True(hasAnswer || count < usualCount, "Every case was refused, so no study was tried.");
    }

    // Only a hunt is worth watching.
    private static void Log(string line)
    {
        if (Setting(Seeds) is not null)
        {
            TestContext.Current.SendDiagnosticMessage(line);
        }
    }

    private static int[]? Setting(string name) =>
        Environment
            .GetEnvironmentVariable(name)
            ?.Split(':')
            .Select(part => int.Parse(part, CultureInfo.InvariantCulture))
            .ToArray();
}
