using System.Globalization;
using System.Xml.Linq;
using ExcelDataReader;
using Warrantor.Reports;
using Warrantor.Reports.Rendering;

namespace Warrantor.Tests.Reports;

public class ReportFileTests
{
    private const string Data = "sales.csv claims.csv --as-of 2025-12-31 --warranty 24";

    [Theory]
    [InlineData(
        "plan plan-paper-fixed.yaml --simulate 50",
        "profit",
        "Cash flow",
        "Repairs by cover",
        "Lots of spares, and stock",
        "Profit against price",
        "The spread of profit"
    )]
    [InlineData($"fit {Data}", "models.0.aicc", "Probability plot")]
    [InlineData($"fit {Data} --repairable --model power-law", "models.0.aicc", "Mean cumulative function")]
    [InlineData($"forecast {Data}", "reserve.expected", "Past and coming claims")]
    [InlineData($"forecast {Data} --cover 36", "covers.0.cost_per_unit.expected", "Cost by month")]
    [InlineData($"forecast {Data} --since 2024-12-31", "roll_forward.accrued", "Claim rate by age")]
    [InlineData(
        "price price-paper.yaml",
        "expected_cost",
        "Cost against the warranty&#39;s length",
        "Profit against price"
    )]
    [InlineData("resale resale-paper.yaml", "customer_cost", "Demand against age")]
    [InlineData(
        "maintain maintain.yaml",
        "plan.reliability",
        "The frontier of cost against reliability",
        "What the shop gets"
    )]
    public void Every_study_writes_every_format(string command, string key, params string[] charts)
    {
        using var scratch = new Scratch();
        var figure = Write(scratch, command).Json.Number(key);
        var page = File.ReadAllText(scratch.PathOf("r.html"));
        Assert.All(charts, chart =>
            Assert.Contains($"<figcaption>{chart}</figcaption><svg", page, StringComparison.Ordinal)
        );
        Assert.All(["NaN", "Infinity", "http", "src="], absent =>
            Assert.DoesNotContain(
                absent,
                page.Replace("http-equiv", "", StringComparison.Ordinal),
                StringComparison.Ordinal
            )
        );
        Assert.StartsWith($" type=\"module\">{HtmlReport.Script}</script>", Assert.Single(page.Split("<script")[1..]));
        Assert.Contains($"Warrantor {Report.Version}", page, StringComparison.Ordinal);
        Assert.Contains(
            figure.ToString("R", CultureInfo.InvariantCulture),
            File.ReadAllText(scratch.PathOf("r.csv")).Split(',', '\r')
        );
        Assert.Contains(Cells(scratch).OfType<double>(), cell => Math.Abs(cell - figure) <= 1e-14 * Math.Abs(figure));
    }

    [Fact]
    public void A_forecasts_periods_end_on_real_dates()
    {
        using var scratch = new Scratch();
        Assert.Equal(0, Write(scratch, $"forecast {Data} --periods 2").Exit);
        DateTime[] periods = [new(2026, 1, 31), new(2026, 2, 28)];
        DateTime[] trackRecord = [new(2025, 9, 30), new(2025, 6, 30), new(2024, 12, 31)];
        Assert.Equal([.. periods, .. trackRecord], Cells(scratch).OfType<DateTime>());
    }

    [Fact]
    public void A_users_text_stays_text()
    {
        using var scratch = new Scratch();
        const string Name = "=1+1<img src=x>\"&";
        Assert.Equal(
            0,
            Write(
                scratch,
                "maintain maintain.yaml --set",
                $"components.intake.name='{Name}'",
                "--set",
                $"structure.series.0='{Name}'",
                "--set",
                "contract=null"
            ).Exit
        );
        var page = File.ReadAllText(scratch.PathOf("r.html"));
        Assert.DoesNotContain("<img", page, StringComparison.Ordinal);
        Assert.Contains("<td>=1+1&lt;img src=x&gt;&quot;&amp;</td>", page, StringComparison.Ordinal);
        Assert.Contains(
            "\n\"'=1+1<img src=x>\"\"&\",",
            File.ReadAllText(scratch.PathOf("r.csv")),
            StringComparison.Ordinal
        );
        Assert.Contains(Name, Cells(scratch));
    }

    [Theory]
    [InlineData(0, 1)]
    [InlineData(-3e-9, 7e-9)]
    [InlineData(1_573_000, 1_573_900)]
    [InlineData(5, 5)]
    [InlineData(-1e200, 1e250)]
    public void An_axis_has_distinct_ticks_and_holds_its_data(double low, double high)
    {
        var scale = new AxisScale(new("y"), [low, high], widens: true);
        Assert.InRange(scale.Ticks.Select(tick => tick.Label).Distinct().Count(), Math.Max(3, scale.Ticks.Count), 9);
        Assert.All([low, high], value => Assert.InRange(scale.Place(value), -1e-9, 1 + 1e-9));
        var chart = ChartSvg.Render(
            new("t", new("x"), new("y"), [new("", Mark.Line, [new(0, low), new(1, double.NaN), new(2, high)])])
        )!;
        Assert.Equal(
            2,
            ((string)XElement.Parse(chart).Elements("path").Last().Attribute("d")!).Count(letter => letter == 'M')
        );
    }

    private static Outcome Write(Scratch scratch, string command, params string[] more) =>
        Tool.Run(
            Tool.Examples,
            command,
            [
                .. more,
                "--json",
                .. "html csv xlsx".Split().SelectMany(kind => new[] { "--out", scratch.PathOf($"r.{kind}") }),
            ]
        );

    private static List<object> Cells(Scratch scratch)
    {
        System.Text.Encoding.RegisterProvider(System.Text.CodePagesEncodingProvider.Instance);
        using var book = ExcelReaderFactory.CreateReader(File.OpenRead(scratch.PathOf("r.xlsx")));
        var cells = new List<object>();
        while (book.Read() || (book.NextResult() && book.Read()))
        {
            cells.AddRange(Enumerable.Range(0, book.FieldCount).Select(book.GetValue));
        }

        return cells;
    }
}
