using System.Text;
using Warrantor.Files;
using Warrantor.Files.Scenarios;
using Warrantor.Reports;
using Warrantor.Reports.Rendering;
using Warrantor.Studies;

namespace Warrantor.Cli.Commands;

/// <summary>Runs a study, prints its answer and writes its files.</summary>
internal sealed class Delivery(Study study, Terminal terminal)
{
    // A report's title is within so many letters of its start.
    private const int LongestHead = 600;

    private readonly List<string> advice = [];

    public IReadOnlyList<string> Outputs { get; init; } = [];

    public bool AsJson { get; init; }

    /// <summary>Where to store the analysis.</summary>
    public string? Save { get; init; }

    public void Run(DiskFiles files, string[] paths, MapNode options)
    {
        // Checked before the work, to fail early, and again after it, when every file that it read is known.
        CheckDestinations(paths);
        var answer = Solve(new Request(files, paths, options));
        CheckDestinations(files.Opened);

        // Made first, so that no file is left by an answer that cannot be shown. A sweep's JSON may be too much to
        // hold.
        using var printed = new MemoryStream();
        var streams = AsJson && answer.Result is SweepResult;
        if (!streams)
        {
            Print(answer, printed);
        }

        List<OutputFile> written = [.. Outputs.Select(path => FileOf(answer, path)), .. Analysis(answer)];
        OutputFiles.Write(written, terminal, overwrite: true);
        printed.WriteTo(terminal.Output);
        if (streams)
        {
            Print(answer, terminal.Output);
        }

        written.ForEach(file => terminal.Tell($"Wrote {file.Path}"));
        advice.ForEach(terminal.Tell);
        if (Outputs.Count == 0 && !AsJson && study.UsualOutput(answer) is { } usual)
        {
            WriteUnasked(answer, usual);
        }
    }

    private static bool IsReport(string fullPath)
    {
        using var reader = new StreamReader(fullPath);
        var head = new char[LongestHead];
        return head.AsSpan(0, reader.ReadBlock(head)).Contains("· Warrantor</title>", StringComparison.Ordinal);
    }

    private void CheckDestinations(IEnumerable<string> inputs)
    {
        foreach (var path in Outputs)
        {
            _ = study.Exports(path) ? null : OutputFormats.For(path, study.ExportExtensions);
            OutputFiles.Check(path, terminal.Folder, inputs);
        }

        if (Save is null)
        {
            return;
        }

        if (Path.GetExtension(Save).ToLowerInvariant() is not (".yaml" or ".yml"))
        {
            throw new BadInputException(new Place($"--save {Save}"), "the name must end in .yaml");
        }

        // An analysis may be brought up to date in place.
        OutputFiles.Check(Save, terminal.Folder, inputs.Where(input => !SavedAnalysis.IsOne(input)));
    }

    private Answer Solve(Request request)
    {
        using var progress = new ProgressLine(terminal);
        return study.Run(
            request with
            {
                Progress = progress,
                Cancellation = terminal.Cancellation,
                WantsExport = Outputs.Any(study.Exports),
                WantsJson = AsJson || Outputs.Any(path => path.EndsWith(".json", StringComparison.OrdinalIgnoreCase)),
            }
        );
    }

    private void Print(Answer answer, Stream stream)
    {
        if (AsJson)
        {
            OutputFormats.Json(answer, stream);
            return;
        }

        var text = new TerminalText(terminal.Width, terminal.HasColour).Render(answer.Describe());
        stream.Write(Encoding.UTF8.GetBytes(text));
    }

    private OutputFile FileOf(Answer answer, string path) =>
        study.Exports(path)
            ? new(path, stream => advice.Add(answer.Export!(path, stream)))
            : new(path, stream => OutputFormats.For(path)(answer, stream));

    private OutputFile[] Analysis(Answer answer)
    {
        if (Save is null)
        {
            return [];
        }

        var analysis = answer.Analysis!;
        var folder = Path.GetDirectoryName(Path.GetFullPath(Save, terminal.Folder))!;
        string PathOf(string file) =>
            Path.GetRelativePath(folder, Path.GetFullPath(file, terminal.Folder))
                .Replace(Path.DirectorySeparatorChar, '/');

        // Some of the files would pass for all of them.
        var wasPiped = analysis.Files.Contains(DiskFiles.StandardInputPath);
        if (wasPiped)
        {
            advice.Add("Standard input cannot be stored, so the analysis has no files: name them after it.");
        }

        var text = analysis.Text(file => wasPiped ? null : PathOf(file));
        return [new(Save, stream => stream.Write(Encoding.UTF8.GetBytes(text)))];
    }

    // Nobody asked for this file, so it replaces only a report, and the answer stands if it cannot be written.
    private void WriteUnasked(Answer answer, string path)
    {
        var fullPath = Path.Combine(terminal.Folder, path);
        try
        {
            OutputFiles.Check(path, terminal.Folder, inputs: []);
            OutputFiles.Write([FileOf(answer, path)], terminal, overwrite: File.Exists(fullPath) && IsReport(fullPath));
            terminal.Tell($"Wrote {path}");
        }
        catch (Exception error) when (error is BadInputException || OutputFiles.FailureOf(error) is not null)
        {
            terminal.Tell($"The report could not be written as {path}; name another file with --out.");
        }
    }
}
