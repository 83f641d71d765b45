using Warrantor.Files;
using Warrantor.Files.Assembly;
using Warrantor.Fitting;
using Warrantor.Inputs;
using Warrantor.Reports;

namespace Warrantor.Cli.Studies;

/// <summary>A study whose input is field data.</summary>
internal abstract class DataStudy(string name, string question) : Study(name, question)
{
    public override (string Name, string Description) Input =>
        (
            "data",
            "Sales and claims, life tables, repair logs or Nevada charts, in any number of files and sheets: "
                + "CSV, TSV, XLSX, XLSB, XLS, ODS, Parquet or HTML, also in gzip or zip. - is standard input."
        );
}

internal sealed class DataStudy<TOptions, TResult>(
    string name,
    string question,
    Func<FieldData, TOptions, RunOptions, TResult> solve,
    Func<TResult, RunOptions, Report> describe
) : DataStudy(name, question)
    where TResult : DataResult
{
    public override IReadOnlyList<Type> OptionTypes => [typeof(TOptions), typeof(ReadOptions), typeof(RunOptions)];

    public override Answer Run(Request request)
    {
        var (options, run) = (request.Read<TOptions>(), request.Run);
        var file = FieldDataReader.Read(
            request.Files,
            request.Paths,
            new ReadRequest(request.Read<ReadOptions>(), run with { Progress = null })
        );
        try
        {
            DataResult found = solve(file.Data, options, run);
            var result = (TResult)(
                found with
                {
                    Data = found.Data with
                    {
                        Layout = InputKey.Spell(file.Layout),
                        TimeUnit = file.TimeUnit,
                        AsOf = file.AsOf,
                        SkippedRows = file.SkippedRows,
                        HowRead = file.HowRead,
                    },
                    Warnings =
                    [
                        .. file.Warnings,
                        .. found.Warnings,
                        .. run.Published
                            ? new[] { $"--published changes nothing here: {Name} has no formula from the papers." }
                            : [],
                    ],
                }
            );
            return new(result, () => describe(result, run)) { Inputs = request.Inputs(null) };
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
}
