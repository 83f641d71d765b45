using Warrantor.Claims;

namespace Warrantor.Fitting.Likelihoods;

/// <summary>Failures after one age and up to another, each given by its place in a list of ages.</summary>
internal readonly record struct FailureSpan(int From, int To, double Count);

/// <summary>
/// Data as the terms of a log-likelihood. Ages are in units of a typical failure age, so that no result depends on
/// the unit in which they were written.
/// </summary>
/// <param name="Unit">The age that counts as 1.</param>
/// <param name="ExactFailures">The number of failures at known ages.</param>
/// <param name="Failures">Their ages.</param>
/// <param name="Exits">The ages at which units ceased to be at risk, and with a negative weight began to be.</param>
internal sealed record AgeTerms(double Unit, double ExactFailures, WeightedAge[] Failures, WeightedAge[] Exits)
{
    // The grid's step in the log of the age: fine enough for any shape that suits failures so spread.
    private const double WidestSpacing = 0.02;
    private const double NodesPerDeviation = 32;

    // The typical age only sets the scale of the search, so a sample of the ages will do.
    private const int SampledAges = 4096;

    /// <summary>The distinct ends of the spans, in ascending order.</summary>
    public double[] SpanEnds { get; private init; } = [];

    public FailureSpan[] Spans { get; private init; } = [];

    /// <summary>A unit stays at risk through a span in which it fails.</summary>
    public bool Recurring { get; private init; }

    /// <summary>The work of one evaluation.</summary>
    public int Size => Failures.Length + Exits.Length + Spans.Length;

    public static AgeTerms Of(Tallies tallies)
    {
        var (meanLog, deviation) = LogAgeOfFailures(tallies);
        var unit = Math.Exp(meanLog);
        var spacing = Math.Min(WidestSpacing, deviation / NodesPerDeviation);
        var range = new AgeRange(Youngest(tallies), tallies.OldestAge, spacing);

        var failures = new WeightedAges(tallies.Failed.Length, range);
        failures.Add(tallies.Failed, 1);
        double[] ends = [.. tallies.Between.Keys.SelectMany(span => new[] { span.From, span.To }).Distinct().Order()];
        int Place(double age) => Array.BinarySearch(ends, age);
        return new(unit, tallies.Failed.Total, failures.Terms(unit), ExitsOf(tallies, range).Terms(unit))
        {
            Recurring = tallies.Recurring,
            SpanEnds = Array.ConvertAll(ends, end => end / unit),
            Spans =
            [
                .. tallies.Between.Select(span => new FailureSpan(
                    Place(span.Key.From),
                    Place(span.Key.To),
                    span.Value
                )),
            ],
        };
    }

    /// <summary>
    /// A table's failures as Poisson counts, each with the mean at risk times the rise in H over its cell.
    /// </summary>
    public static AgeTerms Of(RiskTable table, double unit)
    {
        var cells = Enumerable.Range(0, table.Cells);
        double Leaving(int cell) => table.AtRisk[cell] - (cell + 1 < table.Cells ? table.AtRisk[cell + 1] : 0);
        var exits = cells.Select(cell => new WeightedAge(table.Edges[cell + 1] / unit, Leaving(cell)));
        var spans = cells.Select(cell => new FailureSpan(cell, cell + 1, table.Failures[cell]));
        return new(unit, ExactFailures: 0, Failures: [], [.. exits])
        {
            Recurring = true,
            SpanEnds = Array.ConvertAll(table.Edges, edge => edge / unit),
            Spans = [.. spans.Where(span => span.Count > 0)],
        };
    }

    public WeightedAge[] MiddlesOfSpans() =>
        Array.ConvertAll(Spans, span => new WeightedAge((SpanEnds[span.From] + SpanEnds[span.To]) / 2, span.Count));

    private static WeightedAges ExitsOf(Tallies tallies, AgeRange range)
    {
        var ages = (long)tallies.Failed.Length + tallies.Running.Length + tallies.Entered.Length;
        var exits = new WeightedAges(ages + tallies.Between.Count, range);
        exits.Add(tallies.Running, 1);
        exits.Add(tallies.Entered, -1);
        if (!tallies.Recurring)
        {
            exits.Add(tallies.Failed, 1);
            foreach (var (span, count) in tallies.Between)
            {
                exits.Add(span.From, count);
            }
        }

        return exits;
    }

    private static double Youngest(Tallies tallies) =>
        new[] { tallies.Failed, tallies.Running, tallies.Entered }
            .Select(YoungestAboveZero)
            .Concat(tallies.Between.Keys.Select(span => span.From > 0 ? span.From : span.To))
            .Min();

    private static double YoungestAboveZero(AgeTally tally) =>
        tally.Ages switch
        {
            [> 0 and var first, ..] => first,
            [_, var second, ..] => second,
            _ => double.PositiveInfinity,
        };

    private static (double Mean, double Deviation) LogAgeOfFailures(Tallies tallies)
    {
        var failed = tallies.Failed;
        var stride = 1 + (failed.Length / SampledAges);
        var exact = Enumerable
            .Range(0, failed.Length / stride)
            .Select(i => new WeightedAge(failed.Ages[i * stride], stride * failed.Counts[i * stride]));
        var middles = tallies.Between.Select(span => new WeightedAge((span.Key.From + span.Key.To) / 2, span.Value));
        var sample = exact.Concat(middles).Select(term => (Log: Math.Log(term.Age), term.Weight)).ToList();

        var count = sample.Sum(age => age.Weight);
        var mean = sample.Sum(age => age.Weight * age.Log) / count;
        var variance = sample.Sum(age => age.Weight * (age.Log - mean) * (age.Log - mean)) / count;
        return (mean, Math.Sqrt(variance));
    }
}
