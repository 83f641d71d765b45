using System.Runtime.CompilerServices;
using Warrantor.Claims;

namespace Warrantor.Files.Assembly.Dated;

/// <summary>Joins the lines of one claim number into one claim, and rejects rows that are there twice.</summary>
internal sealed class ClaimLines
{
    // Lines are posted within weeks of each other. Much further apart, the number may have been used again.
    private const int MostDaysApart = 120;

    private readonly NettedClaims claims;
    private readonly DatedRows rows;
    private readonly LabelColumn? parts;
    private readonly Duplicates duplicates;
    private readonly Mentions farApart = new();
    private long joined;

    private ClaimLines(NettedClaims claims)
    {
        this.claims = claims;
        rows = claims.Rows;
        duplicates = new Duplicates(rows);
        parts = rows.Labels.FirstOrDefault(labels => labels.IsPart);
    }

    public static void Join(NettedClaims claims, Notes notes, CancellationToken cancellation)
    {
        if (claims.Rows.Serial.IsBlank && claims.Rows.Reference.IsBlank)
        {
            Duplicates.WarnOfOverlap(claims.Rows, notes);
            return;
        }

        var lines = new ClaimLines(claims);
        lines.JoinAll(cancellation);
        lines.Describe(notes);
        RepeatedTotals.Settle(claims, notes);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void JoinAll(CancellationToken cancellation)
    {
        var index = new RowIndex(rows.Count);
        var hashes = new ulong[RowIndex.Batch];
        for (var row = 0; row < rows.Count; row++)
        {
            if (row % RowIndex.Batch == 0)
            {
                cancellation.ThrowIfCancellationRequested();
                HashBatch(row, hashes);
                index.Preload(hashes);
            }

            if (!rows.IsKept(row) || (rows.Reference[row].IsEmpty && rows.Serial[row].IsEmpty))
            {
                continue;
            }

            var search = index.Find(hashes[row % RowIndex.Batch]);
            var found = false;
            while (!found && search.Next(out var head))
            {
                found = ClaimKeys.AreOfOneClaim(rows, row, head);
                if (found)
                {
                    AddTo(head, row);
                }
            }

            if (!found)
            {
                search.Add(row);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void HashBatch(int firstRow, ulong[] hashes)
    {
        for (var at = 0; at < hashes.Length; at++)
        {
            hashes[at] = ClaimKeys.OfClaim(rows, firstRow + at);
        }
    }

    private void AddTo(int head, int row)
    {
        if (!duplicates.TryReject(row, head) && !rows.Reference[row].IsEmpty)
        {
            TakeDetails(head, row);
            claims.Join(row, head);
            joined++;
        }
    }

    // A claim is dated by its earliest line that is no credit, and takes what its first line lacks from the others.
    private void TakeDetails(int head, int row)
    {
        if (rows.Claims[row] < 0 || rows.Claims[head] < 0)
        {
            rows.Claims[head] += rows.Claims[row];
        }

        if (rows.Amount[row] < 0 || rows.Claims[row] < 0)
        {
            return;
        }

        var onlyCreditsSoFar = claims.Net(head) < 0;
        var daysEarlier = rows.Claimed[head].First - rows.Claimed[row].First;
        if (Math.Abs(daysEarlier) > MostDaysApart && !onlyCreditsSoFar)
        {
            rows.Mention(row, farApart);
        }

        if (daysEarlier > 0 || onlyCreditsSoFar)
        {
            rows.Claimed[head] = rows.Claimed[row];
            rows.Reported[head] = rows.Reported[row];
        }

        rows.Claims[head] = onlyCreditsSoFar ? rows.Claims[head] : Math.Max(rows.Claims[head], rows.Claims[row]);
        rows.Usage[head] = double.IsNaN(rows.Usage[head]) ? rows.Usage[row] : rows.Usage[head];
        if (parts?.Numbers[head] == LabelColumn.Blank)
        {
            parts.Numbers[head] = parts.Numbers[row];
        }
    }

    private void Describe(Notes notes)
    {
        if (joined > 0)
        {
            notes.HowRead.Add(
                $"Joined {Mentions.Counted(joined, "further line")} to the claim with the same number, "
                    + "adding their costs."
            );
        }

        if (farApart.Count > 0)
        {
            notes.Warnings.Add(
                $"Joined {farApart.Counted("line")} to a claim with the same number that is dated over {MostDaysApart} "
                    + $"days apart: {farApart}. "
                    + "If the numbers are not each claim's own, add --column reference=."
            );
        }
    }
}
