using Warrantor.Maintenance;
using static Warrantor.Reports.Value;

namespace Warrantor.Reports.Describing;

internal static class MaintainReport
{
    private const int ShortList = 10;
    private const int MostImportant = 5;

    public static Report Describe(MaintainResult result) =>
        new(
            "Maintenance plan",
            Recommend(result),
            [.. Sections(result), .. QuoteSections.Of(result), .. ContractSections.Of(result)],
            result
        )
        {
            Headlines = [.. Headlines(result)],
            Pictures = () => MaintainCharts.Of(result),
        };

    public static Value Chance(double? reliability) => Percent(reliability, 4);

    private static IEnumerable<Figure> Headlines(MaintainResult result)
    {
        var plan = result.Plan;
        var cost = new Figure("Cost", Money(plan.Cost));
        var reliability = new Figure("Mission reliability", Chance(plan.Reliability));
        Figure[] last = result.Contract is { } game
            ?
            [
                new("Customer's gain from the contract", Money(game.WithContract?.Customer - game.PerRepair.Customer)),
                new("Shop's gain from the contract", Money(game.WithContract?.Shop - game.PerRepair.Shop)),
            ]
            : [new("Jobs", Count(plan.ActionCount))];
        return
        [
            .. ExpectedTotal(plan),
            .. Words.InOrder(cost, reliability, result.Scenario.Goal.Budget is null),
            new("Length of the break", Number(plan.Time), result.TimeUnit.Plural()),
            .. last,
        ];
    }

    private static Figure[] ExpectedTotal(MaintenancePlan plan) =>
        plan.ExpectedTotal is { } total ? [new("Cost with the risk of failure", Money(total))] : [];

    private static string Recommend(MaintainResult result)
    {
        var plan = result.Plan;
        var jobs = plan.ActionCount == 1 ? "1 job" : $"{Count(plan.ActionCount)} jobs";
        var span = plan.Time > 0 ? $" in {Words.Span(plan.Time, result.TimeUnit)}" : "";
        var work = plan.ActionCount == 0 ? "Do nothing in this break" : $"Do {jobs} for {Money(plan.Cost)}{span}";
        var claim = result.Scenario.Goal switch
        {
            { Budget: { } budget } => $"the most reliable plan within {Money(budget)}",
            { FailureCost: not null } =>
                $"the cheapest once the risk of failure is counted, at {Money(plan.ExpectedTotal)}",
            var goal => $"the cheapest plan that reaches {Percent(goal.Reliability, 8)}",
        };
        var standing = plan.ProvenOptimal ? "proven" : "the best found, but not proven";
        return $"{work}, for a mission reliability of {Chance(plan.Reliability)}. It is {standing} to be {claim}."
            + QuoteSections.Advice(result.Quote);
    }

    private static IEnumerable<Section> Sections(MaintainResult result)
    {
        if (result.Plan.ActionCount > 0)
        {
            yield return WorkOrder(result);
        }

        yield return BreakAndMission(result);
        yield return Frontier(result);
        if (result.Importance.Count > 0)
        {
            yield return Importance(result);
        }
    }

    private static Table WorkOrder(MaintainResult result)
    {
        var hasWorkers = result.Scenario.Break.Workers is not null;
        var jobs = result.Plan.Actions;
        (string, Func<PlannedAction, Value>)[] rota =
        [
            ("Worker", job => Count(job.Worker)),
            ("Start", job => Number(job.Start)),
            ("End", job => Number(job.End)),
        ];
        var isGraded = result.Scenario.Components.Any(component => component.TopState > Component.FailedLocally + 1);
        var table = Table.Of(
            "Work order",
            hasWorkers ? [.. jobs.OrderBy(job => job.Worker).ThenBy(job => job.Start)] : jobs,
            [
                .. hasWorkers ? rota : [],
                ("Component", job => job.Component),
                ("Action", job => job.Action ?? KindOf(job)),
                ("State", job => $"{StateOf(job.From, isGraded)} → {StateOf(job.To, isGraded)}"),
                ("Age before", job => Number(job.AgeBefore, 3)),
                ("Age after", job => Number(job.AgeAfter, 3)),
                ("Cost", job => Money(job.Cost)),
                (Words.Capital(result.TimeUnit.Plural()), job => Number(job.Time)),
            ]
        );
        return table with { ShowsAllRows = true, IsMain = true };
    }

    // Where there are several working states, only their numbers tell them apart.
    private static string StateOf(int state, bool isGraded) =>
        state switch
        {
            Component.Propagated => "propagated",
            Component.FailedLocally => "failed",
            _ => isGraded ? $"{state}" : "working",
        };

    public static string KindOf(PlannedAction job) =>
        job.AgeAfter == 0 && job.AgeBefore > 0 ? "replace"
        : job.From <= Component.FailedLocally ? "repair"
        : "service";

    private static Figures BreakAndMission(MaintainResult result)
    {
        var plan = result.Plan;
        return new Figures(
            "The break and the mission",
            [
                new("Jobs and set-up", Money(plan.Parts)),
                new("Delay penalty", Money(plan.Penalty)),
                new("Total cost", Money(plan.Cost)) { IsTotal = true },
                new("Length of the break", Number(plan.Time), result.TimeUnit.Plural()),
                new("Mission reliability", Chance(plan.Reliability)),
                new("Chance of failure", Number(plan.Unreliability)),
                .. ExpectedTotal(plan),
                new("Highest reliability to be had", Chance(result.HighestReliability)),
            ]
        );
    }

    private static Table Frontier(MaintainResult result)
    {
        var chosen = result.Frontier.TakeWhile(point => point.Cost < result.Plan.Cost).Count();
        var table = Table.Of(
            "Cost against reliability",
            result.Frontier.Index(),
            ("Cost", point => Money(point.Item.Cost)),
            ("Reliability", point => Chance(point.Item.Reliability)),
            ("Jobs", point => Count(point.Item.ActionCount)),
            (Words.Capital(result.TimeUnit.Plural()), point => Number(point.Item.Time)),
            ("", point => point.Index == chosen ? "this plan" : "")
        );
        return table with { Highlights = Sample(result.FrontierSize, chosen), IsDetail = result.FrontierSize == 1 };
    }

    private static Table Importance(MaintainResult result)
    {
        var table = Table.Of(
            "Components that matter most",
            result.Importance,
            ("Component", each => each.Component),
            ("Gain if perfect", each => Number(each.Improvement, 3)),
            ("Birnbaum", each => Number(each.Birnbaum, 3))
        );
        return table with
        {
            Highlights = [.. Enumerable.Range(0, Math.Min(MostImportant, result.Importance.Count))],
            Note =
                "The gain is the reliability won if the component could not fail. Birnbaum's measure sets that "
                + "against its being down.",
        };
    }

    private static int[] Sample(int count, int chosen)
    {
        var even = Enumerable.Range(0, ShortList).Select(i => i * (count - 1) / (ShortList - 1));
        return [.. even.Append(Math.Min(chosen, count - 1)).Distinct().Order()];
    }
}
