using Warrantor.Numerics;

namespace Warrantor.Planning.Search;

/// <summary>The paper's pipeline: OIO or PSO over all the free decisions at once.</summary>
internal sealed class HeuristicSearch(Ledger ledger, PlanOptions options, RunOptions run)
{
    private const double Tolerance = 3e-3;
    private readonly DecisionBounds bounds = ledger.Scenario.Decisions;
    private readonly PlanSimulator? simulator = options.Method == PlanMethod.MonteCarlo ? new(ledger, run) : null;
    private long evaluated;

    /// <summary>The decisions that each run ended on.</summary>
    public Decisions[] Find()
    {
        if (simulator is not null)
        {
            RefuseEndlessWork();
        }

        var free = Enumerable.Range(0, Decisions.Names.Length).Where(i => !bounds.All[i].IsFixed).ToArray();
        return Workers.Map([.. Enumerable.Range(0, options.Runs)], run, index =>
        {
            var stream = RandomStream.Key(run.Seed, index);
            var search = new PopulationSearch(
                point => Loss(Decode(free, point), stream),
                free.Length,
                options.Population,
                options.Evaluations,
                new(stream)
            );
            return Decode(free, options.Chosen == PlanOptimizer.Oio ? search.Optics() : search.Swarm());
        });
    }

    private void RefuseEndlessWork()
    {
        var busiest = Decode([], []) with
        {
            BaseWarranty = (int)bounds.BaseWarranty.Max,
            RepairLevel = bounds.RepairLevel.Max,
        };
        var activity = ProfitModel.Approximate(ledger, busiest, Tolerance, run.Cancellation).Evaluate(busiest).Activity;
        simulator!.RefuseEndlessWork(activity, (double)options.Evaluations * options.Runs);
    }

    private double Loss(Decisions decisions, ulong stream)
    {
        run.Cancellation.ThrowIfCancellationRequested();
        run.Progress?.Report(Interlocked.Increment(ref evaluated) / ((double)options.Evaluations * options.Runs));
        ProfitModel Model() => ProfitModel.Approximate(ledger, decisions, Tolerance, run.Cancellation);
        var profit = simulator is null
            ? Model().Evaluate(decisions).Profit
            : simulator.ProfitWithHindsight(
                decisions,
                ledger.UptakeCurve(decisions, Model).Share(decisions.ExtendedPrice),
                stream
            );
        return double.IsFinite(profit) ? -profit : double.MaxValue;
    }

    private Decisions Decode(int[] free, double[] point)
    {
        var position = new double[Decisions.Names.Length];
        for (var i = 0; i < free.Length; i++)
        {
            position[free[i]] = point[i];
        }

        static double Whole(Bounds range, double share) =>
            range.Clamp(range.Min + Math.Floor(share * (range.Max - range.Min + 1)));
        var (perfect, imperfect) = bounds.SharesAt(position[5], position[6]);
        return Decisions.From([
            bounds.Price.At(position[0]),
            Whole(bounds.BaseWarranty, position[1]),
            Whole(bounds.ExtendedWarranty, position[2]),
            bounds.ExtendedPrice.At(position[3]),
            bounds.RepairLevel.At(position[4]),
            perfect,
            imperfect,
        ]);
    }
}
