namespace Warrantor.Maintenance.Search;

/// <summary>The labels that no other beats in load and every risk at once, cheapest first.</summary>
internal sealed class LabelSet
{
    private readonly List<Label> labels = [];

    // While all have one time and differ in the last risk alone, only the dearest that is cheap enough need be asked.
    private bool isStaircase = true;

    public IReadOnlyList<Label> Labels => labels;

    public static IReadOnlyList<Label> BestOf(IEnumerable<Label> labels) => new LabelSet().With(labels).Labels;

    public bool Beats(in Load load, ReadOnlySpan<double> risks)
    {
        for (var i = FirstDearer(load.Cost) - 1; i >= 0; i--)
        {
            if (labels[i].Time <= load.Time && AtMost(labels[i].Risks, risks) && labels[i].Load.IsWithin(load))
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
        isStaircase &= label.Load.Jobs.IsEmpty && (labels.Count == 0 || DiffersInLastRisk(label, labels[0]));
        for (var i = labels.Count - 1; i >= 0 && labels[i].Cost >= label.Cost; i--)
        {
            if (label.Load.IsWithin(labels[i].Load) && AtMost(label.Risks, labels[i].Risks))
            {
                labels.RemoveAt(i);
            }
        }

        labels.Insert(FirstDearer(label.Cost), label);
    }

    public LabelSet With(IEnumerable<Label> others)
    {
        foreach (var label in others.Where(label => !Beats(label.Load, label.Risks)))
        {
            Add(label);
        }

        return this;
    }

    private static bool DiffersInLastRisk(Label label, Label other) =>
        label.Time == other.Time && label.Risks.AsSpan(..^1).SequenceEqual(other.Risks.AsSpan(..^1));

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

    private int FirstDearer(double cost) => Sorted.FirstAbove(labels, cost);
}
