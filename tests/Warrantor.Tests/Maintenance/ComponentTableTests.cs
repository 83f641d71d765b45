using Warrantor.Tests.Reading;

namespace Warrantor.Tests.Maintenance;

public sealed class ComponentTableTests : IDisposable
{
    private const string Head = """
        version: 1
        kind: maintain
        time_unit: day
        mission: {duration: 100}
        goal: {budget: 2000}
        structure: {series: [feeder, {parallel: [pump, spare]}]}

        """;

    private const string Listed = """
        components:
          - name: pump
            state: 1
            age: 1200
            depends_on: [feeder]
            lifetime: {distribution: weibull, scale: 900, shape: 2.5}
            coverage: {propagated: 0.05}
            actions:
              - {name: repair, from: 1, to: 2, cost: 900, time: 0.5, age_factor: 1}
              - {name: replace, from: 1, to: 3, cost: 1500.5, time: 1.5, age_factor: 0}
          - {name: spare, state: 2, age: 300, lifetime: {distribution: lognormal, mu: 6.5, sigma: 0.5}}
          - {name: feeder, state: 2, age: 50, lifetime: {distribution: exponential, scale: 3000}}
        """;

    private const string Table = """
        name,state,age,distribution,scale,shape,mu,sigma,propagated,depends_on,action,to,cost,time,age_factor
        pump,1,1200,weibull,900,2.5,,,0.05,feeder,repair,,900,0.5,1
        pump,,,,,,,,,,replace,3,1500.5,1.5,0
        spare,2,300,lognormal,,,6.5,0.5,,,,,,,
        feeder,2,50,exponential,3000,,,,,,,,,,
        """;

    private const string European = """
        Pump house, spring

        Component;State;Age (d);Lifetime;Eta;Beta;Mu;Sigma;Propagated;Depends on;Action;To;Action cost;Time;Age factor
        pump;1;1.200;Weibull;900;2,5;;;5 %;feeder;repair;2;900 €;0,5;1
        ;;;;;;;;;;replace;3;1.500,50 €;1,5;0
        spare;2;300;;;;6,5;0,5;;;;;;;
        feeder;2;50;Exponential;3.000;;;;;;;;;;
        """;

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData(Table)]
    [InlineData(European)]
    public void A_table_gives_the_answer_of_the_same_list(string table) => Assert.Equal(OfList(), Run(table).Output);

    [Fact]
    public void A_workbook_is_read_from_the_one_sheet_of_components_or_the_one_named()
    {
        const string Notes = "Notes\nChecked in March";
        File.WriteAllBytes(scratch.PathOf("one.xlsx"), ChartSamples.Book(Notes, $"Parts\n{Table}"));
        File.WriteAllBytes(scratch.PathOf("two.xlsx"), ChartSamples.Book($"Parts\n{Table}", $"Last year\n{Table}"));
        Assert.Equal(OfList(), Run(Table, "--set components=one.xlsx").Output);
        Run(Table, "--set components=two.xlsx").Refuses(2, "two.xlsx#Parts");
        Assert.Equal(OfList(), Run(Table, "--set components=two.xlsx#Parts").Output);
    }

    [Fact]
    public void A_cell_can_be_set_by_its_components_name() =>
        Assert.Equal(OfList("--set components.spare.age=700"), Run(Table, "--set components.spare.age=700").Output);

    [Fact]
    public void A_column_that_is_not_used_is_named() =>
        Assert.Contains(
            "'propogated' (did you mean propagated?)",
            Run(Table.Replace("propagated", "propogated", StringComparison.Ordinal)).Json.Warnings(),
            StringComparison.Ordinal
        );

    [Theory]
    [InlineData("1500.5", "dear", "parts.csv:3", "'cost' is 'dear'")]
    [InlineData("1500.5", "#REF!", "parts.csv:3", "#REF!")]
    [InlineData("1500.5", "1,500.5", "parts.csv:3", "more cells than the header")]
    [InlineData("1500.5", "-4", "parts.csv:3", "at least 0")]
    [InlineData("1500.5", "", "parts.csv:3", "cost is missing")]
    [InlineData("pump,,,", "pump,,40,", "parts.csv:3", "but '1200' on line 2")]
    [InlineData("spare,2", ",2", "parts.csv:4", "has no name")]
    [InlineData("spare,2", "spare,", "parts.csv:4", "state is missing")]
    [InlineData("0.05,feeder", "0.05,feedr", "parts.csv:2", "did you mean 'feeder'")]
    [InlineData("3000,,,,,,,,,,", "30", "parts.csv:5", "cut off")]
    [InlineData(",age,", ",age (hours),", "parts.csv:1", "is in hours")]
    [InlineData(",age,", ",Age in years,", "parts.csv:1", "is in years")]
    [InlineData(",time,", ",time_hrs,", "parts.csv:1", "is in hours")]
    [InlineData(",time,", ",time (min),", "parts.csv:1", "is in minutes")]
    [InlineData(",cost,", ",cost (k€),", "parts.csv:1", "in thousands")]
    [InlineData("spare,2,300", "spare,2,", "parts.csv:4", "the age is blank")]
    [InlineData("1500.5,1.5", "1500.5,", "parts.csv:3", "the time is blank")]
    [InlineData(",mu,", ",eta,", "parts.csv:1", "both give the scale")]
    [InlineData("name,", "thing,", "parts.csv:1", "no header")]
    public void Damage_is_refused_at_its_line(string sound, string damaged, string place, string cause) =>
        Run(Table.Replace(sound, damaged, StringComparison.Ordinal)).Refuses(2, place, cause);

    [Fact]
    public void A_table_with_no_ages_says_that_all_are_new() =>
        Assert.Contains("every component is taken as new", Run(Table.Replace(",age,", ",installed,")).Json.Warnings());

    [Fact]
    public void A_missing_table_is_shown_where_it_is_named() =>
        scratch
            .Run("maintain", scratch.Write("lost.yaml", Head + "components: lost.csv"))
            .Refuses(2, "lost.yaml:7", "lost.csv: no such file");

    private string OfList(string options = "")
    {
        var result = scratch.Run($"maintain {scratch.Write("list.yaml", Head + Listed)} --json {options}");
        Assert.Equal(1500.5, result.Json.Number("plan.cost"));
        return result.Output;
    }

    private Outcome Run(string table, string options = "")
    {
        scratch.Write("parts.csv", table);
        return scratch.Run($"maintain {scratch.Write("table.yaml", Head + "components: parts.csv")} --json {options}");
    }
}
