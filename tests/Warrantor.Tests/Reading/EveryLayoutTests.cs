using System.Collections.Concurrent;
using Warrantor.Claims;
using Warrantor.Files;
using Warrantor.Files.Assembly;

namespace Warrantor.Tests.Reading;

/// <summary>Each layout, in files longer than recognition's sample, gives the same in every format.</summary>
public class EveryLayoutTests
{
    private const int SampledRows = 200;
    private const int SampledBytes = 64 * 1024;
    private const int Rows = 600;
    private const int CommentLength = 180;

    private static readonly DateOnly Launch = new(2021, 1, 1);

    private static readonly Dictionary<string, Fixture> Fixtures = new()
    {
        ["life table"] = new(
            Layout.LifeTable,
            Rows,
            Rows / 3,
            Table("hours,failed", row => $"{10.5 + row},{Flag(row)}")
        ),
        ["interval table"] = new(
            Layout.LifeTable,
            2 * Rows,
            2 * Rows / 3,
            Table("lower,upper,count", row => $"{1 + row},{(Fails(row) ? 9 + row : null)},2")
        ),
        ["repair log"] = new(
            Layout.RepairLog,
            Rows / 3,
            2 * Rows / 3,
            Table("unit,hours,event", row => $"U{row / 3},{5 + row},{(row % 3 == 2 ? "end" : "repair")}")
        ),
        ["Nevada chart"] = new(
            Layout.Nevada,
            500 * Rows,
            6 * Rows,
            Table("month,shipped,1 MIS,2 MIS,3 MIS", row =>
                $"{Launch.AddMonths(row - Rows):yyyy-MM},500,{Returns(row)}"
            )
        ),
        ["by serial"] = new(
            Layout.SalesClaims,
            2 * Rows,
            Rows,
            Table("serial,sold", row => $"SN{row:00000},{Day(row)}", 2 * Rows),
            Table("serial,claimed,cost", row => $"SN{2 * row:00000},{Day((2 * row) + 9 + (row % 70))},{20.25 + row}")
        ),
        ["by month"] = new(
            Layout.SalesClaims,
            (50 * Rows) + (Rows * (Rows - 1) / 2),
            2 * Rows,
            Table("month sold,quantity", row => $"{Month(row / 20)},{50 + row}"),
            Table("month sold,claim month,claims", row => $"{Month(row / 20)},{Month((row / 20) + (row % 20))},2")
        ),
        ["one table"] = new(
            Layout.SalesClaims,
            Rows,
            Rows / 3,
            Table("serial,sold,failure date", row => $"SN{row:00000},{Day(row)},{(Fails(row) ? Day(2 * row) : "")}")
        ),
    };

    private static readonly ConcurrentDictionary<string, FieldDataFile> AsCsv = new();

    public static MatrixTheoryData<string, string> Cases => new([.. Fixtures.Keys], [.. TableFormats.All]);

    [Theory]
    [MemberData(nameof(Cases))]
    public void A_long_table_gives_what_it_gives_as_CSV(string name, string format)
    {
        var fixture = Fixtures[name];
        var csv = AsCsv.GetOrAdd(name, _ => Read(fixture, "csv"));
        var read = Read(fixture, format);

        Assert.Equal(
            (fixture.Layout, fixture.Units, fixture.Failures),
            (read.Layout, read.Data.Units, read.Data.Failures)
        );
        Assert.Equal(Ages(csv), Ages(read));
        Assert.Equal((csv.AsOf, csv.TimeUnit, csv.Data.Costs), (read.AsOf, read.TimeUnit, read.Data.Costs));
        Assert.Equal(Accounts(csv), Accounts(read));
        Assert.Equal(csv.Warnings.Count, read.Warnings.Count);
    }

    private static FieldDataFile Read(Fixture fixture, string format)
    {
        var files = fixture
            .Tables.Index()
            .ToDictionary(table => $"file{table.Index}", table => TableFormats.Write(format, table.Item));
        Assert.All(fixture.Tables, rows => Assert.True(rows.Count > SampledRows));
        Assert.All(files.Values, bytes => Assert.True(bytes.Length > SampledBytes, $"Only {bytes.Length} bytes"));
        return Samples.Read(files);
    }

    private static List<string> Ages(FieldDataFile file)
    {
        var view = file.Data.ByAge();
        IEnumerable<AgedClaims> ClaimsOf(int row) =>
            Enumerable.Range(view.ClaimsOf(row).Start, view.ClaimsOf(row).Length).Select(view.Claims);
        return
        [
            .. Enumerable.Range(0, view.UnitRows).Select(row => $"{view.Units(row)} {string.Join(' ', ClaimsOf(row))}"),
        ];
    }

    private static List<string> Accounts(FieldDataFile file) =>
        [
            .. from account in file.Assembled.Reconciliations
            from fate in Enum.GetValues<RowFate>()
            select $"{account.Subject} {fate} {account.Rows(fate)} {account.Amount(fate)}",
        ];

    // Random comments keep even a compressed file long.
    private static List<string[]> Table(string header, Func<int, string> cells, int rows = Rows)
    {
        var random = new Random(header.Length);
        string Comment() =>
            new(random.GetItems<char>("abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ", CommentLength));
        return
        [
            $"{header},comment".Split(','),
            .. Enumerable.Range(0, rows).Select(row => $"{cells(row)},{Comment()}".Split(',')),
        ];
    }

    private static bool Fails(int row) => row % 3 == 0;

    private static int Flag(int row) => Fails(row) ? 1 : 0;

    // Six in each cohort. The last two have not reached every age.
    private static string Returns(int row) =>
        (Rows - row) switch
        {
            1 => "6,,",
            2 => "4,2,",
            _ => $"{row % 5},{4 - (row % 5)},2",
        };

    private static string Day(int days) => $"{Launch.AddDays(days):O}";

    private static string Month(int months) => $"{Launch.AddMonths(months):yyyy-MM}";

    private sealed record Fixture(Layout Layout, long Units, long Failures, params List<string[]>[] Tables);
}
