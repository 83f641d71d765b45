namespace Warrantor.Rates;

/// <summary>
/// How rates and costs are expected to vary before any data are seen. Each figure is a standard deviation of a
/// logarithm, for steps of a month. Those of claims were chosen by back-tests: see docs/validation.md.
/// </summary>
internal sealed class Priors(Cells cells)
{
    /// <summary>The place of the first harmonic of the year among the wiggles of the calendar.</summary>
    public const int FirstSeason = 2;

    /// <summary>Says next to nothing of an overall level.</summary>
    public const double Vague = 5;

    // Keeps the logarithm of the youngest age finite, in steps.
    private const double Newborn = 0.02;

    // Early failures fall away steeply. A wiggle of their own keeps that from passing for roughness in later life.
    private const double MonthsOfEarlyLife = 4;

    // On the scale of ages, the ages seen and so many months more span this length, besides their logarithm.
    private const double PadMonths = 18;
    private const double Span = 15;

    // Wear-out starts among the oldest units, so the last stretch of that scale has a trend of its own.
    private const double LastStretch = 5;

    // In less time, a season cannot be told from a drift.
    private const double YearsToLearnSeason = 1.5;

    private readonly double oldest = cells.Axes.Age.Points.Max();
    private readonly double months = cells.View.Timeline.MonthsInStep;

    public ByEffect<Wiggle[]> OfClaims =>
        new(
            Age:
            [
                Level(Vague),
                Wiggle.Along(LogAge, 0.3) with
                {
                    IsLearned = true,
                },
                Wiggle.Walk(0.7).On(age => Math.Min(0, Math.Log(age * months / MonthsOfEarlyLife))),
                Wiggle.Walk(0.03).On(AgeScale),
                Wiggle.Trend(length: 2, 0.11).On(AgeScale),
                Wiggle.Trend(LastStretch, 0.06).On(age => Math.Max(0, AgeScale(age) + LastStretch)),
            ],
            Expiry: [Wiggle.Walk(0.1)],
            Batch: Drifting(0.015, noise: 0.03),
            Calendar: [.. Drifting(0.017, noise: 0.03), .. Seasons(0.05)]
        );

    public ByEffect<Wiggle[]> OfCosts =>
        new(
            Age: [Level(Vague), Wiggle.Trend(length: 10, 0.03).On(AgeScale)],
            Expiry: [Wiggle.Walk(0.02)],
            Batch: Drifting(0.004, noise: 0.01),
            Calendar: Drifting(0.004, noise: 0.01)
        );

    /// <summary>
    /// The calendar against which a surge is judged. Until seasons can be learned, they may well be strong.
    /// </summary>
    public Wiggle[] OfCalendarInScan => [.. Drifting(0.015, noise: 0.02), .. Seasons(0.25)];

    /// <summary>A change of design that starts with one batch.</summary>
    public static Wiggle ChangeAt(double batch) => Wiggle.Along(point => point < batch ? 1 : 0, 0.5);

    /// <summary>How a group's rate departs from that of the whole.</summary>
    /// <param name="level">The standard deviation of its overall level.</param>
    /// <param name="isPart">Whether it is a part, whose lifetime may be quite unlike the others'.</param>
    public ByEffect<Wiggle[]> OfGroup(double level, bool isPart) =>
        new(
            Age:
            [
                Level(level),
                Wiggle.Along(LogAge, isPart ? 0.7 : 0.1),
                Wiggle.Trend(length: 5, isPart ? 0.06 : 0.02).On(AgeScale),
            ],
            Expiry: [Wiggle.Walk(0.05)],
            Batch: Drifting(0.015, noise: 0.03),
            Calendar: Drifting(0.01, noise: 0.02)
        );

    private static Wiggle Level(double sd) => Wiggle.Along(_ => 1, sd);

    private Wiggle[] Drifting(double walk, double noise) =>
        [Wiggle.Walk(walk * Math.Sqrt(months)), Wiggle.Noise(noise)];

    private double LogAge(double age) => Math.Log((age + Newborn) / (oldest + Newborn));

    // Logarithmic among young ages, where rates change fast, and nearly even among older ones. Past the oldest it is
    // logarithmic again, so that a steady trend is much like a power of the age, as a Weibull's is.
    private double AgeScale(double age)
    {
        var pad = PadMonths / months;
        var ratio = (age + pad) / (oldest + pad);
        return LogAge(age) + (Span * (age < oldest ? ratio - 1 : Math.Log(ratio)));
    }

    // A wave needs two steps at least to be seen. The second harmonic is half the size of the first.
    private IEnumerable<Wiggle> Seasons(double sd)
    {
        var timeline = cells.View.Timeline;
        var year = timeline.Year / timeline.Step;
        var isLearned = cells.Grid.PastEdges.Length - 1 >= YearsToLearnSeason * year;
        return from harmonic in Enumerable.Range(1, 2)
            where year / harmonic >= 2
            select Wiggle.Wave(year!.Value / harmonic, sd / harmonic) with
            {
                IsLearned = isLearned,
            };
    }
}
