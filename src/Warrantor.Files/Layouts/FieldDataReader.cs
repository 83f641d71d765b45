using Warrantor.Files.Tables;

namespace Warrantor.Files.Layouts;

/// <summary>From the files that a warranty team has to data that can be fitted.</summary>
internal static class FieldDataReader
{
    private const int MostColumnsListed = 30;

    /// <summary>Reads a repair log, or throws a <see cref="BadInputException"/> that says what is wrong with it.</summary>
    public static FieldDataFile Read(IFileSource files, IReadOnlyList<string> paths, ReadOptions options, CancellationToken cancellation)
    {
        if (paths is not [var path])
        {
            throw new BadInputException(new Place(paths.Count > 0 ? paths[1] : "data"), $"a repair log is one file, and {paths.Count} were given");
        }

        var chosen = Header.Choices(options.Column, RepairLogLayout.Roles);
        try
        {
            using var file = new TableFile(files, path, options.Sheet, options.Encoding, cancellation);
            var header = Header.Find(file, RepairLogLayout.Roles, chosen);
            return header.Missing.Count == 0 ? RepairLogLayout.Read(header, options, cancellation) : throw NotARepairLog(header);
        }
        catch (IOException error)
        {
            throw new BadInputException(new Place(path), $"cannot be read: {error.Message}");
        }
    }

    private static BadInputException NotARepairLog(Header header)
    {
        var names = Array.FindAll(header.Names, name => name.Length > 0);
        var found = string.Join(", ", names.Take(MostColumnsListed).Select(Cell.Quote)) + (names.Length > MostColumnsListed ? ", …" : "");
        if (header.Missing.FirstOrDefault(role => header.Chosen.GetValueOrDefault(role.Name) is { Length: > 0 }) is { } misnamed)
        {
            return new BadInputException(header.Place, $"there is no column {Cell.Quote(header.Chosen[misnamed.Name])} for --column {misnamed.Name}; the columns are {found}");
        }

        var missing = header.Missing.Select(role => role.Name).ToList();
        var wanted = string.Join(", ", header.Roles.Where(role => role.Required).Select(role => $"{role.Name} ({role.Meaning})"));
        var advice = names.All(name => NumberText.Read(name).IsNumber) ? "Add a header row"
            : missing.Contains("time") && names.Any(name => name.Contains("date", StringComparison.OrdinalIgnoreCase)) ? "Dates will not do for ages: add a column with the time since each unit was new"
            : $"If it is there under another name, add --column {missing[0]}=HEADER";
        return new BadInputException(header.Place, $"found no column for {string.Join(" or ", missing)} among {found}. A repair log needs {wanted}, and may have cost. {advice}");
    }
}
