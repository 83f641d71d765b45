namespace Warrantor.Benchmarks;

internal static class ClaimsBenchmarks
{
    private const int SalesDays = 1096;
    private const double Scale = 20;
    private const double Shape = 1.6;

    /// <summary>
    /// Whole fits of generated fleets, with about two serials sold for each claim and the claims in no order.
    /// </summary>
    public static void Run(Bench bench)
    {
        Bench.Header("Claims", "Serials sold", "Data", "Time", "Memory", $"Scale ({Scale})", $"Shape ({Shape})");
        foreach (
            var (claims, repaired) in new[]
            {
                (1_000_000, false),
                (10_000_000, false),
                (1_000_000, true),
                (10_000_000, true),
            }
        )
        {
            var units = Write(bench, claims, repaired);
            var timing = bench.Tool(
                $"fit sales.csv claims.csv --as-of 2025-12-31 --json{(repaired ? " --model power-law" : "")}",
                repeats: claims > 1_000_000 ? 1 : 3
            );
            var fitted = timing.Json["models"]!
                .AsArray()
                .First(model => (string?)model!["name"] is "weibull" or "power-law")!["parameters"]!;
            Bench.Row(
                $"{(long)timing.Json["data"]!["failures"]!:N0}",
                $"{units:N0}",
                repaired ? "repairs, one model" : "first failures",
                timing,
                $"{(double)fitted["scale"]!:F3}",
                $"{(double)fitted["shape"]!:F3}"
            );
        }
    }

    /// <summary>Writes sales.csv and claims.csv, and gives the number of serials sold.</summary>
    public static int Write(Bench bench, int wanted, bool repaired)
    {
        var random = new Random(1);
        var claims = new List<(int Unit, int Day)>(wanted + 100);
        var units = 0;
        var dates = Enumerable
            .Range(0, SalesDays)
            .Select(day => new DateOnly(2023, 1, 1).AddDays(day).ToString("O"))
            .ToArray();
        using var sales = new StreamWriter(bench.PathOf("sales.csv"));
        sales.WriteLine("serial,sold");
        for (; claims.Count < wanted; units++)
        {
            var sold = random.Next(SalesDays);
            sales.WriteLine($"SN{units:00000000},{dates[sold]}");

            // Under minimal repair the cumulative hazard grows by a unit exponential from each failure to the next.
            for (var (hazard, more) = (0.0, true); more; )
            {
                hazard -= Math.Log(1 - random.NextDouble());
                var day = sold + (int)Math.Round(30.4375 * Scale * Math.Pow(hazard, 1 / Shape));
                more = repaired && day < SalesDays;
                if (day < SalesDays)
                {
                    claims.Add((units, day));
                }
            }
        }

        random.Shuffle(System.Runtime.InteropServices.CollectionsMarshal.AsSpan(claims));
        using var file = new StreamWriter(bench.PathOf("claims.csv"));
        file.WriteLine("claim id,serial,claimed,cost");
        foreach (var (number, (unit, day)) in claims.Index())
        {
            file.WriteLine($"{number},SN{unit:00000000},{dates[day]},{random.Next(20, 100)}.{random.Next(100):00}");
        }

        return units;
    }
}
