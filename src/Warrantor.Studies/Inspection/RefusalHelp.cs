using Warrantor.Files;
using Warrantor.Files.Assembly;
using Warrantor.Files.Recognition;
using Warrantor.Files.Sources;
using Warrantor.Reports.Describing;

namespace Warrantor.Studies.Inspection;

/// <summary>What can still be shown of files that were refused.</summary>
internal static class RefusalHelp
{
    // A header comes after a few lines of titles at most.
    private const int HeadersTried = 20;
    private const int MostColumns = 60;
    private const int MostTables = 10;

    public static List<string> For(IFileSource files, IReadOnlyList<string> paths, ReadRequest request)
    {
        var lines = Contents(files, paths, request);
        if (lines.Count > 0 && !request.Options.SkipBadRows && ReadsWithoutBadRows(files, paths, request))
        {
            lines.Add("");
            lines.Add("Add --skip-bad-rows to count these rows as bad, and see what becomes of the others.");
        }

        return lines;
    }

    private static bool ReadsWithoutBadRows(IFileSource files, IReadOnlyList<string> paths, ReadRequest request)
    {
        try
        {
            FieldDataReader.Read(
                files,
                paths,
                new ReadRequest(request.Options with { SkipBadRows = true }, request.Run)
            );
            return true;
        }
        catch (BadInputException)
        {
            return false;
        }
    }

    // Nothing, if the refusal was that a file cannot be opened.
    private static List<string> Contents(IFileSource files, IReadOnlyList<string> paths, ReadRequest request)
    {
        try
        {
            using var open = new OpenFiles(files, paths, request);
            return [.. open.Samples.Where(sample => sample.Rows.Count > 0).Take(MostTables).SelectMany(Describe)];
        }
        catch (Exception error) when (error is BadInputException or IOException)
        {
            return [];
        }
    }

    // The layout may be unknown, so the first of the fullest rows stands for the header.
    private static IEnumerable<string> Describe(Sample sample)
    {
        var heading = sample
            .Headings.Take(HeadersTried)
            .MaxBy(each => each.Columns.Count(column => column.Header.Length > 0));
        if (heading is null)
        {
            return [];
        }

        var rows = Mentions.Counted(heading.Rows.Count, "row");
        var columns = Findings.Columns(heading, _ => null).Take(MostColumns);
        return
        [
            "",
            $"The columns of {sample.Grid.Source}, in {rows} under line {heading.FirstLine}:",
            .. columns.Select(column =>
                $"  #{column.Position} {Cell.Quote(column.Header)}: {InspectReport.Samples(column)}"
            ),
        ];
    }
}
