using System.Runtime.CompilerServices;
using Warrantor.Claims;

namespace Warrantor.Files.Assembly.Dated;

/// <summary>The claims on units that had claimed before, from which to judge whether a claim ends its unit.</summary>
internal sealed class Repeats
{
    // Up to one in so many units with a claim may have another by a slip of the pen.
    private const int ClaimantsToStray = 50;
    private const int FewestMeaningful = 3;

    // Strays are far fewer than units that went on running would make.
    private const double MostOfExpected = 0.25;

    private readonly UnitColumns units;
    private readonly ClaimColumns claims;

    /// <param name="units">Units, each of which is one if it has a claim.</param>
    /// <param name="claims">Their claims, in a ledger's order.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Repeats(UnitColumns units, ClaimColumns claims)
    {
        this.units = units;
        this.claims = claims;
        for (var row = 1; row < claims.Rows; row++)
        {
            if (IsRepeat(row))
            {
                Count++;
                Ties += claims.Claimed[row] == claims.Claimed[row - 1] ? 1 : 0;
            }
        }
    }

    public long Count { get; }

    /// <summary>Those dated the same as the claim before.</summary>
    public long Ties { get; }

    public IEnumerable<int> Rows => Enumerable.Range(1, Math.Max(0, claims.Rows - 1)).Where(IsRepeat);

    /// <summary>Whether they are too few to show that units go on running after a claim.</summary>
    public bool AreStray(int lastDay) =>
        Count > 0
        && Count * ClaimantsToStray <= claims.Rows - Count
        && (Count < FewestMeaningful || Count < MostOfExpected * ExpectedIfRepaired(lastDay));

    private bool IsRepeat(int row) => claims.Unit[row] == claims.Unit[row - 1];

    // Claims per day at risk, times the days that units ran on after their first claim. No unit counts as at risk
    // past the age of the oldest claim, since cover may have ended there.
    private double ExpectedIfRepaired(int lastDay)
    {
        int AgeAt(int claim) => Math.Max(0, claims.Claimed[claim].First - units.Sold[claims.Unit[claim]].First);
        var all = Enumerable.Range(0, claims.Rows);
        var oldest = all.Max(AgeAt);
        double DaysAtRisk(int unit) => Math.Min(oldest, lastDay - units.Sold[unit].First);

        var exposure = Enumerable.Range(0, units.Rows).Sum(unit => units.Count[unit] * DaysAtRisk(unit));
        var afterFirstClaims = all.Where(row => row == 0 || !IsRepeat(row))
            .Sum(row => DaysAtRisk(claims.Unit[row]) - AgeAt(row));
        return exposure > 0 ? claims.Rows / exposure * afterFirstClaims : 0;
    }
}
