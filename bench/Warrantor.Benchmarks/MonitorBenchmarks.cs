using MathNet.Numerics.Statistics;
using Warrantor.Fitting;
using Warrantor.Forecasting;
using Warrantor.Monitoring;
using Warrantor.Scanning;
using Warrantor.Tests.Support;

namespace Warrantor.Benchmarks;

/// <summary>Sets the monitor's alerts beside what is truly wrong with generated fleets.</summary>
internal static class MonitorBenchmarks
{
    private const int SoundFleets = 400;
    private const int FaultyFleets = 100;

    private static readonly RunOptions Alone = new() { Threads = 1 };
    private static readonly MonitorOptions Options = new() { Warranty = PartsFleet.Warranty };
    private static readonly PartsFleet Usual = new();
    private static readonly PartsFleet Varied = new() { SharedVariation = 0.1, OwnVariation = 0.1 };

    public static void FalseAlarms(Bench _)
    {
        Bench.Header("Sound fleets", "With an alert", "With an improvement");
        (string Name, PartsFleet Fleet)[] kinds =
        [
            ("Seasons and late reports", Usual),
            ("Batches vary by 10 %, and each part's by 10 % more", Varied),
            ("Each part's batches vary by 30 %", new() { OwnVariation = 0.3 }),
            ("Each part has its own season", new() { HasOwnSeasons = true }),
            ("Late reports have no dates", new() { DatesReports = false }),
            ("Ten months of sales", new() { MonthsOfSales = 10 }),
            (
                "3,000 units, some of them lemons",
                new()
                {
                    Units = 3000,
                    UnitVariation = 1,
                    UsualRate = 0.03,
                }
            ),
            (
                "One part, whose batches vary by 15 %",
                new()
                {
                    Parts = 1,
                    PumpRate = 0.1,
                    OwnVariation = 0.15,
                }
            ),
        ];
        foreach (var (kind, (name, fleet)) in kinds.Index())
        {
            var found = Seeds(kind, kind < 2 ? SoundFleets : SoundFleets / 2)
                .Select(seed => MeaningsIn(fleet.Generate(seed).Ledger()))
                .ToList();
            string Share(Meaning meaning) => $"{found.Average(meanings => meanings.Contains(meaning) ? 1 : 0):P1}";
            Bench.Row(name, Share(Meaning.Alert), Share(Meaning.Improvement));
        }
    }

    public static void Power(Bench _)
    {
        Bench.Header(
            "Fault",
            "Named",
            "Exactly",
            "And no other alert",
            "Ratio covered",
            "Cost to come: error",
            "Covered"
        );
        (string Name, PartsFleet Fleet, Func<int, Fault> Fault)[] kinds =
        [
            ("Two build months, 6 to 11 back, at 4 times", Usual, seed => BadBatch(4, seed)),
            ("The same, where batches vary by 10 % and 10 %", Varied, seed => BadBatch(4, seed)),
            ("The same, for a part with 1 claim in 200 units", new() { PumpRate = 0.008 }, seed => BadBatch(4, seed)),
            ("One plant of three, at 2 times", Usual, _ => new Fault(2) { Plant = "South" }),
            ("The last two months, at 4 times", Usual, _ => new Fault(4) { Failed = (-1, int.MaxValue) }),
            ("All parts in the last two months, at 1.5 times", Usual, _ => new Fault(1.5)
            {
                Part = null,
                Failed = (-1, int.MaxValue),
            }),
        ];
        foreach (var (kind, (name, fleet, fault)) in kinds.Index())
        {
            var trials = Seeds(kind + 10, FaultyFleets).Select(seed => Try(fleet, fault(seed), seed)).ToList();
            var named = trials.FindAll(trial => trial.Alert is not null);
            string Share(Func<Detection, bool> holds) => $"{named.Count(holds) / (double)trials.Count:P0}";
            Bench.Row(
                name,
                Share(_ => true),
                Share(trial => trial.IsExact),
                Share(trial => trial.IsExact && trial.Alerts == 1),
                $"{named.Average(trial => trial.IsCovered ? 1 : 0):P0}",
                $"{named.Select(trial => Math.Abs((trial.Alert!.ExcessCost!.ToCome / trial.ToCome) - 1)).Median():P0}",
                $"{named.Average(trial => IsCostCovered(trial.Alert!, trial.ToCome) ? 1 : 0):P0}"
            );
        }
    }

    /// <summary>Months from the start of a fault to the end of the month in which it is first raised.</summary>
    public static void Delays(Bench _)
    {
        const int Start = -18;
        double[] ratios = [2, 3, 5];
        Bench.Header(["Median months taken (and found within 18)", .. ratios.Select(ratio => $"{ratio} times")]);
        (string Name, Fault Fault)[] kinds =
        [
            ("Two build months", new Fault(1) { Built = (Start + 1, Start + 2) }),
            (
                "One plant of three, from some build month on",
                new Fault(1) { Plant = "South", Built = (Start + 1, int.MaxValue) }
            ),
            ("A surge that lasts", new Fault(1) { Failed = (Start + 1, int.MaxValue) }),
        ];
        foreach (var (kind, (name, fault)) in kinds.Index())
        {
            string Cell(double ratio)
            {
                var fleet = Usual with { Faults = [fault with { Ratio = ratio }] };
                var months = Seeds(kind + 20, FaultyFleets / 2)
                    .Select(seed => MonthsToFind(fleet.Generate(seed), Start))
                    .ToList();
                var median = months.Median();
                var found = months.Average(taken => taken <= -Start ? 1 : 0);
                return median <= -Start ? $"{median} ({found:P0})" : $"over {-Start} ({found:P0})";
            }

            Bench.Row([name, .. ratios.Select(Cell)]);
        }
    }

    /// <summary>
    /// How often a sound fleet raises any alert, when it is scanned at the end of each month for a year.
    /// </summary>
    public static void RepeatedLooks(Bench _)
    {
        Bench.Header("False alarms asked for", "Fleets with an alert in 12 monthly scans");
        foreach (var chance in new[] { 0.05, 0.01 })
        {
            bool IsEverRaised(int seed)
            {
                var data = new ScanData(Usual.Generate(seed).Ledger(), null, Options.ForForecast.Terms);
                return data
                    .View.Timeline.Edges[^12..]
                    .Any(now => Scan.Of(new ScanTable(data, now, default), chance, Alone)!.Alerts.Any());
            }

            Bench.Row($"{chance:P0}", $"{Seeds(30, FaultyFleets).Average(seed => IsEverRaised(seed) ? 1 : 0):P0}");
        }
    }

    /// <summary>The reserve of fleets with a large fault, with the excess set apart and without.</summary>
    public static void Reserves(Bench _)
    {
        Bench.Header("Fault", "Its share of the reserve", "Bias", "Covered", "Bias with no scan", "Covered");
        (string Name, Fault Fault)[] kinds =
        [
            ("Two build months at 10 times", new Fault(10) { Built = (-8, -7) }),
            ("Every build month of the last ten at 3 times", new Fault(3) { Built = (-9, int.MaxValue) }),
            ("The last two months at 4 times", new Fault(4) { Failed = (-1, int.MaxValue) }),
        ];
        foreach (var (kind, (name, fault)) in kinds.Index())
        {
            var trials = Seeds(kind + 40, FaultyFleets / 2).Select(seed => ReservesOf(fault, seed)).ToList();
            string[] Figures(Func<Reserved, Prediction> reserve) =>
                [
                    $"{trials.Average(trial => (reserve(trial).Expected / trial.Actual) - 1):P1}",
                    $"{new Scores(trials.Select(trial => new Trial(reserve(trial), trial.Actual))).Covered:P0}",
                ];
            Bench.Row([
                name,
                $"{trials.Average(trial => trial.Excess / trial.Actual):P0}",
                .. Figures(trial => trial.Scanned),
                .. Figures(trial => trial.Plain),
            ]);
        }
    }

    public static void Speed(Bench bench) =>
        Time(bench, $"monitor sales.csv claims.csv --as-of {PartsFleet.AsOf:O} --warranty 24");

    /// <summary>The whole review with no options, its report included.</summary>
    public static void Review(Bench bench) => Time(bench, "review sales.csv claims.csv");

    private static void Time(Bench bench, string command)
    {
        Bench.Header("Units", "Parts", "Claims", "Time", "Memory");
        Fault[] faults = [BadBatch(4, 0), new Fault(2) { Part = "part 1", Plant = "South" }];
        foreach (var (units, parts) in new[] { (100_000, 30), (1_000_000, 30), (100_000, 500), (1_000_000, 500) })
        {
            var terms = Usual with
            {
                Units = units,
                Parts = parts,
                UsualRate = parts > Usual.Parts ? 0.002 : Usual.UsualRate,
                Faults = faults,
            };
            var fleet = terms.Generate(1);
            fleet.Write(bench.PathOf(""));
            var timing = bench.Tool(command, repeats: 3);
            Bench.Row($"{units:N0}", parts, $"{fleet.Claims.Count - fleet.ToCome.Count():N0}", timing);
        }
    }

    private static ParallelQuery<int> Seeds(int kind, int count) =>
        ParallelEnumerable.Range((kind + 1) * 100_000, count);

    private static Fault BadBatch(double ratio, int seed) => new(ratio) { Built = (-7 - (seed % 5), -6 - (seed % 5)) };

    private static List<Meaning> MeaningsIn(FieldData data)
    {
        var table = new ScanTable(new ScanData(data, null, Options.ForForecast.Terms), now: 0, default);
        return [.. Scan.Of(table, Options.FalseAlarms, Alone)!.Findings.Select(finding => finding.Meaning)];
    }

    private static double MonthsToFind(PartsFleet.Generated fleet, int start)
    {
        var data = new ScanData(fleet.Ledger(), null, Options.ForForecast.Terms);
        bool IsRaised(int month) =>
            Scan.Of(new ScanTable(data, data.View.Timeline.Edges[^(1 - month)], default), Options.FalseAlarms, Alone)!
                .Alerts.Any(alert => data.NameOf(alert.Cause.Part) == PartsFleet.Pump);
        return Enumerable.Range(start + 1, -start).Where(IsRaised).DefaultIfEmpty(1).First() - start;
    }

    // Of each claim that a fault's window makes, the share 1 − 1/ratio is its excess.
    private static double ExcessToCome(PartsFleet.Generated fleet, Fault fault) =>
        (1 - (1 / fault.Ratio)) * fleet.ToCome.Where(claim => fleet.IsOf(fault, claim)).Sum(claim => claim.Cost!.Value);

    private static bool IsCostCovered(Alert alert, double cost)
    {
        var claims = cost * alert.ExcessClaims.ToCome / alert.ExcessCost!.ToCome;
        return alert.ToComeInterval.Lower <= claims && claims <= alert.ToComeInterval.Upper;
    }

    private static Detection Try(PartsFleet terms, Fault fault, int seed)
    {
        var fleet = (terms with { Faults = [fault] }).Generate(seed);
        var alerts = ClaimMonitor.Monitor(fleet.Ledger(), Options, Alone).Alerts;
        var (kind, from, to) =
            fault.Plant is { } plant ? (AlertKind.Attribute, plant, plant)
            : fault.Failed.From > int.MinValue
                ? (AlertKind.Recent, PartsFleet.Label(fault.Failed.From), PartsFleet.Label(0))
            : (AlertKind.Batch, PartsFleet.Label(fault.Built.From), PartsFleet.Label(fault.Built.To));
        var alert = alerts.FirstOrDefault(alert =>
            alert.Kind == kind
            && alert.Part == fault.Part
            && string.CompareOrdinal(alert.From, to) <= 0
            && string.CompareOrdinal(from, alert.To) <= 0
        );
        var isCovered =
            alert?.RatioInterval is { } interval && interval.Lower <= fault.Ratio && fault.Ratio <= interval.Upper;
        return new Detection(
            alert,
            alert?.From == from && alert.To == to,
            isCovered,
            alerts.Count,
            ExcessToCome(fleet, fault)
        );
    }

    private static Reserved ReservesOf(Fault fault, int seed)
    {
        var fleet = (Usual with { Faults = [fault] }).Generate(seed);
        FieldData data = fleet.Ledger();
        var basis = RateBasis.Of(RateInputs.Of(data, data.ByCalendar()!, Options.ForForecast, Alone), now: 0)!;
        var actual = fleet.ToCome.Sum(claim => claim.Cost!.Value);
        return new Reserved(
            basis.Forecast().Reserve!,
            basis.Plain.Forecast().Reserve!,
            actual,
            ExcessToCome(fleet, fault)
        );
    }

    /// <param name="Alert">That of the right kind and part whose window overlaps the fault's, if there is one.</param>
    /// <param name="IsExact">Whether its window is the fault's.</param>
    /// <param name="IsCovered">Whether its interval holds the true ratio.</param>
    /// <param name="Alerts">How many there are in all.</param>
    /// <param name="ToCome">What the fault went on to cost.</param>
    private sealed record Detection(Alert? Alert, bool IsExact, bool IsCovered, int Alerts, double ToCome);

    private sealed record Reserved(Prediction Scanned, Prediction Plain, double Actual, double Excess);
}
