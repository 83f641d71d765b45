using Warrantor.Lifetimes;

namespace Warrantor.Pricing;

/// <summary>
/// The hazard that a unit meets under minimal repair, by the time since its cover began. It begins at some age, and
/// each preventive service multiplies its virtual age.
/// </summary>
internal sealed class CoveredLifetime : Lifetime
{
    private readonly Lifetime lifetime;
    private readonly double start;
    private readonly double[] services;
    private readonly double ageFactor;

    // For each stretch from the start or a service: its time, the virtual age then, and the hazard met by then.
    private readonly double[] times;
    private readonly double[] virtualAges;
    private readonly double[] hazards;

    private CoveredLifetime(Lifetime lifetime, double start, double[] services, double ageFactor)
    {
        this.lifetime = lifetime;
        this.start = start;
        this.services = services;
        this.ageFactor = ageFactor;
        times = [0, .. services];
        virtualAges = new double[times.Length];
        hazards = new double[times.Length];
        virtualAges[0] = start;
        for (var next = 1; next < times.Length; next++)
        {
            virtualAges[next] = ageFactor * AgeIn(next - 1, times[next]);
            hazards[next] = HazardIn(next - 1, times[next]);
        }
    }

    public override string Distribution => lifetime.Distribution;

    public override IReadOnlyDictionary<string, double> Parameters => lifetime.Parameters;

    public override IReadOnlyList<Lifetime> Modes => lifetime.Modes;

    public override double Mean => MeanLife.Of(this);

    /// <param name="lifetime">A new unit's.</param>
    /// <param name="start">The age at which cover begins.</param>
    /// <param name="services">The times of the services, in ascending order.</param>
    /// <param name="ageFactor">What each multiplies the virtual age by.</param>
    public static Lifetime Of(Lifetime lifetime, double start, double[] services, double ageFactor) =>
        start == 0 && services.Length == 0 ? lifetime : new CoveredLifetime(lifetime, start, services, ageFactor);

    public override Lifetime Scaled(double factor) =>
        Of(lifetime.Scaled(factor), start * factor, Array.ConvertAll(services, time => time * factor), ageFactor);

    internal override double[] Bends(double horizon)
    {
        var own = lifetime.Bends(start + horizon);
        IEnumerable<double> Within(int stretch) =>
            own.Select(age => times[stretch] + age - virtualAges[stretch])
                .Where(time => StretchAt(times, time) == stretch);
        var all = Enumerable.Range(0, times.Length).SelectMany(Within).Concat(services);
        return [.. all.Where(time => time > 0 && time < horizon).Order()];
    }

    internal override double LogHazard(double age) => lifetime.LogHazard(AgeIn(StretchAt(times, age), age));

    private protected override double PositiveCumulativeHazard(double age) => HazardIn(StretchAt(times, age), age);

    private protected override double PositiveAge(double cumulativeHazard)
    {
        var stretch = StretchAt(hazards, cumulativeHazard);
        var worn = lifetime.CumulativeHazard(virtualAges[stretch]) + (cumulativeHazard - hazards[stretch]);
        return times[stretch] + Math.Max(0, lifetime.AgeAtCumulativeHazard(worn) - virtualAges[stretch]);
    }

    private static int StretchAt(double[] starts, double value) =>
        Math.Max(0, Numerics.Spans.FirstAbove(starts, value) - 1);

    private double AgeIn(int stretch, double time) => virtualAges[stretch] + (time - times[stretch]);

    // A unit whose hazard has already overflowed fails without end.
    private double HazardIn(int stretch, double time)
    {
        var gained = lifetime.CumulativeHazard(AgeIn(stretch, time)) - lifetime.CumulativeHazard(virtualAges[stretch]);
        return hazards[stretch] + (double.IsNaN(gained) ? double.PositiveInfinity : Math.Max(0, gained));
    }
}
