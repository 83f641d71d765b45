using System.Text.Json.Nodes;

namespace Warrantor.Tests.Reading;

/// <summary>Long files of sales are read in pieces. A filter that keeps every row has them read one by one.</summary>
public sealed class BulkSalesTests : IDisposable
{
    private const int Units = 90_000;
    private const string Header = "serial,built,sold,plant,dealer";
    private const string Inspect = "inspect sales.csv claims.csv --json --skip-bad-rows --as-of 2025-12-31";
    private const string OneByOne = "--where plant=North,South,";

    private static readonly DateOnly Launch = new(2023, 1, 1);

    private readonly Scratch scratch = new();

    public BulkSalesTests()
    {
        var claims = Enumerable.Range(0, Units / 100).Select(at => $"sn{100 * at},{Sold(100 * at).AddDays(at % 90):O}");
        scratch.Write("claims.csv", string.Join('\n', claims.Prepend("serial,claimed")));
    }

    public static TheoryData<string> OddRows =>
        [
            "X1,2022-12-01,2023-05-05,North,D1",
            "\"X1\",,\"2023-05-05\",,\"D \"\"1\"\", Ltd\"",
            $"X1,2022-12-01,2023-05-05,North,\"D1{string.Concat(Enumerable.Repeat("\nand more", 40_000))}\"",
            "X۱,2022-12-01,۱۴۰۲/۰۲/۱۵,North,D1",
            "X1,2022-12-01,,North,D1",
            "X1,soon,2023-05-05,North,D1",
            "X1,2022-12-01,2023-02-30,North,D1",
            "X1,2022-12-01,2023-05-05,North,D1,more",
            "1.2E+15,2022-12-01,2023-05-05,North,D1",
            "SN7,2022-12-01,2023-05-05,North,D1",
            "Total,,2023-05-05,,",
            "",
        ];

    public void Dispose() => scratch.Dispose();

    [Theory]
    [MemberData(nameof(OddRows), DisableDiscoveryEnumeration = true)]
    public void An_odd_row_far_down_is_read_as_it_would_be_alone(string odd)
    {
        var rows = Rows();
        rows.Insert(50_000, odd);
        scratch.Write("sales.csv", string.Join("\r\n", rows));

        var inBulk = Ledger(Inspect);
        var oneByOne = Ledger($"{Inspect} {OneByOne}");

        Assert.Equal(oneByOne, inBulk);
        Assert.InRange(JsonNode.Parse(inBulk[0])!.Number("0.rows.kept"), Units, Units + 1);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(5)]
    public void Faults_after_runs_of_plain_rows_keep_their_lines(int threads)
    {
        var rows = Rows();
        rows.Insert(10, "");
        rows[45_000] = "X1,2022-12-01,never,North,D1";
        rows[88_000] = rows[70_000];
        scratch.Write("sales.csv", string.Join('\n', rows));

        scratch
            .Run($"fit sales.csv claims.csv --threads {threads}")
            .Refuses(2, "sales.csv:45001: 'never'", "sales.csv:88001: the serial 'SN69998' is a duplicate: line 70001");
    }

    private static DateOnly Sold(int unit) => Launch.AddDays(unit * 7919 % 1000);

    // There are too many dealers to keep, but only after the first rows.
    private static List<string> Rows() =>
        [
            Header,
            .. from unit in Enumerable.Range(0, Units)
            let plant = unit % 3 == 0 ? "North" : "South"
            select $"SN{unit},{Sold(unit).AddDays(-(unit % 40)):O},{Sold(unit):O},{plant},D{unit / 30}",
        ];

    private string[] Ledger(string command)
    {
        var result = scratch.Run($"{command} --out ledger.csv").Json;
        var fit = scratch.Run($"{command.Replace("inspect", "fit")} --model weibull").Json;
        var written = Directory.GetFiles(scratch.Folder, "ledger*").Order().Select(File.ReadAllText);
        return [result["reconciliations"]!.ToJsonString(), fit["models"]!.ToJsonString(), .. written];
    }
}
