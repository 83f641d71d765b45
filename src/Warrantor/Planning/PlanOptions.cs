using Warrantor.Inputs;

namespace Warrantor.Planning;

/// <summary>A way to search for the best decisions.</summary>
public enum PlanOptimizer
{
    /// <summary>Searches the repair mix, and for each mix solves for the warranties and prices.</summary>
    Structured,

    /// <summary>Optics-inspired optimisation (Husseinzadeh Kashan, 2015), as in the paper.</summary>
    Oio,

    /// <summary>Particle swarm optimisation, as in the paper.</summary>
    Pso,
}

/// <summary>A way to find the profit of one set of decisions during a search.</summary>
public enum PlanMethod
{
    /// <summary>From the expected failures, without simulation.</summary>
    Exact,

    /// <summary>By simulating every unit sold, on common random numbers, as in the paper.</summary>
    MonteCarlo,
}

/// <summary>How a plan is searched for, and whether its risk is simulated.</summary>
public sealed record PlanOptions : IHasRules
{
    /// <summary>The search to use. By default structured, or oio with the monte-carlo method.</summary>
    public PlanOptimizer? Optimizer { get; init; }

    /// <summary>How the search evaluates profit. The profit reported is always exact.</summary>
    public PlanMethod Method { get; init; }

    /// <summary>The evaluations in each run of oio or pso.</summary>
    [Allowed(2, 10_000_000)]
    public int Evaluations { get; init; } = 2000;

    /// <summary>The points that oio or pso keeps.</summary>
    [Allowed(2, 100_000)]
    public int Population { get; init; } = 100;

    /// <summary>Independent runs of oio or pso. The result gives their mean and uses the best.</summary>
    [Allowed(1, 10_000)]
    public int Runs { get; init; } = 1;

    /// <summary>
    /// Runs the chosen plan this many times, unit by unit, for the spread of profit and the chance of running out of
    /// spares.
    /// </summary>
    [Allowed(1, 10_000_000)]
    public int? Simulate { get; init; }

    internal PlanOptimizer Chosen =>
        Optimizer ?? (Method == PlanMethod.MonteCarlo ? PlanOptimizer.Oio : PlanOptimizer.Structured);

    IEnumerable<InputProblem> IHasRules.BrokenRules()
    {
        if (Chosen == PlanOptimizer.Structured && Method == PlanMethod.MonteCarlo)
        {
            yield return new("method", "monte-carlo needs the optimizer oio or pso");
        }
    }
}
