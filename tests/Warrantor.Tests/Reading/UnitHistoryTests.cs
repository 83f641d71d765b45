using Warrantor.Files;
using Warrantor.Files.Assembly;
using static Warrantor.Tests.Reading.AgeSamples;
using static Warrantor.Tests.Reading.Samples;

namespace Warrantor.Tests.Reading;

/// <summary>Several rows of one unit: spells, gaps, late entry and strays.</summary>
public class UnitHistoryTests
{
    private const string Expected = "2 5|9; |8";

    [Theory]
    [InlineData("id,start,stop,event / A,0,2,1 / A,2,5,1 / A,5,9,0 / B,0,8,0")]
    [InlineData("id,tstart,tstop,status / B,3,8,0 / A,5,9,0 / A,0,2,1 / A,2,4,0 / A,4,5,1 / B,0,3,0")]
    [InlineData("Machine,Start,End,Failed / A,0,2,yes / A,2,5,yes / A,5,9,no / B,0,8,no")]
    [InlineData("Gerät;Von;Bis;Ereignis / A;0;2;1 / A;2;5;1 / A;5;9;0 / B;0;8;0")]
    [InlineData("Pump,Start,Stop,Event / A,0,2,1 / A,2,5,1 / A,5,9,0 / B,0,8,0")]
    [InlineData("id,time between failures,event / A,2,1 / B,8,0 / A,3,1 / A,4,0")]
    [InlineData("Unit,Hours since last repair,Event / A,2,1 / A,3,1 / A,4,0 / B,8,0")]
    [InlineData("Equipo;Tiempo entre fallos;Evento / A;2;1 / A;3;1 / A;4;0 / B;8;0")]
    [InlineData("设备编号,故障间隔时间,事件 / A,2,1 / A,3,1 / A,4,0 / B,8,0")]
    [InlineData("N° de série;Âge;Événement / A;2;Réparation / A;5;Réparation / A;9;Fin / B;8;Fin")]
    [InlineData("Serial,Hours,Failed,Qty / A,2,1,1 / A,5,1,1 / A,9,0, / B,8,0,")]
    [InlineData("ID,Pump,Hours,Failed / 1,A,2,1 / 2,A,5,1 / 3,A,9,0 / 4,B,8,0")]
    public void Every_form_gives_the_same_histories(string rows)
    {
        var file = Table(rows);
        Assert.Equal((Layout.RepairLog, Expected), (file.Layout, Histories(file)));
    }

    [Theory]
    [InlineData("unit,time,event,entry / A,2,1,1 / A,5,1,1 / A,9,0,1 / B,8,0,3")]
    [InlineData("unit,time,event,entry / A,2,1, / A,5,1, / A,9,0,1 / B,8,0,3")]
    [InlineData("unit,start,stop,event / A,1,2,1 / A,2,5,1 / A,5,9,0 / B,3,8,0")]
    [InlineData("unit,entry,gap,event / A,1,1,1 / A,1,3,1 / A,1,4,0 / B,3,5,0")]
    public void A_unit_may_enter_late(string rows)
    {
        var file = Table(rows);
        Assert.Equal(Expected, Histories(file));
        Assert.Equal([1, 3], [Log(file).EntryAge(0), Log(file).EntryAge(1)]);
    }

    [Theory]
    [InlineData(null)]
    [InlineData("LifeTable")]
    public void Spells_that_end_in_the_first_failure_are_one_life(string? layout)
    {
        const string Rows = "id,start,stop,event,plant / 1,0,3,0,x / 1,3,5,1, / 2,4,7,0,y / 2,1,4,0,y";
        var file = Table(Rows, new() { Layout = layout is null ? null : Enum.Parse<Layout>(layout), By = "plant" });
        Assert.Equal((Layout.LifeTable, "5x1 7+x1 1>x1"), (file.Layout, Lives(file.Data)));
        Assert.Equal(["x", "y"], file.Data.Groups.Select(group => group.Name));
        Assert.Equal(2, file.Assembled.Reconciliations[0].Rows(RowFate.Joined));
    }

    [Theory]
    [InlineData("A,0,2,1 / A,2,5,0 / A,6,9,1", "leaves a gap after its spell to 5 on line 3")]
    [InlineData("A,0,2,1 / A,2,5,0 / A,4,9,1", "overlaps its spell to 5 on line 3")]
    [InlineData("A,0,2,0 / A,2,5,0 / A,6,9,1", "leaves a gap")]
    public void A_gap_or_an_overlap_is_a_bad_row_and_ends_the_record(string spells, string cause)
    {
        var rows = $"id,start,stop,event / {spells}";
        Assert.Contains(cause, Refused(rows));

        var file = Table(rows, new() { SkipBadRows = true });
        Assert.Equal((1, 1, 5), (file.SkippedRows, file.Data.Units, file.Data.ByAge().Units(0).Age));
    }

    [Fact]
    public void Gaps_under_the_header_of_an_age_are_noticed()
    {
        const string Repairs = "unit,time,event / A,5,1 / A,2,1 / A,6,1 / B,4,1 / B,1,1 / B,3,1";
        const string Ended = Repairs + " / A,1,0 / B,2,0";
        Assert.Equal("4 5 8|10; 5 7 13|14", Histories(Table(Ended, Following(Refused(Ended), "gap"))));
        Assert.Contains(Table(Repairs).Warnings, warning => warning.Contains("--column gap=time"));
        Assert.Empty(Table(Repairs + " / A,9,0 / B,9,0").Warnings);
    }

    [Fact]
    public void A_gap_that_cannot_be_read_spoils_the_ages_after_it()
    {
        var file = Table("unit,gap,event / A,2,1 / A,x,1 / A,4,0 / B,8,0", new() { SkipBadRows = true });
        Assert.Equal(("2|2; |8", 2), (Histories(file), file.SkippedRows));
    }

    [Fact]
    public void A_stray_repeat_among_hundreds_is_set_aside_and_named()
    {
        var units = Enumerable.Range(1, 300).Select(unit => $" / S{unit},{unit},{unit % 2}");
        var rows = $"serial,time,failed{string.Concat(units)} / S7,90,1";
        var file = Table(rows);
        Assert.Equal((Layout.LifeTable, 300, 150), (file.Layout, file.Data.Units, file.Data.Failures));
        Assert.Contains("line 302 (unit 'S7')", Assert.Single(file.Warnings));
        Assert.Equal(1, file.Assembled.Reconciliations[0].Rows(RowFate.SetAside));
        Assert.Equal(151, Table(rows, new() { Layout = Layout.RepairLog }).Data.Failures);
    }

    [Fact]
    public void A_log_with_one_repair_among_hundreds_is_still_a_log()
    {
        var ends = Enumerable.Range(1, 300).Select(unit => $" / S{unit},100,0");
        Assert.Equal(Layout.RepairLog, Table($"serial,time,failed{string.Concat(ends)} / S7,90,1").Layout);
    }

    [Fact]
    public void First_failures_say_how_many_repairs_are_left_out() =>
        Assert.Contains(
            Table("unit,time,event / A,2,1 / A,5,1 / A,6,1 / A,9,0", new() { FirstFailure = true }).HowRead,
            sentence => sentence.EndsWith("leaves out 2 later repairs.", StringComparison.Ordinal)
        );
}
