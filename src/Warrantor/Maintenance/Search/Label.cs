using Warrantor.Maintenance.Reliability;

namespace Warrantor.Maintenance.Search;

/// <summary>
/// A plan for some components: what it takes, and the chances that it leaves, each the lower the better.
/// </summary>
/// <param name="load">What its actions take.</param>
/// <param name="risks">The chance of propagation first, and that of failure last.</param>
/// <param name="parts">The plans that it is made of.</param>
internal sealed class Label(Load load, double[] risks, params Label[] parts) : IOrdered
{
    public Load Load => load;

    public double Cost => load.Cost;

    public double Time => load.Time;

    double IOrdered.Order => load.Cost;

    public double[] Risks => risks;

    /// <summary>For a single component: which, and which of its choices.</summary>
    public (int Component, int Choice)? Choice { get; init; }

    public double[]? Timing { get; init; }

    public Outcome Outcome => new(Math.Min(1, risks[^1]), risks[0], Timing);

    /// <summary>One that is at least as good in every way as each of these, though no plan may achieve it.</summary>
    public static Label Ideal(IReadOnlyList<Label> labels)
    {
        static double[] Least(IEnumerable<double[]> lists) =>
            lists.Aggregate((least, next) => [.. least.Zip(next, Math.Min)]);
        var load = new Load(labels.Min(label => label.Cost), labels.Min(label => label.Time), Jobs.None);
        return new Label(load, Least(labels.Select(label => label.Risks)))
        {
            Timing = labels[0].Timing is null ? null : Least(labels.Select(label => label.Timing!)),
        };
    }

    /// <summary>
    /// About so many of some labels in order of cost: the safest of each run of them, the cheapest and the quickest.
    /// </summary>
    public static IReadOnlyList<Label> Spread(IReadOnlyList<Label> labels, double count)
    {
        if (labels.Count <= count)
        {
            return labels;
        }

        var runs = labels.Chunk((int)Math.Ceiling(labels.Count / count));
        var safest = runs.Select(run => run.MinBy(label => label.Risks.Sum())!);
        return [.. safest.Prepend(labels[0]).Append(labels.MinBy(label => label.Time)!).Distinct()];
    }

    /// <summary>The same plan, known by these two risks alone.</summary>
    public Label With(double propagates, double fails) => new(load, [propagates, fails], this);

    public void WriteTo(int[] plan)
    {
        if (Choice is var (component, choice))
        {
            plan[component] = choice;
        }

        foreach (var part in parts)
        {
            part.WriteTo(plan);
        }
    }
}
