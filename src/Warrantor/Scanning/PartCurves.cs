using System.Collections.Concurrent;
using Warrantor.Numerics;
using Warrantor.Rates;

namespace Warrantor.Scanning;

/// <summary>Each part's share of the claims, and the cost of one, as smooth curves by age.</summary>
internal sealed class PartCurves
{
    // Ages are near one another within this much in the logarithm of the age in steps, plus an offset.
    private const double Bandwidth = 0.12;
    private const double Offset = 2;

    // At every age, a part's overall share and overall cost count as so many claims.
    private const double WeightOfShare = 2;
    private const double WeightOfCost = 5;

    private readonly IReadOnlyList<double> ages;
    private readonly Claimed[][] actual;
    private readonly double[][] usual;
    private readonly Claimed[] actualOfAll;
    private readonly double[] usualOfAll;
    private readonly ConcurrentDictionary<double, double[]> kernels = new();

    /// <param name="table">The claims.</param>
    /// <param name="usualShare">For each of them, the share that there would be with no fault.</param>
    public PartCurves(ScanTable table, double[] usualShare)
    {
        ages = table.Cells.Axes.Age.Points;
        actual = Spans.Tabulate(table.Data.PartCount, _ => new Claimed[ages.Count]);
        usual = Matrices.Zeros(table.Data.PartCount, ages.Count);
        actualOfAll = new Claimed[ages.Count];
        usualOfAll = new double[ages.Count];
        foreach (var (at, placed) in table.ClaimsOf(ScanData.AllParts).Index())
        {
            var part = table.Data.PartOf(placed.Row);
            var age = table.Cells.All[placed.Cell].Levels.Age;
            actual[part][age].Add(placed.Claims, placed.Cost);
            actualOfAll[age].Add(placed.Claims, placed.Cost);
            usual[part][age] += usualShare[at] * placed.Claims;
            usualOfAll[age] += usualShare[at] * placed.Claims;
        }
    }

    /// <summary>The part's share of all the claims that there would be with no fault.</summary>
    public double Share(int part) => part == ScanData.AllParts ? 1 : usual[part].Sum() / usualOfAll.Sum();

    /// <summary>The same near a point on the axis of ages. Past the data it stays as at the oldest.</summary>
    public double ShareAt(int part, double age)
    {
        var kernel = KernelAt(age);
        return part == ScanData.AllParts
            ? 1
            : (Spans.Dot(kernel, usual[part]) + (WeightOfShare * Share(part)))
                / (Spans.Dot(kernel, usualOfAll) + WeightOfShare);
    }

    /// <summary>Of the part's claims, or of all if none of its own has a cost; or 0 if none at all has.</summary>
    public double MeanCost(int part)
    {
        var costed = Claims(part).Sum(claimed => claimed.Costed);
        return costed > 0 ? Claims(part).Sum(claimed => claimed.Cost) / costed
            : part == ScanData.AllParts ? 0
            : MeanCost(ScanData.AllParts);
    }

    public double CostAt(int part, double age)
    {
        var kernel = KernelAt(age);
        var cost = Claims(part).Select((claimed, level) => kernel[level] * claimed.Cost).Sum();
        var costed = Claims(part).Select((claimed, level) => kernel[level] * claimed.Costed).Sum();
        return (cost + (WeightOfCost * MeanCost(part))) / (costed + WeightOfCost);
    }

    private Claimed[] Claims(int part) => part == ScanData.AllParts ? actualOfAll : actual[part];

    private double[] KernelAt(double age) => kernels.GetOrAdd(age, WeighAges);

    // A normal kernel on the logarithm of the age.
    private double[] WeighAges(double age)
    {
        var centre = Math.Min(age, ages.Max()) + Offset;
        var distances = ages.Select(other => Math.Log((other + Offset) / centre) / Bandwidth);
        return [.. distances.Select(distance => Math.Exp(-Math.Pow(distance, 2) / 2))];
    }
}
