namespace Warrantor.Maintenance.Search;

/// <summary>
/// The sweep for a few workers. The relaxation pools their time, which no rota beats. One partial plan then stands in
/// for another only if its jobs fit in the other's, and each whole plan is charged by its real rota.
/// </summary>
internal sealed class CrewSweep(BreakRules rules, Frontier frontier, CancellationToken cancellation) : ISweep
{
    // Each plan is compared with all that are kept, so the work goes with the square of the width.
    public const int Widest = 12_000;
    private const int MostCandidates = 2_000_000;

    // So many of those comparisons, or steps of a rota, take as long as trying one plan.
    private const int StepsInOnePlan = 16;

    private double slack;

    public long Work { get; private set; }

    public double Run(StageOption[][] all, Relaxation prices, double dearest, double allowedSlack, int width)
    {
        slack = allowedSlack;
        if (slack < 0)
        {
            return slack;
        }

        var stages = new Shortlists(all, prices, slack, rules);
        List<Partial> plans = [new(Load.None, Score: 0, Shortfall: 0, Parent: null, Label: null)];
        for (var stage = 0; stage < stages.Count; stage++)
        {
            var following = stages[Math.Min(stage + 1, stages.Count - 1)];
            var left = stages.LeastFrom(stage + 1);
            var candidates = Extend(plans, stages[stage], left, dearest);
            plans = KeepBest(candidates, Math.Min(width, MostCandidates / following.Length), dearest - left.Cost);
        }

        plans.ForEach(Offer);
        return slack;
    }

    private List<Candidate> Extend(List<Partial> plans, Shortlisted[] stage, Load left, double dearest)
    {
        var candidates = new List<Candidate>();
        foreach (var plan in plans)
        {
            foreach (var (option, shortfall) in stage.TakeWhile(each => plan.Shortfall + each.Shortfall <= slack))
            {
                var finish = plan.Load.Time + option.Time + left.Time;
                if (rules.Admits(plan.Load.Cost + option.Cost + left.Cost, finish, dearest))
                {
                    candidates.Add(new Candidate(plan, option, plan.Shortfall + shortfall));
                }
            }
        }

        Work += candidates.Count;
        return candidates;
    }

    // A plan falls short by no more than one that it beats, so it is met first.
    private List<Partial> KeepBest(List<Candidate> candidates, int width, double dearest)
    {
        var kept = new List<Partial>();
        foreach (var candidate in candidates.OrderBy(each => each.Shortfall))
        {
            cancellation.ThrowIfCancellationRequested();
            if (kept.Count >= width)
            {
                slack = Math.Min(slack, candidate.Shortfall);
                break;
            }

            var plan = candidate.Joined(rules);
            Work += 1 + (kept.Count / StepsInOnePlan);
            if (rules.Admits(plan.Load.Cost, rules.LeastTime(plan.Load), dearest) && !IsBeaten(plan, kept))
            {
                kept.Add(plan);
            }
        }

        return kept;
    }

    private static bool IsBeaten(Partial plan, List<Partial> rivals)
    {
        foreach (var rival in rivals)
        {
            if (rival.Score >= plan.Score && rival.Load.IsWithin(plan.Load))
            {
                return true;
            }
        }

        return false;
    }

    private void Offer(Partial plan)
    {
        bool Gains(double time) =>
            time <= rules.Limit && frontier.WouldTake(rules.Total(plan.Load.Cost, time), plan.Score);
        if (!Gains(rules.LeastTime(plan.Load)))
        {
            return;
        }

        cancellation.ThrowIfCancellationRequested();
        var time = rules.RealTime(plan.Load);
        Work += time.Steps / StepsInOnePlan;
        if (time.Found <= rules.Limit)
        {
            frontier.Offer(rules.Total(plan.Load.Cost, time.Found), plan.Score, plan.Labels);
        }

        // A shorter rota that was not found would leave this plan out of the proof.
        slack = Gains(time.Least) ? Math.Min(slack, plan.Shortfall) : slack;
    }

    private readonly record struct Candidate(Partial Plan, StageOption Option, double Shortfall)
    {
        public Partial Joined(BreakRules rules) =>
            new(rules.Join(Plan.Load, Option.Label.Load), Plan.Score + Option.Score, Shortfall, Plan, Option.Label);
    }

    private sealed record Partial(Load Load, double Score, double Shortfall, Partial? Parent, Label? Label)
    {
        public Label[] Labels()
        {
            var labels = new List<Label>();
            for (var step = this; step.Label is not null; step = step.Parent!)
            {
                labels.Add(step.Label);
            }

            return [.. labels];
        }
    }
}
