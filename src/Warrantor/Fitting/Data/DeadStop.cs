using Warrantor.Claims;
using Warrantor.Numerics;

namespace Warrantor.Fitting;

/// <summary>An age at which claims stop, or all but stop, though older units abound: the mark of cover's end.</summary>
internal sealed class DeadStop
{
    // Rates are compared over this share of the age, on each side of it.
    private const double Window = 0.2;

    // Units must be seen this share of the age beyond it. In a large fleet, the hours between the last claim's day and
    // the end of a known cover would otherwise pass for a stop.
    private const double LeastBeyond = 0.02;

    // Goodwill keeps claims going at less than this share of their rate, and more usually at the second.
    private const double MostGoodwill = 0.12;
    private const double UsualGoodwill = 0.05;

    // −ln of the chance that so few claims would come after, were the rate steady: about 1 in 1,000.
    private const double LeastEvidence = 7;
    private const double EvidenceAgainstOfClaim = 2;

    // Claims that had fallen below this share of their mean rate had died away, as a defective fraction's do.
    private const double DiedAway = 0.15;

    // They are dying away if the rate falls to this share within the window, by so many standard errors.
    private const double Fading = 0.6;
    private const double StandardErrors = 2;

    // A rate has a hump if it began below this share of its top.
    private const double Hump = 0.6;

    // An end of cover whose log-likelihood is within this of the best suits the claims.
    private const double NearlyAsLikely = 6;

    // A few goodwill claims may come after the end, so the last claim is not the only age to try.
    private static readonly double[] SharesLater = [0, 0.003, 0.01, 0.02, 0.04];

    private readonly Observations seen;
    private readonly Tallies tallies;
    private readonly AgeTally failed;
    private readonly double[] ages;
    private readonly double[] atOrAbove;

    private DeadStop(Observations seen)
    {
        this.seen = seen;
        tallies = seen.Tallies;
        failed = tallies.FailuresByLatestAge();
        ages = failed.Ages.ToArray();
        atOrAbove = failed.AtOrAbove(ages);
    }

    /// <summary>The latest age of the last claims before the stop.</summary>
    public double Age { get; private set; }

    /// <summary>Whether those claims' ages are known only within a span.</summary>
    public bool IsInSpan => EarliestAge(Age) < Age;

    /// <summary>Null if claims do not stop dead.</summary>
    public static DeadStop? Find(Observations seen)
    {
        var stop = new DeadStop(seen);
        foreach (var index in stop.Candidates(SharesLater).Where(stop.StopsAt))
        {
            stop.Age = stop.ages[index];
            return stop;
        }

        return null;
    }

    /// <summary>The first of some lengths of cover that would stop the claims here, or null.</summary>
    /// <param name="lengths">The likeliest first.</param>
    /// <param name="leeway">How far past its cover a claim's age may be, since months differ in length.</param>
    public double? FirstThatSuits(IEnumerable<double> lengths, double leeway)
    {
        var start = Edge(Age - WidthAt(Array.BinarySearch(ages, Age)));
        var rate = Claims(start, Age) / Exposure(start, Age);

        // Of Poisson claims that come at that rate under cover, and at a small share of it afterwards.
        double LogLikelihood(double end, double slack) =>
            ((Claims(start, end + slack) + Straddling(end + slack)) * -Math.Log(UsualGoodwill))
            - ((1 - UsualGoodwill) * rate * Exposure(start, end));

        const int Steps = 16;
        var shares = Spans.Tabulate(Steps + 1, step => SharesLater[^1] * step / Steps);
        var ends = Candidates(shares).Select(index => ages[index]).Append(Age).Where(end => end > start);
        var best = ends.Max(end => LogLikelihood(end, 0));
        return lengths
            .Where(length => length > start && length < (1 + Window) * Age)
            .Where(length => LogLikelihood(length, leeway) > best - NearlyAsLikely)
            .Select(length => (double?)length)
            .FirstOrDefault();
    }

    private IEnumerable<int> Candidates(double[] sharesLater) =>
        sharesLater
            .Select(share => Array.FindLastIndex(atOrAbove, later => later > share * failed.Total))
            .Where(index => index >= 0)
            .Distinct();

    private bool StopsAt(int index)
    {
        var age = ages[index];
        var start = age - WidthAt(index);
        var end = Math.Max(age + WidthAt(index), index + 1 < ages.Length ? ages[index + 1] : 0);
        var before = Claims(start, age);
        var after = Claims(age, end);
        var decline = Decline(start, age);
        bool IsFarBelow(double steady) =>
            after < MostGoodwill * steady
            && (before * Math.Log(1 + (decline * steady / before))) - (EvidenceAgainstOfClaim * after) > LeastEvidence;

        // Claims that all come at one age are a spike, and no flow that was cut off.
        return Claims(0, start) > 0
            && seen.OldestAge > (1 + LeastBeyond) * age
            && IsFarBelow(before * Exposure(age, end) / Exposure(start, age))
            && Rate(start, age) > DiedAway * Rate(0, age)
            && !IsFading(start, age)
            && (!seen.View.HasCalendar || IsFarBelow(ExpectedOfSameUnits(start, age, end)));
    }

    // A rate that was falling would have gone on falling, cover or no cover. One that rose to a hump first, as a
    // defective fraction's does, falls ever faster, so its fall is taken from the top.
    private double Decline(double start, double age)
    {
        var width = age - start;
        var windows = (int)Math.Round(start / width);
        var earlier = Spans.Tabulate(windows, back =>
            Rate(Edge(start - ((back + 1) * width)), back == 0 ? start : Edge(start - (back * width)))
        );
        var isHump = windows > 1 && earlier[^1] < Hump * earlier.Max();
        var ratio = windows == 0 ? 1 : Rate(start, age) / (isHump ? earlier.Max() : earlier[0]);
        return ratio < 1 ? ratio : 1;
    }

    // The last span may be only partly under cover, so it is left out.
    private bool IsFading(double start, double age)
    {
        var end = EarliestAge(age);
        var first = start;
        var middle = (start + end) / 2;
        if (end < age)
        {
            first = Edge(first);
            middle = Edge(middle);
        }

        var share = Exposure(middle, end) / Exposure(first, end);
        var claims = Claims(first, end);
        var shortfall = (share * claims) - Claims(middle, end);
        return Rate(middle, end) < Fading * Rate(first, middle)
            && shortfall > StandardErrors * Math.Sqrt(claims * share * (1 - share));
    }

    // The oldest units may just be a good batch, so each claim counts only as far as its own lot lived on.
    private double ExpectedOfSameUnits(double start, double age, double end)
    {
        var view = seen.View;
        var expected = 0.0;
        for (var row = 0; row < view.UnitRows; row++)
        {
            var livedOn = Math.Clamp(view.Units(row).Age, age, end) - age;
            foreach (var claim in view.ClaimsOf(row))
            {
                var claims = view.Claims(claim);
                expected += claims.To > start && claims.To <= age ? claims.Count * livedOn / (age - start) : 0;
            }
        }

        return expected;
    }

    private double WidthAt(int index) =>
        Math.Max(Window * ages[index], ages[index] - (index > 0 ? ages[index - 1] : 0));

    private double EarliestAge(double latest) =>
        tallies.Between.Keys.Where(span => span.To == latest).Select(span => span.From).DefaultIfEmpty(latest).Max();

    // The greatest age of a claim up to an age, at which no span is cut.
    private double Edge(double age) => Spans.FirstAbove(ages, age) is > 0 and var next ? ages[next - 1] : 0;

    private double Straddling(double age) =>
        tallies.Between.Where(span => span.Key.From < age && age < span.Key.To).Sum(span => span.Value);

    private double Rate(double start, double end) => Claims(start, end) / Exposure(start, end);

    private double Claims(double start, double end) => Above(start) - Above(end);

    private double Above(double age) =>
        Spans.FirstAbove(ages, age) is var next && next < ages.Length ? atOrAbove[next] : 0;

    private double Exposure(double start, double end) =>
        tallies.Running.TimeWithin(start, end)
        - tallies.Entered.TimeWithin(start, end)
        + (tallies.Recurring ? 0 : failed.TimeWithin(start, end));
}
