using Warrantor.Files.Values;

namespace Warrantor.Files.Recognition.Ages;

/// <summary>A life table or a repair log. Unless its headers tell which, its rows will.</summary>
internal sealed record AgeTable(TablePlan Plan)
{
    public const string LifeTable = "a life table";
    public const string RepairLog = "a repair log";

    /// <summary>The names by which --column may give the flag.</summary>
    public static readonly string[] FlagRoles = [Roles.Failed, Roles.Event, Roles.Censored];

    /// <summary>Whether it is a repair log whatever its rows hold.</summary>
    public bool IsRepairLog => Plan.Kind == RepairLog;

    /// <summary>The column that says which rows are failures, or beside <c>suspended</c> counts them.</summary>
    public ColumnSample? Flag => Plan[Roles.Failed] ?? Plan[Roles.Event] ?? Plan[Roles.Censored];

    /// <summary>The column of ages, of the times between them, or of lower bounds.</summary>
    public ColumnSample Age => Plan[Roles.Time] ?? Plan[Roles.Gap] ?? Plan[Roles.Lower]!;

    public bool HasBounds => Plan.Has(Roles.Upper);

    public bool HasTallies => Plan.Has(Roles.Suspended);

    /// <summary>Whether no column says which units failed.</summary>
    public bool HasAgesAlone => Flag is null && !HasBounds && !IsRepairLog;

    /// <summary>Whether it has ages alone, and its sheet or file has a name such as Suspensions.</summary>
    public bool ListsSurvivors =>
        HasAgesAlone
        && new Wording(Path.GetFileNameWithoutExtension(Plan.Heading.Grid.Sheet ?? Plan.Heading.Grid.Source))
            is var name
        && name.Means("censored")
        && name.MeansOnly("censored", "things", "time", "age");

    /// <summary>Every column that holds ages, the main one first.</summary>
    public IEnumerable<ColumnSample> AgeColumns =>
        [Age, .. Plan.ColumnsOf(Roles.Upper), .. Plan.ColumnsOf(Roles.Entry)];

    /// <summary>Takes a column as one that only describes its rows, so that no further clue is sought in it.</summary>
    public void Describe(ColumnSample column) =>
        Plan.Assign(Roles.Attribute, [.. Plan.ColumnsOf(Roles.Attribute), column]);
}
