using Warrantor.Files.Scenarios;
using Warrantor.Files.Sources;

namespace Warrantor.Files.Systems;

/// <summary>
/// Components as a table, with a row for each action. A component's further rows repeat its own cells or leave them
/// blank.
/// </summary>
internal sealed class ComponentTable
{
    private const int Working = 2;

    private readonly List<Diagnostic> problems = [];
    private readonly List<string> warnings = [];
    private bool assumesWeibull;

    private ComponentTable(TableRows table, TimeUnit unit)
    {
        warnings.AddRange(table.Grid.Warnings);
        CheckColumns(table, unit);
        ThrowProblems();
        var rows = table.Read(problems, warnings);
        ThrowProblems();
        if (rows.Count == 0)
        {
            throw new BadInputException(table.Header, "the table has a header and no rows; add the components");
        }

        Components = new ListNode(table.Header, [.. ByComponent(rows).Select(ComponentOf)]);
        var actions = Components.Items.SelectMany(each => ((ListNode)each.Child("actions")!.Value).Items);
        CheckBlanks(Components.Items, "age", "every component is taken as new", table.Grid.Source);
        CheckBlanks([.. actions], "time", "every action is taken to need none", table.Grid.Source);
        ThrowProblems();
        if (assumesWeibull)
        {
            warnings.Add(
                $"In {table.Grid.Source}, a scale and a shape with no distribution were taken as a Weibull's."
            );
        }
    }

    public ListNode Components { get; }

    /// <summary>The group of each component that has one. Those of a group stand in for each other.</summary>
    public Dictionary<string, string> Groups { get; } = [];

    public IReadOnlyList<string> Warnings => warnings;

    public static ComponentTable Read(
        IFileSource files,
        string path,
        string? sheet,
        TimeUnit unit,
        CancellationToken cancellation
    )
    {
        using var file = new TableFile(files, path, new SourceOptions(), cancellation);
        var grids = file.Grids.Where(grid =>
            sheet is null ? !grid.IsHidden : sheet.Equals(grid.Sheet?.Trim(), StringComparison.OrdinalIgnoreCase)
        );
        if (sheet is not null && !grids.Any())
        {
            string[] sheets = [.. file.Grids.Select(grid => grid.Sheet).OfType<string>()];
            var advice = sheets.Length == 0 ? "leave out the # and what follows" : Spelling.Suggest(sheet, sheets);
            throw new BadInputException(new Place(file.Path), $"has no sheet {Cell.Quote(sheet)}; {advice}");
        }

        return grids.Select(TableRows.Find).OfType<TableRows>().ToList() switch
        {
            [var only] => new ComponentTable(only, unit),
            [] => throw new BadInputException(
                new Place(file.Path, 1),
                "no header was found; a table of components has the columns name, state, age, distribution, scale and "
                    + "shape, and for its actions action, cost, time and age_factor"
            ),
            var several => throw new BadInputException(
                new Place(file.Path),
                $"has {several.Count} tables of components; name one, as "
                    + $"{Path.GetFileName(path)}#{several[0].Grid.Sheet}"
            ),
        };
    }

    private static IEnumerable<(string, Node?)> Keys(string[] keys, Dictionary<string, ScalarNode> values) =>
        keys.Select(key => (key, (Node?)values.GetValueOrDefault(key)));

    // An action starts from the component's state, and leaves it working.
    private static MapNode ActionOf(TableRow row, ScalarNode? state)
    {
        var from = row.Values.GetValueOrDefault("from") ?? Nodes.Number(row.Place, state?.Number ?? Working);
        var to = row.Values.GetValueOrDefault("to") ?? Nodes.Number(row.Place, Math.Max(Working, from.Number!.Value));
        var name = row.Values.GetValueOrDefault(TableColumns.ActionName);
        return Nodes.Block(
            row.Place,
            [("name", name), ("from", from), ("to", to), .. Keys(["cost", "time", "age_factor"], row.Values)]
        );
    }

    private static ListNode? TriggersOf(ScalarNode? names)
    {
        const StringSplitOptions Tidy = StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries;
        return names is null
            ? null
            : new(
                names.Place,
                [.. names.Text.Split([',', ';', '|'], Tidy).Select(name => Nodes.Word(names.Place, name))]
            );
    }

    private void ThrowProblems()
    {
        if (problems.Count > 0)
        {
            throw new BadInputException([.. problems.OrderBy(problem => problem.Place.Line)]);
        }
    }

    private void CheckColumns(TableRows table, TimeUnit unit)
    {
        var known = table.Columns.Where(column => column.Key is not null).ToList();
        foreach (var twins in known.GroupBy(column => column.Key).Where(group => group.Count() > 1))
        {
            var headers = string.Join(" and ", twins.Select(column => Cell.Quote(column.Header)));
            problems.Add(new(table.Header, $"{headers} both give the {twins.Key}; remove or rename one"));
        }

        foreach (var column in known.Where(column => TableColumns.Times.Contains(column.Key)))
        {
            if (TableColumns.TimeUnitOf(column) is { } own && own != unit.Plural())
            {
                var fault = $"{Cell.Quote(column.Header)} is in {own}, but the scenario is in {unit.Plural()}";
                problems.Add(new(table.Header, $"{fault}; give every time in the scenario's time_unit"));
            }
        }

        foreach (var column in known.Where(TableColumns.IsScaled))
        {
            var fault = $"{Cell.Quote(column.Header)} is in thousands or millions";
            problems.Add(new(table.Header, $"{fault}; write its figures in full, and take that out of the header"));
        }

        var unused = table.Columns.Where(column => column is { Key: null, Header.Length: > 0 }).ToList();
        if (unused.Count > 0)
        {
            warnings.Add(TableColumns.Unused(unused, table.Columns, table.Grid.Source));
        }
    }

    // A blank would count as 0, which is the best that an age or a time can be.
    private void CheckBlanks(IReadOnlyList<Node> items, string key, string consequence, string source)
    {
        var blank = items.Where(item => item.Child(key) is null).ToList();
        if (blank.Count < items.Count)
        {
            problems.AddRange(
                blank.Select(item => new Diagnostic(item.Place, $"the {key} is blank; give it, or write 0"))
            );
        }
        else if (blank.Count > 0)
        {
            warnings.Add($"{source} gives no {key}, so {consequence}.");
        }
    }

    // A row with an action and no name belongs to the component above it.
    private List<List<TableRow>> ByComponent(List<TableRow> rows)
    {
        var components = new OrderedDictionary<string, List<TableRow>>();
        string? above = null;
        foreach (var row in rows)
        {
            var isActionAlone = row.Values.Keys.All(TableColumns.OfAction.Contains);
            above = row.Values.GetValueOrDefault(TableColumns.Name)?.Text ?? (isActionAlone ? above : null);
            if (above is null)
            {
                problems.Add(new(row.Place, "the row has no name; add its component's"));
                continue;
            }

            components.TryAdd(above, []);
            components[above].Add(row);
        }

        return [.. components.Values];
    }

    private MapNode ComponentOf(List<TableRow> rows)
    {
        var place = rows[0].Place;
        var values = OwnValues(rows);
        if (values.TryGetValue(TableColumns.Group, out var group))
        {
            Groups[values[TableColumns.Name].Text] = group.Text;
        }

        var coverage = Nodes.Block(place, Keys(TableColumns.OfCoverage, values));
        Node[] actions =
        [
            .. rows.Where(row => row.Values.Keys.Any(TableColumns.OfAction.Contains))
                .Select(row => ActionOf(row, values.GetValueOrDefault("state"))),
        ];
        return Nodes.Block(
            place,
            [
                .. Keys(TableColumns.OfComponent, values),
                ("lifetime", LifetimeOf(place, values)),
                ("coverage", coverage.Entries.Count > 0 ? coverage : null),
                (TableColumns.Triggers, TriggersOf(values.GetValueOrDefault(TableColumns.Triggers))),
                ("actions", new ListNode(place, actions)),
            ]
        );
    }

    private Dictionary<string, ScalarNode> OwnValues(List<TableRow> rows)
    {
        var values = new Dictionary<string, ScalarNode>();
        var name = Cell.Quote(rows[0].Values[TableColumns.Name].Text);
        foreach (
            var (key, value) in rows.SelectMany(row => row.Values)
                .Where(each => !TableColumns.OfAction.Contains(each.Key))
        )
        {
            if (!values.TryAdd(key, value) && !values[key].Text.Equals(value.Text, StringComparison.OrdinalIgnoreCase))
            {
                var first = values[key];
                var fault =
                    $"{name} has {key} {Cell.Quote(value.Text)} here, "
                    + $"but {Cell.Quote(first.Text)} on line {first.Place.Line}";
                problems.Add(new(value.Place, $"{fault}; make them agree, or give each component its own name"));
            }
        }

        return values;
    }

    private MapNode LifetimeOf(Place place, Dictionary<string, ScalarNode> values)
    {
        var given = TableColumns.OfLifetime.Where(values.ContainsKey).ToArray();
        var implied = given switch
        {
            ["scale", "shape"] => "weibull",
            ["mu", "sigma"] => "lognormal",
            _ => null,
        };
        if (implied is not null)
        {
            values["distribution"] = Nodes.Word(place, implied);
            assumesWeibull |= implied == "weibull";
        }

        return Nodes.Block(place, Keys(TableColumns.OfLifetime, values));
    }
}
