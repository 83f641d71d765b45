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

    private BreakRules Rules => field ??= new BreakRules(system, limited: false);

    public PlanFigures[] Figures(Frontier frontier) =>
        [.. frontier.Points.Select(point => Figures(point.Plan(system.Choices.Length), point.Score))];

    public PlanFigures Figures(int[] choices) => Figures(choices, system.LogReliability(choices));

    public MaintenancePlan Plan(Solution solution)
    {
        var figures = Figures(solution.Choices);
        var states = Scenario.Components.Select(
            (component, i) => (component.Name, system.Choices[i][solution.Choices[i]].State)
        );
        return new(figures)
        {
            ProvenOptimal = solution.Bound is null,
            Bound = solution.Bound,
            ExpectedTotal = figures.Cost + (Scenario.Goal.FailureCost * figures.Unreliability),
            States = states.ToDictionary(),
            Actions = WorkOrder(solution.Choices),
            Choices = solution.Choices,
        };
    }

    /// <summary>Each worker starts with the longest of its jobs.</summary>
    public PlannedAction[] WorkOrder(int[] choices)
    {
        PlannedAction[] jobs = [.. choices.Select((choice, i) => JobOf(i, choice)).OfType<PlannedAction>()];
        var workers = Scenario.Break.WorkersFor(jobs.Length);
        var isShared = workers > 1 && workers < jobs.Length;
        int[] order = [.. Enumerable.Range(0, jobs.Length).OrderByDescending(job => isShared ? jobs[job].Time : 0)];
        var workerOf = isShared
            ? new Rota(Array.ConvertAll(order, job => Rules.Whole(jobs[job].Time)), workers).Workers
            : Array.ConvertAll(order, job => job % workers);
        var busyUntil = new double[workers];
        foreach (var (job, worker) in order.Zip(workerOf))
        {
            var start = busyUntil[worker];
            busyUntil[worker] += jobs[job].Time;
            jobs[job] = jobs[job] with { Worker = worker + 1, Start = Tidy(start), End = Tidy(busyUntil[worker]) };
        }

        return jobs;
    }

    public ComponentImportance[] Importance(int[] choices, double logReliability, CancellationToken cancellation)
    {
        var extremes = Extremes.Of(system, choices, cancellation);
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

    private PlannedAction? JobOf(int component, int choice)
    {
        var before = Scenario.Components[component];
        var after = system.Choices[component][choice];
        return after.Action is { } action
            ? new(before.Name, action.Name, action.From, action.To, action.Cost, action.Time, before.Age, after.Age)
            : null;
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
        var workers = terms.WorkersFor(int.MaxValue);
        var time =
            workers == 1 ? Tidy(labour)
            : workers >= count ? longest
            : WorkOrder(choices).Max(job => job.End);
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
