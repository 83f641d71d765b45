using Warrantor.Files;
using Warrantor.Files.Assembly;
using Warrantor.Files.Scenarios;
using Warrantor.Fitting;
using Warrantor.Forecasting;
using Warrantor.Inputs;
using Warrantor.Reports;
using Warrantor.Reports.Describing;

namespace Warrantor.Studies;

/// <summary>A study whose input is field data.</summary>
internal abstract class DataStudy(string name, string question) : Study(name, question)
{
    /// <summary>What it takes, for its help.</summary>
    public string Layouts { get; init; } = "Sales and claims, life tables, repair logs or Nevada charts";

    public override (string Name, string Description) Input =>
        (
            "data",
            $"{Layouts}, in any number of files and sheets: "
                + "CSV, TSV, XLSX, XLSB, XLS, ODS, Parquet or HTML, also in gzip or zip. - is standard input."
        );
}

/// <param name="Extension">The ending of its name.</param>
/// <param name="Help">The help of --out.</param>
/// <param name="Write">Writes it, and returns a line on what it holds.</param>
internal sealed record DataExport<TResult>(string Extension, string Help, Func<TResult, Stream, string> Write);

internal sealed class DataStudy<TOptions, TResult>(
    string name,
    string question,
    Func<FieldData, TOptions, RunOptions, TResult> solve,
    Func<TResult, RunOptions, Report> describe
) : DataStudy(name, question)
    where TResult : DataResult
{
    public override IReadOnlyList<Type> OptionTypes => [typeof(TOptions), typeof(ReadOptions), typeof(RunOptions)];

    /// <summary>The rates that went into a result.</summary>
    public Func<TOptions, TResult, MoneyRates> RatesUsed { get; init; } = (_, _) => default;

    /// <summary>A file that is written in place of a report, if there is one.</summary>
    public DataExport<TResult>? Export { get; init; }

    public override IReadOnlyList<string> ExportExtensions => Export is null ? [] : [Export.Extension];

    public override string OutputHelp => Export?.Help ?? base.OutputHelp;

    public override Answer Run(Request request)
    {
        var run = request.Run;
        var reading = request.Read<ReadOptions>();
        var covariates = (ReadAllButRates(request, reading) as FitOptions)?.Covariate;
        var file = FieldDataReader.Read(
            request.Files,
            request.Paths,
            new ReadRequest(reading, run with { Progress = null }, covariates)
        );
        var unit = RateUnit.Of(file.Assembled);
        var options = MarkWrittenRates(request.Read<TOptions>(unit, reading.DateOrder), request);

        var found = Solve(file.Data, options, run);
        var result = (TResult)WithRates(WithReading(found, file, run), RatesUsed(options, found), unit);
        return new(result, () => describe(result, run))
        {
            Inputs = request.Inputs(null),
            Export = Export is null ? null : (_, stream) => Export.Write(result, stream),
        };
    }

    // A mistake is reported before a long read, but rates have to wait for the unit of the ages.
    private static TOptions ReadAllButRates(Request request, ReadOptions reading)
    {
        var others = request.Options.Where(name => name is not (MoneyRates.InflationKey or MoneyRates.DiscountRateKey));
        return (request with { Options = others }).Read<TOptions>(dateOrder: reading.DateOrder);
    }

    // A rate that was written with its unit cannot be a yearly one by mistake.
    private static TOptions MarkWrittenRates(TOptions options, Request request)
    {
        var rates = request
            .Options.Leaves()
            .Where(leaf => leaf.Path is MoneyRates.InflationKey or MoneyRates.DiscountRateKey);
        var haveUnits = rates.All(rate => rate.Value.Text.Any(letter => letter is '%' or '/' or ' '));
        return options is ForecastOptions forecast && forecast with { RatesHaveUnits = haveUnits } is TOptions marked
            ? marked
            : options;
    }

    private static DataResult WithRates(DataResult result, MoneyRates rates, RateUnit unit)
    {
        if (unit.Period is not { } period || YearlyRates.Of(rates, period) is not { } yearly)
        {
            return result;
        }

        return result with
        {
            YearlyRates = yearly,
            Method = $"{result.Method} {RateWords.Of(yearly)}",
            Warnings = unit.MayBeRunningTime ? [.. result.Warnings, RoundTheClock(period)] : result.Warnings,
        };
    }

    private static string RoundTheClock(RatePeriod period) =>
        Text.Of($"Yearly rates take a year as {RatePeriod.Year.Days / period.Days:N0} {period.Name}s of age. ")
        + $"If units run for only N {period.Name}s a year, give a plain fraction: for 5% a year, 1.05^(1/N) - 1.";

    private TResult Solve(FieldData data, TOptions options, RunOptions run)
    {
        try
        {
            return solve(data, options, run);
        }
        catch (InvalidInputException error)
        {
            throw new BadInputException([
                .. error.Problems.Select(problem => new Diagnostic(
                    new("--" + problem.Key.Replace('_', '-')),
                    problem.Message,
                    problem.Key
                )),
            ]);
        }
    }

    private DataResult WithReading(DataResult found, FieldDataFile file, RunOptions run)
    {
        string[] idleOptions = run.Published
            ? [$"--published changes nothing here: {Name} has no formula from the papers."]
            : [];
        return found with
        {
            Data = found.Data with
            {
                Layout = InputKey.Spell(file.Layout),
                TimeUnit = file.TimeUnit,
                AsOf = file.AsOf,
                SkippedRows = file.SkippedRows,
                HowRead = file.HowRead,
            },
            Warnings = [.. file.Warnings, .. found.Warnings, .. idleOptions],
        };
    }
}
