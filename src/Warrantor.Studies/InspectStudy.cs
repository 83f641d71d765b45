using Warrantor.Files;
using Warrantor.Files.Assembly;
using Warrantor.Files.Scenarios;
using Warrantor.Fitting;
using Warrantor.Forecasting;
using Warrantor.Inputs;
using Warrantor.Reports.Describing;
using Warrantor.Studies.Inspection;

namespace Warrantor.Studies;

/// <summary>Reads field data as every study of them does, and fits nothing.</summary>
internal sealed class InspectStudy() : DataStudy("inspect", "How are these files read, and what becomes of each row?")
{
    protected override IReadOnlyList<Type> OwnOptionTypes => [typeof(ReadOptions), typeof(RunOptions)];

    /// <summary>Any command line of fit or forecast will do.</summary>
    public override IReadOnlyList<Type> IdleOptionTypes => [typeof(FitOptions), typeof(ForecastOptions)];

    public override IReadOnlyList<string> ExportExtensions => LedgerFile.Extensions;

    public override string OutputHelp =>
        "Also writes the clean ledger (.csv, .xlsx, or .zip of CSV files) or this report (.html, .json). "
        + "May be repeated.";

    protected override Answer Solve(Request request)
    {
        var reading = new ReadRequest(request.Read<ReadOptions>(), request.Run with { Progress = null })
        {
            KeepsEveryColumn = request.WantsExport,
        };
        var file = Read(request, reading);
        var ofForecast = InputKey.Of(typeof(ForecastOptions)).Select(key => key.Name).ToHashSet();
        var idle = request.Options.Entries.Where(entry => ofForecast.Contains(entry.Key)).ToList();
        var result = Findings.Of(file, [.. idle.Select(NameOf)]);
        return new Answer(result, () => InspectReport.Describe(result))
        {
            Export = (path, stream) => NextCommand(path, new LedgerFile(file, reading, path).Write(stream), idle),
        };
    }

    private static FieldDataFile Read(Request request, ReadRequest reading)
    {
        try
        {
            return FieldDataReader.Read(request.Files, request.Paths, reading);
        }
        catch (BadInputException error)
        {
            throw new BadInputException(error.Diagnostics, error.Total)
            {
                Help = RefusalHelp.For(request.Files, request.Paths, reading),
            };
        }
    }

    private static string NameOf(Entry option) => "--" + option.Key.Replace('_', '-');

    // With the options that were meant for a study, so that pasting it gives that study's answer.
    private static string NextCommand(string path, ReadOptions reading, List<Entry> ofStudy)
    {
        static string Text(Node value) =>
            value is ListNode list ? string.Join(',', list.Items.Select(Text)) : ((ScalarNode)value).Text;

        var ofFit = InputKey.Of(typeof(FitOptions)).Select(key => key.Name).ToHashSet();
        string[] words =
        [
            Advice.Option(ofStudy.TrueForAll(option => ofFit.Contains(option.Key)) ? "fit" : "forecast", path),
            .. LedgerFile.Spell(reading),
            .. ofStudy.Select(option => Advice.Option(NameOf(option), Text(option.Value))),
        ];
        return $"To study it: warrantor {string.Join(' ', words)}";
    }
}
