using Warrantor.Inputs;
using Warrantor.Maintenance.Reliability;
using Warrantor.Maintenance.Search;
using Warrantor.Numerics;

namespace Warrantor.Maintenance;

/// <summary>Selective maintenance of a multi-state system between missions, and its contract, after Esmaeili and Goudarzi.</summary>
public static class Maintainer
{
    private const double GraceSeconds = 2;

    /// <summary>The best plan for the goal, the frontier of cost against reliability, and the contract game if there is a market.</summary>
    /// <exception cref="InvalidInputException">An input is out of range or contradicts another.</exception>
    /// <exception cref="NoAnswerException">No plan meets the goal, or the structure is too tangled to evaluate.</exception>
    public static MaintainResult Plan(
        MaintainScenario scenario,
        MaintainOptions? options = null,
        RunOptions? run = null
    )
    {
        InputCheck.Require(scenario);
        InputCheck.Require(options ??= new());
        InputCheck.Require(run ??= new());
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(run.Cancellation);
        using var grace = CancellationTokenSource.CreateLinkedTokenSource(run.Cancellation);
        deadline.CancelAfter(TimeSpan.FromSeconds(options.TimeLimit));
        grace.CancelAfter(TimeSpan.FromSeconds(options.TimeLimit + GraceSeconds));
        return Workers.OnDeepStack(() =>
            Solve(new(scenario, run), run, new(run.Cancellation, deadline.Token, grace.Token))
        );
    }

    /// <summary>A log reliability less its rounding, so that a plan's own reliability can be asked for.</summary>
    internal static double Leniently(double logReliability) => (logReliability * (1 + 1e-12)) - 2e-16;

    private static MaintainResult Solve(SystemModel system, RunOptions run, Deadlines deadlines)
    {
        var (scenario, goal) = (system.Scenario, system.Scenario.Goal);
        var search = new PlanSearch(system, new(system, limited: true), deadlines);
        var target = goal.Reliability is { } wanted
            ? new Target(double.PositiveInfinity, Leniently(Math.Log(wanted)))
            : new(search.Rules.Budget(goal.Budget!.Value), null);
        var verdict = Pursue(search, target);
        var isComplete = search.CompleteFrontier();
        var choices = target.BestIn(search.Frontier)!.Plan(scenario.Components.Count);
        var plan = Describe(
            system,
            choices,
            verdict.Proven || isComplete ? null
                : goal.Budget is null ? search.Rules.Money(Math.Max(0, verdict.Bound))
                : Math.Min(1, Math.Exp(verdict.Bound))
        );
        var frontier = FiguresOf(system, search.Frontier);
        var (contract, contractIsSure) = scenario.Contract is null
            ? (null, true)
            : Contract(
                system,
                search,
                frontier,
                goal.Reliability is { } promised ? Math.Log(promised) : plan.LogReliability,
                run,
                deadlines
            );
        var result = new MaintainResult(scenario)
        {
            Method =
                (run.Published ? "Reliability is by the paper's five steps. " : "Reliability is exact. ")
                + (
                    plan.ProvenOptimal
                        ? "The plan is proven optimal"
                        : "The plan is the best found, and is not proven optimal"
                )
                + (isComplete ? ", and so is every plan on the frontier." : "."),
            Published = run.Published,
            Plan = plan,
            FrontierComplete = isComplete,
            Frontier = frontier,
            Importance = Importance(system, choices, plan.LogReliability, run.Cancellation),
            Contract = contract,
        };
        return result with { Warnings = [.. MaintainWarnings.Of(result, system, contractIsSure)] };
    }

    private static Verdict Pursue(PlanSearch search, Target target)
    {
        var highest =
            target.Score is not null && target.BestIn(search.Frontier) is null
                ? search.Pursue(Target.Highest)
                : default;
        if (target.BestIn(search.Frontier) is not null)
        {
            return search.Pursue(target);
        }

        var (cheapest, best) = (search.Frontier.Points[0], search.Frontier.Points[^1]);
        var most = Text.Of(
            $"{Math.Exp(best.Score):0.#########} ({-LogSpace.ExpM1(Math.Max(best.Score, -800)):G3} unreliable), at a cost of {search.Rules.Money(best.Cost):N2}"
        );
        throw new NoAnswerException(
            target.Score is null
                ? Text.Of(
                    $"The work that must be done after a propagated failure costs {search.Rules.Money(cheapest.Cost):N2}, which is over the budget. Raise goal.budget to that."
                )
            : highest.Proven || highest.Bound < target.Score
                ? $"No plan reaches that reliability. The best {(highest.Proven ? "that can be had" : "found")} is {most}. Lower goal.reliability{(search.Rules.LimitBinds ? ", allow a longer break" : "")} or shorten the mission."
            : $"No plan that reaches that reliability was found in the time allowed, though one may exist. The best found is {most}. Raise --time-limit, or lower goal.reliability."
        );
    }

    private static (ContractResult?, bool) Contract(
        SystemModel system,
        PlanSearch inTime,
        PlanFigures[] frontier,
        double promised,
        RunOptions run,
        Deadlines deadlines
    )
    {
        var (unhurried, isSure) = (frontier, true);
        if (inTime.Rules.LimitBinds)
        {
            var search = new PlanSearch(system, new(system, limited: false), deadlines);
            isSure =
                search.Pursue(new(double.PositiveInfinity, Leniently(promised))).Proven & search.CompleteFrontier();
            unhurried = FiguresOf(system, search.Frontier);
        }

        return (new ContractGame(system.Scenario, frontier, unhurried, run.Published).Play(promised), isSure);
    }

    private static PlanFigures[] FiguresOf(SystemModel system, Frontier frontier) =>
        [.. frontier.Points.Select(point => Figures(system, point.Plan(system.Choices.Length), point.Score))];

    // Sums are rounded to 14 digits, so that 0.1 + 0.2 is 0.3.
    private static PlanFigures Figures(SystemModel system, int[] choices, double logReliability)
    {
        static double Tidy(double sum) =>
            sum is > 1e-9 and < 1e15 ? Math.Round(sum, Math.Clamp(13 - (int)Math.Floor(Math.Log10(sum)), 0, 15)) : sum;
        var (terms, cost, labour, longest, count) = (system.Scenario.Break, 0.0, 0.0, 0.0, 0);
        for (var component = 0; component < choices.Length; component++)
        {
            if (system.Choices[component][choices[component]].Action is { } action)
            {
                (cost, labour, longest, count) = (
                    cost + action.Cost,
                    labour + action.Time,
                    Math.Max(longest, action.Time),
                    count + 1
                );
            }
        }

        var time = terms.Crew == Crew.Single ? Tidy(labour) : longest;
        return new()
        {
            Parts = Tidy(cost + (count > 0 ? terms.SetupCost : 0)),
            Penalty = Tidy(terms.DelayPenalty * Math.Max(0, time - terms.AllowedTime ?? 0)),
            Time = time,
            LabourTime = Tidy(labour),
            ActionCount = count,
            LogReliability = logReliability,
        };
    }

    private static MaintenancePlan Describe(SystemModel system, int[] choices, double? bound)
    {
        var chosen = system
            .Scenario.Components.Select((component, i) => (Component: component, Choice: system.Choices[i][choices[i]]))
            .ToList();
        return new(Figures(system, choices, system.LogReliability(choices)))
        {
            ProvenOptimal = bound is null,
            Bound = bound,
            States = chosen.ToDictionary(each => each.Component.Name, each => each.Choice.State),
            Actions =
            [
                .. from each in chosen
                let action = each.Choice.Action
                where action is not null
                select new PlannedAction(
                    each.Component.Name,
                    action.Name,
                    action.From,
                    action.To,
                    action.Cost,
                    action.Time,
                    each.Component.Age,
                    each.Choice.Age
                ),
            ],
        };
    }

    private static ComponentImportance[] Importance(
        SystemModel system,
        int[] choices,
        double logReliability,
        CancellationToken cancellation
    )
    {
        // exp(a) − exp(b), to full precision when both are near 1.
        static double Gap(double a, double b) =>
            a == b ? 0
            : a < b ? -Gap(b, a)
            : double.IsFinite(b) ? -Math.Exp(a) * LogSpace.ExpM1(b - a)
            : Math.Exp(a);
        return
        [
            .. (system.Extremes(choices, cancellation) ?? [])
                .Select(
                    (extreme, i) =>
                        new ComponentImportance(
                            system.Scenario.Components[i].Name,
                            Gap(extreme.Perfect, extreme.Down),
                            Gap(extreme.Perfect, logReliability)
                        )
                )
                .OrderByDescending(importance => importance.Improvement),
        ];
    }
}
