using Warrantor.Files;
using Warrantor.Files.Assembly;
using Warrantor.Files.Recognition;
using Warrantor.Files.Scenarios;
using Warrantor.Files.Values;
using Warrantor.Fitting;
using Warrantor.Forecasting;
using Warrantor.Inputs;
using Warrantor.Reports.Describing;

namespace Warrantor.Studies;

/// <summary>A request's data, read once for any number of studies.</summary>
internal sealed class DataReading
{
    private readonly Request request;
    private readonly string command;
    private readonly ReadOptions reading;

    private DataReading(Request request, string command, ReadOptions reading, IReadOnlyList<string>? covariates)
    {
        this.request = request;
        this.command = command;
        this.reading = reading;
        var quietly = request.Run with { Progress = null };
        var how = new ReadRequest(reading, quietly, covariates)
        {
            KeepsClaimNumbers = command is "monitor" or "review",
        };
        File = FieldDataReader.Read(request.Files, request.Paths, how);
    }

    public FieldDataFile File { get; }

    private RateUnit Unit => RateUnit.Of(File.Assembled);

    /// <summary>A mistake in the options is reported before a long read. Rates wait for the unit of the ages.</summary>
    public static DataReading For<TOptions>(Request request, string command)
    {
        var reading = request.Read<ReadOptions>();
        var withoutRates = request with { Options = request.Options.Where(key => !ScenarioNumbers.IsRate(key)) };
        var options = withoutRates.Read<TOptions>(dateOrder: reading.DateOrder);
        if (options is FitOptions)
        {
            Rehearsal.Start(request.Run);
        }

        return new DataReading(request, command, reading, (options as FitOptions)?.Covariate);
    }

    public TOptions Options<TOptions>()
    {
        var options = request.Read<TOptions>(Unit, reading.DateOrder);

        // A rate that was written with its unit cannot be a yearly one by mistake.
        var rates = request.Options.Leaves().Where(leaf => ScenarioNumbers.IsRate(leaf.Path));
        var haveUnits = rates.All(rate => rate.Value.Text.Any(letter => letter is '%' or '/' or ' '));
        return options is ForecastOptions forecast && forecast with { RatesHaveUnits = haveUnits } is TOptions marked
            ? marked
            : options;
    }

    /// <summary>The result, with how the files were read and the rates that went into it.</summary>
    public TResult Study<TOptions, TResult>(TOptions options, Func<FieldData, TOptions, RunOptions, TResult> solve)
        where TResult : DataResult
    {
        try
        {
            var result = WithReading(solve(File.Data, options, request.Run));
            return (TResult)(
                result is ForecastResult { Reserve: not null } && options is ForecastOptions forecast
                    ? WithRates(result, new MoneyRates(forecast.Inflation, forecast.DiscountRate))
                    : result
            );
        }
        catch (InvalidInputException error)
        {
            static Diagnostic AtOption(InputProblem problem) =>
                new(new("--" + problem.Key.Replace('_', '-')), problem.Message, problem.Key);
            throw new BadInputException([.. error.Problems.Select(AtOption)]);
        }
    }

    private static string RoundTheClock(RatePeriod period) =>
        Text.Of($"Yearly rates take a year as {RatePeriod.Year.Days / period.Days:N0} {period.Name}s of age. ")
        + $"If units run for only N {period.Name}s a year, give a plain fraction: for 5% a year, 1.05^(1/N) - 1.";

    private static string? CurrencyOf(TablePlan plan) =>
        (plan[Roles.Currency], plan[Roles.Cost]) switch
        {
            ({ Filled: [var code, ..] }, _) => Currency.Known(code),
            (_, { Filled: [var amount, ..] } cost) => Currency.InHeader(cost.Header) ?? Currency.Of(amount),
            _ => null,
        };

    private DataResult WithRates(DataResult result, MoneyRates rates)
    {
        if (Unit.Period is not { } period || YearlyRates.Of(rates, period) is not { } yearly)
        {
            return result;
        }

        return result with
        {
            YearlyRates = yearly,
            Method = $"{result.Method} {RateWords.Of(yearly)}",
            Warnings = Unit.MayBeRunningTime ? [.. result.Warnings, RoundTheClock(period)] : result.Warnings,
        };
    }

    private DataResult WithReading(DataResult found)
    {
        string?[] ofOptions =
        [
            request.Run.Published
                ? $"--published changes nothing here: {command} has no formula from the papers."
                : null,
            OtherCurrency(),
        ];
        return found with
        {
            Data = found.Data with
            {
                Layout = InputKey.Spell(File.Layout),
                TimeUnit = File.TimeUnit,
                AsOf = File.AsOf,
                SkippedRows = File.SkippedRows,
                HowRead = File.HowRead,
            },
            Warnings = [.. File.Warnings, .. found.Warnings, .. ofOptions.OfType<string>()],
        };
    }

    private string? OtherCurrency()
    {
        if (request.Read<ReportOptions>().Currency is not { } label || reading.Exchange.Count > 0)
        {
            return null;
        }

        var named = Currency.CodeOf(label);
        bool IsOther(string code) =>
            code != named && !Currency.Behind(code).Contains(named) && !Currency.Behind(named).Contains(code);
        var shown = File.Assembled.Tables.Select(table => CurrencyOf(table.Plan)).OfType<string>();
        return shown.FirstOrDefault(IsOther) is { } other
            ? $"The costs in the files are in {other}, and --currency only labels them as {label}. To convert them, "
                + $"add {Advice.Option("--exchange", $"{other}=RATE")}."
            : null;
    }
}
