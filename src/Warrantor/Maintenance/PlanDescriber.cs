using Warrantor.Maintenance.Reliability;
using Warrantor.Maintenance.Search;
using Warrantor.Numerics;

namespace Warrantor.Maintenance;

/// <summary>Puts the search's plans into the scenario's own terms.</summary>
internal sealed class PlanDescriber(SystemModel system)
{
    // Sums are rounded to so many digits, so that 0.1 + 0.2 is 0.3.
    private const int Digits = 14;
    private const int MostDecimals = 15;

    private MaintainScenario Scenario => system.Scenario;

    public PlanFigures[] Figures(Frontier frontier) =>
        [.. frontier.Points.Select(point => Figures(point.Plan(system.Choices.Length), point.Score))];

    public PlanFigures Figures(int[] choices) => Figures(choices, system.LogReliability(choices));

    public MaintenancePlan Plan(Solution solution)
    {
        var chosen = Scenario
            .Components.Select((component, i) => (Component: component, Choice: system.Choices[i][solution.Choices[i]]))
            .ToList();
        var figures = Figures(solution.Choices);
        return new(figures)
        {
            ProvenOptimal = solution.Bound is null,
            Bound = solution.Bound,
            ExpectedTotal = figures.Cost + (Scenario.Goal.FailureCost * figures.Unreliability),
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

    public ComponentImportance[] Importance(int[] choices, double logReliability, CancellationToken cancellation)
    {
        var extremes = system.Extremes(choices, cancellation) ?? [];
        var importance = extremes.Zip(Scenario.Components, (extreme, component) =>
            new ComponentImportance(
                component.Name,
                Gap(extreme.Perfect, extreme.Down),
                Gap(extreme.Perfect, logReliability)
            )
        );
        return [.. importance.OrderByDescending(each => each.Improvement)];
    }

    // exp(a) − exp(b), to full precision when both are near 1.
    private static double Gap(double a, double b) =>
        a == b ? 0
        : a < b ? -Gap(b, a)
        : double.IsFinite(b) ? -Math.Exp(a) * LogSpace.ExpM1(b - a)
        : Math.Exp(a);

    private static double Tidy(double sum)
    {
        if (sum is not (> 1e-9 and < 1e15))
        {
            return sum;
        }

        var digitsBeforePoint = 1 + (int)Math.Floor(Math.Log10(sum));
        return Math.Round(sum, Math.Clamp(Digits - digitsBeforePoint, 0, MostDecimals));
    }

    private PlanFigures Figures(int[] choices, double logReliability)
    {
        var cost = 0.0;
        var labour = 0.0;
        var longest = 0.0;
        var count = 0;
        for (var component = 0; component < choices.Length; component++)
        {
            if (system.Choices[component][choices[component]].Action is { } action)
            {
                cost += action.Cost;
                labour += action.Time;
                longest = Math.Max(longest, action.Time);
                count++;
            }
        }

        var terms = Scenario.Break;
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
}
