using Warrantor.Numerics;

namespace Warrantor.Maintenance.Reliability;

/// <summary>
/// Times from 0 to the mission's end, close wherever any of the chances of a fault moves fast, and ever closer towards
/// 0.
/// </summary>
internal static class MissionGrid
{
    /// <summary>Each cell has this many even steps, so that every second or fourth time is a grid too.</summary>
    public const int Splits = 4;

    // The share of its whole by which a chance may move within one cell.
    private const double MostMove = 0.08;
    private const double MostFirstMove = 1e-5;
    private const double NoMove = 1e-7;

    private const int FewestCells = 8;
    private const double NarrowestShare = 1e-9;
    private const double Narrowest = 1e-290;

    public static double[] Of(Func<double, double>[] faults, double duration)
    {
        List<double> times = [0];
        var totals = Array.ConvertAll(faults, fault => fault(duration));
        bool IsTooWide(double from, double to)
        {
            var moved = faults.Zip(totals, (fault, total) => total > 0 ? (fault(to) - fault(from)) / total : 0).Max();
            var canSplit = to - from > Math.Max(NarrowestShare * to, Narrowest);
            var isSteep = moved > (from == 0 ? MostFirstMove : MostMove);
            return (isSteep && canSplit) || (moved > NoMove && to - from > duration / FewestCells);
        }

        void Reach(double to)
        {
            var from = times[^1];
            if (IsTooWide(from, to))
            {
                Reach((from + to) / 2);
                Reach(to);
                return;
            }

            times.AddRange(Spans.Evenly(from, to, Splits + 1)[1..]);
        }

        Reach(duration);
        return [.. times];
    }
}
