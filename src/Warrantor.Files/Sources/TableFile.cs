using Warrantor.Files.Sources.Packing;

namespace Warrantor.Files.Sources;

/// <summary>An open file of any format, as its tables.</summary>
internal sealed class TableFile : IDisposable
{
    /// <summary>What to say of a file when --sheet is given and none <see cref="HasSheets"/>.</summary>
    public const string NoSheets = "is a text file, which has no sheets; leave out --sheet";

    private readonly Stream stream;
    private readonly Reading reading;

    public TableFile(IFileSource files, string path, SourceOptions options, CancellationToken cancellation)
    {
        Path = files.NameOf(path);
        stream = files.Open(path);
        reading = new Reading(options, stream.Length, cancellation);
        try
        {
            var all = ReadGrids();
            HasSheets = all[0].Sheet is not null;
            Grids = HasSheets && options.Sheet is not null ? Choose(all, options.Sheet) : all;
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    /// <summary>Its name in messages.</summary>
    public string Path { get; }

    /// <summary>One for each table, or those that --sheet names. At least one.</summary>
    public IReadOnlyList<Grid> Grids { get; }

    /// <summary>Whether its tables have names. If not, --sheet was ignored.</summary>
    public bool HasSheets { get; }

    public void Dispose()
    {
        reading.Dispose();
        stream.Dispose();
    }

    // In an archive, a sheet is called folder/book.xlsx/Claims, and any whole parts of that will do.
    private static bool HasPart(Grid grid, string part) =>
        $"/{grid.Sheet}/".Contains($"/{part}/", StringComparison.OrdinalIgnoreCase);

    private List<Grid> ReadGrids()
    {
        try
        {
            return Formats.Read(new Content(Path, () => new StreamView(stream)), reading);
        }
        catch (NoTableException error)
        {
            throw new BadInputException(new Place(Path), error.Message);
        }
    }

    private List<Grid> Choose(List<Grid> all, string wanted)
    {
        var name = wanted.Trim();
        var names = all.ConvertAll(grid => grid.Sheet!.Trim());
        var exact = names.FindIndex(sheet => sheet.Equals(name, StringComparison.OrdinalIgnoreCase));
        if (exact >= 0)
        {
            return [all[exact]];
        }

        if (int.TryParse(name, out var number) && number >= 1 && number <= all.Count)
        {
            return [all[number - 1]];
        }

        var partly = all.FindAll(grid => HasPart(grid, name));
        if (partly.Count > 0)
        {
            return partly;
        }

        if (name.Split(',', StringSplitOptions.RemoveEmptyEntries) is [_, _, ..] several)
        {
            return [.. several.SelectMany(each => Choose(all, each)).Distinct()];
        }

        var problem = $"has no sheet {Cell.Quote(wanted)} for --sheet; {Spelling.Suggest(wanted, names)}";
        throw new BadInputException(new Place(Path), problem);
    }
}
