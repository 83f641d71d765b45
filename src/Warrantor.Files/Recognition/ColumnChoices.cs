using Warrantor.Files.Sources;
using Warrantor.Fitting;

namespace Warrantor.Files.Recognition;

/// <summary>One value of --column. An empty header means that no column plays the role.</summary>
internal sealed record ColumnChoice(string Role, string Header)
{
    /// <summary>The role as the user wrote it, which for a cost also says what the cost is of.</summary>
    public string Written { get; init; } = Role;

    /// <summary>Whether it only keeps a covariate's column from being given a role.</summary>
    public bool IsCovariate { get; private init; }

    public static ColumnChoice Of(Covariate covariate) => new(Roles.Attribute, covariate.Column) { IsCovariate = true };

    /// <summary>
    /// The columns that it names in a table: none if the table lacks them, and several for a cost of A+B.
    /// </summary>
    public IReadOnlyList<ColumnSample> In(Heading heading)
    {
        ColumnSample? Find(string name) =>
            heading.Find(name, position =>
                IsCovariate ? Advice.Option("--covariate", position) : Advice.Column(Role, position)
            );

        // Dates keep their roles, and are covariates by month.
        if (IsCovariate)
        {
            return Find(Header) is { HoldsDates: false } column ? [column] : [];
        }

        var isSum =
            Role == Roles.Cost && Header.Contains('+') && !heading.Columns.Any(column => column.Header == Header);
        var names = isSum ? Header.Split('+', StringSplitOptions.TrimEntries) : [Header];
        var found = names.Select(Find).OfType<ColumnSample>().Distinct().ToList();
        return found.Count == names.Length ? found : [];
    }
}

/// <summary>The values of --column. A role may be given several times, since tables may head it differently.</summary>
internal sealed class ColumnChoices(IEnumerable<string> options, IEnumerable<Covariate>? covariates = null)
{
    public IReadOnlyList<ColumnChoice> All { get; } =
    [.. options.Select(Parse).Distinct(), .. covariates?.Select(ColumnChoice.Of) ?? []];

    private IEnumerable<ColumnChoice> Required => All.Where(choice => choice.Header.Length > 0 && !choice.IsCovariate);

    public bool Mention(params string[] roles) => All.Any(choice => roles.Contains(choice.Role));

    /// <summary>Whether no choice that names a column is for a role outside these.</summary>
    public bool AreAmong(params string[] roles) =>
        All.All(choice => choice.Header.Length == 0 || choice.Role == Roles.Attribute || roles.Contains(choice.Role));

    /// <summary>Throws for a choice that no table took up.</summary>
    public void RequireUsed(IReadOnlyList<TablePlan> plans)
    {
        var idle = Required.FirstOrDefault(choice => !plans.Any(plan => plan.Took(choice)));
        if (idle is not null)
        {
            throw Unused(
                idle,
                [.. plans.Select(plan => plan.Heading)],
                string.Join(" and ", plans.Select(plan => plan.Kind).Distinct())
            );
        }
    }

    /// <summary>Throws for a choice whose column is in none of these tables.</summary>
    public void RequirePresent(IReadOnlyList<Heading> headings)
    {
        if (Required.FirstOrDefault(choice => IsAbsent(choice, headings)) is { } absent)
        {
            throw Unused(absent, headings, "");
        }
    }

    /// <summary>Each table's headers, for a message.</summary>
    public static string ListColumns(IReadOnlyList<Heading> headings) =>
        headings is [var only]
            ? $"the columns are {only.Listed}"
            : string.Join(
                "; ",
                headings
                    .DistinctBy(heading => heading.Listed)
                    .Select(heading => $"{heading.Grid.Source} has {heading.Listed}")
            );

    private static bool IsAbsent(ColumnChoice choice, IReadOnlyList<Heading> headings) =>
        headings.All(heading => choice.In(heading).Count == 0);

    private static BadInputException Unused(ColumnChoice choice, IReadOnlyList<Heading> headings, string kinds)
    {
        var place = headings is [var only] ? only.Place : new Place("--column");
        var header = Cell.Quote(choice.Header);
        return IsAbsent(choice, headings)
            ? new(place, $"there is no column {header} for --column {choice.Role}; {ListColumns(headings)}")
            : new(
                place,
                $"{header} cannot be {choice.Role}: the data were read as {kinds}, "
                    + "where that role is taken or has no place"
            );
    }

    private static ColumnChoice Parse(string option)
    {
        var parts = option.Split('=', 2, StringSplitOptions.TrimEntries);
        if (parts.Length < 2)
        {
            throw new BadInputException(
                new Place("--column"),
                $"{Cell.Quote(option)} should be role=Header, such as time=Hours"
            );
        }

        var role = parts[0].ToLowerInvariant().Replace('-', '_');
        if (!Roles.All.Contains(role))
        {
            throw new BadInputException(
                new Place("--column"),
                $"{Cell.Quote(parts[0])} is not a role; {Spelling.Suggest(role, Roles.All)}"
            );
        }

        var isCost = role is Roles.CostEach or Roles.ClaimTotal;
        return new ColumnChoice(isCost ? Roles.Cost : role, parts[1]) { Written = role };
    }
}
