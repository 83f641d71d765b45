namespace Warrantor.Files.Tables;

/// <summary>A row taken as a header, and the columns in it that could play each role.</summary>
internal sealed class Header
{
    private const int RowsSearched = 200;

    private readonly Dictionary<string, int[]> candidates = [];

    public Header(Grid grid, long line, string[] names, IReadOnlyList<Role> roles, IReadOnlyDictionary<string, string> chosen)
    {
        (Grid, Line, Names, Roles, Chosen) = (grid, line, names, roles, chosen);
        var keys = Array.ConvertAll(names, Role.Key);
        foreach (var (role, name) in chosen)
        {
            candidates[role] = name.Length == 0 ? [] : Best(column =>
                names[column].Equals(name, StringComparison.OrdinalIgnoreCase) ? 3
                : keys[column].Length > 0 && keys[column] == string.Concat(name.ToLowerInvariant().Where(char.IsLetterOrDigit)) ? 2
                : name == $"#{column + 1}" ? 1
                : 0);
        }

        var taken = candidates.Values.SelectMany(columns => columns).ToHashSet();
        foreach (var role in roles.Where(role => !chosen.ContainsKey(role.Name)))
        {
            candidates[role.Name] = Best(column => taken.Contains(column) ? 0 : role.Match(keys[column]));
        }

        Missing = [.. roles.Where(role => candidates[role.Name].Length == 0 && (role.Required || chosen.GetValueOrDefault(role.Name) is { Length: > 0 }))];
    }

    public Grid Grid { get; }

    public long Line { get; }

    public string[] Names { get; }

    public IReadOnlyList<Role> Roles { get; }

    /// <summary>The headers that the user gave to roles. An empty one means that no column plays the role.</summary>
    public IReadOnlyDictionary<string, string> Chosen { get; }

    /// <summary>The roles that need a column and have none.</summary>
    public IReadOnlyList<Role> Missing { get; }

    public Place Place => new(Grid.Source, Line);

    // A title fills one cell.
    private bool IsWide => Names.Count(name => name.Length > 0) > 1;

    /// <summary>The first row that has every role wanted, or failing that the row most like it, with roles <see cref="Missing"/>.</summary>
    public static Header Find(TableFile file, IReadOnlyList<Role> roles, IReadOnlyDictionary<string, string> chosen)
    {
        var found = new List<Header>();
        BadInputException? failure = null;
        foreach (var grid in file.Grids)
        {
            try
            {
                found.AddRange(Search(grid, roles, chosen));
            }
            catch (BadInputException error)
            {
                // Text split at the wrong delimiter may not split at all.
                failure ??= error;
            }
        }

        var complete = found.FindAll(header => header.Missing.Count == 0);
        if (complete is [{ Grid.Sheet: not null }, _, ..])
        {
            throw new BadInputException(new Place(file.Path), $"the sheets {string.Join(", ", complete.Select(header => Cell.Quote(header.Grid.Sheet!)))} each have the columns wanted; choose one with --sheet");
        }

        if (complete.Count == 0 && failure is not null)
        {
            throw failure;
        }

        return found.OrderBy(header => header.Missing.Count).ThenByDescending(header => header.Names.Length).FirstOrDefault()
            ?? throw new BadInputException(new Place(file.Path), "is empty; it needs a header and rows of data");
    }

    /// <summary>Reads the values of --column, each role=Header.</summary>
    public static Dictionary<string, string> Choices(IEnumerable<string> options, IReadOnlyList<Role> roles)
    {
        var chosen = new Dictionary<string, string>();
        var known = roles.Select(role => role.Name).ToList();
        foreach (var option in options)
        {
            var parts = option.Split('=', 2, StringSplitOptions.TrimEntries);
            var role = parts[0].ToLowerInvariant();
            var problem = parts.Length < 2 ? $"{Cell.Quote(option)} should be role=Header, such as time=Hours"
                : !known.Contains(role) ? $"{Cell.Quote(parts[0])} is not a role; {Spelling.Suggest(role, known)}"
                : !chosen.TryAdd(role, parts[1]) ? $"{role} is given twice; give it one column"
                : null;
            if (problem is not null)
            {
                throw new BadInputException(new Place("--column"), problem);
            }
        }

        return chosen;
    }

    /// <summary>The role's column from 0, or -1 if it has none. Throws if the header leaves a choice.</summary>
    public int ColumnOf(Role role)
    {
        var columns = candidates[role.Name];
        if (columns.Length > 1)
        {
            var example = Names[columns[0]].Equals(Names[columns[1]], StringComparison.OrdinalIgnoreCase) ? $"#{columns[0] + 1}" : Names[columns[0]];
            var listed = string.Join(" or ", columns.Take(10).Select(column => $"{Cell.Quote(Names[column])} (column {column + 1})"));
            throw new BadInputException(Place, $"{role.Name} could be {listed}; choose with, for example, --column {Cell.Quote($"{role.Name}={example}")}");
        }

        if (columns is [var only] && Roles.FirstOrDefault(other => other != role && candidates[other.Name].Contains(only)) is { } rival)
        {
            throw new BadInputException(Place, $"{Cell.Quote(Names[only])} cannot be both {role.Name} and {rival.Name}; give each its own with --column");
        }

        return columns.FirstOrDefault(-1);
    }

    private static Header[] Search(Grid grid, IReadOnlyList<Role> roles, IReadOnlyDictionary<string, string> chosen)
    {
        Header? best = null;
        var rows = grid.Open();
        for (var searched = 0; searched < RowsSearched && best?.Missing.Count != 0 && rows.Read();)
        {
            if (!rows.IsBlank())
            {
                searched++;
                var header = new Header(grid, rows.Line, rows.ToArray(), roles, chosen);
                var better = best is null || header.Missing.Count < best.Missing.Count
                    || (header.Missing.Count == best.Missing.Count && !best.IsWide && header.IsWide);
                best = better ? header : best;
            }
        }

        return best is null ? [] : [best];
    }

    private int[] Best(Func<int, int> score)
    {
        var scores = Enumerable.Range(0, Names.Length).Select(score).ToArray();
        var best = scores.DefaultIfEmpty().Max();
        return best == 0 ? [] : [.. Enumerable.Range(0, Names.Length).Where(column => scores[column] == best)];
    }
}
