using Warrantor.Numerics;

namespace Warrantor.Planning.Search;

/// <summary>
/// The mixes of repairs that the bounds allow, as points of the unit cube: repair level, perfect share, imperfect
/// share.
/// </summary>
internal sealed class MixSpace(DecisionBounds bounds)
{
    /// <summary>The points of the lattice along each axis.</summary>
    public const int Levels = 5;

    public const double Spacing = 1.0 / (Levels - 1);

    private const int LevelAxis = 0;
    private const int PerfectAxis = 1;
    private const int ImperfectAxis = 2;

    // Leaves room for some imperfect repairs.
    private const double NearlyAllPerfect = 0.98;
    private const double FewImperfect = 0.03;
    private static readonly double[] FewPerfect = [0.03, 0.08, 0.15];

    /// <summary>With as many minimal repairs as the bounds allow.</summary>
    public static double[] MostMinimal => [0, 0, 0];

    public static double Distance(double[] point, double[] other) => point.Zip(other, (a, b) => Math.Abs(a - b)).Max();

    /// <summary>
    /// Points that a climb cannot feel its way to. With no imperfect repairs the level has no effect, so nothing shows
    /// which level would make them pay. And the first spare brings a whole set-up with it, so a step from no perfect
    /// repairs sees only a loss.
    /// </summary>
    public static IEnumerable<double[]> Escapes(double[] point, Decisions mix)
    {
        var hasNoImperfect = mix.ImperfectShare == 0 || mix.RepairLevel == 1;
        var perfect = Math.Min(point[PerfectAxis], NearlyAllPerfect);
        foreach (var level in hasNoImperfect ? Spans.Evenly(0, 1, (2 * Levels) - 1) : [])
        {
            yield return [level, perfect, FewImperfect];
            yield return [level, perfect, 1];
        }

        foreach (var otherPerfect in mix.PerfectShare == 0 ? FewPerfect : [0])
        {
            yield return [point[LevelAxis], otherPerfect, point[ImperfectAxis]];
        }
    }

    /// <summary>The three decisions on repairs, with the others at 0.</summary>
    public Decisions MixAt(double[] point)
    {
        var (perfect, imperfect) = bounds.SharesAt(point[PerfectAxis], point[ImperfectAxis]);
        return new()
        {
            RepairLevel = bounds.RepairLevel.At(imperfect == 0 ? 0 : point[LevelAxis]),
            PerfectShare = perfect,
            ImperfectShare = imperfect,
        };
    }

    /// <summary>The inverse of <see cref="MixAt"/>.</summary>
    public double[] PointOf(Decisions mix)
    {
        var (mostPerfect, _) = bounds.SharesAt(1, 0);
        var perfect = Position(mix.PerfectShare, bounds.PerfectShare.Min, mostPerfect);
        var (_, mostImperfect) = bounds.SharesAt(perfect, 1);
        var imperfect = Position(mix.ImperfectShare, bounds.ImperfectShare.Min, mostImperfect);
        return [Position(mix.RepairLevel, bounds.RepairLevel.Min, bounds.RepairLevel.Max), perfect, imperfect];
    }

    /// <summary>The mixes one step away along each axis, as far as the bounds allow.</summary>
    public IEnumerable<Decisions> Neighbours(Decisions mix, double step)
    {
        var point = PointOf(mix);
        var moved =
            from axis in Enumerable.Range(0, point.Length)
            from move in new[] { step, -step }
            select MixAt(PatternSearch.Moved(point, axis, move));
        return moved.Except([MixAt(point)]);
    }

    /// <summary>One point for each distinct mix.</summary>
    public List<double[]> Lattice()
    {
        var levels = Spans.Evenly(0, 1, Levels);
        var points =
            from level in levels
            from perfect in levels
            from imperfect in levels
            select new[] { level, perfect, imperfect };
        return [.. points.DistinctBy(MixAt)];
    }

    // Rounded, so that searches which start from the same mix meet the same ones and can share their failures.
    private static double Position(double value, double least, double most)
    {
        const double Grain = 1 << 20;
        return most > least ? Math.Round(Grain * Math.Clamp((value - least) / (most - least), 0, 1)) / Grain : 0;
    }
}
