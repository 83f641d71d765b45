namespace Warrantor.Files.Recognition;

/// <summary>What recognition makes of one table: its header, and a role for each column that has one.</summary>
/// <param name="heading">The header.</param>
/// <param name="kind">What the table holds, in words that follow "read as", such as "claims" or "a life table".</param>
internal sealed class TablePlan(Heading heading, string kind)
{
    private readonly Dictionary<string, IReadOnlyList<ColumnSample>> columnsByRole = [];
    private readonly HashSet<string> chosenRoles = [];
    private readonly HashSet<ColumnChoice> taken = [];
    private readonly HashSet<ColumnSample> inDoubt = [];

    public Heading Heading => heading;

    public string Kind { get; set; } = kind;

    /// <summary>Doubts about the choice of columns.</summary>
    public List<string> Warnings { get; } = [];

    /// <summary>The roles that have a column, in the order of those columns.</summary>
    public IEnumerable<string> RolesPlayed =>
        columnsByRole.Keys.Where(role => role != Roles.Attribute && Has(role)).OrderBy(role => this[role]!.Index);

    /// <summary>The columns with no role, without those that --column has said only describe the rows.</summary>
    public IEnumerable<ColumnSample> Unused =>
        heading.Columns.Except(columnsByRole.Values.SelectMany(columns => columns));

    // The date by which lines are joined is still to be given its own role.
    private IEnumerable<ColumnSample> Free =>
        Unused.Concat(
            ColumnsOf(Roles.Reference)
                .Where(column => IsChosen(Roles.Reference) && column.MayHoldDates && !PlaysOtherRole(column))
        );

    /// <summary>The role's column, or the first of several.</summary>
    public ColumnSample? this[string role] => ColumnsOf(role) is [var first, ..] ? first : null;

    public bool Has(string role) => this[role] is not null;

    /// <summary>The role's place from 0, or -1, where a row has an empty cell.</summary>
    public int IndexOf(string role) => this[role]?.Index ?? -1;

    /// <summary>Several for a cost that is a sum, a month beside its year, or a chart's returns.</summary>
    public IReadOnlyList<ColumnSample> ColumnsOf(string role) => columnsByRole.GetValueOrDefault(role, []);

    public string? RoleOf(ColumnSample column) => RolesPlayed.FirstOrDefault(role => ColumnsOf(role).Contains(column));

    /// <summary>Whether --column gave the role a column, or said that it has none.</summary>
    public bool IsChosen(string role) => chosenRoles.Contains(role);

    /// <summary>Whether the role is still to be given a column.</summary>
    public bool IsOpen(string role) => !Has(role) && !IsChosen(role);

    /// <summary>Adds a warning that names some columns, which then need no other.</summary>
    public void Doubt(string warning, params IEnumerable<ColumnSample> columns)
    {
        Warnings.Add(warning);
        inDoubt.UnionWith(columns);
    }

    public bool IsInDoubt(ColumnSample column) => inDoubt.Contains(column);

    public bool Took(ColumnChoice choice) => taken.Contains(choice);

    /// <summary>Whether --column gave one of its columns a role by this name.</summary>
    public bool Took(string writtenRole) => taken.Any(choice => choice.Written == writtenRole);

    public void Assign(string role, params IEnumerable<ColumnSample> columns) => columnsByRole[role] = [.. columns];

    /// <summary>Takes up the choices for these roles that this table can meet, and those of attributes.</summary>
    public void Apply(ColumnChoices choices, params string[] roles)
    {
        foreach (
            var choice in choices.All.Where(choice => choice.Role == Roles.Attribute || roles.Contains(choice.Role))
        )
        {
            var columns = choice.In(heading);
            if (columns.Count > 0 && (choice.Role == Roles.Attribute || !Has(choice.Role)))
            {
                RequireFree(columns, choice.Role);
                Assign(choice.Role, [.. ColumnsOf(choice.Role), .. columns]);
                taken.Add(choice);
            }

            if (columns.Count > 0 || choice.Header.Length == 0)
            {
                chosenRoles.Add(choice.Role);
            }
        }
    }

    /// <summary>Gives an open role to the unused column that scores highest above 0. Throws if two tie.</summary>
    public void AssignBest(string role, Func<ColumnSample, int> score)
    {
        if (!IsOpen(role))
        {
            return;
        }

        var best = Best(score);
        if (best.Count > 1)
        {
            var listed = string.Join(
                " or ",
                best.Take(10).Select(column => $"{column.Quoted} (column {column.Index + 1})")
            );
            throw new BadInputException(
                heading.Place,
                $"{role} could be {listed}; choose with, for example, {best[0].Option(role)}"
            );
        }

        Assign(role, best);
    }

    /// <summary>Gives an open role to the first of the unused columns that score highest above 0.</summary>
    public void AssignFirst(string role, Func<ColumnSample, int> score)
    {
        if (IsOpen(role))
        {
            Assign(role, Best(score).Take(1));
        }
    }

    /// <summary>The unused columns that share the highest score above 0.</summary>
    public IReadOnlyList<ColumnSample> Best(Func<ColumnSample, int> score) =>
        [
            .. Free.GroupBy(score).Where(alike => alike.Key > 0).MaxBy(alike => alike.Key)
                ?? Enumerable.Empty<ColumnSample>(),
        ];

    private bool PlaysOtherRole(ColumnSample reference) =>
        columnsByRole.Any(role => role.Key != Roles.Reference && role.Value.Contains(reference));

    // A reference may be another role's column: lines are then joined by, say, their date.
    private void RequireFree(IReadOnlyList<ColumnSample> columns, string role)
    {
        foreach (var column in columns)
        {
            if (RoleOf(column) is { } rival && rival != Roles.Reference && role != Roles.Reference)
            {
                throw new BadInputException(
                    heading.Place,
                    $"{column.Quoted} cannot be both {rival} and {role}; give each its own with --column"
                );
            }
        }
    }
}
