using Warrantor.Claims;
using Warrantor.Files.Values;

namespace Warrantor.Files.Assembly.Charts;

/// <summary>Writes the cohorts of charts into one ledger, with their traits as attributes.</summary>
internal sealed class ChartLedger(bool repairable)
{
    public const string Sheet = "sheet";

    private readonly AgedLedgerBuilder builder = new(
        repairable ? ClaimPattern.Counts : ClaimPattern.EndsUnit,
        hasCalendar: true
    );
    private readonly Dictionary<string, LabelColumn> ofUnits = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<string, LabelColumn> ofClaims = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>The attribute that has this name, as it is spelt in the ledger, or null.</summary>
    public string? Find(string name) => (ofUnits.GetValueOrDefault(name) ?? ofClaims.GetValueOrDefault(name))?.Name;

    /// <param name="chart">The cohorts.</param>
    /// <param name="unrecorded">The time from the end of this chart to the end of the data.</param>
    public void Add(ChartCohorts chart, double unrecorded)
    {
        var cohorts = chart
            .Cohorts.GroupBy(part => (object?)part.Row.SharedUnits ?? part)
            .Select(Enumerable.ToList)
            .ToList();
        var ofReturns = TraitsOfReturns(chart.Chart, cohorts);
        foreach (var parts in cohorts.Where(AreFewerThanUnits))
        {
            var first = parts[0];
            var traits = first.Row.Traits.Where(trait => !ofReturns.Contains(trait.Name));
            var hasOwnSold = first.Row.Traits.Any(trait => Is(trait.Name, Grouping.Sold));
            Write(ofUnits, builder.UnitRows, hasOwnSold ? traits : traits.Append(new Trait(Grouping.Sold, first.Sold)));
            builder.Add(Older(first.Units, unrecorded));

            var claims = parts.SelectMany(part => part.Claims, (part, claims) => (part.Row, Claims: claims));
            foreach (var (row, alike) in claims.OrderBy(cell => cell.Claims.To))
            {
                Write(ofClaims, builder.ClaimRows, row.Traits.Where(trait => ofReturns.Contains(trait.Name)));
                builder.Add(alike);
            }
        }
    }

    public bool IsEmpty => builder.UnitRows == 0;

    public LedgerContents Build() => builder.Build([.. ofUnits.Values], [.. ofClaims.Values]);

    private static bool Is(string name, string other) => name.Equals(other, StringComparison.OrdinalIgnoreCase);

    private static AgedUnits Older(AgedUnits units, double unrecorded) =>
        unrecorded > 0 ? units with { Age = units.Age + unrecorded, RecordEnd = units.ObservedAge } : units;

    // Those that differ among rows that share their units. A chart with no units can say nothing of them.
    private static HashSet<string> TraitsOfReturns(Chart chart, List<List<ChartCohort>> cohorts)
    {
        IEnumerable<string> Varying(List<ChartCohort> parts) =>
            from name in parts.SelectMany(part => part.Row.Traits).GroupBy(trait => trait.Name)
            where chart.Table.LacksShipments || name.Distinct().Count() > 1
            select name.Key;
        return [.. cohorts.SelectMany(Varying)];
    }

    private static void Write(Dictionary<string, LabelColumn> columns, int row, IEnumerable<Trait> traits)
    {
        foreach (var (name, value) in traits)
        {
            if (!columns.TryGetValue(name, out var column))
            {
                columns[name] = column = new LabelColumn(name) { IsPart = new Wording(name).MeansOnly("part") };
            }

            column.Write(row, value);
        }
    }

    private bool AreFewerThanUnits(List<ChartCohort> parts)
    {
        var returns = parts.Sum(part => part.Row.Returned);
        var units = parts[0].Row.Units;
        if (returns <= units || repairable)
        {
            return true;
        }

        parts.ForEach(part => part.Row.Reject(ExcessReturns.OfCohort(returns, units)));
        return false;
    }
}
