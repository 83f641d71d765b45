using System.Globalization;
using Warrantor.Fitting.Models;

namespace Warrantor.Tests.Robustness;

/// <summary>Sound field data in each layout, with extreme ages and counts, and options to study them with.</summary>
internal sealed class ExtremeData(Dice dice)
{
    private readonly double scale = dice.Value(10, 1e-300);

    public FuzzCase Of(string study)
    {
        var rows = dice.Pick(1, 2, 4, 12, study == "monitor" ? 400 : 40);
        var layout = study == "monitor" ? dice.Pick(2, 3, 4, 4, 4, 4) : dice.Below(5);
        (string Name, string Text)[] files = layout switch
        {
            0 =>
            [
                (
                    "d.csv",
                    Rows("time,failed,count,part,load", rows, _ =>
                        $"{Age()},{dice.Pick(0, 1, 1)},{Count(3)},{dice.Pick("a", "b")},{dice.Number(5)}"
                    )
                ),
            ],
            1 =>
            [
                (
                    "d.csv",
                    Rows("lower,upper,count,part,load", rows, _ =>
                        $"{Interval()},{Count(3)},{dice.Pick("a", "b")},{dice.Number(5)}"
                    )
                ),
            ],
            2 => [("d.csv", Rows("unit,time,event,cost,part", rows, History))],
            3 => [("d.csv", Chart(Math.Min(rows, 12)))],
            _ => SalesAndClaims(rows),
        };
        return new($"{study} {string.Join(' ', files.Select(file => file.Name))} {Options(study, layout)}", files);
    }

    private static string Rows(string header, int count, Func<int, string> row) =>
        string.Join('\n', Enumerable.Range(0, count).Select(row).Where(line => line.Length > 0).Prepend(header)) + "\n";

    private static string Day(int day) =>
        new DateOnly(2022, 1, 1).AddDays(day).ToString("yyyy-MM-dd", CultureInfo.InvariantCulture);

    private double AgeValue() =>
        Math.Clamp(scale * (dice.Chance(0.7) ? 0.1 * (1 + dice.Below(30)) : dice.Value(1)), 1e-300, 1e100);

    private string Age() => Dice.Show(AgeValue());

    private long Count(double usual) => (long)dice.Value(usual, 1, 1e12);

    private string Interval()
    {
        var lower = dice.Chance(0.2) ? 0 : AgeValue();
        return $"{Dice.Show(lower)},{Dice.Show(lower + AgeValue()).Only(lower == 0 || dice.Chance(0.7))}";
    }

    private string History(int unit)
    {
        double[] ages = [.. Enumerable.Range(0, dice.Pick(1, 2, 3, 8)).Select(_ => AgeValue()).Order()];
        return string.Join(
            '\n',
            ages.Select(
                (age, i) =>
                    $"u{unit},{Dice.Show(age)},{(i < ages.Length - 1 ? $"repair,{dice.Number(50)}" : "end,")},{"ab"[unit % 2]}"
            )
        );
    }

    private string Chart(int periods) =>
        Rows(
            $"month,shipped,{string.Join(',', Enumerable.Range(1, periods).Select(month => Day(31 * month)[..7]))}",
            periods,
            cohort =>
            {
                var shipped = Count(500);
                return $"{Day(31 * cohort)[..7]},{shipped},{string.Join(',', Enumerable.Range(0, periods).Select(month => $"{(long)(shipped * dice.Value(0.01, 0, 1.0 / periods))}".Only(month >= cohort)))}";
            }
        );

    private (string, string)[] SalesAndClaims(int units)
    {
        var span = dice.Pick(1, 30, 700, 700, 20_000);
        int[] sold = [.. Enumerable.Range(0, units).Select(_ => dice.Below(span))];
        var dateLength = dice.Pick("yyyy-MM-dd", "yyyy-MM-dd", "yyyy-MM").Length;
        string Date(int day) => Day(day)[..dateLength];

        var hasBuilt = dice.Chance(0.4);
        var hasRetired = dice.Chance(0.3);
        var hasReported = dice.Chance(0.4);
        var plants = dice.Pick(1, 2, 30);
        string Sale(int unit)
        {
            var built = Date(sold[unit] - dice.Below(span)).Only(hasBuilt && dice.Chance(0.9));
            var retired = Date(sold[unit] + span + dice.Below(span)).Only(hasRetired && dice.Chance(0.5));
            return $"s{unit},{Date(sold[unit])},{built},{retired},p{unit * plants / units}";
        }

        string Claim(int unit)
        {
            var claimed = sold[unit] + dice.Below(span);
            var reported = Date(claimed + dice.Below(dice.Pick(1, 60, span))).Only(hasReported && dice.Chance(0.9));
            return $"s{unit},{Date(claimed)},{reported},{dice.Number(50)},{dice.Pick("a", "b")},{dice.Number(9000)}";
        }

        var claims = dice.Pick(1, units, 2 * units);
        var claimants = dice.Pick(units, units, 1 + (units / 10));
        return
        [
            ("sales.csv", Rows("serial,sold,built,retired,plant", units, Sale)),
            ("claims.csv", Rows("serial,claimed,reported,cost,part,usage", claims, _ => Claim(dice.Below(claimants)))),
        ];
    }

    private string Options(string study, int layout)
    {
        var kinds = layout is 2 or 4 ? DataKinds.WholeHistories : DataKinds.FirstFailures;
        string[] models = [.. ModelRegistry.All.Where(model => model.Suits.HasFlag(kinds)).Select(model => model.Name)];
        var isOfForecast = study == "forecast" && dice.Chance(0.3);
        string[] common =
        [
            $"--model {(isOfForecast ? dice.Pick("claim-rates", "claim-rates", "combined") : dice.Pick(models))}",
            $"--warranty {(layout < 3 ? Age() : dice.Positive(12))}",
            $"--level {dice.Number(0.8, 0.01, 0.999)}",
            dice.Pick("--first-failure", "--repairable", "--exact-ages", "--skip-bad-rows"),
            "--by part".Only(layout != 3),
            $"--report-lag {dice.Number(1)}".Only(layout > 2),
        ];
        var fix = $"--fix shape={dice.Number(2, 0.01, 100)}".Only(dice.Chance(0.5));
        var given = dice.Maybe($"--given load={dice.Number(5)}");
        string[] fit =
        [
            $"--at {Age()},{dice.Positive(12)}",
            $"--covariate {dice.Pick("", "log:", "arrhenius:")}load {given}".Only(layout < 2),
            "--covariate part".Only(layout < 3),
        ];
        string[] forecast =
        [
            $"--periods {(int)dice.Value(6, 1, 1200)}",
            $"--period-length {dice.Number(layout < 3 ? scale / 10 : 1, 1e-100)}",
            $"--future-sales {dice.Number(100, 0, 1e15)},{dice.Number(100, 0, 1e15)}",
            $"--cost {dice.Number(50)}",
            $"--inflation={dice.Number(0.003, -0.99, 100)}",
            $"--discount-rate={dice.Number(0.005, -0.99, 100)}",
            $"--holdout {(int)dice.Value(2, 1, 1200)}".Only(layout > 2),
            $"--cover {dice.Positive(6)},{dice.Positive(36)} {dice.Maybe($"--margin {dice.Positive(100)}")}",
            $"--usage-limit {dice.Positive(20_000)}".Only(layout == 4 && dice.Chance(0.5)),
            $"--since {Day(dice.Below(700))[..7]} {dice.Maybe($"--opening {dice.Number(1000)}")}".Only(layout > 2),
        ];
        string[] monitor =
        [
            $"--false-alarms {dice.Number(0.1, 0.001, 0.5)}",
            $"--cost {dice.Number(50)}",
            $"--usage-limit {dice.Positive(20_000)}".Only(layout == 4 && dice.Chance(0.5)),
        ];
        var all = study switch
        {
            "forecast" => [.. common, fix, .. forecast],
            "monitor" => [.. common.Skip(1), .. monitor],
            _ => (string[])[.. common, fix, .. fit],
        };
        return string.Join(' ', all.Where(_ => dice.Chance(0.3)));
    }
}
