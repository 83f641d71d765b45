namespace Warrantor.Benchmarks;

/// <summary>From two large exports to a reserve, beside what DuckDB takes to join and count them.</summary>
internal static class JoinBenchmarks
{
    private const int Units = 5_000_000;
    private const int SalesDays = 1096;
    private const int CoverDays = 730;
    private const double Shape = 1.3;
    private const int LongestLag = 40;

    private const string Join = """
        SELECT date_trunc('month', sold), date_trunc('month', claimed), count(*), sum(cost)
        FROM 'sales.csv' LEFT JOIN 'claims.csv' USING (serial) GROUP BY ALL;
        """;

    private static readonly string[] Plants = ["North", "South", "East"];
    private static readonly string[] Parts = ["battery", "motor", "display", "charger", "frame"];

    public static void AgainstDuckDb(Bench bench)
    {
        File.WriteAllText(bench.PathOf("join.sql"), Join);
        Bench.Header("Exports", "Claims", "DuckDB: time", "Memory", "`forecast`: time", "Memory", "Times DuckDB's");
        Compare(bench, "Serials, dates and costs", new Fleet(ClaimsPerUnit: 0.1, IsDetailed: false));
        Compare(bench, "Serials, dates and costs", new Fleet(ClaimsPerUnit: 0.8, IsDetailed: false));
        Compare(bench, "Also builds, plants, reports and parts", new Fleet(ClaimsPerUnit: 0.1, IsDetailed: true));
    }

    private static void Compare(Bench bench, string name, Fleet fleet)
    {
        var claims = Write(bench, fleet);
        var duckDb = bench.Time("duckdb", "-csv -f join.sql");
        var forecast = bench.Tool("forecast sales.csv claims.csv --warranty 24 --as-of 2025-12-31 --json");
        Bench.Row(name, $"{claims:N0}", duckDb, forecast, $"{forecast.Seconds / duckDb.Seconds:F1}");
    }

    // Gives the number of claims, which are written in no order.
    private static int Write(Bench bench, Fleet fleet)
    {
        var random = new Random(1);
        var claims = new List<string>();
        string[] dates = [.. Enumerable.Range(-LongestLag, SalesDays + LongestLag).Select(DateOf)];
        string Date(int day) => dates[day + LongestLag];

        using var sales = new StreamWriter(bench.PathOf("sales.csv"));
        sales.WriteLine(fleet.IsDetailed ? "serial,sold,built,plant" : "serial,sold");
        for (var unit = 0; unit < Units; unit++)
        {
            var sold = random.Next(SalesDays);
            var ofUnit = $",{Date(sold - random.Next(LongestLag))},{Plants[random.Next(Plants.Length)]}";
            sales.WriteLine($"SN{unit:00000000},{Date(sold)}{(fleet.IsDetailed ? ofUnit : "")}");
            foreach (var day in AgesOfClaims(fleet, random).Select(age => sold + age))
            {
                var reported = day + (fleet.IsDetailed ? random.Next(LongestLag) : 0);
                if (reported < SalesDays)
                {
                    var ofClaim = fleet.IsDetailed ? $",{Date(reported)},{Parts[random.Next(Parts.Length)]}" : "";
                    claims.Add($"SN{unit:00000000},{Date(day)},{random.Next(2000, 10000) / 100.0:F2}{ofClaim}");
                }
            }
        }

        var header = fleet.IsDetailed ? "claim id,serial,claimed,cost,reported,part" : "claim id,serial,claimed,cost";
        var shuffled = claims.OrderBy(_ => random.Next()).Select((claim, number) => $"C{number},{claim}");
        File.WriteAllLines(bench.PathOf("claims.csv"), shuffled.Prepend(header));
        return claims.Count;
    }

    private static string DateOf(int day) => new DateOnly(2023, 1, 1).AddDays(day).ToString("O");

    // Under minimal repair the cumulative hazard grows by a unit exponential from each failure to the next.
    private static IEnumerable<int> AgesOfClaims(Fleet fleet, Random random)
    {
        double Exponential() => -Math.Log(1 - random.NextDouble());
        for (var hazard = Exponential(); hazard < fleet.ClaimsPerUnit; hazard += Exponential())
        {
            yield return (int)(CoverDays * Math.Pow(hazard / fleet.ClaimsPerUnit, 1 / Shape));
        }
    }

    /// <param name="ClaimsPerUnit">Over the whole cover.</param>
    /// <param name="IsDetailed">Whether the exports have more than a reserve needs.</param>
    private sealed record Fleet(double ClaimsPerUnit, bool IsDetailed);
}
