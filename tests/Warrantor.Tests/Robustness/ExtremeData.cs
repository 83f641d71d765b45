using Warrantor.Fitting.Models;
using static Warrantor.Tests.Robustness.SoundInputs;

namespace Warrantor.Tests.Robustness;

/// <summary>Sound field data in each layout, with extreme ages and counts, and options to study them with.</summary>
internal sealed class ExtremeData(Dice dice)
{
    private const string Name = "d.csv";
    private const int MostPeriods = 12;

    private readonly double scale = dice.Value(10, 1e-300);

    private enum Layout
    {
        Ages,
        Intervals,
        Repairs,
        Chart,
        Claims,
    }

    public FuzzCase Of(string study)
    {
        // A scan needs dates, and more rows than a fit does.
        var scans = study is "monitor" or "review";
        var rows = dice.Pick(1, 2, 4, 12, scans ? 400 : 40);
        var layout = scans
            ? dice.Pick(Layout.Repairs, Layout.Chart, Layout.Claims, Layout.Claims, Layout.Claims, Layout.Claims)
            : dice.Pick(Enum.GetValues<Layout>());
        FuzzFile[] files = layout switch
        {
            Layout.Ages => [LifeTable("time,failed", rows, () => $"{Age()},{dice.Pick(0, 1, 1)}")],
            Layout.Intervals => [LifeTable("lower,upper", rows, Interval)],
            Layout.Repairs => [Table(Name, "unit,time,event,cost,part", rows, History)],
            Layout.Chart => [Chart(Math.Min(rows, MostPeriods))],
            _ => SalesAndClaims(rows),
        };
        return new FuzzCase($"{study} {NamesOf(files)} {Options(study, layout)}", files);
    }

    private static string Month(int day) => Day(day)[.."yyyy-MM".Length];

    private static bool IsDated(Layout layout) => layout is Layout.Chart or Layout.Claims;

    private double AgeValue() =>
        Math.Clamp(scale * (dice.Chance(0.7) ? 0.1 * (1 + dice.Below(30)) : dice.Value(1)), 1e-300, 1e100);

    private string Age() => Dice.Show(AgeValue());

    private long Count(double usual) => (long)dice.Value(usual, 1, 1e12);

    private FuzzFile LifeTable(string headersOfLife, int rows, Func<string> life) =>
        Table(Name, $"{headersOfLife},count,part,load", rows, _ =>
            $"{life()},{Count(3)},{dice.Pick("a", "b")},{dice.Number(5)}"
        );

    private string Interval()
    {
        var lower = dice.Chance(0.2) ? 0 : AgeValue();
        return $"{Dice.Show(lower)},{Dice.Show(lower + AgeValue()).Only(lower == 0 || dice.Chance(0.7))}";
    }

    private string History(int unit)
    {
        double[] ages = [.. Enumerable.Range(0, dice.Pick(1, 2, 3, 8)).Select(_ => AgeValue()).Order()];
        string Row(double age, int index)
        {
            var eventAndCost = index < ages.Length - 1 ? $"repair,{dice.Number(50)}" : "end,";
            return $"u{unit},{Dice.Show(age)},{eventAndCost},{"ab"[unit % 2]}";
        }

        return string.Join('\n', ages.Select(Row));
    }

    private FuzzFile Chart(int periods)
    {
        string[] months = [.. Enumerable.Range(1, periods).Select(month => Month(31 * month))];
        string Row(int cohort)
        {
            var shipped = Count(500);
            string Returns(int month) =>
                $"{(long)(shipped * dice.Value(0.01, 0, 1.0 / periods))}".Only(month >= cohort);
            return $"{Month(31 * cohort)},{shipped},{string.Join(',', Enumerable.Range(0, periods).Select(Returns))}";
        }

        return Table(Name, $"month,shipped,{string.Join(',', months)}", periods, Row);
    }

    private FuzzFile[] SalesAndClaims(int units)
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
            Table("sales.csv", "serial,sold,built,retired,plant", units, Sale),
            Table("claims.csv", "serial,claimed,reported,cost,part,usage", claims, _ => Claim(dice.Below(claimants))),
        ];
    }

    private string Options(string study, Layout layout)
    {
        string[] common = [Model(study, layout), .. ReadingOptions(layout)];
        var fix = $"--fix shape={dice.Number(2, 0.01, 100)}".Only(dice.Chance(0.5));
        var fit = FitOptions(layout);
        var forecast = ForecastOptions(layout);
        var monitor = MonitorOptions(layout);
        string[] all = study switch
        {
            "forecast" => [.. common, fix, .. forecast],
            "monitor" => [.. common.Skip(1), .. monitor],
            "review" => [.. common.Skip(1), .. forecast.Where(option => !option.Contains("--holdout")), monitor[0]],
            _ => [.. common, fix, .. fit],
        };
        return string.Join(' ', all.Where(_ => dice.Chance(0.3)));
    }

    private string Model(string study, Layout layout)
    {
        var kinds = layout is Layout.Repairs or Layout.Claims ? DataKinds.WholeHistories : DataKinds.FirstFailures;
        string[] models = [.. ModelRegistry.All.Where(model => model.Suits.HasFlag(kinds)).Select(model => model.Name)];
        var isOfForecast = study == "forecast" && dice.Chance(0.3);
        return $"--model {(isOfForecast ? dice.Pick("claim-rates", "claim-rates", "combined") : dice.Pick(models))}";
    }

    private string[] ReadingOptions(Layout layout) =>
        [
            $"--warranty {(IsDated(layout) ? dice.Positive(12) : Age())}",
            $"--level {dice.Number(0.8, 0.01, 0.999)}",
            dice.Pick("--first-failure", "--repairable", "--exact-ages", "--skip-bad-rows"),
            "--by part".Only(layout != Layout.Chart),
            $"--report-lag {dice.Number(1)}".Only(IsDated(layout)),
        ];

    private string[] FitOptions(Layout layout)
    {
        var given = dice.Maybe($"--given load={dice.Number(5)}");
        var hasLoad = layout is Layout.Ages or Layout.Intervals;
        return
        [
            $"--at {Age()},{dice.Positive(12)}",
            $"--covariate {dice.Pick("", "log:", "arrhenius:")}load {given}".Only(hasLoad),
            "--covariate part".Only(!IsDated(layout)),
        ];
    }

    private string[] ForecastOptions(Layout layout) =>
        [
            $"--periods {(int)dice.Value(6, 1, 1200)}",
            $"--period-length {dice.Number(IsDated(layout) ? 1 : scale / 10, 1e-100)}",
            $"--future-sales {dice.Number(100, 0, 1e15)},{dice.Number(100, 0, 1e15)}",
            $"--cost {dice.Number(50)}",
            $"--inflation={dice.Number(0.003, -0.99, 100)}",
            $"--discount-rate={dice.Number(0.005, -0.99, 100)}",
            $"--holdout {(int)dice.Value(2, 1, 1200)}".Only(IsDated(layout)),
            $"--cover {dice.Positive(6)},{dice.Positive(36)} {dice.Maybe($"--margin {dice.Positive(100)}")}",
            UsageLimit(layout),
            $"--since {Month(dice.Below(700))} {dice.Maybe($"--opening {dice.Number(1000)}")}".Only(IsDated(layout)),
        ];

    private string[] MonitorOptions(Layout layout) =>
        [$"--false-alarms {dice.Number(0.1, 0.001, 0.5)}", $"--cost {dice.Number(50)}", UsageLimit(layout)];

    private string UsageLimit(Layout layout) =>
        $"--usage-limit {dice.Positive(20_000)}".Only(layout == Layout.Claims && dice.Chance(0.5));
}
