using System.Runtime.CompilerServices;

namespace Warrantor.Files.Assembly.Dated;

/// <summary>Nets credits against the claims that they take back. A claim that is taken back in full is gone.</summary>
internal static class Credits
{
    /// <summary>Turns the signs round where most amounts are negative, as payments are in some books.</summary>
    public static void MakePaymentsPositive(DatedRows rows, Notes notes)
    {
        if (!HasNegativeAmount(rows))
        {
            return;
        }

        // For each table, its positive amounts less its negative ones.
        int SignOf(int row) => double.IsNaN(rows.Amount[row]) || rows.Claims[row] < 0 ? 0 : Math.Sign(rows.Amount[row]);
        var balance = Enumerable
            .Range(0, rows.Count)
            .AggregateBy(rows.TableOf, 0L, (sum, row) => sum + SignOf(row))
            .ToDictionary();

        // A table of nothing but credits may stand beside one of claims.
        if (balance.Values.Sum() >= 0)
        {
            return;
        }

        for (var row = 0; row < rows.Count; row++)
        {
            rows.Amount[row] *= balance[rows.TableOf(row)] < 0 && rows.Claims[row] >= 0 ? -1 : 1;
        }

        notes.Warnings.Add(
            "Most amounts are negative or marked as credits, so those were read as what was paid, "
                + "and the others as taking it back."
        );
    }

    /// <summary>Call once the lines of each claim are joined.</summary>
    public static void Net(NettedClaims claims, Notes notes)
    {
        var credits = LooseCredits(claims);
        if (credits.Count > 0)
        {
            Apply(claims, [.. credits.OrderBy(row => claims.Rows.Claimed[row].First)]);
        }

        var reversed = RemoveCancelled(claims);
        if (reversed > 0)
        {
            notes.HowRead.Add($"Left out {Mentions.Counted(reversed, "claim")} that credits reversed in full.");
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool HasNegativeAmount(DatedRows rows)
    {
        for (var row = 0; row < rows.Count; row++)
        {
            if (rows.Amount[row] < 0)
            {
                return true;
            }
        }

        return false;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static List<int> LooseCredits(NettedClaims claims)
    {
        var credits = new List<int>();
        for (var row = 0; row < claims.Rows.Count; row++)
        {
            if (claims.Rows.IsKept(row) && claims.IsCredit(row))
            {
                credits.Add(row);
            }
        }

        return credits;
    }

    private static void Apply(NettedClaims claims, List<int> credits)
    {
        var rows = claims.Rows;
        ulong UnitOf(int row) => ClaimKeys.OfUnit(rows, row);
        var creditsByUnit = credits.ToLookup(UnitOf);
        var claimsByUnit = rows
            .Kept.Where(row => !claims.IsCredit(row) && creditsByUnit.Contains(UnitOf(row)))
            .ToLookup(UnitOf);
        var unmatched = new HashSet<int>();
        foreach (var ofUnit in creditsByUnit)
        {
            var targets = new CreditTargets(claims, claimsByUnit[ofUnit.Key]);
            foreach (var credit in ofUnit)
            {
                if (!targets.TryApply(credit))
                {
                    unmatched.Add(credit);
                }
            }
        }

        foreach (var credit in credits.Where(unmatched.Contains))
        {
            rows.Reject(credit, NoClaim(claims, credit));
        }
    }

    private static string NoClaim(NettedClaims claims, int credit)
    {
        var rows = claims.Rows;
        var what = rows.Claims[credit] < 0 ? $"the count {rows.Claims[credit]}" : $"the cost {claims.Net(credit):0.##}";
        var where = rows.Serial[credit].IsEmpty
            ? $" on units sold {rows.Sold[credit]}"
            : ClaimChecks.OnSerial(rows, credit);
        return $"{what} is a credit, and no earlier claim{where} is that large; add the claim that it reverses, "
            + "or remove it";
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static long RemoveCancelled(NettedClaims claims)
    {
        var rows = claims.Rows;
        var reversed = 0L;
        for (var row = 0; row < rows.Count; row++)
        {
            if (rows.IsKept(row) && claims.IsCancelled(row))
            {
                rows.SetFate(row, RowFate.Reversed);
                reversed++;
            }
        }

        return reversed;
    }
}
