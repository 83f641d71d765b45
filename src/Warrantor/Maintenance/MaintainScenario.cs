using Warrantor.Inputs;

namespace Warrantor.Maintenance;

/// <summary>How the actions of a break share its time.</summary>
public enum Crew
{
    /// <summary>All at once: the break lasts as long as the longest.</summary>
    Parallel,

    /// <summary>One after another: it lasts as long as their sum.</summary>
    [System.Diagnostics.CodeAnalysis.SuppressMessage(
        "Naming",
        "CA1720",
        Justification = "The word that scenarios use."
    )]
    Single,
}

/// <summary>The work that follows the break.</summary>
public sealed record Mission
{
    /// <summary>How long it lasts.</summary>
    [Allowed(0, AboveMin = true)]
    public required double Duration { get; init; }
}

/// <summary>The time between missions.</summary>
public sealed record MaintenanceBreak : IHasRules
{
    /// <summary>The time allowed for the work. By default there is no limit.</summary>
    [Allowed(0)]
    public double? AllowedTime { get; init; }

    /// <summary>The fraction by which the work may run over.</summary>
    [Allowed(0)]
    public double Overrun { get; init; }

    /// <summary>The charge for each time unit over the time allowed.</summary>
    [Allowed(0)]
    public double DelayPenalty { get; init; }

    /// <summary>The cost of doing any work at all.</summary>
    [Allowed(0)]
    public double SetupCost { get; init; }

    /// <summary>Whether actions run in parallel, or a single crew does them in turn; or a number of workers.</summary>
    [OrNumber(nameof(Workers))]
    public Crew Crew { get; init; }

    /// <summary>The workers who share the actions, each doing one at a time. A file gives it as crew.</summary>
    [Allowed(1)]
    [NotAKey]
    public int? Workers { get; init; }

    /// <summary>The longest that the work may take.</summary>
    internal double? Limit => AllowedTime * (1 + Overrun);

    /// <summary>How many of these can be in hand at once.</summary>
    internal int WorkersFor(int jobs) => Math.Min(jobs, Workers ?? (Crew == Crew.Single ? 1 : jobs));

    IEnumerable<InputProblem> IHasRules.BrokenRules() =>
        Workers < 1 ? [new("crew", Text.Of($"is {Workers} workers, but must be at least 1"))]
        : Workers > 1 && Crew == Crew.Single ? [new("crew", "is single, and also several workers; give one of the two")]
        : [];
}

/// <summary>What the plan must achieve: one of the three.</summary>
public sealed record MaintenanceGoal : IHasRules
{
    /// <summary>Asks for the cheapest plan that reaches this mission reliability.</summary>
    [Allowed(0, 1)]
    public double? Reliability { get; init; }

    /// <summary>Asks for the most reliable plan that costs no more than this.</summary>
    [Allowed(0)]
    public double? Budget { get; init; }

    /// <summary>
    /// The cost of a failed mission. Asks for the plan with the least cost plus this times its chance.
    /// </summary>
    [Allowed(0)]
    public double? FailureCost { get; init; }

    IEnumerable<InputProblem> IHasRules.BrokenRules() =>
        new[] { Reliability, Budget, FailureCost }.Count(given => given is not null) != 1
            ? [new("", "needs just one of reliability, budget and failure_cost; null removes one")]
            : [];
}

/// <summary>How long the search for a maintenance plan may take.</summary>
public sealed record MaintainOptions
{
    /// <summary>
    /// The seconds after which the search gives its best plan so far, with a bound, in place of a proof.
    /// </summary>
    [Allowed(0, 1e6)]
    public double TimeLimit { get; init; } = 60;
}

/// <summary>A system between two missions.</summary>
public sealed record MaintainScenario : UndiscountedScenario, IHasRules
{
    /// <summary>The next mission.</summary>
    public required Mission Mission { get; init; }

    /// <summary>The break before it.</summary>
    public MaintenanceBreak Break { get; init; } = new();

    /// <summary>What the plan must achieve.</summary>
    public required MaintenanceGoal Goal { get; init; }

    /// <summary>When the system works. A scenario file may name an Open-PSA fault tree.</summary>
    public required SystemStructure Structure { get; init; }

    /// <summary>Named parts of the structure, for reuse.</summary>
    public IReadOnlyDictionary<string, SystemStructure> Blocks { get; init; } =
        new Dictionary<string, SystemStructure>();

    /// <summary>The components. A scenario file may name a table of them.</summary>
    public required IReadOnlyList<Component> Components { get; init; }

    /// <summary>The market, for the choice between a contract and paying per repair.</summary>
    public ContractTerms? Contract { get; init; }

    /// <summary>A shop's offer, to set beside paying per repair.</summary>
    public Quote? Quote { get; init; }

    IEnumerable<InputProblem> IHasRules.BrokenRules() => SystemRules.Broken(this);
}
