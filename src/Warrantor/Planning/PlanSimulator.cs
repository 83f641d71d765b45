using Warrantor.Numerics;
using Warrantor.Repairs;
using Warrantor.Repairs.Simulation;

namespace Warrantor.Planning;

/// <summary>Runs a plan unit by unit, with sales rounded to whole units.</summary>
internal sealed class PlanSimulator(Ledger ledger, RunOptions run)
{
    // A minute or two of work, on vectors and one unit at a time.
    private const double MostDraws = 3e10;
    private const double MostScalarDraws = 1e9;
    private const double MostPeriods = 1e9;

    private readonly FleetSimulator fleet = new(ledger.Scenario.Lifetime, ledger.Periods);

    /// <summary>The spread of profit when the lots stay as planned.</summary>
    public PlanSimulation Risk(Evaluation plan, int runs)
    {
        RefuseEndlessWork(plan.Activity, runs);
        var profits = new double[runs];
        var shortfalls = new double[runs];
        var withinRun = runs < Workers.Count(run) ? run : run with { Threads = 1 };
        var ofAllRuns = RandomStream.Key(run.Seed, -1);
        var failures = 0L;
        var done = 0L;
        Workers.For(runs, run, i =>
        {
            var activity = Simulate(plan.Decisions, plan.Uptake, RandomStream.Key(ofAllRuns, i), withinRun);
            var spares = ledger.Supply.Run(plan.Spares.Made, activity.SparesUsed);
            profits[i] = ledger.Account(plan.Decisions, activity, spares, ..).Profit;
            shortfalls[i] = spares.Shortfall;
            Interlocked.Add(ref failures, (long)activity.Failures.Sum());
            run.Progress?.Report((double)Interlocked.Increment(ref done) / runs);
        });
        return new()
        {
            Runs = runs,
            Failures = failures,
            Profit = new(profits),
            StockoutProbability = shortfalls.Count(parts => parts > 0) / (double)runs,
            PartsShort = shortfalls.Average(),
        };
    }

    /// <summary>The paper's evaluation: one simulated history, with lots sized to that history's demand.</summary>
    public double ProfitWithHindsight(Decisions decisions, double uptake, ulong stream)
    {
        var activity = Simulate(decisions, uptake, stream, run);
        var spares = ledger.Supply.Run(ledger.Supply.Lots(activity.SparesUsed, null), activity.SparesUsed);
        return ledger.Account(decisions, activity, spares, ..).Profit;
    }

    public void RefuseEndlessWork(Activity expected, double runs)
    {
        var draws = runs * (expected.Sold.Sum() + expected.Failures.Sum());
        var most = fleet.Kernel == KernelKind.Scalar ? MostScalarDraws : MostDraws;
        if (!(draws <= most))
        {
            throw TooMuch(draws, "units and failures", most);
        }

        if (runs * ledger.Periods > MostPeriods)
        {
            throw TooMuch(runs * ledger.Periods, "periods", MostPeriods);
        }
    }

    private static NoAnswerException TooMuch(double count, string things, double limit) =>
        double.IsFinite(count)
            ? new NoAnswerException(
                Text.Of($"That would simulate about {count:0.#e0} {things}, and the limit is {limit:0e0}. ")
                    + "Ask for fewer runs or evaluations, or use the exact method."
            )
            : NoAnswerException.Overflow();

    private Activity Simulate(Decisions decisions, double uptake, ulong stream, RunOptions threads)
    {
        var activity = new Activity(ledger.Periods);
        var batches = Sell(decisions, uptake, stream, activity);
        Record(Follow(batches, ledger.MixOf(decisions), threads), decisions.RepairLevel, activity);
        return activity;
    }

    /// <summary>
    /// Records the sales, and returns two batches for each period: without an extension, and with one.
    /// </summary>
    private FleetBatch[] Sell(Decisions decisions, double uptake, ulong stream, Activity activity)
    {
        var scenario = ledger.Scenario;
        var expected = ledger.Sold(decisions);
        var batches = new FleetBatch[2 * scenario.SalesPeriods];
        for (var s = 0; s < scenario.SalesPeriods; s++)
        {
            activity.Sold[s] = Math.Round(expected[s]);
            var sold = (long)activity.Sold[s];
            var cohort = RandomStream.Key(stream, s);
            var extended = Sampling.Binomial(new RandomStream(cohort), sold, uptake);
            activity.ExtensionsSold[s + decisions.BaseWarranty] = extended;
            batches[2 * s] = new(
                sold - extended,
                ledger.Periods - s,
                decisions.BaseWarranty,
                scenario.Repairs.OutOfWarrantyShare,
                scenario.Spares.RefurbishedShare,
                RandomStream.Key(cohort, 0)
            );
            batches[(2 * s) + 1] = batches[2 * s] with
            {
                Units = extended,
                CoveredPeriods = decisions.BaseWarranty + decisions.ExtendedWarranty,
                Stream = RandomStream.Key(cohort, 1),
            };
        }

        return batches;
    }

    // Whole counts add up to the same totals however the cohorts are shared out.
    private long[] Follow(FleetBatch[] batches, RepairMix mix, RunOptions threads)
    {
        var tallies = new long[Math.Min(Workers.Count(threads), ledger.Scenario.SalesPeriods)][];
        var next = -1;
        Workers.For(tallies.Length, threads, worker =>
        {
            var counts = tallies[worker] = new long[ledger.Periods * FleetSimulator.Stride];
            for (var i = Interlocked.Increment(ref next); i < batches.Length; i = Interlocked.Increment(ref next))
            {
                fleet.Simulate(mix, batches[i], counts.AsSpan(i / 2 * FleetSimulator.Stride), run.Cancellation);
            }
        });
        foreach (var counts in tallies.Skip(1))
        {
            for (var i = 0; i < counts.Length; i++)
            {
                tallies[0][i] += counts[i];
            }
        }

        return tallies[0];
    }

    private void Record(long[] counts, double repairLevel, Activity activity)
    {
        var terms = ledger.Scenario.Repairs;
        for (var outcome = RepairOutcome.NewPart; outcome <= RepairOutcome.Minimal; outcome++)
        {
            var cost = Amount(terms.Cost, outcome, repairLevel);
            var price = Amount(terms.Price, outcome, repairLevel);
            var parts = Parts(terms, outcome, repairLevel);
            for (var t = 0; t < ledger.Periods; t++)
            {
                var period = counts.AsSpan(t * FleetSimulator.Stride);
                var covered =
                    period[FailureClass.Index(outcome, toMaker: true, covered: true)]
                    + period[FailureClass.Index(outcome, toMaker: false, covered: true)];
                var paid = period[FailureClass.Index(outcome, toMaker: true, covered: false)];
                var elsewhere = period[FailureClass.Index(outcome, toMaker: false, covered: false)];
                activity.Failures[t] += covered + paid + elsewhere;
                activity.Covered[t] += covered;
                activity.Paid[t] += paid;
                activity.RepairCost[t] += (covered + paid) * cost;
                activity.RepairRevenue[t] += paid * price;
                activity.SparesUsed[t] += (covered + paid) * parts;
            }
        }
    }

    private static double Parts(RepairTerms terms, RepairOutcome outcome, double repairLevel) =>
        outcome switch
        {
            RepairOutcome.NewPart => 1,
            RepairOutcome.Imperfect => terms.PartsOfImperfect(repairLevel),
            RepairOutcome.Minimal => terms.PartsOfMinimal,
            _ => 0,
        };

    private static double Amount(RepairTariff tariff, RepairOutcome outcome, double repairLevel) =>
        outcome switch
        {
            RepairOutcome.Minimal => tariff.Minimal,
            RepairOutcome.Imperfect => tariff.Imperfect(repairLevel),
            _ => tariff.Perfect,
        };
}
