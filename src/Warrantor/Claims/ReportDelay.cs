using System.Runtime.CompilerServices;
using Warrantor.Numerics;

namespace Warrantor.Claims;

/// <summary>How long a claim takes to reach the maker.</summary>
internal sealed class ReportDelay
{
    // What is left after so many have arrived is not worth further periods.
    private const double NearlyAll = 0.995;

    // A given mean says nothing of the shape. Real delays lie between a gamma law's shapes of 1 and 3.
    private const double LeastShape = 1;
    private const double AssumedShape = 1.7;
    private const double MostShape = 3;
    private const int StepsInMean = 40;
    private const int MeansCovered = 8;

    // Few claims are old enough to show a long delay. Without a floor on their number, one stray would decide it.
    private const double LeastShareAtRisk = 0.2;

    private readonly double unit;

    // The chance of a delay of at most so many units, and its sum over all shorter delays.
    private readonly double[] shares;
    private readonly double[] sums;

    private ReportDelay(double unit, double[] shares)
    {
        this.unit = unit;
        this.shares = shares;
        sums = new double[shares.Length + 1];
        for (var delay = 0; delay < shares.Length; delay++)
        {
            sums[delay + 1] = sums[delay] + shares[delay];
        }
    }

    /// <summary>Claims are on file as soon as they happen.</summary>
    public static ReportDelay None { get; } = new(1, []);

    public bool IsNone => shares.Length == 0;

    /// <summary>Whether it rests on a mean that was given, and not on dates of report.</summary>
    public bool IsAssumed { get; private init; }

    public double Mean => unit * (shares.Length - sums[^1]);

    /// <summary>The longest delay that there is.</summary>
    public double Longest => unit * shares.Length;

    /// <summary>The time within which nearly all claims arrive.</summary>
    public double Tail => unit * shares.Count(share => share < NearlyAll);

    public static ReportDelay WithMean(double mean) => mean > 0 ? Gamma(mean, AssumedShape) : None;

    /// <summary>
    /// The delay that a ledger shows as it stood at some time; or failing that, one with a given mean.
    /// </summary>
    public static ReportDelay Of(CalendarView view, double now, double? mean) =>
        view.HasReportDates ? Estimate(view, now) : WithMean(mean ?? 0);

    /// <summary>Each delay with its chance, the shortest first.</summary>
    public IEnumerable<Lag> Chances() =>
        shares.Append(1).Select((share, delay) => new Lag(unit * delay, share - (delay > 0 ? shares[delay - 1] : 0)));

    /// <summary>The chance that a claim is on file so long after it happened.</summary>
    public double ShareWithin(double time)
    {
        var delay = Math.Floor(time / unit);
        return time < 0 ? 0
            : delay < shares.Length ? shares[(int)delay]
            : 1;
    }

    /// <summary>The share that is on file at some time, of claims that happen evenly between two others.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double ShareOnFile(double from, double to, double at) =>
        at - to >= Longest ? 1 : Math.Clamp((Integral(at - from) - Integral(at - to)) / (to - from), 0, 1);

    /// <summary>
    /// The standard deviation of the logarithm of that share, from not knowing the shape of the delays.
    /// </summary>
    public Func<double, double, double> Doubt(double at)
    {
        if (!IsAssumed)
        {
            return (_, _) => 0;
        }

        var spread = Gamma(Mean, LeastShape);
        var peaked = Gamma(Mean, MostShape);
        return (from, to) =>
            Math.Abs(Math.Log(spread.ShareOnFile(from, to, at) / peaked.ShareOnFile(from, to, at))) / 2;
    }

    /// <summary>
    /// How much of a claim was on file at a time: all or none, or a chance if its report has no date.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double OnFile(in TimedClaims claims, double at)
    {
        if (!double.IsNaN(claims.Reported))
        {
            return claims.Reported <= at ? 1 : 0;
        }

        var byEnd = ShareWithin(-claims.Happened);
        return at >= 0 ? 1
            : byEnd > 0 ? ShareWithin(at - claims.Happened) / byEnd
            : 0;
    }

    private static ReportDelay Gamma(double mean, double shape)
    {
        double Share(int step) =>
            MathNet.Numerics.SpecialFunctions.GammaLowerRegularized(shape, shape * (step + 0.5) / StepsInMean);
        return new ReportDelay(mean / StepsInMean, Spans.Tabulate(MeansCovered * StepsInMean, Share))
        {
            IsAssumed = true,
        };
    }

    // Recent claims with long delays are not yet seen, so the law comes from hazards in reverse time (Lagakos, Barraj
    // and De Gruttola, 1988): P(delay ≤ d) = Π over k > d of (1 − n_k/m_k), with n_k the claims delayed by exactly k,
    // and m_k those delayed by at most k that would have been seen at k.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static ReportDelay Estimate(CalendarView view, double now)
    {
        var unit = view.Timeline.DelayUnit;
        var longest = (int)Math.Ceiling((now - view.Timeline.Edges[0]) / unit) + 1;
        var exactly = new double[Math.Max(longest, 0) + 2];
        var lastSeenAt = new double[exactly.Length];
        for (var row = 0; row < view.ClaimRows; row++)
        {
            var claims = view.Claims(row);
            if (claims.Reported <= now)
            {
                var delay = (int)Math.Clamp(Math.Round((claims.Reported - claims.Happened) / unit), 0, longest);
                exactly[delay] += claims.Ages.Count;
                lastSeenAt[Math.Clamp((int)((now - claims.Happened) / unit), delay, longest)] += claims.Ages.Count;
            }
        }

        var floor = LeastShareAtRisk * exactly.Sum();
        var shares = new double[Math.Max(0, Array.FindLastIndex(exactly, claims => claims > 0))];
        var atRisk = lastSeenAt.Skip(shares.Length + 1).Sum();
        var share = 1.0;
        for (var delay = shares.Length; delay > 0; delay--)
        {
            atRisk += lastSeenAt[delay];
            share *= 1 - (exactly[delay] / Math.Max(atRisk, floor));
            shares[delay - 1] = share;
            atRisk -= exactly[delay];
        }

        return new ReportDelay(unit, shares);
    }

    // Of the share within a time, from 0.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Integral(double time)
    {
        if (time <= 0)
        {
            return 0;
        }

        var delay = (int)Math.Min(time / unit, shares.Length);
        return (unit * sums[delay]) + ((time - (unit * delay)) * (delay < shares.Length ? shares[delay] : 1));
    }
}
