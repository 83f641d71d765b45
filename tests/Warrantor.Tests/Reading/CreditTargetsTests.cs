using Warrantor.Claims;
using Warrantor.Files.Assembly.Dated;

namespace Warrantor.Tests.Reading;

public sealed class CreditTargetsTests
{
    private const int ClaimRows = 300;
    private const int CreditRows = 300;

    // Some lie within half a cent of others, on either side of a whole cent's edge.
    private static readonly double[] Amounts = [5, 9.996, 10, 10.004, 10.006, 20, 35.5, double.NaN];

    [Fact]
    public void A_credit_finds_the_claim_that_sorting_them_all_would()
    {
        for (var seed = 0; seed < 20; seed++)
        {
            var claims = RandomLot(seed);
            var targets = new CreditTargets(claims, Enumerable.Range(0, ClaimRows));
            foreach (
                var credit in Enumerable.Range(ClaimRows, CreditRows).OrderBy(row => claims.Rows.Claimed[row].First)
            )
            {
                var expected = BestOfAll(claims, credit);
                Assert.Equal(expected, targets.TryApply(credit) ? claims.HeadOf(credit) : null);
            }
        }
    }

    private static int? BestOfAll(NettedClaims claims, int credit)
    {
        var rows = claims.Rows;
        var amount = -claims.Net(credit);
        return Enumerable
            .Range(0, ClaimRows)
            .Where(row => rows.Claimed[row].First <= rows.Claimed[credit].Last)
            .Where(row => rows.Claims[row] >= Math.Max(1, -rows.Claims[credit]))
            .Where(row =>
                double.IsNaN(amount) || (claims.Net(row) >= amount - NettedClaims.HalfCent && !claims.IsCancelled(row))
            )
            .OrderByDescending(row => Math.Abs(claims.Net(row) - amount) < NettedClaims.HalfCent)
            .ThenByDescending(row => rows.LabelsInCommon(row, credit))
            .ThenByDescending(row => rows.Claimed[row].First)
            .Cast<int?>()
            .FirstOrDefault();
    }

    private static NettedClaims RandomLot(int seed)
    {
        var random = new Random(seed);
        var rows = new DatedRows { Labels = [new LabelColumn("part"), new LabelColumn("dealer")] };
        for (var row = 0; row < ClaimRows + CreditRows; row++)
        {
            var isCredit = row >= ClaimRows;
            var amount = Amounts[random.Next(Amounts.Length)];
            var day = DatePeriod.Of(2024, random.Next(1, 4), random.Next(1, 9));
            var takesClaimsBack = double.IsNaN(amount) || random.Next(3) == 0;
            rows.Claimed[row] = random.Next(10) == 0 ? day.Month : day;
            rows.Amount[row] = isCredit ? -amount : amount;
            rows.Claims[row] = random.Next(1, 3) * (isCredit && takesClaimsBack ? -1 : 1);
            foreach (var labels in rows.Labels)
            {
                labels.Write(row, $"{random.Next(isCredit ? 4 : 3)}");
            }
        }

        return new NettedClaims(rows);
    }
}
