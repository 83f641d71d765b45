using System.CommandLine;
using Warrantor.Cli.Commands;
using Warrantor.Files;
using Warrantor.Files.Values;
using Warrantor.Forecasting;
using Warrantor.Studies;

namespace Warrantor.Tests.Scenarios;

public sealed class ForecastOptionTests
{
    [Fact]
    public void Lists_and_large_amounts_bind_from_the_command_line()
    {
        var options = Bind(
            "--report-lag 1.5 --usage-limit 160000 --cover 36,48 --cover 60 --margin 90 --opening 12500000000"
        );

        Assert.Equal(1.5, options.ReportLag);
        Assert.Equal(160_000, options.UsageLimit);
        Assert.Equal([36, 48, 60], options.Cover);
        Assert.Equal(90, options.Margin);
        Assert.Equal(12_500_000_000, options.Opening);
    }

    [Theory]
    [InlineData("2024-12-30", null, "2024-12-30")]
    [InlineData("2024-02", null, "2024-02-29")]
    [InlineData("2024-Q3", null, "2024-09-30")]
    [InlineData("2024", null, "2024-12-31")]
    [InlineData("1402/10/13", null, "2024-01-03")]
    [InlineData("1402/10", null, "2024-01-20")]
    [InlineData("03/04/2025", "Dmy", "2025-04-03")]
    [InlineData("03/04/2025", "Mdy", "2025-03-04")]
    public void Since_is_the_last_day_of_what_it_names(string written, string? order, string day)
    {
        var options = Bind($"--since {written}", order is null ? null : Enum.Parse<DateOrder>(order));

        Assert.Equal(DateOnly.ParseExact(day, "O"), options.Since);
    }

    [Theory]
    [InlineData("03/04/2025", "could be 2025-04-03 or 2025-03-04")]
    [InlineData("2025-02-30", "is not a date")]
    public void A_doubtful_day_is_refused_before_any_file_is_read(string written, string reason) =>
        Tool.Run(Tool.Examples, $"forecast absent.csv --since {written}").Refuses(2, "--since", reason);

    [Fact]
    public void The_order_of_dates_settles_since_too() =>
        Tool.Run(Tool.Examples, "forecast absent.csv --since 03/04/2025 --date-order dmy").Refuses(2, "absent.csv");

    private static ForecastOptions Bind(string arguments, DateOrder? order = null)
    {
        var command = new Command("forecast");
        var keys = new KeyOptions(command, Warrantor.Inputs.InputKey.Of(typeof(ForecastOptions)), [], describe: false);
        var request = new Request(new DiskFiles(Tool.Examples, null), [], keys.Read(command.Parse(arguments)));
        return request.Read<ForecastOptions>(dateOrder: order);
    }
}
