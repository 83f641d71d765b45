using Warrantor.Maintenance.Reliability;

namespace Warrantor.Maintenance.Search;

/// <summary>A plan for some components: what it takes, and the chances that it leaves, each the lower the better.</summary>
/// <param name="cost">The cost of its actions, in <see cref="BreakRules"/>' whole units.</param>
/// <param name="time">Its time, likewise.</param>
/// <param name="risks">The chance of propagation first, and that of failure last.</param>
/// <param name="parts">The plans that it is made of.</param>
internal sealed class Label(double cost, double time, double[] risks, params Label[] parts)
{
    public double Cost => cost;

    public double Time => time;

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
        return new(
            labels.Min(label => label.Cost),
            labels.Min(label => label.Time),
            Least(labels.Select(label => label.Risks))
        )
        {
            Timing = labels[0].Timing is null ? null : Least(labels.Select(label => label.Timing!)),
        };
    }

    /// <summary>About so many of some labels in order of cost: the safest of each run of them, the cheapest and the quickest.</summary>
    public static IReadOnlyList<Label> Spread(IReadOnlyList<Label> labels, double count) =>
        labels.Count <= count
            ? labels
            :
            [
                .. labels
                    .Chunk((int)Math.Ceiling(labels.Count / count))
                    .Select(run => run.MinBy(label => label.Risks.Sum())!)
                    .Prepend(labels[0])
                    .Append(labels.MinBy(label => label.Time)!)
                    .Distinct(),
            ];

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

/// <summary>The labels that no other beats in cost, time and every risk at once, cheapest first.</summary>
internal sealed class LabelSet
{
    private readonly List<Label> labels = [];

    // While all have one time and differ in the last risk alone, the dearest that is cheap enough is the only one to ask.
    private bool isStaircase = true;

    public IReadOnlyList<Label> Labels => labels;

    public bool Beats(double cost, double time, ReadOnlySpan<double> risks)
    {
        for (var i = FirstDearer(cost) - 1; i >= 0; i--)
        {
            if (labels[i].Time <= time && AtMost(labels[i].Risks, risks))
            {
                return true;
            }

            if (isStaircase)
            {
                break;
            }
        }

        return false;
    }

    /// <summary>Adds a label that none beats, and drops those that it does.</summary>
    public void Add(Label label)
    {
        isStaircase &=
            labels is not [var first, ..]
            || (first.Time == label.Time && first.Risks.AsSpan(..^1).SequenceEqual(label.Risks.AsSpan(..^1)));
        for (var i = labels.Count - 1; i >= 0 && labels[i].Cost >= label.Cost; i--)
        {
            if (label.Time <= labels[i].Time && AtMost(label.Risks, labels[i].Risks))
            {
                labels.RemoveAt(i);
            }
        }

        labels.Insert(FirstDearer(label.Cost), label);
    }

    public LabelSet With(IEnumerable<Label> others)
    {
        foreach (var label in others.Where(label => !Beats(label.Cost, label.Time, label.Risks)))
        {
            Add(label);
        }

        return this;
    }

    private static bool AtMost(ReadOnlySpan<double> risks, ReadOnlySpan<double> others)
    {
        for (var i = risks.Length - 1; i >= 0; i--)
        {
            if (risks[i] > others[i])
            {
                return false;
            }
        }

        return true;
    }

    private int FirstDearer(double cost)
    {
        var (low, high) = (0, labels.Count);
        while (low < high)
        {
            var middle = (low + high) / 2;
            (low, high) = labels[middle].Cost <= cost ? (middle + 1, high) : (low, middle);
        }

        return low;
    }
}
