using System.Security.Cryptography;
using MathNet.Numerics.Distributions;
using Warrantor.Claims;

namespace Warrantor.Tests.Support;

/// <summary>A generated ledger, and the number of claims that its units are still to report.</summary>
/// <param name="Ledger">What has happened by the end of the data, whether or not it is yet reported.</param>
/// <param name="ToCome">The claims that are reported after then.</param>
/// <param name="Unreported">Those of them that have happened.</param>
internal sealed record KnownLedger(Ledger Ledger, int ToCome, int Unreported);

/// <summary>Generates fleets with one known Weibull lifetime, in months, and even sales.</summary>
internal sealed record WeibullFleet(double Shape, double Scale, int Units)
{
    private const double Month = FieldFleet.Month;

    // With no end of cover, claims are followed for so many months.
    private const double Followed = 120;

    public double MonthsOfSales { get; init; } = 48;

    public double Cover { get; init; } = double.PositiveInfinity;

    /// <summary>Whether the ledger gives each unit's cover, which is then twice as long for every other unit.</summary>
    public bool HasOwnCover { get; init; }

    /// <summary>The share of failures after the end of cover that are paid all the same.</summary>
    public double Goodwill { get; init; }

    /// <summary>The share of units that can fail at all.</summary>
    public double Fraction { get; init; } = 1;

    /// <summary>Whether units are minimally repaired, and go on.</summary>
    public bool IsRepaired { get; init; }

    public double MeanDelay { get; init; }

    public bool DatesReports { get; init; } = true;

    /// <summary>The rate at which units leave service, until the end of the data.</summary>
    public double RetirementRate { get; init; }

    public DateUnit DatedBy { get; init; } = DateUnit.Day;

    private static int Today => FieldFleet.AsOf.DayNumber;

    /// <summary>The scale at which the cumulative hazard comes to so much at an age.</summary>
    public static double ScaleFor(double shape, double hazard, double age) => age / Math.Pow(hazard, 1 / shape);

    public KnownLedger Generate(int seed)
    {
        // Streams from neighbouring seeds are alike, so the seed is hashed.
        var random = new Random(BitConverter.ToInt32(SHA256.HashData(BitConverter.GetBytes(seed))));
        List<Sale> sales = [];
        List<Claim> claims = [];
        var toCome = 0;
        var unreported = 0;
        for (var unit = 0; unit < Units; unit++)
        {
            var sold = Today - random.Next((int)(MonthsOfSales * Month));
            var cover = HasOwnCover ? Cover * (1 + (unit % 2)) : Cover;
            var retires = RetirementRate > 0 ? sold + (Exponential.Sample(random, RetirementRate) * Month) : Today;
            var lastDay = retires < Today ? (int)retires : int.MaxValue;
            var days = ClaimDays(sold, cover, random).TakeWhile(day => day <= lastDay).ToList();
            foreach (var day in days)
            {
                var reported = day + (int)Math.Round(Gamma.Sample(random, 2, 2) * MeanDelay * Month);
                toCome += reported > Today ? 1 : 0;
                unreported += reported > Today && day <= Today ? 1 : 0;
                if (day <= Today && (DatesReports || reported <= Today))
                {
                    claims.Add(ClaimOf(unit, day, reported));
                }
            }

            var leaves = lastDay < Today && (IsRepaired || days.Count == 0);
            sales.Add(
                new Sale(DateOnly.FromDayNumber(sold))
                {
                    SoldWithin = DatedBy,
                    CoverMonths = HasOwnCover ? cover : null,
                    Retired = leaves ? DateOnly.FromDayNumber(lastDay) : null,
                }
            );
        }

        return new KnownLedger(new Ledger(sales, claims, FieldFleet.AsOf, !IsRepaired), toCome, unreported);
    }

    private Claim ClaimOf(int unit, int day, int reported) =>
        new(unit, DateOnly.FromDayNumber(day))
        {
            ClaimedWithin = DatedBy,
            Reported = MeanDelay > 0 && DatesReports ? DateOnly.FromDayNumber(reported) : null,
        };

    private IEnumerable<int> ClaimDays(int sold, double cover, Random random) =>
        FailureAges(random)
            .Take(IsRepaired ? int.MaxValue : 1)
            .TakeWhile(age => age < Followed)
            .Select(age => (int)Math.Round(age * Month))
            .Where(days => days <= cover * Month || random.NextDouble() < Goodwill)
            .Select(days => sold + days);

    private IEnumerable<double> FailureAges(Random random)
    {
        var canFail = random.NextDouble() < Fraction;
        var hazard = 0.0;
        while (canFail)
        {
            hazard += Exponential.Sample(random, 1);
            yield return Scale * Math.Pow(hazard, 1 / Shape);
        }
    }
}
