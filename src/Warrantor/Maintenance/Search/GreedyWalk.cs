using Warrantor.Maintenance.Reliability;

namespace Warrantor.Maintenance.Search;

/// <summary>
/// From the cheapest plan, takes the job that gains the most log reliability for its cost, until none fits. It has a
/// fixed amount of work and no time limit, so a search that is cut short still has a sensible plan.
/// </summary>
internal sealed class GreedyWalk(
    SystemModel system,
    BreakRules rules,
    Frontier frontier,
    CancellationToken cancellation
)
{
    // Steps of the modules' own arithmetic: about a second.
    private const double MostWork = 1e9;

    // A stage that is sure to fail may need several repairs before any of them shows a gain.
    private const double GainOfRevival = 1;

    private int[] plan = [];
    private Label[] steps = [];
    private Stage[] stages = [];
    private double budget;
    private Load load;

    /// <summary>Offers the frontier each plan on the way.</summary>
    public void Run(double mostCost)
    {
        budget = mostCost;
        var cheapest = frontier.Points[0];
        steps = cheapest.Labels;
        plan = cheapest.Plan(system.Choices.Length);
        load = LoadOfPlan();
        stages = Array.ConvertAll(system.Stages, Begin);
        while (NextJob() is { } job)
        {
            cancellation.ThrowIfCancellationRequested();
            Take(job);
        }
    }

    private Stage Begin(Module module)
    {
        var components = module.Components().ToArray();
        var jobs = components.Sum(component => system.Choices[component].Length - 1.0);
        var workOfRanking = jobs * module.WholeWork();
        var period = Math.Ceiling(workOfRanking * components.Length * system.Stages.Length / MostWork);

        // A stage too large to rank even once is left to the search, which heeds the time limit.
        var stage = new Stage(module, workOfRanking <= MostWork ? components : [], period)
        {
            Score = system.LogReliability(module, plan),
        };
        Rank(stage);
        return stage;
    }

    private Job? NextJob()
    {
        if (BestRanked() is { } job)
        {
            return job;
        }

        foreach (var stage in stages.Where(stage => stage.StepsSinceRanked > 0))
        {
            Rank(stage);
        }

        return BestRanked();
    }

    private Job? BestRanked() =>
        stages.SelectMany(stage => stage.Jobs).Where(Fits).MaxBy(job => job.Gain / Math.Max(1, ExtraCost(job)));

    // The job's gain is as it was when the stage was last ranked, which may be several steps ago, so it is tried
    // afresh.
    private void Take(Job job)
    {
        var stage = job.Stage;
        stage.Jobs.Remove(job);
        var before = plan[job.Component];
        plan[job.Component] = job.Choice;
        var score = system.LogReliability(stage.Module, plan);
        var loadAfter = LoadOfPlan();
        var time = rules.RealTime(loadAfter).Found;
        var gains = !double.IsFinite(stage.Score) || Frontier.Exceeds(score, stage.Score);
        if (!gains || !rules.Admits(loadAfter.Cost, time, budget))
        {
            plan[job.Component] = before;
            return;
        }

        load = loadAfter;
        stage.Score = score;
        stage.Jobs.RemoveAll(other => other.Component == job.Component);
        steps = [.. steps, new Label(Load.None, []) { Choice = (job.Component, job.Choice) }];
        frontier.Offer(rules.Total(load.Cost, time), stages.Sum(each => each.Score), () => steps);
        if (++stage.StepsSinceRanked >= stage.Period)
        {
            Rank(stage);
        }
    }

    private void Rank(Stage stage)
    {
        stage.StepsSinceRanked = 0;
        stage.Jobs.Clear();
        foreach (var component in stage.Components)
        {
            cancellation.ThrowIfCancellationRequested();
            var jobs =
                from choice in Enumerable.Range(0, system.Choices[component].Length)
                where choice != plan[component] && ActionOf(component, choice) is not null
                let job = new Job(stage, component, choice, Gain: 0)
                where Fits(job)
                select job with
                {
                    Gain = Gain(stage, component, choice),
                };
            stage.Jobs.AddRange(jobs.Where(job => job.Gain > 0));
        }
    }

    private double Gain(Stage stage, int component, int choice)
    {
        var before = plan[component];
        if (!double.IsFinite(stage.Score))
        {
            bool Works(int option) => system.Choices[component][option].State > Component.FailedLocally;
            return Works(choice) && !Works(before) ? GainOfRevival : 0;
        }

        plan[component] = choice;
        var score = system.LogReliability(stage.Module, plan);
        plan[component] = before;
        return Frontier.Exceeds(score, stage.Score) ? score - stage.Score : 0;
    }

    private bool Fits(Job job)
    {
        var after = LoadWith(job);
        return rules.Admits(after.Cost, after.Time, budget);
    }

    private double ExtraCost(Job job)
    {
        var after = LoadWith(job);
        return rules.Total(after.Cost, after.Time) - rules.Total(load.Cost, load.Time);
    }

    // With jobs side by side, one that is dropped still counts towards the time here. That errs on the safe side.
    private Load LoadWith(Job job)
    {
        var dropped = ActionOf(job.Component, plan[job.Component]);
        var added = ActionOf(job.Component, job.Choice);
        var cost = load.Cost - rules.CostOf(dropped) + rules.CostOf(added);
        var timeOfRest = rules.AddsTimes ? load.Time - rules.TimeOf(dropped) : load.Time;
        return new Load(cost, rules.Join(timeOfRest, rules.TimeOf(added)), Jobs.None);
    }

    private Load LoadOfPlan() =>
        plan.Select((choice, component) => rules.LoadOf(ActionOf(component, choice)))
            .Aggregate(Load.None, (sum, each) => rules.Join(sum, each));

    private RepairAction? ActionOf(int component, int choice) => system.Choices[component][choice].Action;

    private sealed record Job(Stage Stage, int Component, int Choice, double Gain);

    /// <summary>A module in series with the rest. Its jobs are ranked afresh after each period of steps.</summary>
    private sealed class Stage(Module module, int[] components, double period)
    {
        public Module Module => module;

        public int[] Components => components;

        public double Period => period;

        public List<Job> Jobs { get; } = [];

        public double Score { get; set; }

        public int StepsSinceRanked { get; set; }
    }
}
