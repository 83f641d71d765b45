using System.Runtime.CompilerServices;
using Warrantor.Files.Sources;
using Warrantor.Files.Tables;
using Warrantor.Fitting;

namespace Warrantor.Files.Layouts;

/// <summary>Numbers the values of the --by column. Rows without a value are group <see cref="Blank"/>.</summary>
internal sealed class GroupNames
{
    public const int Blank = 0;

    private const int MostGroups = 100_000;
    private const long MostSharedAges = 10_000_000;

    private static readonly string[] ModeStems =
    [
        "mode",
        "cause",
        "part",
        "component",
        "fail",
        "fault",
        "defect",
        "reason",
        "symptom",
        "قطعه",
        "علت",
    ];

    private readonly Header header;
    private readonly NameIndex names = new();

    private GroupNames(Header header)
    {
        this.header = header;
        names.NumberOf("(blank)");
    }

    public int Count => names.Count;

    /// <summary>The column's header, quoted.</summary>
    public string Column => Cell.Quote(header.Names[header.GroupColumn]);

    public static GroupNames? Of(Header header) => header.GroupColumn < 0 ? null : new GroupNames(header);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int NumberOf(RowCursor row)
    {
        var cell = row[header.GroupColumn];

        // NA is also North America.
        var number = cell.IsMissing && cell.Text is not "NA" ? Blank : names.NumberOf(cell.Text);
        return number <= MostGroups
            ? number
            : throw Refusal(
                row.Line,
                "has over 100,000 different values; choose a column such as part or plant for --by"
            );
    }

    /// <summary>Whether the value says only that nothing failed, as "censored" does in a column of modes.</summary>
    public bool MeansNoFailure(int group) =>
        group == Blank
        || EventWords.IsFailure(names[group], reversed: false) == false
        || names[group].ToString().ToLowerInvariant() is "none" or "na" or "ok" or "no failure";

    /// <summary>Decides by the header, where every row is a failure and so the rows cannot tell modes from kinds of unit.</summary>
    public bool GuessModes(Account account)
    {
        var key = Role.Key(header.Names[header.GroupColumn])
            .Replace("model", "", StringComparison.Ordinal)
            .Replace("depart", "", StringComparison.Ordinal);
        var modes = ModeStems.Any(stem => key.Contains(stem, StringComparison.Ordinal));
        account.Warnings.Add(
            $"Every row is a failure, so only its header tells that {Column} {(modes ? "names modes of failure" : "describes the units")}. If that is wrong, rename it to {(modes ? "group" : "mode")}."
        );
        return modes;
    }

    /// <summary>Each mode holds every unit, so their memory is a product, which must stay small.</summary>
    public void CheckRoom(int modes, long ages)
    {
        if (modes * ages > MostSharedAges)
        {
            throw Refusal(
                header.Line,
                $"has {modes} modes that each need all {ages} ages, which is over the limit of 10 million; round the ages, or merge rare modes"
            );
        }
    }

    public BadInputException Refusal(long line, string problem) =>
        new(new Place(header.Grid.Source, line), $"{Column} {problem}");

    public string NameOf(int group) => names[group].ToString();

    /// <summary>The groups in order of name, which the order of the rows cannot change.</summary>
    /// <param name="groups">Each group's number and data.</param>
    /// <param name="otherModes">What becomes of other modes' failures, or null if the groups divide the units.</param>
    /// <param name="account">Is told which.</param>
    public List<DataGroup> Named(IEnumerable<(int Group, FieldData Data)> groups, string? otherModes, Account account)
    {
        var named = groups
            .Select(part => new DataGroup(NameOf(part.Group), part.Data))
            .OrderBy(group => group.Name, StringComparer.Ordinal)
            .ToList();
        account.HowRead.Add(
            otherModes is null
                ? $"{Column} describes the units, and divides them into {Mentions.Counted(named.Count, "group")}."
                : $"{Column} names {Mentions.Counted(named.Count, "competing mode")} of failure: each keeps all the units, and other modes' failures {otherModes}."
        );
        if (named.Exists(group => group.Name == NameOf(Blank)))
        {
            account.Warnings.Add(
                $"Some {(otherModes is null ? "units" : "failures")} have nothing in {Column}. They are the group {NameOf(Blank)}."
            );
        }

        if (
            named
                .GroupBy(group => group.Name, StringComparer.OrdinalIgnoreCase)
                .FirstOrDefault(alike => alike.Count() > 1) is
            { } twins
        )
        {
            account.Warnings.Add(
                $"{string.Join(" and ", twins.Take(2).Select(group => Cell.Quote(group.Name)))} in {Column} differ only in case, and were kept as separate groups."
            );
        }

        return named;
    }
}
