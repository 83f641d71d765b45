using Warrantor.Files;
using static Warrantor.Tests.Reading.AgeSamples;
using static Warrantor.Tests.Reading.Samples;

namespace Warrantor.Tests.Reading;

/// <summary>Tables as other programs write them: each is read right, or gets a message that names the cause.</summary>
public class ForeignExportTests
{
    private const string Expected = "5x1 6x1 9+x1";

    [Theory]
    [InlineData("Hours;Status (0: failed, 1: running) / 5;0 / 6;0 / 9;1")]
    [InlineData("Hours;Status (failed=0) / 5;0 / 6;0 / 9;1")]
    [InlineData("Hours;Status 0-failure 1-suspension / 5;0 / 6;0 / 9;1")]
    [InlineData("Test 1: failure data / Hours,Censored / 5,0 / 6,0 / 9,1")]
    [InlineData("1 = failed / Hours,Status / 5,1 / 6,1 / 9,0")]
    [InlineData("time,n.risk,n.event,n.censor / 5,3,1,0 / 6,2,1,0 / 9,1,0,1")]
    [InlineData("futime,fustat / 5,1 / 6,1 / 9,0")]
    [InlineData("Lastwechsel;Ergebnis / 5;Bruch / 6;Bruch / 9;Durchläufer")]
    [InlineData("Laufzeit;Ausfälle;Intakte / 5;1;0 / 6;1;0 / 9;0;1")]
    [InlineData("Downtime (h),Hours,Failed / 1.5,5,1 / 2.5,6,1 / 0,9,0")]
    public void Lives_are_read_in_silence(string rows)
    {
        var file = Table(rows);
        Assert.Equal(Expected, Lives(file.Data));
        Assert.Empty(file.Warnings);
    }

    [Theory]
    [InlineData("Status: 0 = failure, 1 = suspension / Hours,Status / 5,0 / 6,0 / 9,1", "censored")]
    [InlineData("Hours,Status / 5,0 / 6,0 / 9,1 /  / Note: 1 = still running", "censored")]
    [InlineData("Hours,Status,Key / 5,0,0 = failed / 6,0, / 9,1,", "censored")]
    [InlineData("1 = failed / Hours,Censor / 5,1 / 6,1 / 9,0", "failed")]
    [InlineData("_t,_d / 5,1 / 6,1 / 9,0", "failed")]
    [InlineData("Hours,Mode / 5,Seal / 6,Shaft / 9,Censored", "failed")]
    [InlineData("Hours,Cause / 5,Seal / 6,Shaft / 9,", "failed")]
    public void The_advice_of_a_refusal_gives_the_lives(string rows, string role) =>
        Assert.Equal(Expected, Lives(Table(rows, Following(Refused(rows), role)).Data));

    [Fact]
    public void A_legend_far_below_the_sample_is_heeded()
    {
        var rows = Enumerable.Range(1, 500).Select(age => $"{age},{age % 2}");
        Assert.Contains("says the reverse", Refused($"Hours,Status / {string.Join(" / ", rows)} /  / 0 = failed"));
    }

    [Theory]
    [InlineData("Failure times,Suspension times / 5,9 / 6,", "running apart")]
    [InlineData("Unit,Hours at failure,Hours running / A,5, / B,6, / C,,9", "running apart")]
    [InlineData("Unit,Current age,Age at failure / A,7,5 / B,8,6 / C,9,", "running apart")]
    [InlineData("Hours,At risk,Failures / 5,20,4 / 6,16,3", "not those still at risk")]
    [InlineData("Hours,Cumulative failures,Suspensions / 5,4,7 / 6,7,3", "not their running total")]
    [InlineData("time / 5 / 6 / 9+", "mark a unit still running")]
    [InlineData("Cycles / 5 / 6 / >9", "mark a unit still running")]
    [InlineData("Hours Status / 5 F / 9 S", "separated by spaces")]
    [InlineData("[{\"hours\": 5, \"failed\": 1}]", "is JSON")]
    [InlineData("Hours,Failed / 5,tak / 9,nie", "WARRANTOR_WORDS")]
    [InlineData("Asset,Hours,Event / A,1,1 / ,9,0 / B,2,1 / ,3,1 / ,8,0 / C,4,1 / ,7,0", "name the unit on every row")]
    public void A_refusal_names_the_cause(string rows, string cause) => Assert.Contains(cause, Refused(rows));

    [Theory]
    [InlineData("Unit,Hours,Failed / A,5,1 / B,9,0 / Max,9,1", "'Max' on line 4")]
    [InlineData("From,To,Count / 0,5,1 / 5,9,2 / 9,99999,7", "99999 in 'To'")]
    [InlineData("Hours,Durum / 5,Arızalı / 6,Arızalı / 9,Çalışıyor", "If 'Durum'")]
    [InlineData("Hours,Event / 5,Repair / 6,Repair / 9,End", "repairs of one unit")]
    [InlineData("unit,time,event / P1,5,1 / p1,9,0", "'P1' and 'p1'")]
    [InlineData("Hours,Status / 5,N / 6,N / 9,Y", "--column censored=Status")]
    public void A_warning_names_the_doubt(string rows, string doubt) =>
        Assert.Contains(Table(rows).Warnings, warning => warning.Contains(doubt));

    [Theory]
    [InlineData("unit,time,event / A,0,S / A,5,F / A,9,E / B,0,S / B,8,E")]
    [InlineData("ID,Asset,Hours,Event / 1,A,5,1 / 2,A,9,0 / 3,B,8,0")]
    [InlineData("Équipement;Heures;Événement / A;5;Panne / A;9;Fin de suivi / B;8;Fin de suivi")]
    public void Repairs_are_read(string rows) => Assert.Equal("5|9; |8", Histories(Table(rows)));

    [Fact]
    public void Planned_work_is_named_and_can_be_left_out()
    {
        const string Rows = "unit,time,event,Type / A,3,1,Preventive / A,5,1,Unplanned / A,9,0,";
        Assert.Contains("--where 'Type!=Preventive'", Assert.Single(Table(Rows).Warnings));

        var file = Table(Rows, new ReadOptions { Where = ["Type!=Preventive"] });
        Assert.Equal("5|9", Histories(file));
        Assert.Empty(file.Warnings);
    }

    [Fact]
    public void A_table_for_each_unit_is_not_taken_for_lives_in_silence() =>
        Assert.Contains(
            "add a column called unit",
            Assert.Single(Stacked(["time,event / 1,1 / 2,1 / 9,0", "time,event / 3,1 / 8,0"]).Warnings)
        );

    [Fact]
    public void A_list_named_for_suspensions_holds_no_failures()
    {
        var file = Read(
            new Dictionary<string, byte[]>
            {
                ["failures.csv"] = "Hours\n5\n6\n"u8.ToArray(),
                ["suspensions.csv"] = "Hours\n9\n"u8.ToArray(),
            }
        );
        Assert.Equal(Expected, Lives(file.Data));
        Assert.Empty(file.Warnings);
    }

    [Theory]
    [InlineData("Cohort,Units,M,M+1,M+2")]
    [InlineData("Origin,Policies,Dev 1,Dev 2,Dev 3")]
    [InlineData("Verkoopmaand,Aantal verkocht,1 mnd,2 mnd,3 mnd")]
    [InlineData("Mois de livraison,Quantité livrée,1,2,3")]
    public void Charts_are_read_under_other_headers(string header)
    {
        const string Cohorts = " / 2024-01,100,3,2,5 / 2024-02,140,4,2, / 2024-03,150,4,,";
        Assert.Equal(Lives(Table("month,shipped,1,2,3" + Cohorts).Data), Lives(Table(header + Cohorts).Data));
    }
}
