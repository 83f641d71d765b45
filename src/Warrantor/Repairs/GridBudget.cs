namespace Warrantor.Repairs;

/// <summary>
/// The quadrature points that a set of solvers may visit between them, at some ten million a second. Counting work and
/// not time gives the same outcome on any machine and any number of threads.
/// </summary>
internal sealed class GridBudget(double points)
{
    private long spent;
    private double endOfTrial = double.PositiveInfinity;

    public long Spent => Interlocked.Read(ref spent);

    public void Spend(FailureGrid grid)
    {
        Interlocked.Add(ref spent, (long)grid.Steps * grid.VirtualAges.Length * grid.PointsPerNode);
        RequireRoomFor(0);
    }

    /// <summary>Refuses at once if so many more points would pass the budget.</summary>
    public void RequireRoomFor(double more)
    {
        if (Spent + more > Math.Min(points, endOfTrial))
        {
            throw new NoAnswerException(
                "An accurate answer would take too long: units fail too often or too regularly, or a buyer is too "
                    + "averse to risk. Check that the lifetime and the usage are in the same time unit as the rest, "
                    + "or shorten the warranty."
            );
        }
    }

    /// <summary>Runs a trial, and abandons it if it needs more than so many points. One trial at a time.</summary>
    public bool TryWithin<T>(double most, Func<T> trial, out T? result)
    {
        endOfTrial = Spent + most;
        try
        {
            result = trial();
            return true;
        }
        catch (NoAnswerException) when (Spent > endOfTrial && endOfTrial < points)
        {
            // How far the threads overran is a matter of chance.
            spent = (long)endOfTrial;
            result = default;
            return false;
        }
        finally
        {
            endOfTrial = double.PositiveInfinity;
        }
    }
}
