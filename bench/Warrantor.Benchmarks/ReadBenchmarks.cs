namespace Warrantor.Benchmarks;

/// <summary>Fits of one model to each layout, so that most of the time goes on reading. Two tools take turns.</summary>
internal static class ReadBenchmarks
{
    private const int Million = 1_000_000;
    private const string Weibull = "--model weibull";
    private const string Dated = $"--as-of 2025-12-31 {Weibull}";

    public static void Run(Bench bench)
    {
        string[] ofOther = bench.Tools.Count > 1 ? ["Other: time", "Processor", "Memory"] : [];
        Bench.Header(["Data", "Time", "Processor", "Memory", .. ofOther]);

        FitBenchmarks.WriteLifeTable(bench.PathOf("life.csv"), 20);
        Compare(bench, "A life table of 20 rows", $"life.csv {Weibull}", repeats: 11);
        FitBenchmarks.WriteLifeTable(bench.PathOf("life.csv"), Million);
        Compare(bench, "A million distinct ages", $"life.csv {Weibull}");
        FitBenchmarks.WriteLifeTable(bench.PathOf("life.csv"), Million, decimals: 0);
        Compare(bench, "A million whole ages", $"life.csv {Weibull}");
        WriteRepairLog(bench.PathOf("repairs.csv"), Million);
        Compare(bench, "A repair log of a million rows", "repairs.csv --model power-law");

        ClaimsBenchmarks.Write(bench, Million, repaired: false);
        Compare(bench, "A million claims by serial", $"sales.csv claims.csv {Dated}");
        WriteLots(bench);
        Compare(bench, "The same by lot, without serials", $"lots.csv lot-claims.csv {Dated}");
        File.WriteAllLines(bench.PathOf("lines.csv"), WithLinesAndCredits(Rows(bench, "claims.csv")));
        Compare(
            bench,
            "The same by serial, with further lines and credits",
            $"sales.csv lines.csv {Dated}",
            repeats: 3
        );
    }

    private static void Compare(Bench bench, string name, string arguments, int repeats = 5)
    {
        var rounds = Enumerable
            .Range(0, repeats)
            .Select(_ => bench.Tools.Select(tool => TryFit(bench, tool, arguments)).ToList())
            .ToList();
        Bench.Row([name, .. bench.Tools.Select((_, tool) => Summary([.. rounds.Select(round => round[tool])]))]);
    }

    // The other tool may be too old to read some of the files.
    private static Timing? TryFit(Bench bench, string tool, string arguments)
    {
        try
        {
            return bench.Time(tool, $"fit {arguments} --json", repeats: 1);
        }
        catch (InvalidOperationException) when (tool != bench.Tools[0])
        {
            return null;
        }
    }

    private static string Summary(List<Timing?> runs)
    {
        double Median(Func<Timing, double> figure) =>
            runs.Select(run => figure(run!)).Order().ElementAt(runs.Count / 2);
        return runs.Contains(null)
            ? "refused | | "
            : $"{Median(run => run.Seconds):F2} s | {Median(run => run.ProcessorSeconds):F2} s | "
                + $"{runs.Max(run => run!.Megabytes):F0} MB";
    }

    private static IEnumerable<string[]> Rows(Bench bench, string file) =>
        File.ReadLines(bench.PathOf(file)).Skip(1).Select(line => line.Split(','));

    // Minimal repair of a Weibull with scale 600 and shape 1.5, which makes about four rows a unit.
    private static void WriteRepairLog(string path, int rows)
    {
        var random = new Random(1);
        using var file = new StreamWriter(path);
        file.WriteLine("unit,time,failed");
        for (var unit = 0; rows > 0; unit++)
        {
            var end = 500 + (1500 * random.NextDouble());
            var hazard = 0.0;
            for (var age = 0.0; age < end; rows--)
            {
                hazard -= Math.Log(1 - random.NextDouble());
                age = 0.01 + (600 * Math.Pow(hazard, 1 / 1.5));
                file.WriteLine($"U{unit},{Math.Min(age, end):F2},{(age < end ? 1 : 0)}");
            }
        }
    }

    private static void WriteLots(Bench bench)
    {
        var soldBySerial = Rows(bench, "sales.csv").ToDictionary(sale => sale[0], sale => sale[1]);
        var lots = soldBySerial.Values.CountBy(sold => sold).Select(lot => $"{lot.Key},{lot.Value}");
        var claims = Rows(bench, "claims.csv").Select(claim => $"{soldBySerial[claim[1]]},{claim[2]},{claim[3]}");
        File.WriteAllLines(bench.PathOf("lots.csv"), lots.Prepend("sold,quantity"));
        File.WriteAllLines(bench.PathOf("lot-claims.csv"), claims.Prepend("sold,claimed,cost"));
    }

    // One claim in three has a second line, and one in thirty is credited in full.
    private static IEnumerable<string> WithLinesAndCredits(IEnumerable<string[]> claims)
    {
        yield return "claim id,serial,claimed,cost";
        foreach (var (number, claim) in claims.Index())
        {
            var start = $"C{number:00000000},{claim[1]},{claim[2]}";
            yield return $"{start},{claim[3]}";
            if (number % 3 == 0)
            {
                yield return $"{start},15.00";
            }
            else if (number % 30 == 1)
            {
                yield return $"{start},-{claim[3]}";
            }
        }
    }
}
