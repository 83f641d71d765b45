using Warrantor.Numerics;

namespace Warrantor.Maintenance.Reliability;

/// <summary>The system's log reliability with one component unable to fail, and with it down from the start.</summary>
internal readonly record struct Extremes(double Perfect, double Down)
{
    private const double MostWork = 3e9;

    /// <summary>For each component under a plan; none if that is too much work.</summary>
    public static Extremes[] Of(SystemModel system, int[] plan, CancellationToken cancellation)
    {
        if (system.Stages.Sum(WorkOf) > MostWork)
        {
            return [];
        }

        var inputs = new Dictionary<Module, Outcome[]>();
        var extremes = new Extremes[plan.Length];
        void Visit(Module module, Stake stake)
        {
            cancellation.ThrowIfCancellationRequested();
            if (module is ComponentModule { Component: var component })
            {
                extremes[component] = stake.Extremes;
                return;
            }

            Outcome[] AllSure(double fails) => Array.ConvertAll(module.Parts, part => Sure(system, part, fails));
            var ifUp = module.WithEachReplaced(inputs[module], AllSure(fails: 0));
            var ifDown = module.WithEachReplaced(inputs[module], AllSure(fails: 1));
            foreach (var (place, part) in module.Parts.Index())
            {
                Visit(part, stake with { IfUp = stake.Given(ifUp[place]), IfDown = stake.Given(ifDown[place]) });
            }
        }

        var logs = Array.ConvertAll(system.Stages, stage => system.Evaluate(stage, plan, inputs).LogReliability);
        var ofOthers = Spans.OfOthers(logs, (one, other) => one + other);
        foreach (var (place, stage) in system.Stages.Index())
        {
            Visit(stage, new Stake(ofOthers[place], IfUp: 0, IfDown: 1));
        }

        return extremes;
    }

    // The outcome of a part that is sure to be up, or sure to be down from the start.
    private static Outcome Sure(SystemModel system, Module part, double fails)
    {
        if (part is not ComponentModule { Component: var component })
        {
            return new Outcome(fails, Propagates: 0);
        }

        var isTrigger = system.Scenario.Components[component].DependsOn.Count == 0;
        var timing = system.Choices[component][0].Outcome.Timing?.Select(_ => isTrigger ? fails : 0);
        return new Outcome(fails, Propagates: 0, timing?.ToArray());
    }

    private static double WorkOf(Module module) => (2 * module.WorkOfReplacing) + module.Parts.Sum(WorkOf);

    /// <summary>What hangs on one module.</summary>
    /// <param name="OfOtherStages">The log reliability of the stages that it is not in.</param>
    /// <param name="IfUp">The chance that its stage fails if it is up.</param>
    /// <param name="IfDown">The same if it is down, with nothing propagated.</param>
    private readonly record struct Stake(double OfOtherStages, double IfUp, double IfDown)
    {
        public Extremes Extremes => new(OfSystem(IfUp), OfSystem(IfDown));

        /// <summary>The chance that the stage fails: the module propagates a fault, is down, or is up.</summary>
        public double Given(Outcome module) =>
            module.Propagates + (Math.Max(0, module.Fails - module.Propagates) * IfDown) + ((1 - module.Fails) * IfUp);

        private double OfSystem(double fails) => OfOtherStages + new Outcome(fails, Propagates: 0).LogReliability;
    }
}
