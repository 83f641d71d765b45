using Warrantor.Files;
using Warrantor.Fitting;
using Warrantor.Reports;

namespace Warrantor.Studies;

/// <summary>A study whose input is field data, or an analysis of some that was saved.</summary>
internal abstract class DataStudy(string name, string question) : Study(name, question)
{
    /// <summary>What it takes, for its help.</summary>
    public string Layouts { get; init; } = "Sales and claims, life tables, repair logs or Nevada charts";

    public override (string Name, string Description) Input =>
        (
            "data",
            $"{Layouts}, in any number of files and sheets: "
                + "CSV, TSV, XLSX, XLSB, XLS, ODS, Parquet or HTML, also in gzip or zip. - is standard input. "
                + "Or a saved analysis (.yaml), with any files that replace its own."
        );

    public sealed override Answer Run(Request request)
    {
        var opened = OpenedAnalysis.Of(request, this);
        var whole = opened?.Request ?? request;
        try
        {
            var answer = base.Run(whole) with
            {
                Inputs = whole.Inputs(null),
                Analysis = new SavedAnalysis(Name, whole.Paths, whole.Options),
            };
            return answer.Warning(opened?.Warnings ?? []);
        }
        catch (BadInputException error) when (opened is not null)
        {
            throw opened.Explain(error);
        }
    }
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
    /// <summary>A file that is written in place of a report, if there is one.</summary>
    public DataExport<TResult>? Export { get; init; }

    public override IReadOnlyList<string> ExportExtensions => Export is null ? [] : [Export.Extension];

    public override string OutputHelp => Export?.Help ?? base.OutputHelp;

    protected override IReadOnlyList<Type> OwnOptionTypes =>
        [typeof(TOptions), typeof(ReadOptions), typeof(RunOptions)];

    protected override Answer Solve(Request request)
    {
        var reading = DataReading.For<TOptions>(request, Name);
        var result = reading.Study(reading.Options<TOptions>(), solve);
        return new(result, () => describe(result, request.Run))
        {
            Export = Export is null ? null : (_, stream) => Export.Write(result, stream),
        };
    }
}
