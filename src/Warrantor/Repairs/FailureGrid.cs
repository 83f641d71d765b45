using Warrantor.Lifetimes;
using Warrantor.Numerics;

namespace Warrantor.Repairs;

/// <summary>One possible next failure: its probability weight, its gap, and where it leads on the grid.</summary>
internal readonly record struct NextFailure(double Weight, double Gap, double TimeLeftPosition, double AgePosition);

/// <summary>
/// The part of the failure equation that depends on the lifetime alone: a grid of time left (rows) and virtual age
/// (columns), and the quadrature of the next failure from each node. Both axes are even in z = ln(1 + (t/bend)^power):
/// the power smooths the hazard's singularity at 0, and the logarithm lets steps grow once a unit has settled down.
/// </summary>
internal sealed class FailureGrid
{
    // Beyond this the gap to the next failure is lost in the rounding of the age.
    private const double HighestHazard = 1e8;

    // Rows are kept for other mixes of repairs if they hold no more than so many points in all.
    private const int LargestKept = 700_000;
    private const int SpareColumns = 4;

    // The power is a third of the lifetime's shape, within these.
    private const double LeastPower = 0.02;
    private const double MostPower = 0.5;

    // The bend is the age at which a unit has settled, within these multiples of the horizon.
    private const double EarliestBend = 1e-200;
    private const double LatestBend = 4;

    private readonly Lifetime lifetime;
    private readonly double power;
    private readonly double bend;
    private readonly double step;

    // The cumulative hazards at which each quadrature is cut into pieces, and then infinity.
    private readonly double[] cuts;
    private readonly (double Node, double Complement, double Weight)[] rule;
    private readonly double[] virtualAges;
    private readonly NextFailure[]?[]? keptRows;
    private readonly NextFailure[] fromNew;

    /// <summary>A grid up to the oldest of <paramref name="ages"/>; it has one column if every repair renews.</summary>
    public FailureGrid(Lifetime lifetime, double[] ages, int steps, bool renewsAlways)
    {
        this.lifetime = lifetime;
        Steps = steps;
        var horizon = Horizon = ages.Max();
        cuts = [.. lifetime.Bends(horizon).Select(lifetime.CumulativeHazard), double.PositiveInfinity];
        var paces = lifetime.Ingredients.Select(ingredient => PaceOf(ingredient, horizon)).ToList();
        power = Math.Clamp(paces.Min(pace => pace.Shape) / 3, LeastPower, MostPower);
        bend = Math.Clamp(paces.Min(pace => pace.Settled), EarliestBend * horizon, LatestBend * horizon);
        step = Coordinate(horizon) / steps;
        rule = TanhSinh.Rule(StepOfRule(steps));
        var columns = renewsAlways ? 1 : ColumnsNeeded();
        virtualAges = Spans.Tabulate(columns, AgeAt);
        keptRows = (long)steps * columns * PointsPerNode <= LargestKept ? new NextFailure[]?[steps + 1] : null;
        fromNew = new NextFailure[ages.Length * PointsPerNode];
        for (var i = 0; i < ages.Length; i++)
        {
            Fill(fromNew.AsSpan(i * PointsPerNode), ages[i], 0, steps);
        }
    }

    public int Steps { get; }

    public double Horizon { get; }

    public int PointsPerNode => rule.Length * cuts.Length;

    public ReadOnlySpan<double> VirtualAges => virtualAges;

    /// <summary>The next failures of a new unit, with each age asked for as the time left.</summary>
    public ReadOnlySpan<NextFailure> FromNew => fromNew;

    /// <summary>The next failures from every node of a row, column by column.</summary>
    public NextFailure[] Row(int row)
    {
        // Threads that race here compute the same row.
        if (keptRows?[row] is { } kept)
        {
            return kept;
        }

        var failures = new NextFailure[virtualAges.Length * PointsPerNode];
        for (var column = 0; column < virtualAges.Length; column++)
        {
            Fill(failures.AsSpan(column * PointsPerNode), AgeAt(row), virtualAges[column], row);
        }

        keptRows?[row] = failures;
        return failures;
    }

    public double AgePosition(double virtualAge) => Math.Min(Position(virtualAge), virtualAges.Length - 1);

    public double AgeAt(int node) => bend * Math.Pow(LogSpace.ExpM1(node * step), 1 / power);

    // The quadrature is refined with the grid, so that the gap between two grids shows its error too.
    private static double StepOfRule(int steps)
    {
        const double OnCoarsestGrid = 0.45;
        const double Finest = 0.1;
        const double Pace = 0.4;
        return Math.Max(Finest, OnCoarsestGrid * Math.Pow((double)FailureSolver.CoarsestGrid / steps, Pace));
    }

    /// <summary>
    /// A lifetime's local shape, and the age by which a unit that is renewed again and again has settled.
    /// </summary>
    private static (double Shape, double Settled) PaceOf(Lifetime lifetime, double horizon)
    {
        const double Fall = 100;
        var hazard = Math.Min(1, lifetime.CumulativeHazard(horizon));
        var stretch = lifetime.AgeAtCumulativeHazard(hazard) / lifetime.AgeAtCumulativeHazard(hazard / Fall);

        // One that cannot fail within the horizon asks nothing of the grid.
        return hazard > 0 && Math.Log(Fall) / Math.Log(stretch) is var shape and >= 0
            ? (shape, lifetime.AgeAtCumulativeHazard(1) * Math.Max(2, shape))
            : (double.PositiveInfinity, double.PositiveInfinity);
    }

    private int ColumnsNeeded()
    {
        var oldest = lifetime.AgeAtCumulativeHazard(HighestHazard);
        return 1 + (int)Math.Min(Steps + SpareColumns, Position(oldest));
    }

    // Integrates over the failure's probability, not its time, so that an infinite or peaked density does no harm.
    private void Fill(Span<NextFailure> failures, double timeLeft, double virtualAge, int lastRow)
    {
        var worn = lifetime.CumulativeHazard(virtualAge);
        var ahead = Math.Max(0, lifetime.CumulativeHazard(virtualAge + timeLeft) - worn);
        var survived = 0.0;
        for (var piece = 0; piece < cuts.Length; piece++)
        {
            var end = piece == cuts.Length - 1 ? ahead : Math.Min(Math.Max(cuts[piece] - worn, survived), ahead);
            var within = end > survived ? end - survived : 0;
            var fails = -LogSpace.ExpM1(-within);
            var survives = Math.Exp(-within);
            var chance = Math.Exp(-survived) * fails;
            for (var i = 0; i < rule.Length; i++)
            {
                var (node, complement, weight) = rule[i];
                var exposure =
                    fails * node < 0.5 ? -LogSpace.Log1P(-fails * node) : -Math.Log(survives + (fails * complement));
                var age = chance > 0 ? lifetime.AgeAtCumulativeHazard(worn + survived + exposure) : virtualAge;
                var gap = Math.Clamp(age - virtualAge, 0, timeLeft);
                var timeLeftPosition = Math.Min(Position(timeLeft - gap), lastRow);
                failures[(piece * rule.Length) + i] = new(
                    chance * weight,
                    gap,
                    timeLeftPosition,
                    AgePosition(virtualAge + gap)
                );
            }

            survived = end;
        }
    }

    private double Coordinate(double time) =>
        Math.Log(1 + (power == 0.5 ? Math.Sqrt(time / bend) : Math.Pow(time / bend, power)));

    private double Position(double time) => Coordinate(time) / step;
}
