using Warrantor.Inputs;
using Warrantor.Maintenance.Reliability;
using Warrantor.Maintenance.Search;
using Warrantor.Numerics;

namespace Warrantor.Maintenance;

/// <summary>
/// Selective maintenance of a multi-state system between missions, and its contract, after Esmaeili and Goudarzi.
/// </summary>
public static class Maintainer
{
    /// <summary>
    /// The best plan for the goal, the frontier of cost against reliability, and the contract game if there is a
    /// market.
    /// </summary>
    /// <exception cref="InvalidInputException">An input is out of range or contradicts another.</exception>
    /// <exception cref="NoAnswerException">No plan meets the goal, or the structure is too tangled to
    /// evaluate.</exception>
    public static MaintainResult Plan(
        MaintainScenario scenario,
        MaintainOptions? options = null,
        RunOptions? run = null
    )
    {
        InputCheck.Require(scenario);
        InputCheck.Require(options ??= new());
        InputCheck.Require(run ??= new());
        using var deadlines = new Deadlines(options.TimeLimit, run.Cancellation);
        return Workers.OnDeepStack(() => Solve(new SystemModel(scenario, run), run, deadlines));
    }

    private static MaintainResult Solve(SystemModel system, RunOptions run, Deadlines deadlines)
    {
        var scenario = system.Scenario;
        var search = new PlanSearch(system, new(system, limited: true), deadlines);
        var solution = new GoalSearch(scenario, search).Solve();
        var describer = new PlanDescriber(system);
        var plan = describer.Plan(solution);
        var frontier = describer.Figures(search.Frontier);
        var promised = scenario.Goal.Reliability is { } wanted ? Math.Log(wanted) : plan.LogReliability;
        var (contract, contractIsSure) = scenario.Contract is null
            ? (null, true)
            : Contract(system, search, frontier, promised, run, deadlines);
        var result = new MaintainResult(scenario)
        {
            Method = MethodOf(solution, run),
            Published = run.Published,
            Plan = plan,
            FrontierComplete = solution.IsFrontierComplete,
            Frontier = frontier,
            Importance = describer.Importance(solution.Choices, plan.LogReliability, run.Cancellation),
            Contract = contract,
            Quote = scenario.Quote is null ? null : new QuoteReview(system).Of(plan, run, deadlines),
        };
        return result with { Warnings = [.. MaintainWarnings.Of(result, system, solution.Choices, contractIsSure)] };
    }

    private static string MethodOf(Solution solution, RunOptions run)
    {
        var reliability = run.Published ? "by the paper's five steps" : "exact";
        var plan = solution.Bound is null ? "proven optimal" : "the best found, and is not proven optimal";
        var frontier = solution.IsFrontierComplete ? ", and so is every plan on the frontier" : "";
        return $"Reliability is {reliability}. The plan is {plan}{frontier}.";
    }

    private static (ContractResult? Contract, bool IsSure) Contract(
        SystemModel system,
        PlanSearch inTime,
        PlanFigures[] frontier,
        double promised,
        RunOptions run,
        Deadlines deadlines
    )
    {
        var unhurried = frontier;
        var isSure = true;
        if (inTime.Rules.LimitBinds)
        {
            var search = new PlanSearch(system, new(system, limited: false), deadlines);
            var verdict = search.Pursue(new(double.PositiveInfinity, GoalSearch.Leniently(promised)));
            isSure = search.CompleteFrontier() && verdict.Proven;
            unhurried = new PlanDescriber(system).Figures(search.Frontier);
        }

        return (new ContractGame(system.Scenario, frontier, unhurried, run.Published).Play(promised), isSure);
    }
}
