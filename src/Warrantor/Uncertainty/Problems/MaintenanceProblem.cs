using Warrantor.Maintenance;
using Warrantor.Maintenance.Reliability;
using Warrantor.Maintenance.Search;
using Warrantor.Numerics;

namespace Warrantor.Uncertainty.Problems;

/// <summary>A plan counts only if it fits the break, and any budget, in every draw.</summary>
internal sealed class MaintenanceProblem : DecisionProblem<MaintenanceDraw, Work>
{
    // The usual draws and moves suit this many components, and shrink for more.
    private const double SmallSystem = 30;
    private const double WorkOfComponent = 300;
    private const int MostDraws = 200;
    private const int FewestDraws = 24;
    private const int MovesOfSmallSystem = 200;
    private const int FewestMoves = 10;

    // Each draw's search gets this share of the time limit, but no less than this many seconds.
    private const double ShareOfTimeLimit = 1.0 / 60;
    private const double LeastSeconds = 0.2;

    // Tells plans of equal cost apart by their reliability.
    private const double TieBreak = 1e-9;

    private static readonly Quantity Reliability = new("reliability", "Mission reliability", Measure.Share);
    private static readonly Quantity Cost = new("cost", "Cost", Measure.Money);
    private static readonly Quantity Total = new("expected_total", "Cost with the risk of failure", Measure.Money);

    private readonly MaintainResult result;
    private readonly MaintainOptions options;
    private readonly RunOptions run;
    private readonly SystemLayout layout;
    private readonly SystemModel given;
    private readonly double smallness;

    // In place of each draw's own.
    private readonly MaintenanceGoal? otherGoal;

    public MaintenanceProblem(MaintainResult result, MaintainOptions options, RunOptions run)
        : this(result, options, run, LayoutOf(result.Scenario, run), otherGoal: null) { }

    private MaintenanceProblem(
        MaintainResult result,
        MaintainOptions options,
        RunOptions run,
        SystemLayout layout,
        MaintenanceGoal? otherGoal
    )
    {
        this.result = result;
        this.options = options;
        this.run = run;
        this.layout = layout;
        this.otherGoal = otherGoal;
        given = new SystemModel(result.Scenario, layout, run.Published);
        var work = Workers.OnDeepStack(() => layout.Stages.Sum(stage => stage.WholeWork()));
        smallness = Math.Min(1, SmallSystem / Math.Max(given.Choices.Length, work / WorkOfComponent));
    }

    public override int UsualDraws => Math.Max(FewestDraws, (int)(smallness * MostDraws));

    public override int MostMoves => Math.Max(FewestMoves, (int)(smallness * MovesOfSmallSystem));

    public override double Horizon =>
        result.Scenario.Components.Average(component => component.Age) + result.Scenario.Mission.Duration;

    public override IReadOnlyList<Quantity> Figures => [Reliability, Goal.FailureCost is null ? Cost : Total];

    public override Quantity Payoff => Goal.FailureCost is null ? Reliability : Total;

    public override Work Recommended => new(result.Plan.Choices);

    /// <summary>
    /// Knowledge can save money as well as risk, so a goal of reliability is weighed by what reliability costs there.
    /// </summary>
    public override DecisionProblem<MaintenanceDraw, Work> ForLearning =>
        Goal.Reliability is { } wanted
            ? new MaintenanceProblem(result, options, run, layout, new() { FailureCost = CostOfReliability(wanted) })
            : this;

    private MaintenanceGoal Goal => otherGoal ?? result.Scenario.Goal;

    private IEnumerable<int> Decided =>
        Enumerable.Range(0, given.Choices.Length).Where(i => given.Choices[i].Length > 1);

    public override MaintenanceDraw DrawOf(object scenario)
    {
        var drawn = (MaintainScenario)scenario;
        var system = new SystemModel(
            drawn with
            {
                Goal = otherGoal ?? drawn.Goal,
            },
            layout.Serves(drawn) ? layout : LayoutOf(drawn, run),
            run.Published
        );
        return new MaintenanceDraw(
            system,
            Math.Max(LeastSeconds, ShareOfTimeLimit * options.TimeLimit),
            run.Cancellation
        );
    }

    public override IReadOnlyList<Setting> Settings(Work choice) =>
        [.. Decided.Select(component => SettingOf(component, choice.Choices[component]))];

    public override object Actions(Work choice) => new PlanDescriber(given).WorkOrder(choice.Choices);

    // One job changed; then one dropped for another.
    public override IEnumerable<Work> Moves(Work from, Stride stride, IReadOnlyList<MaintenanceDraw> draws)
    {
        IEnumerable<Work> Changes(Work work) =>
            Decided.SelectMany(component => Enumerable.Range(0, given.Choices[component].Length), work.With);
        var dropped = Decided.Where(component => stride.IsThorough && from.Choices[component] > 0);
        return dropped.Select(component => from.With(component, 0)).Prepend(from).SelectMany(Changes);
    }

    /// <summary>
    /// For a goal of reliability, the cheapest plan is best among those whose mean reaches both the goal and the
    /// recommended plan's mean. Any other is worse by how far it falls short.
    /// </summary>
    public override Func<Work, double> Merit(IReadOnlyList<MaintenanceDraw> draws, Func<Work, double> meanPayoff)
    {
        if (Goal.Reliability is not { } wanted)
        {
            return meanPayoff;
        }

        var needed = Math.Max(LeastPayoff(wanted), meanPayoff(Recommended));
        var costs = new Dictionary<Work, double>();
        double MeanCost(Work work) =>
            costs.TryGetValue(work, out var cost)
                ? cost
                : costs[work] = draws.Average(draw => draw.Describe(work).Cost);
        return work =>
            meanPayoff(work) >= needed
                ? (1 + (TieBreak * meanPayoff(work))) / (1 + MeanCost(work))
                : meanPayoff(work) - needed;
    }

    public override IEnumerable<string> Warnings(IReadOnlyList<MaintenanceDraw> draws, Work robust)
    {
        string InDraws(int count) => Text.Of($"in {count:N0} of the {draws.Count:N0} draws");
        bool Misses(MaintenanceDraw draw, Work work) =>
            draw.Goal.Reliability is { } wanted && -draw.Describe(work).Unreliability < LeastPayoff(wanted);

        if (draws.Count(draw => Misses(draw, Recommended)) is > 0 and var missed)
        {
            var ofRobust =
                robust == Recommended
                    ? ""
                    : Text.Of($", and the plan that holds up best in {draws.Count(draw => Misses(draw, robust)):N0}");
            yield return $"The recommended plan misses its goal of reliability {InDraws(missed)}{ofRobust}.";
        }

        if (draws.Count(draw => !draw.Fits(draw.Describe(Recommended))) is > 0 and var overrun)
        {
            var limit = Goal.Budget is null ? "the break" : "the budget or the break";
            var ofRobust = robust == Recommended ? "No plan was found that" : "The plan that holds up best";
            yield return $"The recommended plan overruns {limit} {InDraws(overrun)}. {ofRobust} fits in all of them.";
        }

        if (draws.Count(draw => draw.IsUnproven) is > 0 and var unproven)
        {
            yield return $"The best plan was not proven {InDraws(unproven)}. Raise --time-limit.";
        }
    }

    public override QuoteFirmness? Quote(IReadOnlyList<MaintenanceDraw> draws)
    {
        if (result.Quote is not { } quote)
        {
            return null;
        }

        var perRepair = new Work(quote.ChoicesPerRepair);
        return new QuoteFirmness(new DrawnRange(draws.Select(draw => draw.SavingOfQuote(Recommended, perRepair))));
    }

    private static double LeastPayoff(double reliability) =>
        -PlanFigures.UnreliabilityOf(GoalSearch.Leniently(Math.Log(reliability)));

    private static SystemLayout LayoutOf(MaintainScenario scenario, RunOptions run) =>
        Workers.OnDeepStack(() => new SystemLayout(scenario, run));

    /// <summary>The slope of the frontier's convex hull where it passes a reliability.</summary>
    private double CostOfReliability(double wanted)
    {
        var corner = result.Frontier[0];
        var slope = 0.0;
        double SlopeTo(PlanFigures plan) => (plan.Cost - corner.Cost) / (corner.Unreliability - plan.Unreliability);
        while (result.Frontier.Where(plan => plan.Unreliability < corner.Unreliability).MinBy(SlopeTo) is { } next)
        {
            slope = SlopeTo(next);
            corner = next;
            if (corner.Reliability >= wanted)
            {
                break;
            }
        }

        return slope;
    }

    private Setting SettingOf(int component, int index)
    {
        var name = result.Scenario.Components[component].Name;
        var choice = given.Choices[component][index];
        var words = choice.Action is { } action ? action.Name ?? Text.Of($"to state {action.To}") : "nothing";
        return new Setting(new(name, name, Measure.Number), choice.State) { Words = words };
    }
}
