using Warrantor.Files;
using Warrantor.Fitting;
using static Warrantor.Tests.Reading.Samples;

namespace Warrantor.Tests.Reading;

public class LifeTableTests
{
    private const string Clean = "time,failed,count\n9.5,1,2\n80,0,1\n";
    private const string Expected = "9.5x2 80+x1";

    [Theory]
    [InlineData(Clean)]
    [InlineData("Hours;Status;Qty\r\n9,5;F;2\r\n80;S;1\r\nTotal;;3\r\n")]
    [InlineData("Life test\n\nAge (days)\tCensored\n9.5\t0\n80\t1\n9.5\tno\n")]
    [InlineData("age,suspended\n9.5,FALSE\n80,TRUE\n9.5,failed\n")]
    [InlineData("time,Status (1 = censored)\n9.5,0\n80,1\n9.5,0\n")]
    [InlineData("time,censored (0=yes)\n9.5,1\n80,0\n9.5,1\n")]
    [InlineData("Number in State,State F or S,Time to F or S\n2,F,9.5\n1,S,80\n")]
    [InlineData("id,time,event\n1,9.5,1\n2,80,0\n3,9.5,1\n")]
    [InlineData("name,time,failed\na,9.5,1\nb,80,0\nc,9.5,1\nTotal,99,1\n")]
    [InlineData("time,failed,suspended\n9.5,2,\n50,0,0\n80,0,1\n")]
    [InlineData("time,failed,censored\n9.5,yes,no\n80,no,yes\n9.5,1,0\n")]
    [InlineData("lower,upper,count\n9.5,9.5,2\n80,Inf,1\n")]
    [InlineData("left,right,status\n9.5,9.5,F\n80,80,S\n9.5,9.5,F\n")]
    [InlineData("time,failed,start,end\n9.5,1,2024-01-01,2024-01-10\n9.5,1,,\n80,0,,\n")]
    [InlineData("No.,Hours,Status,No. of units\n1,9.5,Failed,2\n2,80,OK,1\n")]
    [InlineData("Hours,Status,Total pieces\n9.5,Failed,2\n80,In service,1\n")]
    [InlineData("Hours,No. of failures,No. of suspensions\n9.5,2,0\n80,0,1\n")]
    [InlineData("Hours,Verdict\n9.5,Fail\n9.5,Fail\n80,Pass\n")]
    [InlineData("Hours,Broken\n9.5,x\n9.5,X\n80,\n")]
    [InlineData("Hours,Suspended\n9.5,\n9.5,\n80,x\n")]
    public void Files_as_people_save_them_give_the_clean_result(string text)
    {
        var file = Read(text);
        Assert.Equal((Layout.LifeTable, Expected), (file.Layout, Lives(file.Data)));
        Assert.Empty(file.Warnings);
    }

    [Theory]
    [InlineData("lower,upper\n,4\n0,4\n2,4\n3,\n", "0-4x2 2-4x1 3+x1")]
    [InlineData("lower,upper,entry\n,4,1\n3,*,\n", "1-4x1 3+x1 1>x1")]
    [InlineData("time,failed,entry\n5,1,2\n7,0,0\n", "5x1 7+x1 2>x1")]
    [InlineData("Start,Stop,Event\n2,5,1\n0,7,0\n", "5x1 7+x1 2>x1")]
    [InlineData("Hours,Failed,Age at start\n5,1,2\n7,0,0\n", "5x1 7+x1 2>x1")]
    [InlineData("time;failed;count\n5;1;3\n7;0;1.200\n8;0;2.000\n", "5x3 7+x1200 8+x2000")]
    public void Intervals_entries_and_counts_are_read(string text, string expected) =>
        Assert.Equal(expected, Lives(Read(text).Data));

    [Theory]
    [InlineData("hours\n5\n7\n", "every row was taken as a failure")]
    [InlineData("time,censor\n5,0\n7,0\n", "some programs write 1 for a failure")]
    [InlineData("days,km,failed\n5,100,1\n7,,1\n", "--column time=km")]
    [InlineData("time,failures\n5,1\n7,1\n", "read as a flag")]
    [InlineData("time,failed,Antal\n5,1,1\n7,1,9\n", "--column count=Antal")]
    [InlineData("time,failed,Initial reading\n5,1,2.5\n7,1,3\n", "--column 'entry=Initial reading'")]
    [InlineData("time,failed,cost,freight\n5,1,20,5\n7,1,30,6\n", "--column cost=cost+freight")]
    public void A_reading_that_may_be_wrong_comes_with_a_warning(string text, string warning)
    {
        var file = Read(text);
        Assert.Equal("5x1 7x1", Lives(file.Data));
        Assert.Contains(warning, Assert.Single(file.Warnings));
    }

    [Theory]
    [InlineData(Clean, "2024-03-01,1,1", "is a date")]
    [InlineData(Clean, "5,2,1", "1 for a failure")]
    [InlineData(Clean, "5,1,1.5", "whole number")]
    [InlineData(Clean, "5,1,", "whole number")]
    [InlineData("lower,upper,count\n9.5,9.5,2\n80,,1\n", "5,4,1", "below the lower")]
    [InlineData("lower,upper,count\n9.5,9.5,2\n80,,1\n", ",,1", "both bounds")]
    [InlineData("from,to,failed,count\n9.5,9.5,1,2\n80,,0,1\n", "3,5,0,1", "--column entry=from")]
    [InlineData("time,failed,count,entry\n9.5,1,2,\n80,0,1,\n", "5,1,1,6", "enters at age")]
    [InlineData("serial,time,failed,count\nA,9.5,1,2\nB,80,0,1\n", "B,80,0,1", "duplicate")]
    public void A_bad_row_is_named_or_skipped_and_counted(string good, string row, string cause)
    {
        var problem = Assert.Single(Refusal(good + row).Diagnostics);
        Assert.Equal(new Place("log", 4), problem.Place);
        Assert.Contains(cause, problem.Message);

        var file = Read(good + row, new ReadOptions { SkipBadRows = true });
        Assert.Equal((Expected, 1), (Lives(file.Data), file.SkippedRows));
    }

    [Theory]
    [InlineData("serial,time,failed\nA,5,1\nB,9,0\n", null, "LifeTable")]
    [InlineData("serial,time,failed\nA,5,1\nA,9,0\n", null, "RepairLog")]
    [InlineData("serial,time,F/S\nA,5,F\nA,9,S\n", null, "RepairLog")]
    [InlineData("unit,time,event\nA,5,1\nB,9,0\n", null, "RepairLog")]
    [InlineData("unit,time,event\nA,5,1\nB,9,0\n", "LifeTable", "LifeTable")]
    [InlineData("serial,time,failed\nA,5,1\nB,9,0\n", "RepairLog", "RepairLog")]
    public void Repeated_units_make_a_repair_log(string text, string? forced, string expected) =>
        Assert.Equal(
            expected,
            Read(text, new ReadOptions { Layout = forced is null ? null : Enum.Parse<Layout>(forced) })
                .Layout.ToString()
        );

    [Theory]
    [InlineData("colour,size\nred,4\n", "'colour', 'size': life-table needs time and failed")]
    [InlineData("time,trasig\n5,1\n7,0\n", "--column failed=trasig")]
    [InlineData("time,trasig\n5,x\n7,\n", "--column censored=trasig")]
    [InlineData("time,result\n5,1\n7,0\n", "--column censored=result")]
    [InlineData("time,failed,Number\n5,1,1\n6,1,1\n7,0,20\n", "--column count=Number")]
    [InlineData("time,failed,Weight\n5,1,1\n7,0,20\n", "--column count=Weight")]
    [InlineData("time,failed,No. of pumps\n5,1,3\n7,0,20\n", "--column 'count=No. of pumps'")]
    [InlineData("unit,time\nA,5\nA,7\n", "no column for event")]
    [InlineData("serial,sold\nA,2024-01-01\n", "need the file of claims")]
    [InlineData("month,quantity\n2024-01,50\n", "need the file of claims")]
    [InlineData("serial,claim date,mileage\nA,2024-01-01,500\n", "need the file of sales")]
    [InlineData("serial,claimed,mileage\nA,2024-01-01,500\n", "need the file of sales")]
    [InlineData("months,units,failures\n1,100,1\n2,99,0\n", "a count at each age or a flag")]
    [InlineData("time,T/F\n5,T\n7,F\n9,T\n", "but 'T/F' (T on 2 rows, F on 1 row) may")]
    [InlineData("time,mode\n5,a\n7,\n", "some did not")]
    [InlineData("time,failed,unit\n5,1,p\n7,0,p\n9,1,p\n", "--layout life-table")]
    public void An_unrecognised_file_is_told_what_it_lacks(string text, string cause) =>
        Assert.Contains(cause, Refusal(text).Message);

    [Fact]
    public void Options_name_the_flag_or_say_that_there_is_none()
    {
        Assert.Equal(
            "5x1 7+x1",
            Lives(Read("time,broken\n5,1\n7,0\n", new ReadOptions { Column = ["failed=broken"] }).Data)
        );
        Assert.Equal(
            "7x1 5+x1",
            Lives(Read("time,running\n5,1\n7,0\n", new ReadOptions { Column = ["failed=running"] }).Data)
        );
        Assert.Equal("5x1 7x1", Lives(Read("time,line\n5,1\n7,0\n", new ReadOptions { Column = ["failed="] }).Data));
    }

    [Theory]
    [InlineData("Unit failed", false)]
    [InlineData("Not censored", false)]
    [InlineData("Inactive", false)]
    [InlineData("dead", false)]
    [InlineData("No longer working", false)]
    [InlineData("Active", true)]
    [InlineData("Running", true)]
    [InlineData("Runout", true)]
    [InlineData("Still in service?", true)]
    [InlineData("Failure free", true)]
    [InlineData("NoFailure", true)]
    [InlineData("Survived without failure", true)]
    public void The_words_of_a_header_tell_which_way_its_flag_runs(string header, bool reversed) =>
        Assert.Equal(reversed ? "7x1 5+x1" : "5x1 7+x1", Lives(Read($"Hours,{header}\n5,1\n7,0\n").Data));

    [Fact]
    public void Any_flag_can_be_declared_reversed()
    {
        var options = new ReadOptions { Column = ["censored=status"] };
        Assert.Equal("7x1 5+x1", Lives(Read("time,status\n5,1\n7,0\n", options).Data));
        Assert.Equal("5|7", Histories(Read("unit,time,status\nA,5,0\nA,7,1\n", options)));
    }

    [Fact]
    public void Units_under_any_header_are_known_by_their_one_end_each()
    {
        const string Log = "Pump,Hours,Event\nP,2,1\nQ,3,1\nP,4,1\nP,6,0\nQ,7,0\nR,8,0\n";
        Assert.Equal("2 4|6; 3|7; |8", Histories(Read(Log)));
        Assert.Contains("--column unit=Pump", Assert.Single(Read(Log + "S,1,1\n").Warnings));
        Assert.Equal(Layout.LifeTable, Read(Log, new ReadOptions { Layout = Layout.LifeTable }).Layout);

        var byPlant = Read(Log + "P,9,0\nQ,9,1\n");
        Assert.Equal((Layout.LifeTable, 0), (byPlant.Layout, byPlant.Warnings.Count));
    }

    [Fact]
    public void Options_for_other_layouts_are_not_passed_over_in_silence() =>
        Assert.Equal(
            ["--exact-ages", "--as-of", "--repairable"],
            Read(
                Clean,
                new ReadOptions
                {
                    ExactAges = true,
                    AsOf = "2025-01-01",
                    Repairable = true,
                }
            )
                .Warnings.Select(warning => warning.Split(' ')[0])
        );

    [Theory]
    [InlineData("Hours", TimeUnit.Hour)]
    [InlineData("Age (days)", TimeUnit.Day)]
    [InlineData("MonthsInService", TimeUnit.Month)]
    [InlineData("Time (1000 hours)", null)]
    [InlineData("km", null)]
    public void The_header_tells_the_unit_of_time(string header, TimeUnit? unit) =>
        Assert.Equal(unit, Read($"{header},failed\n5,1\n").TimeUnit);

    [Fact]
    public void Costs_are_weighed_by_their_counts()
    {
        // The sample is 10, 10, 10 and 30.
        Assert.Equal(
            new ClaimCosts(4, 15, 10),
            Read("time,failed,count,cost\n1,1,3,10\n2,1,1,30\n3,0,9,\n").Data.Costs
        );
        Assert.Equal(new ClaimCosts(4, 15, 10), Read("time,failed,count,total cost\n1,1,3,30\n2,1,1,30\n").Data.Costs);
    }

    [Theory]
    [InlineData("bearing_cage.csv", 1703, 6)]
    [InlineData("shock_absorber.csv", 38, 11)]
    [InlineData("heat_exchanger.csv", 300, 11)]
    [InlineData("defective_sample.csv", 13_645, 1350)]
    [InlineData("vehicle_field.csv", 10_684, 684)]
    public void Public_tables_have_their_published_counts(string name, int units, int failures)
    {
        var file = Read(File.ReadAllBytes(Folders.FieldData(name)));
        Assert.Equal((Layout.LifeTable, units, failures), (file.Layout, file.Data.Units, file.Data.Failures));
    }
}
