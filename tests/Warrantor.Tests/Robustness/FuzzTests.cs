using System.Globalization;
using System.Text;
using Warrantor.Cli;

namespace Warrantor.Tests.Robustness;

/// <summary>
/// No input may crash, hang or give an impossible number. For a longer hunt set WARRANTOR_FUZZ_SEEDS to a count, or to
/// FIRST:COUNT, and WARRANTOR_FUZZ_PATIENCE to the seconds that a case may take.
/// </summary>
public sealed class FuzzTests
{
    [Fact]
    public void Plan_answers_or_refuses_extreme_scenarios() => Fuzz(15, dice => new ExtremeScenarios(dice).Of("plan"));

    [Fact]
    public void Price_answers_or_refuses_extreme_scenarios() => Fuzz(9, dice => new ExtremeScenarios(dice).Of("price"));

    [Fact]
    public void Resale_answers_or_refuses_extreme_scenarios() =>
        Fuzz(15, dice => new ExtremeScenarios(dice).Of("resale"));

    [Fact]
    public void Maintain_answers_or_refuses_extreme_scenarios() =>
        Fuzz(40, dice => new ExtremeScenarios(dice).Of("maintain"));

    [Fact]
    public void Uncertain_inputs_are_answered_or_refused() => Fuzz(12, dice => new ExtremeScenarios(dice).Uncertain());

    [Fact]
    public void Damaged_tables_and_trees_are_answered_or_refused() => Fuzz(60, dice =>
        {
            string[] names = ["maintain-tree.yaml", "cold-store.csv", "cold-store.xml"];
            var damaged = dice.Pick(names[1..]);
            (string, string) FileOf(string name)
            {
                var text = File.ReadAllText(Path.Combine(Tool.Examples, name));
                return (name, name == damaged ? Mutations.Of(text, dice) : text);
            }

            return new($"maintain {names[0]}", Array.ConvertAll(names, FileOf));
        });

    [Fact]
    public void Fit_answers_or_refuses_extreme_data() => Fuzz(40, dice => new ExtremeData(dice).Of("fit"));

    [Fact]
    public void Forecast_answers_or_refuses_extreme_data() => Fuzz(20, dice => new ExtremeData(dice).Of("forecast"));

    [Fact]
    public void Monitor_answers_or_refuses_extreme_data() => Fuzz(20, dice => new ExtremeData(dice).Of("monitor"));

    [Fact]
    public void Damaged_scenarios_are_answered_or_refused() => Fuzz(100, dice =>
        {
            var example = dice.Pick("plan-today", "price", "price-mileage", "resale", "maintain", "maintain-memory");
            var lines = File.ReadLines(Path.Combine(Tool.Examples, example + ".yaml"), Encoding.Latin1)
                .Select(line => line.Split('#')[0].TrimEnd())
                .Where(line => line.Length > 0);
            return new($"{example.Split('-')[0]} s.yaml", ("s.yaml", Mutations.Of(string.Join('\n', lines), dice)));
        });

    [Fact]
    public void Damaged_data_are_answered_or_refused() => Fuzz(40, dice =>
        {
            var sound = new ExtremeData(dice).Of(dice.Pick("fit", "forecast"));
            var damaged = dice.Below(sound.Files.Length);
            return sound with
            {
                Files =
                [
                    .. sound.Files.Select(
                        (file, i) => i == damaged ? (file.Name, Mutations.Of(file.Text, dice)) : file
                    ),
                ],
            };
        });

    private static void Fuzz(int usualCount, Func<Dice, FuzzCase> make)
    {
        var seeds = Setting("WARRANTOR_FUZZ_SEEDS") ?? [usualCount];
        var patience = TimeSpan.FromSeconds(Setting("WARRANTOR_FUZZ_PATIENCE")?[0] ?? 180);
        var (faults, answers) = (new List<string>(), 0);
        foreach (var seed in Enumerable.Range(seeds.Length > 1 ? seeds[0] : 0, seeds[^1]))
        {
            var trial = make(new(seed));
            var (exit, error, fault) = trial.Run(patience);
            answers += exit == ExitCode.Answer ? 1 : 0;
            TestContext.Current.SendDiagnosticMessage(
                $"Seed {seed}: exit {exit}{(fault is null ? $", {error.Split('\n')[0]}" : $": {fault}\n{trial}")}"
            );
            faults.AddRange(fault is null ? [] : [$"Seed {seed}: {fault}\n{trial}"]);
        }

        Assert.True(faults.Count == 0, $"{faults.Count} faults, the first being:\n{faults.FirstOrDefault()}");
        Assert.True(answers > 0 || seeds[^1] < usualCount, "Every case was refused, so no study was tried.");
    }

    private static int[]? Setting(string name) =>
        Environment
            .GetEnvironmentVariable(name)
            ?.Split(':')
            .Select(part => int.Parse(part, CultureInfo.InvariantCulture))
            .ToArray();
}
