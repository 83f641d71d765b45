using System.Text;
using Warrantor.Files;

namespace Warrantor.Tests.Reading;

/// <summary>Exports whose rows are all sound, and whose plainest reading is wrong.</summary>
public class MessyExportTests
{
    private const int Units = 500;
    private const int Claims = 20;

    // Claim n costs 100 + n.
    private const double MeanCost = 110.5;

    private static readonly string Sales = Table("serial,sold", Units, unit => $"S{unit},2024-01-{Day(unit)}");

    [Theory]
    [InlineData("Cancelled", "Y", "N", "Cancelled!=Y")]
    [InlineData("Storniert", "X", "", "Storniert=")]
    [InlineData("Document", "Quote", "Invoice", "Document!=Quote")]
    [InlineData("Stan", "anulowany", "sprzedany", "Stan!=anulowany")]
    [InlineData("Cancelled at", "2024-02-20", "", "Cancelled at=")]
    public void Sales_that_never_happened_are_named_however_late_they_stand(
        string header,
        string bad,
        string good,
        string filter
    )
    {
        var sales = Table($"serial,sold,{header}", Units, unit =>
            $"S{unit},2024-01-{Day(unit)},{(unit > 470 ? bad : good)}"
        );
        var claims = ClaimsWith("cost", claim => $"{Cost(claim)}");
        Assert.Contains(Advice.Option("--where", filter), Assert.Single(Read(sales, claims).Warnings));

        var filtered = Read(sales, claims, new() { Where = [filter] });
        Assert.Equal(470, filtered.Data.Units);
        Assert.Empty(filtered.Warnings);
    }

    [Fact]
    public void A_date_that_starts_late_is_named()
    {
        var sales = Table("serial,sold,Wycofany", Units, unit =>
            $"S{unit},2024-01-15,{(unit > 470 ? "2024-06-20" : "")}"
        );
        var warning = Assert.Single(Read(sales, ClaimsWith("cost", _ => "5")).Warnings);
        Assert.Contains("on 30 of 500 rows", warning);
        Assert.Contains("--column retired=Wycofany", warning);
    }

    [Theory]
    [InlineData("Customer Pay", "Y", "N", "'Customer Pay!=Y'")]
    [InlineData("Part Defective", "N", "Y", "'Part Defective!=N'")]
    [InlineData("Cause", "Customer misuse", "Wear", "'Cause!=Customer misuse'")]
    [InlineData("Status", "Not approved", "Approved - awaiting payment", "'Status!=Not approved'.")]
    [InlineData("Line type", "Total", "Labour", "'Line type!=Total'")]
    public void Claims_that_may_not_count_are_named_under_any_header(
        string header,
        string bad,
        string good,
        string filter
    )
    {
        var claims = ClaimsWith(header, claim => claim % 5 == 0 ? bad : good);
        Assert.Contains($"--where {filter}", Assert.Single(Read(Sales, claims).Warnings));
    }

    [Fact]
    public void Leaving_out_one_unknown_value_does_not_vouch_for_the_others()
    {
        var claims = ClaimsWith("Stat", claim => claim switch
            {
                1 => "95",
                2 or 3 => "90",
                _ => "40",
            });
        Assert.Contains("'90' on 2", Assert.Single(Read(Sales, claims, new() { Where = ["Stat!=95"] }).Warnings));
        Assert.Empty(Read(Sales, claims, new() { Where = ["Stat=40,90"] }).Warnings);
    }

    [Fact]
    public void Descriptions_that_are_not_understood_share_one_warning()
    {
        var claims = ClaimsWith("Kolor,Sklep,Miasto", claim => $"k{claim % 2},s{claim % 3},m{claim % 4}");
        var warning = Assert.Single(Read(Sales, claims).Warnings);
        Assert.All(["'Kolor'", "'Sklep'", "'Miasto'"], name => Assert.Contains(name, warning));
    }

    [Theory]
    [InlineData("Total claim amount", null, 1, "counted once")]
    [InlineData("Amount", null, 2, "--column claim_total=Amount")]
    [InlineData("Amount", "claim_total=Amount", 1, null)]
    public void A_total_on_each_line_is_never_added_up_in_silence(
        string header,
        string? column,
        int times,
        string? warning
    )
    {
        var claims = Lines(header, claim => [$"{Cost(claim)}", $"{Cost(claim)}"]);
        var file = Read(Sales, claims, new() { Column = column is null ? [] : [column] });
        AssertClaims(file, Claims, times * MeanCost, warning);
    }

    [Fact]
    public void Lines_beside_their_total_are_added_up() =>
        AssertClaims(
            Read(Sales, Lines("Line amount,Total amount", claim => [$"{claim},{Cost(claim)}", $"100,{Cost(claim)}"])),
            Claims,
            MeanCost
        );

    [Fact]
    public void Booked_reversed_and_booked_again_is_one_claim()
    {
        string Rows(int claim) =>
            string.Join('\n', ((int[])[1, -1, 1]).Select(sign => $"C{claim},{Visit(claim)},{sign * Cost(claim)}"));
        AssertClaims(Read(Sales, Table("claim no,serial,claimed,cost", Claims, Rows)), Claims, MeanCost);
    }

    [Theory]
    [InlineData("Qty,Unit cost", "")]
    [InlineData("Qty,Unit cost,Line total", ",TOTAL")]
    public void A_unit_cost_is_of_each_part(string headers, string total)
    {
        string Cells(int claim) => $"2,{(Cost(claim) + 0.5) / 2}{total.Replace("TOTAL", $"{Cost(claim) + 0.5}")}";
        AssertClaims(Read(Sales, ClaimsWith(headers, Cells)), Claims, MeanCost + 0.5);
    }

    [Fact]
    public void A_column_of_credits_is_taken_off_the_debits()
    {
        var claims = ClaimsWith("Debit,Credit", claim => $"{Cost(claim)},") + $"S20,2024-09-02,,{Cost(20)}\n";
        AssertClaims(Read(Sales, claims), Claims - 1, MeanCost - 0.5);
    }

    [Fact]
    public void A_file_of_credit_notes_is_netted()
    {
        var files = Files(Sales, ClaimsWith("Amount", claim => $"{Cost(claim)}"));
        files["notes"] = Encoding.UTF8.GetBytes($"serial,claimed,Credit amount\nS20,2024-09-02,{Cost(20)}\n");
        AssertClaims(Samples.Read(files, new() { AsOf = "2024-12" }), Claims - 1, MeanCost - 0.5, "it holds credits");
    }

    [Fact]
    public void A_sign_in_an_unknown_word_is_the_opposite_of_a_known_one()
    {
        var claims = ClaimsWith("Importo,Dare/Avere", claim => $"{Cost(claim)},D") + $"S20,2024-09-02,{Cost(20)},A\n";
        AssertClaims(Read(Sales, claims), Claims - 1, MeanCost - 0.5);
    }

    [Theory]
    [InlineData("Cost,Robocizna", "60.25,N.75", "--column cost=Cost+Robocizna")]
    [InlineData("Kwota", "N.75", "--column cost=Kwota")]
    [InlineData("Coût pièces,Déplacement", "60,N", "--column 'cost=Coût pièces+Déplacement'")]
    [InlineData("Kosten (TEUR)", "0.N", "whole units")]
    [InlineData("Importe", "MIXED", "--decimal comma")]
    [InlineData("Paid amount", "ZERO", "with a cost of 0")]
    public void Money_in_doubt_is_named(string headers, string cells, string warning)
    {
        string Cells(int claim) =>
            cells switch
            {
                "MIXED" => claim % 2 == 0 ? $"1.{Cost(claim)}" : $"{Cost(claim)}",
                "ZERO" => $"{claim % 7 * 50}",
                _ => cells.Replace("N", $"{Cost(claim)}"),
            };
        Assert.Contains(warning, Assert.Single(Read(Sales, ClaimsWith(headers, Cells)).Warnings));
    }

    [Fact]
    public void Currencies_by_number_need_rates()
    {
        var claims = ClaimsWith("Amount,Currency code", claim =>
            claim % 2 == 0 ? $"{Cost(claim)},978" : $"{10 * Cost(claim)},752"
        );
        Assert.Contains("--exchange 752=RATE", Assert.Throws<BadInputException>(() => Read(Sales, claims)).Message);
        AssertClaims(Read(Sales, claims, new() { Exchange = ["752=0.1", "978=1"] }), Claims, MeanCost);
    }

    [Fact]
    public void A_sheet_of_rejected_claims_is_named_and_can_be_left_out()
    {
        static SavedSheet Sheet(string name, string table) =>
            SavedSheet.Of(
                name,
                table.Trim().Split('\n').Select(row => Array.ConvertAll(row.Split(','), SavedCell.Typed))
            );
        var book = TableFormats.Workbook(
            "xlsx",
            [
                Sheet("Sales", Sales),
                Sheet("Paid", ClaimsWith("cost", claim => $"{Cost(claim)}")),
                Sheet("Rejected", "serial,claimed,cost\nS99,2024-05-05,7"),
            ]
        );
        Assert.Contains(
            "[Rejected]: Its name suggests",
            Assert.Single(Samples.Read(book, new() { AsOf = "2024-12" }).Warnings)
        );
        AssertClaims(Samples.Read(book, new() { AsOf = "2024-12", Sheet = "Sales, Paid" }), Claims, MeanCost);
    }

    [Theory]
    [InlineData("Units sold,Cancelled", "N,2", "'Cancelled' has whole numbers")]
    [InlineData("Region,Units", "North,N|South,7|Everywhere,N+7", "'Region!=Everywhere'")]
    [InlineData("Scenario,Units", "Actual,N|Budget,60", "'Scenario!=Budget'")]
    [InlineData("Units", "RUNNING", "running total")]
    public void Monthly_sales_that_may_be_miscounted_are_named(string headers, string rows, string warning)
    {
        string Rows(int month)
        {
            var units = 50 - (month % 3);
            var cells = rows.Replace("RUNNING", $"{50 * month}")
                .Replace(",N+7", $",{units + 7}")
                .Replace(",N", $",{units}");
            return string.Join(
                '\n',
                cells.Replace("N,2", $"{units},2").Split('|').Select(row => $"2024-{month:00},{row}")
            );
        }

        var file = Read(Table($"Month,{headers}", 12, Rows), "sold,claimed\n2024-01,2024-03");
        Assert.Contains(warning, Assert.Single(file.Warnings));
    }

    [Theory]
    [InlineData("Month,Cumulative units\n2024-01,8\n2024-02,17", "is a running total")]
    [InlineData("Product,2024-01,2024-02,2024-03\nPump,8,9,7", "sales:1")]
    public void Sales_that_cannot_be_counted_are_refused(string sales, string cause) =>
        Assert.Contains(
            cause,
            Assert.Throws<BadInputException>(() => Read(sales, "sold,claimed\n2024-01,2024-03")).Message
        );

    [Fact]
    public void Periods_may_be_six_digits()
    {
        var file = Read("Period,Units\n202401,8\n202402,9", "Sales period,Claim period,Claims\n202401,202403,2");
        Assert.Equal((17, 2), (file.Data.Units, file.Data.Failures));
    }

    [Fact]
    public void Cover_of_two_or_three_is_in_years()
    {
        var sales = Table("serial,sold,Warranty", Units, unit => $"S{unit},2024-01-15,{2 + (unit % 2)}");
        var file = Read(sales, ClaimsWith("cost", _ => "5"), new() { Column = ["cover_length=Warranty"] });
        Assert.Equal(
            [36, 24],
            ((int[])[0, 1]).Select(row => Math.Round(file.Assembled.Ledger.Units.CoverMonths[row], 9))
        );
        Assert.Contains("read in years", Assert.Single(file.Warnings));
    }

    [Fact]
    public void One_log_of_sales_and_claims_is_told_to_part_them() =>
        Assert.Contains(
            "'Transaction' seems to tell sales from claims",
            Samples.Refusal("Serial,Date,Transaction\nS1,2024-01-15,Sale\nS1,2024-03-15,Claim").Message
        );

    private static void AssertClaims(FieldDataFile file, int claims, double meanCost, string? warning = null)
    {
        Assert.Equal(claims, file.Data.Failures);
        Close.Relative(meanCost, file.Data.Costs!.Mean, 1e-12);
        Assert.Equal(warning is null ? 0 : 1, file.Warnings.Count);
        Assert.All(file.Warnings, given => Assert.Contains(warning!, given));
    }

    private static int Cost(int claim) => 100 + claim;

    private static string Day(int number) => $"{2 + (number % 25):00}";

    private static string Visit(int claim) => $"S{claim},2024-08-{Day(claim)}";

    private static string ClaimsWith(string headers, Func<int, string> cells) =>
        Table($"serial,claimed,{headers}", Claims, claim => $"{Visit(claim)},{cells(claim)}");

    private static string Lines(string headers, Func<int, string[]> lines) =>
        Table($"claim no,serial,claimed,line,{headers}", Claims, claim =>
            string.Join('\n', lines(claim).Select((cells, line) => $"C{claim},{Visit(claim)},{line + 1},{cells}"))
        );

    private static string Table(string header, int rows, Func<int, string> row) =>
        $"{header}\n{string.Concat(Enumerable.Range(1, rows).Select(number => $"{row(number)}\n"))}";

    private static Dictionary<string, byte[]> Files(string sales, string claims) =>
        new() { ["sales"] = Encoding.UTF8.GetBytes(sales), ["claims"] = Encoding.UTF8.GetBytes(claims) };

    private static FieldDataFile Read(string sales, string claims, ReadOptions? options = null) =>
        Samples.Read(Files(sales, claims), (options ?? new()) with { AsOf = "2024-12" });
}
