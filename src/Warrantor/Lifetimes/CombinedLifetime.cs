namespace Warrantor.Lifetimes;

/// <summary>H = Σ Hᵢ: every unit is at risk of all the modes, and fails by whichever strikes first.</summary>
internal class CombinedLifetime(Lifetime[] modes) : CompositeLifetime(modes)
{
    public const string Name = "combined";

    private readonly Lifetime[] modes = modes;

    public override string Distribution => Name;

    public override IReadOnlyDictionary<string, double> Parameters => new Dictionary<string, double>();

    public override IReadOnlyList<Lifetime> Modes => modes.AsReadOnly();

    public override double Mean => MeanLife.Of(this);

    internal override bool HasWeakUnits => Array.Exists(modes, mode => mode.HasWeakUnits);

    public override Lifetime Scaled(double factor) => Combined(modes.Select(mode => mode.Scaled(factor)));

    internal override double[] Bends(double horizon) =>
        [.. base.Bends(horizon).Concat(modes.SelectMany(mode => mode.Bends(horizon))).Order()];

    private protected override double LogHazardOf(int part, double age) => modes[part].LogHazard(age);

    private protected override double PositiveCumulativeHazard(double age)
    {
        var sum = 0.0;
        foreach (var mode in modes)
        {
            sum += mode.CumulativeHazard(age);
        }

        return sum;
    }

    // At that age no mode has more than the whole, and some mode has at least an equal share.
    private protected override (double Low, double High) Bracket(double cumulativeHazard)
    {
        var low = double.PositiveInfinity;
        var high = double.PositiveInfinity;
        foreach (var mode in modes)
        {
            low = Math.Min(low, mode.AgeAtCumulativeHazard(cumulativeHazard / modes.Length));
            high = Math.Min(high, mode.AgeAtCumulativeHazard(cumulativeHazard));
        }

        return (low, high);
    }
}

/// <summary>Two Weibull causes in every unit.</summary>
internal sealed class BathtubLifetime(WeibullLifetime first, WeibullLifetime second) : CombinedLifetime([first, second])
{
    public override string Distribution => "weibull-bathtub";

    public override IReadOnlyDictionary<string, double> Parameters => WeibullLifetime.Numbered(first, second);

    public override IReadOnlyList<Lifetime> Modes => [];

    public override Lifetime Scaled(double factor) =>
        WeibullBathtub(first.Scale * factor, first.Shape, second.Scale * factor, second.Shape);
}
