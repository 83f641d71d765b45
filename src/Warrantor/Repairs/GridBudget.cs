namespace Warrantor.Repairs;

/// <summary>
/// The quadrature points that a set of solvers may visit between them, at some ten million a second. Counting work and
/// not time gives the same outcome on any machine and any number of threads.
/// </summary>
internal sealed class GridBudget(double points)
{
    private long spent;

    public void Spend(FailureGrid grid)
    {
        if (Interlocked.Add(ref spent, (long)grid.Steps * grid.VirtualAges.Length * grid.PointsPerNode) > points)
        {
            throw new NoAnswerException(
                "An accurate answer would take too long: units fail too often or too regularly, or a buyer is too "
                    + "averse to risk. Check that the lifetime and the usage are in the same time unit as the rest, "
                    + "or shorten the warranty."
            );
        }
    }
}
