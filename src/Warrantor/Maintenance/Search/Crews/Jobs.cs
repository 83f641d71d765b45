namespace Warrantor.Maintenance.Search;

/// <summary>
/// The times of a plan's jobs, longest first. A few workers need these, since their sum does not tell.
/// </summary>
internal sealed class Jobs
{
    private readonly double[] times;

    private Jobs(double[] times) => this.times = times;

    public static Jobs None { get; } = new([]);

    public ReadOnlySpan<double> Times => times;

    public bool IsEmpty => times.Length == 0;

    public static Jobs Of(double time) => time > 0 ? new([time]) : None;

    public Jobs With(Jobs other) =>
        other.IsEmpty ? this
        : IsEmpty ? other
        : new(Merged(times, other.times));

    /// <summary>Whether each of these could take the place of one of the others, in any rota.</summary>
    public bool FitIn(Jobs other)
    {
        if (times.Length > other.times.Length)
        {
            return false;
        }

        for (var job = 0; job < times.Length; job++)
        {
            if (times[job] > other.times[job])
            {
                return false;
            }
        }

        return true;
    }

    private static double[] Merged(double[] left, double[] right)
    {
        var merged = new double[left.Length + right.Length];
        var fromLeft = 0;
        for (var place = 0; place < merged.Length; place++)
        {
            var fromRight = place - fromLeft;
            var takesLeft = fromRight == right.Length || (fromLeft < left.Length && left[fromLeft] >= right[fromRight]);
            merged[place] = takesLeft ? left[fromLeft++] : right[fromRight];
        }

        return merged;
    }
}
