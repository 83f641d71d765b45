using Warrantor.Files.Sources;

namespace Warrantor.Files.Tables;

/// <summary>A row taken as a header, and the columns in it that could play each role.</summary>
internal sealed class Header
{
    private const int RowsSearched = 200;
    private const int MostListed = 30;

    private readonly Dictionary<string, int[]> candidates = [];

    public Header(
        Grid grid,
        long line,
        string[] names,
        IReadOnlyList<Role> roles,
        IReadOnlyDictionary<string, string> chosen
    )
    {
        (Grid, Line, Names, Roles, Chosen) = (grid, line, names, roles, chosen);
        var keys = Array.ConvertAll(names, Role.Key);
        Words = Array.ConvertAll(names, name => new HeaderWords(name));
        foreach (var (role, name) in chosen)
        {
            candidates[role] = name.Length == 0 ? [] : Called(name);
            if (
                candidates[role].Length == 0
                && name.Contains('+')
                && roles.Any(known => known.Name == role && known.MayBeSum)
                && Array.ConvertAll(name.Split('+', StringSplitOptions.TrimEntries), part =>
                    part.Length > 0 ? Called(part) : []
                )
                    is var parts
                && Array.TrueForAll(parts, part => part.Length == 1)
                && parts.DistinctBy(part => part[0]).Count() == parts.Length
            )
            {
                (candidates[role], Addends) = (parts[0], [.. parts.Skip(1).Select(part => part[0])]);
            }
        }

        var taken = candidates.Values.SelectMany(columns => columns).Concat(Addends).ToHashSet();
        foreach (var role in roles.Where(role => !chosen.ContainsKey(role.Name)))
        {
            candidates[role.Name] = Best(column =>
                taken.Contains(column) ? 0 : role.Match(keys[column], Words[column])
            );
        }

        Missing =
        [
            .. roles.Where(role =>
                candidates[role.Name].Length == 0
                && (role.Required || chosen.GetValueOrDefault(role.Name) is { Length: > 0 })
            ),
        ];
    }

    public Grid Grid { get; }

    public long Line { get; }

    public string[] Names { get; }

    public HeaderWords[] Words { get; }

    public IReadOnlyList<Role> Roles { get; }

    /// <summary>The columns to be added to the first, for the role that was given a sum.</summary>
    public IReadOnlyList<int> Addends { get; } = [];

    /// <summary>Doubts about the choice of columns, for whoever reads the table to pass on.</summary>
    public IReadOnlyList<string> Warnings { get; private set; } = [];

    /// <summary>The columns that nothing reads.</summary>
    public IEnumerable<int> Unused =>
        Enumerable
            .Range(0, Names.Length)
            .Except([.. Roles.SelectMany(Candidates), .. Addends, .. Further, GroupColumn]);

    /// <summary>The headers that the user gave to roles. An empty one means that no column plays the role.</summary>
    public IReadOnlyDictionary<string, string> Chosen { get; }

    /// <summary>The roles that need a column and have none.</summary>
    public IReadOnlyList<Role> Missing { get; }

    public Place Place => new(Grid.Source, Line);

    /// <summary>The column of --by from 0, or -1. It may play a role as well.</summary>
    public int GroupColumn { get; private init; } = -1;

    /// <summary>Columns that the layout reads although they play no role, such as the periods of a chart.</summary>
    public IReadOnlyList<int> Further { get; private init; } = [];

    /// <summary>The headers, quoted for a message.</summary>
    public string Listed
    {
        get
        {
            var named = Array.FindAll(Names, name => name.Length > 0);
            return string.Join(", ", named.Take(MostListed).Select(Cell.Quote))
                + (named.Length > MostListed ? ", …" : "");
        }
    }

    // A title fills one cell.
    private bool IsWide => Names.Count(name => name.Length > 0) > 1;

    /// <summary>
    /// The first row that has every role wanted, or failing that the row most like it, with roles <see cref="Missing"/>; null if there are no rows.
    /// A failure to split the text is handed back, as other roles may yet be found.
    /// </summary>
    public static Header? Find(
        TableFile file,
        IReadOnlyList<Role> roles,
        IReadOnlyDictionary<string, string> chosen,
        ref BadInputException? failure
    )
    {
        var found = new List<Header>();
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
            throw new BadInputException(
                new Place(file.Path),
                $"the sheets {string.Join(", ", complete.Select(header => Cell.Quote(header.Grid.Sheet!)))} each have the columns wanted; choose one with --sheet"
            );
        }

        return found
            .OrderBy(header => header.Missing.Count)
            .ThenByDescending(header => header.Names.Length)
            .FirstOrDefault();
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
            var problem =
                parts.Length < 2 ? $"{Cell.Quote(option)} should be role=Header, such as time=Hours"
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

    /// <summary>Every column that could play the role.</summary>
    public IReadOnlyList<int> Candidates(Role role) => candidates.GetValueOrDefault(role.Name, []);

    /// <summary>This header with a role given to one column.</summary>
    public Header Choosing(Role role, int column) =>
        new(Grid, Line, Names, Roles, new Dictionary<string, string>(Chosen) { [role.Name] = OptionFor(column) })
        {
            GroupColumn = GroupColumn,
            Further = Further,
            Warnings = Warnings,
        };

    /// <summary>What to call a column in --column.</summary>
    public string OptionFor(int column) =>
        Called(Names[column]) is [_] && Names[column].Length > 0 ? Names[column] : $"#{column + 1}";

    /// <summary>The option that gives a column a role, for a message.</summary>
    public string Option(string role, int column) => $"--column {Cell.Quote($"{role}={OptionFor(column)}")}";

    public Header Warning(string warning)
    {
        var copy = (Header)MemberwiseClone();
        copy.Warnings = [.. Warnings, warning];
        return copy;
    }

    public Header AlsoReading(IReadOnlyList<int> columns) =>
        new(Grid, Line, Names, Roles, Chosen)
        {
            GroupColumn = GroupColumn,
            Further = [.. Further, .. columns],
            Warnings = Warnings,
        };

    /// <summary>This header with the column that --by names, if it names one.</summary>
    public Header GroupedBy(string? name) =>
        name is null
            ? this
            : Called(name.Trim()) switch
            {
                [var column] when name.Length > 0 => new(Grid, Line, Names, Roles, Chosen)
                {
                    GroupColumn = column,
                    Warnings = Warnings,
                },
                [var first, _, ..] when name.Length > 0 => throw new BadInputException(
                    Place,
                    $"several columns are called {Cell.Quote(name)}; choose by position, for example --by '#{first + 1}'"
                ),
                _ => throw new BadInputException(
                    Place,
                    $"there is no column {Cell.Quote(name)} for --by; the columns are {Listed}"
                ),
            };

    /// <summary>The first rows under the header that are not blank.</summary>
    public List<string[]> Sample()
    {
        var (sample, rows) = (new List<string[]>(), Grid.Open());
        while (sample.Count < RowsSearched && rows.Read())
        {
            if (rows.Line > Line && !rows.IsBlank())
            {
                sample.Add(rows.ToArray());
            }
        }

        return sample;
    }

    /// <summary>The role's column from 0, or -1 if it has none. Throws if the header leaves a choice.</summary>
    public int ColumnOf(Role role)
    {
        var columns = candidates.GetValueOrDefault(role.Name, []);
        if (columns.Length > 1)
        {
            var example = Names[columns[0]].Equals(Names[columns[1]], StringComparison.OrdinalIgnoreCase)
                ? $"#{columns[0] + 1}"
                : Names[columns[0]];
            var listed = string.Join(
                " or ",
                columns.Take(10).Select(column => $"{Cell.Quote(Names[column])} (column {column + 1})")
            );
            throw new BadInputException(
                Place,
                $"{role.Name} could be {listed}; choose with, for example, --column {Cell.Quote($"{role.Name}={example}")}"
            );
        }

        if (
            columns is [var only]
            && Roles.FirstOrDefault(other => other.Name != role.Name && candidates[other.Name].Contains(only))
                is { } rival
        )
        {
            throw new BadInputException(
                Place,
                $"{Cell.Quote(Names[only])} cannot be both {role.Name} and {rival.Name}; give each its own with --column"
            );
        }

        return columns.FirstOrDefault(-1);
    }

    private static Header[] Search(Grid grid, IReadOnlyList<Role> roles, IReadOnlyDictionary<string, string> chosen)
    {
        Header? best = null;
        var rows = grid.Open();
        for (var searched = 0; searched < RowsSearched && best?.Missing.Count != 0 && rows.Read(); )
        {
            if (!rows.IsBlank())
            {
                searched++;
                var header = new Header(grid, rows.Line, rows.ToArray(), roles, chosen);
                var better =
                    best is null
                    || header.Missing.Count < best.Missing.Count
                    || (header.Missing.Count == best.Missing.Count && !best.IsWide && header.IsWide);
                best = better ? header : best;
            }
        }

        return best is null ? [] : [best];
    }

    private int[] Called(string name) =>
        Best(column =>
            Names[column].Equals(name, StringComparison.OrdinalIgnoreCase) ? 3
            : Role.Key(Names[column]) is { Length: > 0 } key
            && key == string.Concat(name.ToLowerInvariant().Where(char.IsLetterOrDigit))
                ? 2
            : name == $"#{column + 1}" ? 1
            : 0
        );

    private int[] Best(Func<int, int> score)
    {
        var scores = Enumerable.Range(0, Names.Length).Select(score).ToArray();
        var best = scores.DefaultIfEmpty().Max();
        return best == 0 ? [] : [.. Enumerable.Range(0, Names.Length).Where(column => scores[column] == best)];
    }
}
