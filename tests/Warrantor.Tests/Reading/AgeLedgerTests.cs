using Warrantor.Files;
using Warrantor.Files.Assembly;
using static Warrantor.Tests.Reading.AgeSamples;
using static Warrantor.Tests.Reading.Samples;

namespace Warrantor.Tests.Reading;

/// <summary>Stacking, filters, money and attributes in tables of ages.</summary>
public class AgeLedgerTests
{
    private const string Modes = "time,failed,mode,plant / 1,1,seal,x / 2,1,pump,y / 3,0,,x / 4,0,none,x";

    [Theory]
    [InlineData("days,failed / 5,1", "Status;Age (days) / S;14")]
    [InlineData("days,failed / 5,1", "Wochen;Ausgefallen / 2;nein")]
    [InlineData("days,failed / 5,1", "lower (weeks),upper (weeks) / 2,")]
    [InlineData("Age,failed / 5 days,1", "Age,failed / 2 weeks,0")]
    public void Tables_are_stacked_in_one_unit(string first, string second)
    {
        var file = Stacked([first, second]);
        Assert.Equal(("5x1 14+x1", TimeUnit.Day), (Lives(file.Data), file.TimeUnit));
    }

    [Theory]
    [InlineData("km,failed / 9,0", "cannot be converted")]
    [InlineData("mileage,failed / 9,0", "cannot be converted")]
    [InlineData("Time (1000 days),failed / 9,0", "cannot be converted")]
    [InlineData("unit,days,event / A,9,0", "cannot be stacked with a repair log")]
    public void Tables_that_do_not_go_together_are_refused(string second, string cause) =>
        Assert.Contains(cause, Assert.Throws<BadInputException>(() => Stacked(["days,failed / 5,1", second])).Message);

    [Fact]
    public void A_table_that_names_no_unit_is_stacked_with_a_warning() =>
        Assert.Contains(
            "file2 names no unit",
            Assert.Single(Stacked(["days,failed / 5,1", "time,failed / 9,0"]).Warnings)
        );

    [Fact]
    public void Each_files_row_numbers_are_no_units_but_names_are()
    {
        var numbered = Stacked(["id,time,failed / 1,5,1 / 2,6,1 / 3,7,1", "id,time,failed / 1,8,0 / 2,8,0 / 3,8,0"]);
        Assert.Equal("5x1 6x1 7x1 8+x3", Lives(numbered.Data));
        Assert.Equal("5 6|8", Histories(Stacked(["id,time,failed / A,5,1 / A,6,1", "id,time,failed / A,8,0"])));
    }

    [Theory]
    [InlineData("mode=seal", "1x1 2+x1 3+x1 4+x1")]
    [InlineData("mode!=seal", "2x1 1+x1 3+x1 4+x1")]
    [InlineData("plant=x", "1x1 3+x1 4+x1")]
    public void A_filter_on_modes_keeps_every_unit_and_one_on_units_does_not(string filter, string expected)
    {
        var file = Table(Modes, new() { Where = [filter] });
        Assert.Equal(expected, Lives(file.Data));
        Assert.Equal(
            filter[0] == 'm',
            file.HowRead.Any(sentence => sentence.Contains("1 other failure as suspensions"))
        );
    }

    [Fact]
    public void A_filter_on_parts_keeps_each_units_observation()
    {
        const string Rows = "id,start,stop,event,part / A,0,2,1,seal / A,2,5,1,pump / A,5,9,0, / B,0,8,1,seal";
        var file = Table(Rows, new() { Where = ["part=pump"] });
        var rows = file.Assembled.Reconciliations[0];
        Assert.Equal(("5|9; |8", 2, 4), (Histories(file), rows.Rows(RowFate.Filtered), rows.RowsRead));
    }

    [Fact]
    public void A_filter_that_cuts_units_in_two_is_named() =>
        Assert.Contains(
            "only some of the rows of 1 unit: 'A'",
            Assert.Single(Table("unit,time,event,plant / A,2,1, / A,9,0,x", new() { Where = ["plant=x"] }).Warnings)
        );

    [Theory]
    [InlineData("time,failed,cost / 1,1,$10 / 2,1,€30 / 3,0,")]
    [InlineData("unit,time,event,cost,currency / A,1,1,10,USD / A,2,1,30,EUR / A,3,0,,")]
    public void Several_currencies_need_rates(string rows)
    {
        Assert.Contains("--exchange USD=RATE", Refused(rows));
        Assert.Equal(17.5, Table(rows, new() { Exchange = ["USD=0.5", "EUR=1"] }).Data.Costs!.Mean);
    }

    [Fact]
    public void Rows_and_money_are_accounted_for()
    {
        const string Rows = "time,failed,count,cost,plant / 1,1,2,10,x / 2,1,1,-4,x / 3,1,1,7,y / 4,0,1,5,x";
        Assert.Contains("file1:3: the cost -4 is negative", Refused(Rows));

        var all = Table(Rows, new() { Where = ["plant=x"], SkipBadRows = true }).Assembled.Reconciliations[0];
        RowFate[] fates = [RowFate.Kept, RowFate.Bad, RowFate.Filtered, RowFate.SetAside];
        Assert.Equal([2, 1, 1, 0], fates.Select(all.Rows));
        Assert.Equal([20, -4, 7, 5], fates.Select(all.Amount));
    }

    [Fact]
    public void Names_and_other_columns_stay_in_the_ledger()
    {
        var ledger = Table(
            "unit,time,event,part,plant / A,2,1,seal,x / A,9,0,,x / B,9,0,,y / C,9,0,,y"
        ).Assembled.Ledger;
        var plants = Assert.Single(ledger.Units.Labels);
        Assert.Equal(
            ["Ax", "By", "Cy"],
            Enumerable.Range(0, 3).Select(row => ledger.Units.Serial.TextOf(row) + plants.TextOf(row))
        );
        Assert.Equal("seal", Assert.Single(ledger.Claims.Labels).TextOf(0));
    }

    [Fact]
    public void A_scrapped_unit_is_a_suspension_that_can_claim_no_more()
    {
        var data = Table("time,status / 5,Failed / 7,Scrapped / 9,Running").Data;
        Assert.Equal("5x1 7+x1 9+x1", Lives(data));
        Assert.Equal([false, true, false], Enumerable.Range(0, 3).Select(row => data.ByAge().Units(row).Retired));
    }

    [Fact]
    public void A_unit_may_be_retired_beside_bounds()
    {
        var data = Table("lower,upper,status / 3,5,Failed / 7,,Retired / 9,,Running").Data;
        Assert.Equal("3-5x1 7+x1 9+x1", Lives(data));
        Assert.Equal([false, true, false], Enumerable.Range(0, 3).Select(row => data.ByAge().Units(row).Retired));
    }
}
