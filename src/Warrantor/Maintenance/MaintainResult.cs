namespace Warrantor.Maintenance;

/// <summary>One job for the workshop.</summary>
/// <param name="Component">The component's name.</param>
/// <param name="Action">The action's name, if the scenario gives one.</param>
/// <param name="From">The state before.</param>
/// <param name="To">The state after.</param>
/// <param name="Cost">Its cost.</param>
/// <param name="Time">Its time.</param>
/// <param name="AgeBefore">The component's effective age before.</param>
/// <param name="AgeAfter">Its effective age after.</param>
public sealed record PlannedAction(
    string Component,
    string? Action,
    int From,
    int To,
    double Cost,
    double Time,
    double AgeBefore,
    double AgeAfter
)
{
    /// <summary>Who does it, from 1.</summary>
    public int Worker { get; init; }

    /// <summary>When it starts, from the start of the break.</summary>
    public double Start { get; init; }

    /// <summary>When it ends.</summary>
    public double End { get; init; }
}

/// <summary>How much one component matters under the chosen plan.</summary>
/// <param name="Component">Its name.</param>
/// <param name="Birnbaum">The system's reliability if it cannot fail, less that if it is down from the start.</param>
/// <param name="Improvement">The reliability that would be gained if it could not fail.</param>
public sealed record ComponentImportance(string Component, double Birnbaum, double Improvement);

/// <summary>What a plan takes and gives.</summary>
public record PlanFigures
{
    internal PlanFigures() { }

    /// <summary>Its actions, set-up and penalty together.</summary>
    public double Cost => Parts + Penalty;

    /// <summary>The cost of its actions and the set-up.</summary>
    public double Parts { get; internal init; }

    /// <summary>The penalty for running over.</summary>
    public double Penalty { get; internal init; }

    /// <summary>How long the break lasts.</summary>
    public double Time { get; internal init; }

    /// <summary>The sum of its actions' times.</summary>
    public double LabourTime { get; internal init; }

    /// <summary>The number of its actions.</summary>
    public int ActionCount { get; internal init; }

    /// <summary>The chance that the mission succeeds.</summary>
    public double Reliability => Math.Exp(LogReliability);

    /// <summary>The chance that it fails, to full precision however small.</summary>
    public double Unreliability => UnreliabilityOf(LogReliability);

    internal double LogReliability { get; init; }

    internal static double UnreliabilityOf(double logReliability) =>
        double.IsFinite(logReliability) ? -Numerics.LogSpace.ExpM1(logReliability) : 1;
}

/// <summary>What to do in the break.</summary>
public sealed record MaintenancePlan : PlanFigures
{
    internal MaintenancePlan(PlanFigures figures)
        : base(figures) { }

    /// <summary>Whether no other plan meets the goal better.</summary>
    public bool ProvenOptimal { get; internal init; }

    /// <summary>
    /// If not proven: a cost below which no plan reaches the reliability, a reliability that none within the budget
    /// exceeds, or an expected total that none undercuts.
    /// </summary>
    public double? Bound { get; internal init; }

    /// <summary>Its cost, plus the goal's failure cost times the chance of failure. Null with another goal.</summary>
    public double? ExpectedTotal { get; internal init; }

    /// <summary>Each component's state after the break.</summary>
    public IReadOnlyDictionary<string, int> States { get; internal init; } = null!;

    /// <summary>The jobs, in the order of the components.</summary>
    public IReadOnlyList<PlannedAction> Actions { get; internal init; } = [];

    /// <summary>Each component's choice, as the search numbers them.</summary>
    internal int[] Choices { get; init; } = [];
}

/// <summary>What to repair in a break, and under which contract.</summary>
public sealed record MaintainResult : StudyResult
{
    internal MaintainResult(MaintainScenario scenario)
        : base("maintain") => Scenario = scenario;

    /// <summary>Whether the paper's formulas were used as printed.</summary>
    public bool Published { get; internal init; }

    /// <summary>The unit of every time.</summary>
    public TimeUnit TimeUnit => Scenario.TimeUnit;

    /// <summary>The plan for the goal.</summary>
    public MaintenancePlan Plan { get; internal init; } = null!;

    /// <summary>The reliability of the most reliable plan found that fits the break.</summary>
    public double HighestReliability => Frontier[^1].Reliability;

    /// <summary>The number of plans on the frontier.</summary>
    public int FrontierSize => Frontier.Count;

    /// <summary>
    /// Whether the frontier is proven to hold every plan that no other beats in both cost and reliability.
    /// </summary>
    public bool FrontierComplete { get; internal init; }

    /// <summary>Cost against reliability, cheapest first.</summary>
    public IReadOnlyList<PlanFigures> Frontier { get; internal init; } = [];

    /// <summary>The components, the one with the most to gain first.</summary>
    public IReadOnlyList<ComponentImportance> Importance { get; internal init; } = [];

    /// <summary>The contract game, if the scenario has a market.</summary>
    public ContractResult? Contract { get; internal init; }

    /// <summary>The scenario's quote against paying per repair, if it has one.</summary>
    public QuoteResult? Quote { get; internal init; }

    internal MaintainScenario Scenario { get; }
}
