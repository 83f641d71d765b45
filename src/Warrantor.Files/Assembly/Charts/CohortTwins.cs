using Warrantor.Files.Values;

namespace Warrantor.Files.Assembly.Charts;

/// <summary>Watches for rows of one chart that may count the same units twice.</summary>
internal sealed class CohortTwins
{
    private readonly Dictionary<int, List<ChartRow>> rowsByPeriod = [];
    private readonly Dictionary<string, ChartRow> firstRows = [];
    private readonly Mentions shared = new();

    /// <summary>Takes in a row, and returns what is wrong if it repeats another.</summary>
    public string? Problem(PlacedRow placed)
    {
        var row = placed.Row;
        if (row.SharedUnits is not null)
        {
            return null;
        }

        // A column that numbers the rows does not tell them apart, as a plant does.
        var words = row.Traits.Select(trait => trait.Value).Where(value => !NumberText.Read(value).IsNumber);
        var key = string.Join('\n', [$"{placed.Period}", row.Group, .. words]);
        if (!firstRows.TryAdd(key, row))
        {
            var first = firstRows[key];
            var isSame = first.Label == row.Label && first.Units == row.Units && first.Cells.SequenceEqual(row.Cells);
            if (isSame)
            {
                return $"the row is the same as {first.Name}; remove the duplicate, or add the two together";
            }

            shared.Add($"{first.Name} and {row.Name}");
        }

        rowsByPeriod.TryAdd(placed.Period, []);
        rowsByPeriod[placed.Period].Add(row);
        return null;
    }

    public void Report(Account account)
    {
        static bool RepeatsUnits(List<ChartRow> rows) =>
            rows.Count > 1 && rows.DistinctBy(row => row.Units).Count() == 1;

        if (shared.Count > 0)
        {
            account.Warnings.Add($"Some rows share a period, and were read as separate cohorts: {shared}.");
        }
        else if (2 * rowsByPeriod.Values.Count(RepeatsUnits) > rowsByPeriod.Count)
        {
            account.Warnings.Add(
                "The rows of each period have the same shipments. If these are the same units, groups made with --by "
                    + "are right, but the whole counts each unit more than once."
            );
        }
    }
}
