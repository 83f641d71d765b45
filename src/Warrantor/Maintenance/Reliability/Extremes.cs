namespace Warrantor.Maintenance.Reliability;

/// <summary>The system's log reliability with one component unable to fail, and with it down from the start.</summary>
internal readonly record struct Extremes(double Perfect, double Down)
{
    private const double MostWork = 3e9;

    /// <summary>For each component under a plan; none if that is too much work.</summary>
    public static Extremes[] Of(SystemModel system, int[] plan, CancellationToken cancellation)
    {
        if (system.Stages.Sum(stage => Effort(stage).Work) > MostWork)
        {
            return [];
        }

        var inputs = new Dictionary<Module, Outcome[]>();
        var extremes = new Extremes[plan.Length];

        // The function gives the system's log reliability for any outcome of the module.
        void Visit(Module module, Func<Outcome, double> ofSystem)
        {
            cancellation.ThrowIfCancellationRequested();
            if (module is ComponentModule { Component: var component })
            {
                extremes[component] = OfComponent(system, component, ofSystem);
            }

            var others = inputs[module];
            foreach (var (place, part) in module.Parts.Index())
            {
                Visit(part, outcome =>
                    ofSystem(module.Combine([.. others[..place], outcome, .. others[(place + 1)..]]))
                );
            }
        }

        var logs = Array.ConvertAll(system.Stages, stage => system.Evaluate(stage, plan, inputs).LogReliability);
        foreach (var (place, stage) in system.Stages.Index())
        {
            var ofOthers = logs[..place].Sum() + logs[(place + 1)..].Sum();
            Visit(stage, outcome => ofOthers + outcome.LogReliability);
        }

        return extremes;
    }

    private static Extremes OfComponent(SystemModel system, int component, Func<Outcome, double> ofSystem)
    {
        var timing = system.Choices[component][0].Outcome.Timing;
        double[]? Flat(double chance) => timing is null ? null : Array.ConvertAll(timing, _ => chance);

        var isTrigger = system.Scenario.Components[component].DependsOn.Count == 0;
        var perfect = new Outcome(Fails: 0, Propagates: 0, Flat(0));
        var down = new Outcome(Fails: 1, Propagates: 0, Flat(isTrigger ? 1 : 0));
        return new Extremes(ofSystem(perfect), ofSystem(down));
    }

    // Each module is combined twice for every component below it.
    private static (double Work, double Components) Effort(Module module)
    {
        var parts = Array.ConvertAll(module.Parts, Effort);
        var components = parts.Sum(part => part.Components);
        return (parts.Sum(part => part.Work) + (2 * components * module.Work), Math.Max(1, components));
    }
}
