using System.Runtime.CompilerServices;

namespace Warrantor.Scanning;

/// <summary>One part's claims, or those of all, by stratum, by step and by the value of each column.</summary>
internal sealed record Observed(double[] ByStratum, double[] ByBatch, double[] ByPeriod, double[][] ByValue)
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Observed Of(ScanTable table, int part)
    {
        var kinds = table.Data.Kinds;
        var observed = new Observed(
            new double[table.Strata],
            new double[table.Batches.Count],
            new double[table.Periods.Count],
            [.. kinds.Columns.Select(column => new double[column.LabelCount])]
        );
        foreach (var placed in table.ClaimsOf(part))
        {
            var place = table.Places[placed.Cell];
            observed.ByStratum[place.Stratum] += placed.Claims;
            observed.ByBatch[place.Batch] += placed.Claims;
            observed.ByPeriod[place.Period] += placed.Claims;
            var kind = kinds.Columns.Count > 0 ? kinds.OfClaim(placed.Row) : 0;
            for (var column = 0; column < observed.ByValue.Length; column++)
            {
                observed.ByValue[column][kinds.Values[column][kind]] += placed.Claims;
            }
        }

        return observed;
    }
}
