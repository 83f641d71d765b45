using Warrantor.Inputs;
using Warrantor.Lifetimes;

namespace Warrantor.Repairs;

/// <summary>How often a repaired unit fails, computed without simulation.</summary>
public static class ExpectedFailures
{
    /// <summary>The expected failures of a new unit by each of the ages, to 1e-4 relative.</summary>
    /// <exception cref="InvalidInputException">The mix or an age is out of range.</exception>
    /// <exception cref="NoAnswerException">That accuracy cannot be reached.</exception>
    public static IReadOnlyList<double> ByAge(
        Lifetime lifetime,
        RepairMix repairs,
        IEnumerable<double> ages,
        CancellationToken cancellation = default
    )
    {
        ArgumentNullException.ThrowIfNull(lifetime);
        InputCheck.Require(repairs);
        var allowed = new AllowedAttribute(0);
        double[] checkedAges = [.. ages.Select(age => allowed.Require(age, nameof(ages)))];
        return new FailureSolver(lifetime, checkedAges).Solve(repairs, cancellation);
    }
}
