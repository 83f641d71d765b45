using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace Warrantor.Tests.Cli;

/// <summary>A clean ledger must give the answers that its exports give. All the data here are made up.</summary>
public sealed partial class CleanLedgerTests : IDisposable
{
    private const int Units = 600;

    // Past the rows by which a table is recognised, so that their columns look empty in the exports' order.
    private const int FirstToClaim = 250;

    private static readonly DateOnly Launch = new(2023, 1, 5);
    private static readonly string[] Parts = ["pump", "seal"];
    private static readonly string[] Models = ["Öko", "Max", "-40"];

    private static readonly Dictionary<string, Export> Exports = new()
    {
        ["serials"] = new("--as-of 2025-06-30 --by part", Sales(), Claims(repeats: false)),
        ["repairs"] = new("--by Model", Sales(), Claims(repeats: true)),
        ["first repairs"] = new("--first-failure --by Component", Sales(), Claims(repeats: true)),
        ["repairable with no repeats"] = new("--repairable --where Model=Max", Sales(), Claims(repeats: false)),
        ["lots"] = new("--by Model", LotSales(size: 200), LotClaims()),
        ["lots with more claims than units"] = new("--repairable", LotSales(size: 4), LotClaims()),
        ["lots whose claims have serials"] = new(
            "",
            LotSales(size: 200),
            Table("Serial,Sale month,Claim date", 40, n =>
                $"S{n},2023-0{1 + (n % 6)},{Launch.AddDays(200 + (9 * n)):O}"
            )
        ),
        ["life table"] = new(
            "--by plant",
            Table("Age (days),State,Qty,Entry age,Cost,plant", 40, n =>
                $"{50 + (7.125 * n)},{(n % 3 == 0 ? "Failed" : n % 7 == 0 ? "Scrapped" : "OK")},"
                + $"{1 + (n % 4)},{n % 5},{(n % 3 == 0 ? 10 + n : "")},P{n % 2}"
            )
        ),
        ["bounds"] = new("", Table("From,To,Count", 12, n => $"{10 * n},{(n % 4 == 3 ? "" : (10 * n) + 10)},{n + 2}")),
        ["bounds and retired units"] = new(
            "",
            "From,To,State,Count\n0,10,Failed,3\n10,20,Failed,5\n20,30,Failed,4\n15,,Scrapped,20\n30,,OK,40"
        ),
        ["repair log"] = new(
            "--by mode",
            Table("unit,hours,event,entry,mode", 60, n =>
                $"U{n / 4},{(100 * (n % 4)) + 30 + n},{(n % 4 == 3 ? 0 : 1)},{n / 4},{(n % 4 == 3 ? "" : Parts[n % 2])}"
            )
        ),
        ["chart that starts a month late"] = new(
            "--exact-ages",
            "month,shipped,2024-02,2024-03,2024-04\n2024-01,100,3,3,5\n2024-02,140,,2,4\n2024-03,150,,,4"
        ),
        ["chart of running totals by age"] = new(
            "--cumulative",
            "year,shipped,12,24,36\n2020,900,5,14,30\n2021,800,4,15,27\n2022,700,6,13,\n2023,750,3,,"
        ),
        ["chart of quarters"] = new(
            "--repairable",
            "quarter,shipped,1,2,3\n2024Q1,100,3,3,5\n2024Q2,140,2,4,\n2024Q3,150,4,,"
        ),
        ["chart of weeks"] = new(
            "",
            "week,shipped,2024-W02,2024-W03,2024-W04\n2024-W01,100,3,3,5\n2024-W02,140,,2,4\n2024-W03,150,,,4"
        ),
        ["chart with parts"] = new(
            "--by Part",
            Table("Ship month,Units shipped,Part,MIS,Returns", 24, n =>
                $"2024-0{1 + (n / 8)},{500 + (10 * (n / 8))},{Parts[n / 4 % 2]},"
                + $"{1 + (n % 4)},{(1 + (n % 4) + (n / 8) > 4 ? "" : 2 + (n % 5))}"
            )
        ),
    };

    private readonly Scratch scratch = new();

    public static MatrixTheoryData<string, string> Cases => new(Exports.Keys, ["l.csv", "l.xlsx", "l.zip"]);

    public void Dispose() => scratch.Dispose();

    [Theory]
    [MemberData(nameof(Cases))]
    public void The_command_that_is_shown_gives_the_same_forecast(string export, string ledger) =>
        AssertRoundTrip(Exports[export], ledger);

    [Fact]
    public void Every_column_is_kept_and_no_text_is_a_formula()
    {
        var export = new Export(
            "--as-of 2024-12-31 --where Status=Paid",
            "VIN,Build date,Sale date,Scrap date,Warranty end,Dealer\n"
                + "A1,2023-12-04,2024-01-10,,2026-01-09,=1+1\n"
                + "A2,2023-12-05,2024-01-12,2024-09-03,2026-01-11,\"Süd, \"\"Ost\"\"\"",
            "Claim no,VIN,Repair date,Reported date,Component,Mileage,Amount,Status,Dealer\n"
                + "C1,A1,2024-05-02,2024-05-09,pump,1200,0.1,Paid,@x\n"
                + "C1,A1,2024-05-02,2024-05-09,pump,1200,0.2,Paid,@x"
        );

        var outcome = scratch.Run($"inspect {Save(export)} --out l.csv");

        Assert.True(outcome.Exit == 0, outcome.Error);
        Assert.Equal(
            [
                "serial,sold,built,retired,cover_end,Dealer,"
                    + "claim_id,claimed,reported,part,usage,cost,Status,Dealer (2)",
                "A2,2024-01-12,2023-12-05,2024-09-03,2026-01-11,\"Süd, \"\"Ost\"\"\",,,,,,,,",
                "A1,2024-01-10,2023-12-04,,2026-01-09,'=1+1,C1,2024-05-02,2024-05-09,pump,1200,0.3,Paid,'@x",
            ],
            File.ReadAllLines(scratch.PathOf("l.csv"))
        );
        Assert.Equal([0xEF, 0xBB, 0xBF], File.ReadAllBytes(scratch.PathOf("l.csv"))[..3]);
    }

    [Fact]
    public void A_column_that_would_be_taken_for_the_cost_is_named_in_the_command()
    {
        var command = AssertRoundTrip(new Export("--column cost=", Sales(), Claims(repeats: false)), "l.csv");

        Assert.Contains("--column attribute=Amount", command);
    }

    [Fact]
    public void Repairs_of_units_that_only_the_claims_name_need_two_tables()
    {
        var claims = Table("Serial,Sale date,Claim date", 40, n =>
            $"S{n / 2},2023-0{1 + (n / 2 % 6)}-1{n / 8},{Launch.AddDays(200 + (9 * n)):O}"
        );
        var export = new Export("", LotSales(size: 200), claims);

        scratch.Run($"inspect {Save(export)} --out l.csv").Refuses(2, "was not written", "--out l.xlsx", "--out l.zip");

        Assert.False(File.Exists(scratch.PathOf("l.csv")));
        AssertRoundTrip(export, "l.xlsx");
        AssertRoundTrip(export, "l.zip");
    }

    [Fact]
    public void A_ledger_too_long_for_a_sheet_is_refused()
    {
        scratch.Write("lives.csv", Table("hours,failed", 1 << 20, n => $"{1 + (n % 9)},{n % 2}"));

        scratch.Run("inspect lives.csv --out l.xlsx").Refuses(2, "1,048,576 rows", "--out l.csv");
    }

    private static string Table(string header, int rows, Func<int, string> row) =>
        string.Join('\n', Enumerable.Range(0, rows).Select(row).Prepend(header));

    private static string Sales() =>
        Table("VIN,Sale date,Model,Warranty months", Units, n =>
            $"V{n},{Launch.AddDays(n):O},{Models[n % 3]},{24 + (12 * (n % 2))}"
        );

    private static string Claims(bool repeats) => Table("Claim no,VIN,Repair date,Component,Amount,Cause", 80, n =>
        {
            var unit = FirstToClaim + (4 * (repeats ? n / 2 : n));
            return $"C{n},V{unit},{Launch.AddDays(unit + 20 + (37 * n % 300)):O},{Parts[n % 2]},{20.125 + n},K{n % 3}";
        });

    private static string LotSales(int size) =>
        Table("Sale month,Model,Units sold", 12, n => $"2023-0{1 + (n / 2)},{Models[n % 2]},{size + n}");

    private static string LotClaims() =>
        Table("Sale month,Model,Claim month,No. of claims,Amount", 48, n =>
            $"2023-0{1 + (n % 12 / 2)},{Models[n % 2]},2024-0{1 + (2 * (n / 12))},{1 + (n % 5)},{100 + n}"
        );

    private static void AssertSame(JsonNode? expected, JsonNode? actual, string path)
    {
        switch (expected)
        {
            case JsonObject keys:
                foreach (var (key, value) in keys.Where(key => key.Key is not ("warnings" or "how_read")))
                {
                    AssertSame(value, actual![key], $"{path}.{key}");
                }

                break;
            case JsonArray items:
                Assert.Equal(items.Count, actual!.AsArray().Count);
                Assert.All(items, (item, at) => AssertSame(item, actual[at], $"{path}.{at}"));
                break;
            case JsonValue value when value.TryGetValue<double>(out var number):
                Close.Relative(number, (double)actual!, 1e-9, path);
                break;
            default:
                Assert.Equal(expected?.ToString(), actual?.ToString());
                break;
        }
    }

    [GeneratedRegex("'([^']*)'|([^ \n]+)")]
    private static partial Regex ShellWord();

    private string Save(Export export)
    {
        var files = export.Tables.Select((table, number) => scratch.Write($"export{number}.csv", table));
        return $"{string.Join(' ', files)} {export.Options}";
    }

    private string AssertRoundTrip(Export export, string ledger)
    {
        var arguments = $"{Save(export)} --periods 3 --model weibull";
        if (scratch.Run($"inspect {arguments} --json").Json.At("data.claim_ends_unit")!.GetValue<bool>() is false)
        {
            arguments = arguments.Replace("weibull", "power-law");
        }

        var written = scratch.Run($"inspect {arguments} --out {ledger}");
        Assert.True(written.Exit == 0, written.Error);
        var command = written.Error.Split("To study it: warrantor ")[1];
        var words = ShellWord().Matches(command).Select(word => word.Groups[1].Value + word.Groups[2].Value);

        AssertSame(scratch.Run($"forecast {arguments} --json").Json, scratch.Run("", [.. words, "--json"]).Json, "");
        return command;
    }

    private sealed record Export(string Options, params string[] Tables);
}
