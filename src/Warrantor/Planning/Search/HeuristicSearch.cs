using Warrantor.Numerics;

namespace Warrantor.Planning.Search;

/// <summary>The paper's pipeline: OIO or PSO over all the free decisions at once.</summary>
internal sealed class HeuristicSearch(Ledger ledger, PlanOptions options, RunOptions run)
{
    private const double Tolerance = 3e-3;
    private readonly DecisionBounds bounds = ledger.Scenario.SearchBounds;
    private readonly PlanSimulator? simulator = options.Method == PlanMethod.MonteCarlo ? new(ledger, run) : null;
    private readonly Lever[] free = [.. Levers.All.Where(lever => !ledger.Scenario.Decisions[lever].IsFixed)];
    private long evaluated;

    private double AllEvaluations => (double)options.Evaluations * options.Runs;

    /// <summary>The decisions that each run ended on.</summary>
    public Decisions[] Find()
    {
        if (simulator is not null)
        {
            RefuseEndlessWork();
        }

        return Workers.Map([.. Enumerable.Range(0, options.Runs)], run, Search);
    }

    // Each whole number takes an equal part of the way.
    private static double Whole(Bounds range, double share) =>
        range.Clamp(range.Min + Math.Floor(share * (range.Max - range.Min + 1)));

    private Decisions Search(int runIndex)
    {
        var stream = RandomStream.Key(run.Seed, runIndex);
        var search = new PopulationSearch(
            point => Loss(Decode(point), stream),
            free.Length,
            options.Population,
            options.Evaluations,
            new RandomStream(stream)
        );
        return Decode(options.Chosen == PlanOptimizer.Oio ? search.Optics() : search.Swarm());
    }

    private void RefuseEndlessWork()
    {
        var busiest = Decode(new double[free.Length]) with
        {
            BaseWarranty = (int)bounds.BaseWarranty.Max,
            RepairLevel = bounds.RepairLevel.Max,
        };
        var activity = ProfitModel.Approximate(ledger, busiest, Tolerance, run.Cancellation).Evaluate(busiest).Activity;
        simulator!.RefuseEndlessWork(activity, AllEvaluations);
    }

    private double Loss(Decisions decisions, ulong stream)
    {
        run.Cancellation.ThrowIfCancellationRequested();
        run.Progress?.Report(Interlocked.Increment(ref evaluated) / AllEvaluations);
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

    /// <summary>The decisions at a point of the unit cube, which has an axis for each that is free.</summary>
    private Decisions Decode(double[] point)
    {
        double Position(Lever lever) => Array.IndexOf(free, lever) is >= 0 and var axis ? point[axis] : 0;

        var (perfect, imperfect) = bounds.SharesAt(Position(Lever.PerfectShare), Position(Lever.ImperfectShare));
        return new Decisions
        {
            Price = bounds.Price.At(Position(Lever.Price)),
            BaseWarranty = (int)Whole(bounds.BaseWarranty, Position(Lever.BaseWarranty)),
            ExtendedWarranty = (int)Whole(bounds.ExtendedWarranty, Position(Lever.ExtendedWarranty)),
            ExtendedPrice = bounds.ExtendedPrice.At(Position(Lever.ExtendedPrice)),
            RepairLevel = bounds.RepairLevel.At(Position(Lever.RepairLevel)),
            PerfectShare = perfect,
            ImperfectShare = imperfect,
        };
    }
}
