using Warrantor.Monitoring;
using static Warrantor.Reports.Value;

namespace Warrantor.Reports.Describing;

/// <summary>The pictures that a quality engineer looks for: parts by cost, and batches by age.</summary>
internal static class MonitorCharts
{
    private const int MostBars = 15;
    private const double LeastShareOfUsual = 0.25;

    private static readonly string[] Totals = ["By 3 months", "By 6 months", "By 12 months"];

    public static IEnumerable<Picture> Of(MonitorResult scan)
    {
        if (scan.Parts.Count > 1)
        {
            yield return PartsByCost(scan.Parts);
        }

        // The parts of the alerts are the news, so they come first.
        var byPart = Sizeable(scan.Batches)
            .GroupBy(batch => batch.Part)
            .OrderBy(batches => batches.Key is null)
            .ToList();
        var made = scan.BatchesAreBuilt ? "Built" : "Sold";
        foreach (var batches in byPart)
        {
            yield return PerThousand([.. batches], made);
        }

        foreach (var batches in byPart.Where((batches, at) => at == 0 || batches.Key is null))
        {
            yield return ByAge([.. batches], made, scan.AgesAreMonths ? "Month in service" : "Period in service");
        }
    }

    // One claim in a tiny batch would set the scale for all.
    private static IEnumerable<BatchClaims> Sizeable(IReadOnlyList<BatchClaims> batches)
    {
        var usual = batches.Select(batch => batch.Units).Order().ElementAt(batches.Count / 2);
        return batches.Where(batch => batch.Units >= LeastShareOfUsual * usual);
    }

    private static string Subject(List<BatchClaims> batches) => batches[0].Part ?? "all parts";

    private static Pareto PartsByCost(IReadOnlyList<PartTotal> parts)
    {
        var hasCost = parts[0].Cost is not null;
        ParetoBar Bar(string label, IEnumerable<PartTotal> some)
        {
            var amounts = some.Select(part => part.Cost ?? part.Claims).ToList();
            return new(label, amounts.Sum(amount => amount.SoFar), amounts.Sum(amount => amount.ToCome));
        }

        var shown = parts.Count > MostBars ? MostBars - 1 : parts.Count;
        ParetoBar[] rest = shown < parts.Count ? [Bar($"{Count(parts.Count - shown)} others", parts.Skip(shown))] : [];
        return new Pareto(
            hasCost ? "Cost by part" : "Claims by part",
            [.. parts.Take(shown).Select(part => Bar(part.Part, [part])), .. rest]
        );
    }

    private static Chart PerThousand(List<BatchClaims> batches, string made)
    {
        var isDated = batches[0].Start is not null;
        double Place((int Index, BatchClaims Item) batch) => batch.Item.Start?.DayNumber ?? batch.Index;
        Series Line(string name, int total) =>
            Series.Of(name, Mark.Line, batches.Index(), Place, batch => batch.Item.PerThousand[total], total);
        return new Chart(
            $"Claims per thousand units: {Subject(batches)}",
            isDated ? new(made, ValueKind.Date) : new(made) { Categories = batches.ConvertAll(batch => batch.Batch) },
            new("Claims per thousand") { FromZero = true },
            [.. Totals.Select(Line).Where(line => line.Spots.Any(spot => !double.IsNaN(spot.Y)))]
        );
    }

    private static HeatMap ByAge(List<BatchClaims> batches, string made, string ages)
    {
        var seen = batches.FindAll(batch => batch.ByAge.Any(claims => claims is not null));
        return new HeatMap(
            $"Claims per thousand units by batch and age: {Subject(batches)}",
            ages,
            made,
            [.. batches[0].ByAge.Select((_, age) => Count(age + 1).ToString())],
            [.. seen.Select(batch => (batch.Batch, batch.ByAge.Select(claims => Number(claims, 2)).ToArray()))]
        )
        {
            Note =
                "A bad batch shows as a row, wear-out as a column, and a season or a surge as a diagonal. "
                + "Batches of under a quarter of the usual size are in the table, and in no chart.",
        };
    }
}
