using Warrantor.Claims;
using Warrantor.Fitting;
using Warrantor.Forecasting;
using Warrantor.Tests.Support;

namespace Warrantor.Benchmarks;

/// <summary>Sets what the lifetimes make of generated fleets beside their known terms.</summary>
internal static class LifetimeBenchmarks
{
    private const int Trials = 200;

    private static readonly RunOptions Alone = new() { Threads = 1 };
    private static readonly double[] Covers = [12, 18, 24, 36, 365 / FieldFleet.Month];
    private static readonly int[] ClaimCounts = [30, 100, 300, 3000];

    /// <summary>How often the end of cover is found where there is one, and where there is none.</summary>
    public static void EndOfCover(Bench _)
    {
        var sizes = ClaimCounts.Select(claims => $"About {claims:N0} claims").ToArray();
        Bench.Header(["Cover ends: right length taken / another taken / only warned", .. sizes]);
        ReportEnds("Steady hazard", shape: 1);
        ReportEnds("Rising hazard", shape: 2);
        ReportEnds("Falling hazard", shape: 0.5);
        ReportEnds("Goodwill for 5 % of later failures", shape: 1, fleet => fleet with { Goodwill = 0.05 });
        ReportEnds("Dated by the month", shape: 1, fleet => fleet with { DatedBy = DateUnit.Month });
        ReportEnds("Repaired, reported late", shape: 1, fleet => fleet with { IsRepaired = true, MeanDelay = 1.5 });

        Console.WriteLine();
        Bench.Header(["Cover never ends: a length taken / only warned", .. sizes]);
        ReportNoEnd("Steady hazard", shape: 1);
        ReportNoEnd("Rising hazard", shape: 2);
        ReportNoEnd("Falling hazard", shape: 0.5);
        ReportNoEnd("Steeply falling hazard", shape: 0.25);
        ReportNoEnd("Reported late, with no dates of report", shape: 2, fleet =>
            fleet with
            {
                MeanDelay = 1.5,
                DatesReports = false,
            }
        );
        foreach (var shape in new[] { 1, 2, 4, 8 })
        {
            ReportNoEnd($"Defective fraction, shape {shape}", shape, fleet =>
                fleet with
                {
                    Scale = 10,
                    Fraction = 0.05,
                }
            );
        }
    }

    /// <summary>Fits and forecasts of fleets whose claims are reported a month and a half late, on average.</summary>
    public static void LateReports(Bench _)
    {
        Bench.Header(
            "Fleet",
            "Bias of shape",
            "Of scale",
            "Of claims to come",
            "Covered",
            "Delay ignored: bias",
            "Covered"
        );
        var usual = new WeibullFleet(1.5, 100, 20_000)
        {
            Cover = 24,
            MonthsOfSales = 30,
            MeanDelay = 1.5,
        };
        ReportLate("11 % claim", usual);
        ReportLate("Repaired", usual with { IsRepaired = true });
        ReportLate("Dated by the month", usual with { DatedBy = DateUnit.Month });
        ReportLate("Only the mean delay is given", usual with { DatesReports = false });
        ReportLate("Own cover, and retirements so far", usual with { HasOwnCover = true, RetirementRate = 0.02 });
        ReportLate("73 % claim", usual with { Scale = 20, Units = 3000 });
        ReportLate("Repaired 4 times each", usual with { Scale = 10, Units = 1500, IsRepaired = true });
    }

    private static void ReportEnds(string name, double shape, Func<WeibullFleet, WeibullFleet>? vary = null)
    {
        string Cell(int claims)
        {
            var found = Found(seed =>
            {
                var cover = Covers[seed % Covers.Length];
                var fleet = WithClaims(claims, shape, cover) with { Cover = cover };
                return vary?.Invoke(fleet) ?? fleet;
            });
            var right = Share(found, each => Math.Abs((each.Taken ?? 0) - each.Cover) < 0.1);
            var taken = Share(found, each => each.Taken is not null);
            return $"{right:P1} / {taken - right:P1} / {Share(found, each => each.IsOnlyWarned):P1}";
        }

        Bench.Row([name, .. ClaimCounts.Select(Cell)]);
    }

    // Every other fleet is dated by the month.
    private static void ReportNoEnd(string name, double shape, Func<WeibullFleet, WeibullFleet>? vary = null)
    {
        string Cell(int claims)
        {
            var found = Found(seed =>
            {
                var fleet = WithClaims(claims, shape, 24) with
                {
                    DatedBy = seed % 2 == 0 ? DateUnit.Day : DateUnit.Month,
                };
                return vary?.Invoke(fleet) ?? fleet;
            });
            return $"{Share(found, each => each.Taken is not null):P1} / {Share(found, each => each.IsOnlyWarned):P1}";
        }

        Bench.Row([name, .. ClaimCounts.Select(Cell)]);
    }

    // About one unit in twenty has claimed, if sales have gone on for twice the age.
    private static WeibullFleet WithClaims(int claims, double shape, double age) =>
        new(shape, WeibullFleet.ScaleFor(shape, hazard: 0.065, age), 20 * claims) { MonthsOfSales = 2 * age };

    private static double Share(List<Finding> found, Func<Finding, bool> holds) =>
        found.Count(holds) / (double)found.Count;

    private static List<Finding> Found(Func<int, WeibullFleet> fleetOf) =>
        [
            .. from seed in ParallelEnumerable.Range(1000, Trials)
            let fleet = fleetOf(seed)
            let data = FieldData.FromLedger(fleet.Generate(seed).Ledger)
            let options = ShownTerms.Complete(new FitOptions(), data)
            let seen = new Observations(data.ByAge(), options.Warranty, options.Delays.Today)
            select new Finding(
                fleet.Cover,
                options.Warranty,
                options.Warranty is null && DeadStop.Find(seen) is not null
            ),
        ];

    private static void ReportLate(string name, WeibullFleet fleet)
    {
        var trials = ParallelEnumerable.Range(1000, Trials).Select(seed => Late(fleet, seed)).ToList();
        string Bias(Func<LateTrial, double> ratio) => $"{trials.Average(ratio) - 1:P1}";
        string Covered(Func<LateTrial, Prediction> total) =>
            $"{new Scores(trials.Select(trial => new Trial(total(trial), trial.ToCome))).Covered:P0}";
        Bench.Row(
            name,
            Bias(trial => trial.Parameters["shape"] / fleet.Shape),
            Bias(trial => trial.Parameters["scale"] / fleet.Scale),
            Bias(trial => trial.Total.Expected / trial.ToCome),
            Covered(trial => trial.Total),
            Bias(trial => trial.Ignoring.Expected / trial.ToCome),
            Covered(trial => trial.Ignoring)
        );
    }

    private static LateTrial Late(WeibullFleet fleet, int seed)
    {
        var known = fleet.Generate(seed);
        FieldData data = known.Ledger;
        var prompt = new ForecastOptions { Model = fleet.IsRepaired ? "power-law" : "weibull", Warranty = fleet.Cover };
        var late = ShownTerms.Complete(prompt with { ReportLag = fleet.DatesReports ? null : fleet.MeanDelay }, data);
        var basis = new LifetimeBasis(data, late, Alone);
        var ignoring = new LifetimeBasis(data, prompt, Alone).Forecast().Total;
        return new LateTrial(
            basis.Ranking.Best.Law.Lifetime.Parameters,
            basis.Forecast().Total,
            ignoring,
            known.ToCome
        );
    }

    private sealed record Finding(double Cover, double? Taken, bool IsOnlyWarned);

    private sealed record LateTrial(
        IReadOnlyDictionary<string, double> Parameters,
        Prediction Total,
        Prediction Ignoring,
        int ToCome
    );
}
