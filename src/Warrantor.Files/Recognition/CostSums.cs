using System.Numerics;

namespace Warrantor.Files.Recognition;

/// <summary>A column of money, and those that add up to it.</summary>
internal sealed record CostSum(ColumnSample Total, IReadOnlyList<ColumnSample> Parts);

/// <summary>Finds from the sampled values which columns of money are totals of others.</summary>
internal static class CostSums
{
    private const double Cent = 0.01;

    // Allows for a few totals that were typed over.
    private const double MostRows = 0.9;

    /// <summary>The total with the most parts, two at least; or null.</summary>
    public static CostSum? Largest(IReadOnlyList<ColumnSample> money) =>
        money
            .SelectMany(total => SumsTo(total, [.. money.Where(column => column != total)]))
            .MaxBy(sum => sum.Parts.Count);

    /// <summary>Whether each line of a claim shows, in one column, what all its lines come to in another.</summary>
    public static bool IsTotalOfLines(ColumnSample total, ColumnSample lines, TablePlan plan)
    {
        if (total == lines || plan[Roles.Reference] is not { } reference)
        {
            return false;
        }

        var claims = Enumerable
            .Range(0, reference.Cells.Count)
            .GroupBy(row => reference.Cells[row])
            .Where(rows => rows.Count() > 1)
            .ToList();
        bool AddsUp(IEnumerable<int> rows) =>
            AreEqual(total.Numbers[rows.First()], [.. rows.Select(row => lines.Numbers[row])]);
        return claims.Count(AddsUp) > MostRows * claims.Count;
    }

    private static IEnumerable<CostSum> SumsTo(ColumnSample total, List<ColumnSample> others)
    {
        var rows = Enumerable.Range(0, total.Numbers.Count).Where(row => total.Numbers[row] > 0).ToList();
        bool AddsUp(List<ColumnSample> parts, int row) =>
            AreEqual(total.Numbers[row], parts.ConvertAll(part => part.Numbers[row]));
        return Enumerable
            .Range(0, 1 << others.Count)
            .Where(set => BitOperations.PopCount((uint)set) > 1)
            .Select(set => others.Where((_, index) => ((set >> index) & 1) == 1).ToList())
            .Where(parts => rows.Count(row => AddsUp(parts, row)) > MostRows * rows.Count)
            .Select(parts => new CostSum(total, parts));
    }

    // Give or take the rounding of each part to a cent.
    private static bool AreEqual(double total, List<double> parts) =>
        Math.Abs(parts.Where(double.IsFinite).Sum() - total) <= Cent * parts.Count;
}
