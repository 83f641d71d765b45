using System.Globalization;
using System.Text.Json.Nodes;
using Warrantor.Claims;
using Warrantor.Forecasting;

namespace Warrantor.Benchmarks;

/// <summary>Cuts real fleets at past months, and sets each forecast beside what came. See docs/validation.md.</summary>
internal static class RealFleetBenchmarks
{
    private const string Variable = "WARRANTOR_FLEETS";
    private const int FewestClaims = 5;
    private const int ManyClaims = 100;
    private const int RecentMonths = 6;

    private static readonly int[] Horizons = [6, 12];
    private static readonly string[] Methods = ["Claim rates", "One Weibull", "The last six months' rate"];

    public static void Run(Bench _)
    {
        if (Environment.GetEnvironmentVariable(Variable) is not { Length: > 0 } folder)
        {
            Console.WriteLine($"Skipped: set {Variable} to the folder of real fleets.");
            return;
        }

        var series = JsonNode.Parse(File.ReadAllText(Path.Combine(folder, "series.json")))!.AsObject();
        var trials = series.SelectMany(each => CutsOf(each.Value!, folder)).AsParallel().Select(Try).ToList();
        Bench.Header("Forecast", "Tests", "Covered", "Median error", "Interval score");
        foreach (var (suffix, fewest) in new[] { ("", 0), ($", over {ManyClaims} claims", ManyClaims + 1) })
        {
            var among = trials.FindAll(trial => trial[0].Actual >= fewest);
            foreach (var (method, name) in Methods.Index())
            {
                var scores = new Scores(among.Select(trial => trial[method]));
                Bench.Row(
                    name + suffix,
                    among.Count,
                    $"{scores.Covered:P0}",
                    $"{scores.Error:P0}",
                    $"{scores.Interval:F2}"
                );
            }
        }
    }

    private static IEnumerable<Cut> CutsOf(JsonNode series, string folder)
    {
        var tables = series["files"]!.AsArray().Select(file => RowsOf(Path.Combine(folder, (string)file!))).ToList();
        var fleet = tables is [var sales, var claims] ? ByMonth(sales, claims) : ByUnit(tables[0]);
        var end = EndOf(DateOf((string)series["end"]!));
        for (
            var month = DateOf((string)series["first_cut"]!);
            month < end;
            month = month.AddMonths((int)series["every"]!)
        )
        {
            var cut = month;
            var fit = Horizons.Where(months => EndOf(cut.AddMonths(months)) <= end);
            foreach (
                var months in fit.Where(_ =>
                    fleet.Claims.Where(claim => claim.Claimed <= EndOf(cut)).Sum(claim => claim.Count) >= FewestClaims
                )
            )
            {
                yield return new Cut(fleet, cut, months);
            }
        }
    }

    private static Trial[] Try(Cut cut)
    {
        var day = EndOf(cut.Month);
        var (sales, claims) = cut.Fleet;
        long ClaimsIn(int firstMonth, int months) =>
            claims
                .Where(claim => sales[claim.Sale].Sold <= day)
                .Where(claim =>
                    claim.Claimed >= cut.Month.AddMonths(firstMonth)
                    && claim.Claimed < cut.Month.AddMonths(firstMonth + months)
                )
                .Sum(claim => claim.Count);

        // Sales are in order of date, so those made by the cut keep their places.
        var sold = sales
            .TakeWhile(sale => sale.Sold <= day)
            .Select(sale => sale.Retired > day ? sale with { Retired = null } : sale);
        var ledger = new Ledger(sold, claims.Where(claim => claim.Claimed <= day), day, claimEndsUnit: true);
        Prediction By(string? model) =>
            Forecaster.Forecast(ledger, new() { Model = model, Periods = cut.Months }, new() { Threads = 1 }).Total;
        var repeating = Scores.Repeating(ClaimsIn(1 - RecentMonths, RecentMonths), (double)cut.Months / RecentMonths);
        return
        [
            .. new[] { By(null), By("weibull"), repeating }.Select(forecast => new Trial(
                forecast,
                ClaimsIn(1, cut.Months)
            )),
        ];
    }

    private static RealFleet ByMonth(List<Dictionary<string, string>> sales, List<Dictionary<string, string>> claims)
    {
        List<Sale> sold =
        [
            .. sales
                .Select(row => new Sale(DateOf(row["sold"]), long.Parse(row["quantity"], null))
                {
                    SoldWithin = DateUnit.Month,
                })
                .OrderBy(sale => sale.Sold),
        ];
        Claim ClaimOf(Dictionary<string, string> row) =>
            new(
                sold.FindIndex(sale => sale.Sold == DateOf(row["sold"])),
                DateOf(row["claimed"]),
                long.Parse(row["count"], null)
            )
            {
                ClaimedWithin = DateUnit.Month,
            };
        return new RealFleet(sold, claims.ConvertAll(ClaimOf));
    }

    private static RealFleet ByUnit(List<Dictionary<string, string>> units)
    {
        var sorted = units.OrderBy(row => DateOf(row["sold"])).ToList();
        return new RealFleet(
            sorted.ConvertAll(row => new Sale(DateOf(row["sold"]))
            {
                Retired = row["retired"].Length > 0 ? DateOf(row["retired"]) : null,
            }),
            [
                .. sorted
                    .Index()
                    .Where(unit => unit.Item["claimed"].Length > 0)
                    .Select(unit => new Claim(unit.Index, DateOf(unit.Item["claimed"]))),
            ]
        );
    }

    private static List<Dictionary<string, string>> RowsOf(string path)
    {
        var lines = File.ReadLines(path).Select(line => line.Split(',')).ToList();
        return [.. lines.Skip(1).Select(cells => lines[0].Zip(cells).ToDictionary())];
    }

    private static DateOnly DateOf(string text) =>
        DateOnly.ParseExact(text, ["yyyy-MM-dd", "yyyy-MM"], CultureInfo.InvariantCulture);

    private static DateOnly EndOf(DateOnly month) => month.AddMonths(1).AddDays(-1);

    private sealed record RealFleet(List<Sale> Sales, List<Claim> Claims);

    /// <summary>A forecast of so many months, from the data to the end of one.</summary>
    private sealed record Cut(RealFleet Fleet, DateOnly Month, int Months);
}
