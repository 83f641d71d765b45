using System.Runtime.CompilerServices;
using Warrantor.Claims;

namespace Warrantor.Fitting;

/// <summary>A ledger, or one of its groups, as the data of a study.</summary>
internal sealed class LedgerData : FieldData
{
    public const int MostGroups = 100_000;

    // Each competing mode goes through every row of the view, at some tens of nanoseconds a row.
    private const long MostSharedRows = 200_000_000;

    private LedgerData(LedgerContents ledger, Lazy<AgeView> byAge)
        : base(ledger.UnitCount(), ledger.ClaimCount(), () => byAge.Value) { }

    private LedgerData(AgeGroup group)
        : base(group.Units, group.Claims, group.View) { }

    /// <param name="ledger">The ledger.</param>
    /// <param name="by">The attribute that makes the groups, or null for none.</param>
    /// <param name="firstFailures">
    /// Studies each repaired unit's first claim only. Such a unit went on running, so each competing mode keeps
    /// the unit's first claim of that mode.
    /// </param>
    public static LedgerData Of(LedgerContents ledger, string? by, bool firstFailures = false)
    {
        var dropsRepeats = firstFailures && ledger.Pattern == ClaimPattern.Histories;
        var whole = dropsRepeats ? ledger.FirstClaims() : ledger;
        var grouping = by is null ? null : GroupingOf(ledger, by);
        var grouped = dropsRepeats && grouping is { OfClaims: true } ? ledger.FirstClaims(grouping.Labels) : whole;
        var endsUnit = ledger.Pattern == ClaimPattern.EndsUnit;
        Grouping? In(LedgerContents part) => by is not null && dropsRepeats ? GroupingOf(part, by) : grouping;
        FieldData ByKinds(Column<int> kinds) => Of(ledger with { FirstOfKind = kinds }, by, firstFailures);
        return new LedgerData(whole, new Lazy<AgeView>(whole.ByAge))
        {
            Costs = CostsOf(whole.Claims, null)[0],
            IsDated = ledger.IsDated,
            IsInMonths = ledger.GivenAges is null,
            Contents = whole,
            ByKinds = ledger.GivenAges is null ? ByKinds : null,
            Grouping = In(whole),
            GroupsCompete = grouping is { OfClaims: true } && endsUnit,
            Groups = In(grouped) is { } labels ? GroupsOf(grouped, labels, othersEndUnit: endsUnit) : [],
        };
    }

    private static Grouping GroupingOf(LedgerContents ledger, string by)
    {
        var grouping = Grouping.Find(ledger, by)
            ?? throw new InvalidInputException("by", $"is {Spelling.Quote(by)}, which no unit or claim has");
        if (grouping.Labels.LabelCount > MostGroups + 1)
        {
            const string Advice = "choose a column such as part or plant";
            throw new InvalidInputException("by", Text.Of($"has over {MostGroups:N0} different values; {Advice}"));
        }

        return grouping;
    }

    // In order of name, which the order of a file's rows cannot change.
    private static List<DataGroup> GroupsOf(LedgerContents ledger, Grouping grouping, bool othersEndUnit)
    {
        var ages = ledger.ByAge(grouping);
        var labels = grouping.Labels;
        var groups = grouping.OfClaims
            ? AgeGroups.Compete(ages, labels.LabelCount, othersEndUnit).ToList()
            : AgeGroups.Divide(ages, labels.LabelCount).ToList();
        var rows = (long)ages.View.UnitRows + ages.View.ClaimRows;
        if (grouping.OfClaims && groups.Count * rows > MostSharedRows)
        {
            throw TooManyModes(groups.Count, rows);
        }

        var costs = CostsOf(ledger.Claims, grouping);
        return
        [
            .. groups
                .Select(group => new DataGroup(
                    labels.Label(group.Label),
                    new LedgerData(group) { Costs = costs[group.Label] }
                ))
                .OrderBy(group => group.Name, StringComparer.Ordinal),
        ];
    }

    private static InvalidInputException TooManyModes(int modes, long rows) =>
        new(
            "by",
            Text.Of($"has {modes:N0} modes that each need all {rows:N0} rows of ages, ")
                + "which is over the limit of 200 million; merge rare modes"
        );

    // By label, or as one where there are no groups.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static ClaimCosts?[] CostsOf(ClaimColumns claims, Grouping? grouping)
    {
        var tallies = new CostTally[grouping?.Labels.LabelCount ?? 1];
        for (var row = 0; row < claims.Rows && !claims.Cost.IsBlank; row++)
        {
            tallies[grouping?.LabelOfClaim(claims, row) ?? 0].Add(claims.Cost[row], claims.Count[row]);
        }

        return Array.ConvertAll(tallies, tally => tally.Result);
    }
}
