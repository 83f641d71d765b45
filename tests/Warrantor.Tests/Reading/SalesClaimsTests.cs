using System.Text;
using Warrantor.Claims;
using Warrantor.Files;
using Warrantor.Fitting;

namespace Warrantor.Tests.Reading;

/// <summary>Tables are written with a slash and spaces between their rows.</summary>
public class SalesClaimsTests
{
    private const double Month = 30.4375;
    private const string Sold = "serial,model,sold / A1,x,2024-01-10 / A2,x,2024-01-10 / A3,y,2024-02-20";
    private const string Monthly = "month,quantity / 2024-01,100 / 2024-02,50";
    private const string Twice =
        "serial,claimed,part,cost / A1,2024-03-01,fan,30 / A1,2024-01-20,pump,10 / A3,2024-02-20,pump,20";

    private static readonly ReadOptions March = new() { AsOf = "2024-03" };

    [Theory]
    [InlineData(Sold, "serial,claimed / A1,2024-01-20 / A3,2024-02-20")]
    [InlineData("serial,claimed / A1,2024-01-20 / A3,2024-02-20", Sold)]
    [InlineData(
        "Sales report / / S/N;Sale Date / A1;10.01.2024 / A2;10.01.2024 / A3;20.02.2024 / Total;3",
        "Serial No\tClaim date / A1\t1/20/24 / A۳\t2/20/24"
    )]
    [InlineData(
        "serial,sold / A1,01/10/2024 / A2,01/10/2024 / A3,02/20/2024 / Printed:,04/02/2024",
        "serial,date,cost / A1,45311, / A3,45342,"
    )]
    [InlineData(
        "serial,sold / A1,1402/10/20 / A2,1402/10/20 / A3,1402/12/01",
        "serial,claimed / A1,1402/10/30 / A3,1402/12/01"
    )]
    [InlineData(
        "sold,qty / 2024-01-10,2 / 2024-02-20,1",
        "sold,claimed / 2024-01-10,2024-01-20 / 2024-02-20,2024-02-20"
    )]
    [InlineData(Sold, "serial,Install date,claimed / A1,2024-01-12,2024-01-20 / A3,2024-02-20,2024-02-20")]
    public void Days_give_exact_ages(string one, string other)
    {
        var file = Read(one, other, March);
        Assert.Equal("2 at 81: 10-10×1; 1 at 40: 0-1×1", Show(file.Data, Month));
        Assert.Equal((TimeUnit.Month, new DateOnly(2024, 3, 31)), (file.TimeUnit, file.AsOf));
        Assert.Contains(file.HowRead, sentence => sentence.Contains("1 claim on the day of sale"));
    }

    [Theory]
    [InlineData(Monthly, "sold,claimed / 2024-01,2024-01 / 2024-01,2024-03 / 2024-01,2024-03")]
    [InlineData(
        "Month,Sold / Jan-24,100 / Feb-24,50 / Total,150",
        "Sale month,Month,Claims / Jan-24,Jan-24,1 / Jan-24,Mar-24,2 / Feb-24,Mar-24,0"
    )]
    [InlineData(
        "month,plant,units / 2024-01-01,a,60 / 2024-01-01,b,40 / 2024-01-01,Total,100 / 2024-02-01,a,50",
        "sold,claimed,count / 2024-01-01,2024-01-01,1 / 2024-01-01,2024-03-01,2"
    )]
    [InlineData(
        "date,qty / 2024-01-05,50 / 2024-01-25,50 / 2024-02-07,50",
        "sold,claimed,count / 2024-01,2024-01,1 / 2024-01,2024-03,2"
    )]
    [InlineData(
        "Month,Total units / 2024-01,100 / 2024-02,50",
        "Sale month,Claim month,No. of claims / 2024-01,2024-01,1 / 2024-01,2024-03,2"
    )]
    [InlineData(
        "Month,Sales ($),Pieces / 2024-01,9000,100 / 2024-02,4500,50",
        "Sale month,Claim month,Returned units / 2024-01,2024-01,1 / 2024-01,2024-03,2"
    )]
    [InlineData(
        "Year,Month,Quantity / 2024,1,100 / 2024,2,50",
        "Sale year,Sale month,Claim year,Claim month,Claim qty / 2024,Jan,2024,Jan,1 / 2024,Jan,2024,March,2"
    )]
    public void Months_give_intervals_about_the_middle(string sales, string claims) =>
        Assert.Equal("100 at 2.5: 0-0.5×1 1.5-2.5×2; 50 at 1.5:", Show(Read(sales, claims).Data));

    [Theory]
    [InlineData(Sold, "serial,claimed / A1,2024-01 / A2,2024-03", "2 at 81: 0-21×1 50-81×1; 1 at 40:")]
    [InlineData(
        Monthly,
        "sold,claimed / 2024-01,2024-01-05 / 2024-01,2024-02-10",
        "100 at 75.5: 0-15.5×1 25-25×1; 50 at 45.5:"
    )]
    [InlineData(Monthly, "sold,claimed / 2024-01-02,2024-03-30", "1 at 89: 88-88×1; 99 at 75.5:; 50 at 45.5:")]
    [InlineData("serial,sold / A1,2024-03-31", "serial,claimed / A1,2024-03-31", "1 at 1: 0-1×1")]
    [InlineData("serial,sold / A1,2024-03-01 / A2,2024-03-01", "serial,claimed / A1,2024-03-11", "2 at 30: 10-10×1")]
    public void Days_and_months_mix(string sales, string claims, string days) =>
        Assert.Equal(days, Show(Read(sales, claims, March).Data, Month));

    [Fact]
    public void Quarters_and_solar_months_are_counted_in_their_own_calendar()
    {
        Assert.Equal(
            "9 at 4.5: 1.5-4.5×1",
            Show(Read("quarter,units / 2024Q1,9", "sold,claimed / 2024Q1,2024Q2").Data)
        );
        Assert.Equal("9 at 2.5: 1.5-2.5×1", Show(Read("ماه,تعداد / 1402/11,9", "sold,claimed / 1402/11,1403/01").Data));
    }

    [Fact]
    public void Repeated_claims_make_a_repair_log()
    {
        var file = Read(Sold, Twice, March);
        Assert.Equal("1 at 81:; 1 at 81: 10 51; 1 at 40: 0.5", Show(file.Data, Month));
        Assert.Equal(new ClaimCosts(3, 20, 10), file.Data.Costs);
        Assert.Contains(file.HowRead, sentence => sentence.Contains("--first-failure"));

        var first = Read(Sold, Twice, March with { FirstFailure = true }).Data;
        Assert.Equal(("2 at 81: 10-10×1; 1 at 40: 0-1×1", 15), (Show(first, Month), first.Costs!.Mean));
    }

    [Fact]
    public void Identical_histories_are_merged()
    {
        var claims =
            "serial,sold,claimed / A,2024-01-10,2024-01-12 / B,2024-01-10,2024-01-15 / "
            + "B,2024-01-10,2024-01-12 / A,2024-01-10,2024-01-15";
        Assert.Equal("2 at 81: 2 5; 7 at 81:", Show(Read("sold,quantity / 2024-01-10,9", claims, March).Data, Month));
    }

    [Fact]
    public void A_model_has_its_own_units_and_a_part_has_them_all()
    {
        Assert.Equal([("x", 2, 2), ("y", 1, 1)], Groups(Sold, Twice, new() { By = "model" }));
        Assert.Equal([("fan", 3, 1), ("pump", 3, 2)], Groups(Sold, Twice, new() { By = "Part", FirstFailure = true }));
        Assert.Equal(
            [("a", 7, 0), ("b", 3, 1)],
            Groups(
                "month,plant,qty / 2024-01,a,7 / 2024-01,b,3",
                "sold,claimed,plant / 2024-01,2024-02,b",
                new() { By = "plant" }
            )
        );

        static List<(string, long, long)> Groups(string sales, string claims, ReadOptions options) =>
            [
                .. Read(sales, claims, options)
                    .Data.Groups.Select(group => (group.Name, group.Data.Units, group.Data.Failures)),
            ];
    }

    [Fact]
    public void The_end_of_the_data_is_never_silent()
    {
        Assert.Contains(Read(Sold, Twice).Warnings, warning =>
            warning.Contains("2024-03-01") && warning.Contains("two:2") && warning.Contains("--as-of")
        );
        var cut = Read(Sold, Twice, new() { AsOf = "2024-02-01" });
        Assert.Equal("2 at 22: 10-10×1", Show(cut.Data, Month));
        Assert.Contains("Left out 1 unit sold and 2 claims made after 2024-02-01.", cut.Warnings);
    }

    [Fact]
    public void One_file_lends_its_date_order_to_the_other()
    {
        var file = Read("serial,sold / A1,02/03/2024", "serial,claimed / A1,02/13/2024", March);
        Assert.Equal("1 at 57: 10-10×1", Show(file.Data, Month));
        Assert.Contains(file.Warnings, warning => warning.Contains("--date-order"));
    }

    [Fact]
    public void A_date_of_sale_in_the_claims_is_checked_against_the_serial() =>
        Assert.Contains(
            "On 1 row, 'sold' differs from the serial's date in the sales, which was used: line 3.",
            Assert.Single(
                Read(Sold, "serial,sold,claimed / A1,01/10/2024,2024-03-02 / A3,01/13/2024,2024-03-03", March).Warnings
            )
        );

    [Fact]
    public void Claims_read_twice_are_counted_once()
    {
        var file = Read(Sold, "serial;claimed;cost / A1;02/01/2024;1,500 / A2;03/02/2024;2,5 / A3;03/20/2024;2", March);
        Assert.Equal(
            ("2 at 81: 22-22×1 52-52×1; 1 at 40: 29-29×1", 2),
            (Show(file.Data, Month), file.Data.Costs!.Mean)
        );
    }

    [Theory]
    [InlineData(
        Sold,
        "serial,claimed / A1,2024-02-02 / A3,2024-02-19",
        "two:3: the claim on 'A3' is dated 2024-02-19, before its sale"
    )]
    [InlineData(Sold, "serial,claimed / A1,2024-02-02 / B7,2024-02-19", "two:3: unknown serial 'B7'")]
    [InlineData(Sold, "serial,claimed / A1,2024-02-02 / A1,2024-02-02", "two:3: the row is a duplicate")]
    [InlineData(
        Sold,
        "serial,claimed / A1,2024-02-02 / A2,14",
        "two:3: '14' in 'claimed' is not a date, and numbers this small look like ages"
    )]
    [InlineData(Sold, "serial,claimed / A1,2024-02-02 / A2,2024-03", "two:3: '2024-03' in 'claimed' is not a day")]
    [InlineData(Sold, "serial,claimed,cost / A1,2024-02-02,5 / A2,2024-02-02,-5", "two:3: the cost")]
    [InlineData(Sold + " / A1,y,2024-02-21", "serial,claimed / A1,2024-02-02", "one:5: the serial 'A1' is a duplicate")]
    [InlineData(Monthly + " / 2024-02,50", "sold,claimed / 2024-01,2024-02", "one:4: the row is a duplicate")]
    [InlineData(Monthly + " / ,150", "sold,claimed / 2024-01,2024-02", "one:4: 'month' is empty")]
    [InlineData(Monthly + " / 2024,150", "sold,claimed / 2024-01,2024-02", "one:4: '2024' in 'month' is a year")]
    [InlineData(
        Monthly,
        "sold,claimed,count / 2024-02,2024-02,1 / 2024-02,2024-03,50",
        "two:3: this makes more claims than units: 51 of the 50"
    )]
    [InlineData(
        Monthly,
        "sold,claimed / 2024-01,2024-02 / 2023-12,2024-02",
        "two:3: the sales have no units sold 2023-12"
    )]
    [InlineData(Monthly, "rma,sold,claimed / 1,2024-01,2024-02 / 1,2024-01,2024-02", "two:3: the row is a duplicate")]
    public void A_bad_row_is_named_or_on_request_skipped(string sales, string claims, string message)
    {
        Assert.StartsWith(message, Refusal(sales, claims));
        var file = Read(sales, claims, new() { SkipBadRows = true });
        Assert.Equal((1, 1), (file.SkippedRows, file.Data.Failures));
        Assert.Contains(file.Warnings, warning => warning.Contains("Skipped 1 bad row"));
    }

    [Fact]
    public void A_duplicate_is_found_however_many_claims_lie_between()
    {
        var rows = Enumerable.Range(1, 25).Select(day => $"A1,2024-03-{day:00}").ToList();
        var file = Read(Sold, string.Join(" / ", ["serial,claimed", .. rows, .. rows]), new() { SkipBadRows = true });
        Assert.Equal((25, 25), (file.SkippedRows, file.Data.Failures));
    }

    [Fact]
    public void Repairable_counts_may_exceed_the_units() =>
        Assert.Equal(
            70,
            Read(Monthly, "sold,claimed,count / 2024-02,2024-03,70", new() { Repairable = true }).Data.Failures
        );

    [Fact]
    public void Doubts_and_senseless_options_are_refused()
    {
        Assert.Contains("--date-order", Refusal("serial,sold / A1,02/03/2024", "serial,claimed / A1,04/05/2024"));
        Assert.Contains("cannot tell which", Refusal("serial,date / A1,2024-01-02", "serial,date / A1,2024-02-02"));
        Assert.Contains("no table of claims", Refusal(Sold, Sold));
        Assert.Contains("Ages will not do", Refusal(Sold, "serial,age / A1,3"));
        Assert.Contains("have none", Refusal(Monthly, Twice));
        Assert.Contains("no column 'plant'", Refusal(Sold, Twice, new() { By = "plant" }));
        Assert.Contains("no column 'Paid'", Refusal(Sold, Twice, new() { Column = ["cost=Paid"] }));
        Assert.Contains("before the first sale", Refusal(Sold, Twice, new() { AsOf = "2023-12" }));
        Assert.Contains("could be", Refusal(Sold, Twice, new() { AsOf = "03/04/2024" }));
        Assert.Contains("one or the other", Refusal(Sold, Twice, new() { FirstFailure = true, Repairable = true }));
    }

    [Fact]
    public void Columns_can_be_named() =>
        Assert.Equal(
            "1 at 81: 10-10×1",
            Show(
                Read(
                    "Tag,Out / A1,2024-01-10",
                    "Item,Opened / A1,2024-01-20",
                    March with
                    {
                        Column = ["serial=Tag", "serial=Item", "sold=Out", "claimed=Opened"],
                    }
                ).Data,
                Month
            )
        );

    [Fact]
    public void A_large_shuffled_fleet_matches_a_plain_join()
    {
        var random = new Random(5);
        var start = new DateOnly(2023, 1, 1);
        var units = Enumerable
            .Range(0, 30_000)
            .Select(number =>
                (
                    Serial: $"S{number * 7919L}",
                    Sold: random.Next(300),
                    Gaps: Enumerable.Range(1, 40).Where(_ => random.Next(50) == 0).ToList()
                )
            )
            .ToList();
        var claims = units
            .SelectMany(unit => unit.Gaps.Select(gap => $"{unit.Serial},{start.AddDays(unit.Sold + gap):M/d/yyyy}"))
            .ToArray();
        random.Shuffle(claims);
        var sales = units.Select(unit => $"{unit.Serial},{start.AddDays(unit.Sold):dd/MM/yy}");
        var file = Read(
            string.Join(" / ", ["serial,sold", .. sales]),
            string.Join(" / ", ["serial,claimed", .. claims]),
            new() { AsOf = "2023" }
        );

        var expected = units.Select(unit =>
            $"{string.Join(' ', unit.Gaps.Select(gap => gap / Month))}|{(364 - unit.Sold) / Month}"
        );
        Assert.Equal(string.Join("; ", expected.Order(StringComparer.Ordinal)), Samples.Histories(file));
    }

    [Fact]
    public void The_examples_are_read_whole()
    {
        var sales = Lines("sales.csv");
        var claims = Lines("claims.csv");
        var file = Read(string.Join(" / ", sales), string.Join(" / ", claims), new() { AsOf = "2025-12-31" });
        Assert.Equal((sales.Length - 1, claims.Length - 1), (file.Data.Units, file.Data.Failures));
        Assert.Empty(file.Warnings);

        static string[] Lines(string name) => File.ReadAllLines(Path.Combine(Folders.Repository, "examples", name));
    }

    [Fact]
    public void A_count_under_an_unknown_header_is_not_passed_over_in_silence()
    {
        const string Rows = " / 2024-01,2024-01,4 / 2024-01,2024-03,9";
        Assert.Contains("--column 'count=No. of pumps'", Refusal(Monthly, "sold,claimed,No. of pumps" + Rows));
        Assert.Contains(
            "--column count=Zwroty",
            Assert.Single(Read(Monthly, "sold,claimed,Zwroty" + Rows, March).Warnings)
        );
        Assert.Empty(Read(Monthly, "sold,claimed,Zwroty" + Rows, March with { Column = ["count="] }).Warnings);
        Assert.Contains("--column quantity=HEADER", Refusal("month,pumps / 2024-01,100", "sold,claimed,count" + Rows));
        Assert.Contains(
            "counts parts",
            Assert.Single(Read(Monthly, "claim no,sold,claimed,qty / 7,2024-01,2024-02,4", March).Warnings)
        );
    }

    [Theory]
    [InlineData("Repair cost,Shipping cost,Total", "60,40,100", null, 100.0, null)]
    [InlineData("Parts,Labour,Amount,Labour hours", "60,40,100,2", null, 100.0, null)]
    [InlineData("Warranty amount", "100", null, 100.0, null)]
    [InlineData("Parts cost,Labour cost,Travel", "60,40,", "cost=Parts cost + Labour cost+Travel", 100.0, null)]
    [InlineData("Parts cost,Labour cost", "60,40", null, null, "--column 'cost=Parts cost+Labour cost'")]
    [InlineData("Repair cost,Shipping cost", "60,40", null, 60.0, "'Repair cost' alone, without 'Shipping cost'")]
    public void Part_of_a_cost_never_passes_for_the_whole(
        string headers,
        string cells,
        string? column,
        double? cost,
        string? warning
    )
    {
        var file = Read(
            Sold,
            $"serial,claimed,{headers} / A1,2024-01-20,{cells}",
            March with
            {
                Column = column is null ? [] : [column],
            }
        );
        Assert.Equal((cost, warning is null ? 0 : 1), (file.Data.Costs?.Mean, file.Warnings.Count));
        Assert.All(file.Warnings, given => Assert.Contains(warning!, given));
    }

    [Theory]
    [InlineData("Unit cost", 90)]
    [InlineData("Total cost", 30)]
    public void The_header_tells_whether_a_cost_is_of_each_claim(string header, double mean) =>
        Assert.Equal(
            new ClaimCosts(3, mean, 0),
            Read(Monthly, $"sold,claimed,claims,{header} / 2024-01,2024-02,3,90", March).Data.Costs
        );

    [Theory]
    [InlineData("A1,x,2024-01-10,2024-01-20,fan\nA2,x,2024-01-10,,\nA3,y,2024-02-20,-,", "A1,2024-01-20,fan", "model")]
    [InlineData(
        "A1,x,2024-01-10,2024-01-20,fan\nA1,x,2024-01-10,2024-03-20,pump\nA2,x,2024-01-10,,\nA3,y,2024-02-20,,",
        "A1,2024-01-20,fan / A1,2024-03-20,pump",
        "part"
    )]
    public void One_table_of_both_reads_as_the_two_would(string rows, string claims, string by)
    {
        var options = March with { By = by };
        var one = Samples.Read($"Serial,model,Install date,Failure date,part\n{rows}", options);
        var two = Read(Sold, $"serial,claimed,part / {claims}", options);
        Assert.Equal(Show(two.Data), Show(one.Data));
        Assert.Equal(
            two.Data.Groups.Select(group => (group.Name, Show(group.Data))),
            one.Data.Groups.Select(group => (group.Name, Show(group.Data)))
        );
        Assert.Empty(one.Warnings);
    }

    [Theory]
    [InlineData("Status", "Paid", "Rejected", "--where 'Status!=Rejected'")]
    [InlineData("Debit/Credit", "Wn", "Ma", "--column 'credit=Debit/Credit'")]
    [InlineData("Warranty months", "12", "24", "the same cover")]
    public void A_column_that_sets_rows_apart_gets_a_warning(string header, string first, string second, string warning)
    {
        IReadOnlyList<string> Warnings(string other) =>
            Read(Sold, $"serial,claimed,{header} / A1,2024-01-20,{first} / A2,2024-01-25,{other}", March).Warnings;
        Assert.Contains(warning, Assert.Single(Warnings(second)));
        Assert.Empty(Warnings(first));
    }

    [Fact]
    public void Claims_alone_are_not_taken_for_all_the_units()
    {
        const string Claims = "serial,sale date,claim date\nA,2024-01-10,2024-01-20\nB,2024-01-10,2024-02-20\n";
        Assert.Contains("need the file of sales", Samples.Refusal(Claims).Message);
        Assert.Contains(
            "most of its rows have a claim",
            Assert.Single(Samples.Read(Claims + "C,2024-01-10,", March).Warnings)
        );
    }

    private static FieldDataFile Read(string one, string two, ReadOptions? options = null) =>
        Samples.Read(new Dictionary<string, byte[]> { ["one"] = Bytes(one), ["two"] = Bytes(two) }, options);

    private static byte[] Bytes(string rows) =>
        Encoding.UTF8.GetBytes(rows.Replace(" / / ", "\n\n").Replace(" / ", "\n"));

    private static string Refusal(string one, string two, ReadOptions? options = null) =>
        Assert.Throws<BadInputException>(() => Read(one, two, options)).Message;

    /// <summary>"Units at age: claims" for each cohort or history, oldest first. Like units are added up.</summary>
    private static string Show(FieldData data, double scale = 1)
    {
        double Scaled(double age) => Math.Round(age * scale, 9);
        var rows = data.ByAge().Pattern == ClaimPattern.Histories ? Histories(data, Scaled) : Cohorts(data, Scaled);
        var sorted = rows.OrderByDescending(row => row.Age).ThenBy(row => row.Units).ThenBy(row => row.Claims.Length);
        return string.Join("; ", sorted.Select(row => $"{row.Units} at {row.Age}:{row.Claims}"));
    }

    private static IEnumerable<ShownUnits> Histories(FieldData data, Func<double, double> scaled)
    {
        var log = Samples.Log(data);
        string Repairs(int history) =>
            string.Concat(log.RepairAges(history).ToArray().Select(age => $" {scaled(age)}"));
        return Enumerable
            .Range(0, log.HistoryCount)
            .GroupBy(history => (Age: scaled(log.EndAge(history)), Repairs: Repairs(history)))
            .Select(alike => new ShownUnits(alike.Key.Age, alike.Sum(log.Count), alike.Key.Repairs));
    }

    private static IEnumerable<ShownUnits> Cohorts(FieldData data, Func<double, double> scaled)
    {
        string Claims(IEnumerable<Cohort> cohorts) =>
            string.Concat(
                from claim in cohorts.SelectMany(cohort => cohort.Claims)
                group claim.Count by (From: scaled(claim.From), To: scaled(claim.To)) into alike
                orderby alike.Key
                select $" {alike.Key.From}-{alike.Key.To}×{alike.Sum()}"
            );
        return Samples
            .CohortsOf(data)
            .GroupBy(cohort => scaled(cohort.Age))
            .Select(alike => new ShownUnits(alike.Key, alike.Sum(cohort => cohort.Units), Claims(alike)));
    }

    private sealed record ShownUnits(double Age, long Units, string Claims);
}
