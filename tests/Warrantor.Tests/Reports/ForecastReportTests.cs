using System.Globalization;
using System.Net;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Warrantor.Reports.Rendering;
using Warrantor.Tests.Cli;

namespace Warrantor.Tests.Reports;

public partial class ForecastReportTests
{
    private const string Plain = "forecast sales.csv claims.csv --as-of 2025-12-31 --warranty 24";

    private static readonly Lazy<Written> Fleet = new(() =>
        Written.By(
            $"{FleetExampleTests.Forecast} --discount-rate 5%/year --cover 12,36 --margin 400 --since 2024-12-31 "
                + "--opening 250000 --by part"
        )
    );

    [Theory]
    [InlineData("Forecast", "Failures not yet reported", "unreported.expected", 1)]
    [InlineData("Movement of the reserve", "Opening reserve", "roll_forward.opening", 1)]
    [InlineData("Movement of the reserve", "Claims paid", "roll_forward.paid", -1)]
    [InlineData("Movement of the reserve", "Closing reserve", "reserve.expected", 1)]
    [InlineData("What changed the estimate", "Number of claims to come", "roll_forward.drivers.claims_to_come", 1)]
    public void A_figure_is_the_results(string section, string item, string key, int sign)
    {
        var row = Fleet.Value.Table("Summary").Single(row => row["Section"] == section && row["Item"] == item);
        Assert.Equal(sign * Fleet.Value.Json.Number(key), Parse(row["Value"]));
    }

    [Theory]
    [InlineData("Claims by period", 3, "Cost", "periods.3.cost")]
    [InlineData("Track record", 1, "Expected", "track_record.1.expected")]
    [InlineData("Track record", 1, "Actual", "track_record.1.actual")]
    [InlineData("Cover compared", 0, "Break-even", "covers.0.break_even_uplift")]
    [InlineData("Cover compared", 1, "Cost a unit", "cover_today.cost_per_unit.expected")]
    [InlineData("Cover compared", 2, "Extrapolated", "covers.1.extrapolated")]
    [InlineData("Cover compared", 2, "Reserve", "covers.1.reserve.expected")]
    public void A_cell_is_the_results(string table, int row, string column, string key) =>
        Assert.Equal(Fleet.Value.Json.Number(key), Parse(Fleet.Value.Table(table)[row][column]));

    [Theory]
    [InlineData("Movement of the reserve", 6)]
    [InlineData("What changed the estimate", 5)]
    public void Accounts_add_up_to_their_last_line(string section, int lines)
    {
        var amounts = Fleet
            .Value.Table("Summary")
            .Where(row => row["Section"] == section && row["Item"] != "Note")
            .Select(row => Parse(row["Value"]))
            .ToList();
        Assert.Equal(lines, amounts.Count);
        Assert.Equal(amounts[^1], amounts[..^1].Sum(), 1e-6);
    }

    [Fact]
    public void A_spreadsheets_groups_sum_to_the_whole_and_a_page_shows_their_total()
    {
        var fleet = Fleet.Value;
        var groups = fleet.Table("Groups");
        Close.Relative(fleet.Json.Number("total.expected"), groups.Sum(row => Parse(row["Expected"])), 1e-9);
        Close.Relative(fleet.Json.Number("reserve.expected"), groups.Sum(row => Parse(row["Reserve"])), 1e-9);
        Assert.Contains("<tr class=\"total\"><td>Total</td>", fleet.Page);
    }

    [Fact]
    public void Groups_that_lack_future_sales_are_not_said_to_add_up()
    {
        var text = Written.By($"{FleetExampleTests.Forecast} --by plant --future-sales 250").Terminal;
        Assert.Contains("Sum of the groups", text);
        Assert.DoesNotContain("add up to the whole", text);
    }

    [Theory]
    [InlineData("The figures come from the claim-rate model")]
    [InlineData("Discounted at 0.407 % a month, which is 5 % a year.")]
    [InlineData("of it extrapolated")]
    [InlineData("pays if sales rise by")]
    [InlineData("pays unless sales fall by")]
    [InlineData("Claims are seasonal")]
    [InlineData("Track record")]
    public void Every_format_says(string words)
    {
        var fleet = Fleet.Value;
        string[] texts = [fleet.Terminal, WebUtility.HtmlDecode(fleet.Page), fleet.Csv];
        Assert.All(texts, text => Assert.Contains(words, Spaces().Replace(text, " ")));
    }

    [Theory]
    [InlineData(400_000, "released", "above")]
    [InlineData(1000, "added", "below")]
    public void An_opening_reserve_far_from_the_data_is_named_as_the_cause(int opening, string verb, string side)
    {
        var text = Written.By($"{Plain} --since 2024-12-31 --opening {opening}").Terminal;
        Assert.Matches(
            $"since {verb} [0-9,]+, chiefly because the opening reserve was {side}",
            Spaces().Replace(text, " ")
        );
    }

    [Theory]
    [InlineData("", "Period,Ends,Expected,Lower,Upper,Cost")]
    [InlineData("--holdout 3", "Period,Ends,Expected,Lower,Upper,Actual,Cost")]
    [InlineData("--model weibull --holdout 3", "Period,Ends,Expected,Lower,Upper,Actual")]
    public void Released_columns_keep_their_names_and_order(string options, string header)
    {
        var csv = Written.By($"{Plain} --by part {options}").Csv;
        Assert.StartsWith(header, csv);
        Assert.Contains("\r\nGroup,Model,Expected,Lower,Upper,Reserve", csv);
    }

    [Fact]
    public void A_lifetimes_forecast_names_it_and_shows_no_rates()
    {
        var page = Written.By($"{Plain} --model weibull").Page;
        Assert.Contains("The figures come from the lifetime model weibull: scale", page);
        Assert.DoesNotContain("Claim rate by", page);
    }

    [Theory]
    [InlineData("Past and coming claims", ">2026<", "Not yet reported")]
    [InlineData("Cost by month", ">2026<", "On file")]
    [InlineData("Claim rate by age", ">Age (months)<", "Observed")]
    [InlineData("Claim rate by batch", ">2024<", "Observed")]
    [InlineData("Claim rate by season", ">Jul<", "Observed")]
    public void A_chart_has_its_axis_and_series(string title, string label, string series)
    {
        var figure = Fleet
            .Value.Page.Split("<figure>")
            .Single(part => part.StartsWith($"<figcaption>{title}<", StringComparison.Ordinal));
        var chart = figure.Split("</figure>")[0];
        Assert.Contains(label, chart);
        Assert.Contains($"</span>{series}</li>", chart);
    }

    [Theory]
    [InlineData("2023-01-01", "2028-05-31", "2023|2024|2025|2026|2027|2028")]
    [InlineData("2025-01-15", "2026-04-15", "Apr 2025|Jul 2025|Oct 2025|Jan 2026|Apr 2026")]
    [InlineData("2025-12-01", "2025-12-25", "1 Dec 25|8 Dec 25|15 Dec 25|22 Dec 25")]
    public void Dates_on_an_axis_are_round(string first, string last, string labels)
    {
        static int Day(string date) => DateOnly.Parse(date, CultureInfo.InvariantCulture).DayNumber;
        var ticks = DateTicks.Between(Day(first), Day(last), omitsYears: false);
        Assert.Equal(labels.Split('|'), ticks.Select(tick => tick.Label));
    }

    private static double Parse(string cell) => double.Parse(cell, CultureInfo.InvariantCulture);

    [GeneratedRegex(@"\s+")]
    private static partial Regex Spaces();

    [GeneratedRegex("""(?:^|,)(?:"(?<cell>[^"]*)"|(?<cell>[^,]*))""")]
    private static partial Regex Cell();

    /// <summary>One run's answer in each format.</summary>
    private sealed record Written(string Terminal, JsonNode Json, string Page, string Csv)
    {
        public static Written By(string command)
        {
            using var scratch = new Scratch();
            string[] files = [scratch.PathOf("r.json"), scratch.PathOf("r.html"), scratch.PathOf("r.csv")];
            var outcome = Tool.Run(Tool.Examples, command, [.. files.SelectMany(file => new[] { "--out", file })]);
            Assert.True(outcome.Exit == 0, outcome.Error);
            var texts = Array.ConvertAll(files, File.ReadAllText);
            return new(outcome.Output, JsonNode.Parse(texts[0])!, texts[1], texts[2]);
        }

        /// <summary>
        /// The rows, by column, of the CSV's table whose title starts so. The main table has no title.
        /// </summary>
        public List<Dictionary<string, string>> Table(string title)
        {
            var rows = $"Claims by period\r\n{Csv}"
                .Split("\r\n")
                .Select(line => Cell().Matches(line).Select(match => match.Groups["cell"].Value).ToList())
                .SkipWhile(cells =>
                    !cells[0].StartsWith(title, StringComparison.Ordinal) || cells.Skip(1).Any(IsFilled)
                )
                .Skip(1)
                .TakeWhile(cells => cells.Any(IsFilled))
                .ToList();
            return [.. rows.Skip(1).Select(cells => rows[0].Where(IsFilled).Zip(cells).ToDictionary())];
        }

        private static bool IsFilled(string cell) => cell.Length > 0;
    }
}
