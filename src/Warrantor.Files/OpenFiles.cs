using Warrantor.Files.Assembly;
using Warrantor.Files.Recognition;
using Warrantor.Files.Sources;
using Warrantor.Files.Values;
using Warrantor.Numerics;

namespace Warrantor.Files;

/// <summary>The files of one reading, and a sample of each table in them.</summary>
internal sealed class OpenFiles : IDisposable
{
    private readonly List<TableFile> files = [];
    private readonly Dictionary<Sample, TableFile> filesBySample = [];
    private readonly List<Sample> hiddenSheets = [];

    public OpenFiles(IFileSource source, IReadOnlyList<string> paths, ReadRequest request)
    {
        RequireDistinct(paths);
        if (Workers.Count(request.Run) > 1)
        {
            // The words take as long to load as the files do to open. A fault in them is thrown when they are used.
            _ = Task.Run(() => Vocabulary.Known);
        }

        try
        {
            foreach (var path in paths)
            {
                var options = new SourceOptions(request.Options.Sheet, request.Options.Encoding);
                files.Add(new TableFile(source, path, options, request.Cancellation));
                TakeSamples(files[^1], request.Options);
            }

            if (request.Options.Sheet is not null && !files.Exists(file => file.HasSheets))
            {
                throw new BadInputException(new Place(files[0].Path), TableFile.NoSheets);
            }
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    /// <summary>The tables in order, without hidden sheets that were not asked for.</summary>
    public IReadOnlyList<Sample> Samples => [.. filesBySample.Keys];

    /// <summary>Whether two tables are in different files, and so can be read at the same time.</summary>
    public bool AreApart(IEnumerable<TablePlan> some, IEnumerable<TablePlan> others) =>
        !some.Select(FileOf).Intersect(others.Select(FileOf)).Any();

    /// <summary>Throws for a file of which nothing is read, and says which sheets are not.</summary>
    public void AccountForOthers(Recognised recognised, ReadOptions options, Notes notes)
    {
        var read = recognised.Plans.Select(plan => plan.Heading.Sample).ToHashSet();
        foreach (var file in filesBySample.GroupBy(table => table.Value, table => table.Key))
        {
            if (!file.Any(read.Contains))
            {
                throw Refusals.Stranger(file.MaxBy(sample => sample.Rows.Count)!, recognised);
            }

            foreach (var sample in file.Where(sample => !read.Contains(sample) && sample.Rows.Count > 0))
            {
                var sentence = $"{sample.Grid.Source} was not read, since it does not go with the other tables.";
                (LooksLikeData(sample) ? notes.Warnings : notes.HowRead).Add(sentence);
            }
        }

        foreach (var sheet in hiddenSheets.Where(LooksLikeData))
        {
            var sentence = $"{sheet.Grid.Source} is a hidden sheet, and was not read.";
            (options.Hidden is null ? notes.Warnings : notes.HowRead).Add(
                options.Hidden is null
                    ? $"{sentence} Add --hidden include to read it too, or --hidden exclude if it is no data."
                    : sentence
            );
        }
    }

    public void Dispose() => files.ForEach(file => file.Dispose());

    private static void RequireDistinct(IReadOnlyList<string> paths)
    {
        if (paths.Count == 0)
        {
            throw new BadInputException(new Place("data"), "name at least one file");
        }

        if (
            paths
                .GroupBy(path => path.StartsWith("./", StringComparison.Ordinal) ? path[2..] : path)
                .FirstOrDefault(same => same.Count() > 1) is
            { } twice
        )
        {
            throw new BadInputException(
                new Place(twice.Key),
                "is given twice, which would count its rows twice; give it once"
            );
        }
    }

    // Rows of several cells with a number or a date among them, and not a few lines of notes.
    private static bool LooksLikeData(Sample sample) =>
        sample.Rows.Count(row => row.Filled.Count() > 1 && row.Filled.Any(HeaderRows.IsValue)) is var rows
        && rows > 0
        && 2 * rows >= sample.Rows.Count;

    private TableFile FileOf(TablePlan plan) => filesBySample[plan.Heading.Sample];

    private void TakeSamples(TableFile file, ReadOptions options)
    {
        var isChosen = options.Sheet is not null && file.HasSheets;
        var readsHidden = options.Hidden == Hidden.Include || isChosen || file.Grids.All(grid => grid.IsHidden);
        foreach (var grid in file.Grids)
        {
            if (grid.IsHidden && !readsHidden)
            {
                hiddenSheets.Add(Sample.Of(grid));
            }
            else
            {
                filesBySample[Sample.Of(grid)] = file;
            }
        }
    }
}
