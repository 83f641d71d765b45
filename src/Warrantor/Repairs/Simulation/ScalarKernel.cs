using System.Runtime.CompilerServices;
using Warrantor.Lifetimes;

namespace Warrantor.Repairs.Simulation;

/// <summary>Follows one unit at a time in double precision.</summary>
internal sealed class ScalarKernel(Lifetime lifetime) : FleetKernel
{
    private const int MostFailures = 10_000_000;

    public override KernelKind Kind => KernelKind.Scalar;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void FollowBlock(in FleetRun run, ulong blockKey, int units)
    {
        for (var unit = 0; unit < units; unit++)
        {
            Follow(run, blockKey, new(unit, 0, 0, 0));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Follow(in FleetRun run, ulong blockKey, UnitState start)
    {
        var (unit, failures, age, virtualAge) = start;

        // H(v) is carried beside v, because under a tiny shape v underflows to 0 while H(v) is still large.
        var hazard = lifetime.CumulativeHazard(virtualAge);
        for (; failures < MostFailures; failures++)
        {
            if ((failures & 0xFF) == 0)
            {
                run.Cancellation.ThrowIfCancellationRequested();
            }

            var draw = new UnitDraw(blockKey, failures);
            var reached = hazard + draw.Exponential(unit);
            var gap = Math.Max(0, lifetime.AgeAtCumulativeHazard(reached) - virtualAge);
            age += gap;
            if (age >= run.Periods)
            {
                return;
            }

            int period = (int)age,
                bits = draw.ClassBits(unit),
                drawn = 0;
            for (var i = 0; i < FailureClass.Drawn - 1; i++)
            {
                drawn += bits > run.ClassLimits[i] ? 1 : 0;
            }

            run.Counts[
                (period * FleetSimulator.Stride) + (period < run.CoveredPeriods ? FailureClass.Drawn : 0) + drawn
            ]++;
            switch ((RepairOutcome)(drawn / 2))
            {
                case RepairOutcome.Minimal:
                case RepairOutcome.Imperfect when run.Mix.RepairLevel == 1:
                    (virtualAge, hazard) = (virtualAge + gap, reached);
                    break;
                case RepairOutcome.Imperfect:
                    virtualAge = run.Mix.AgeAfterImperfect(virtualAge, gap);
                    hazard = lifetime.CumulativeHazard(virtualAge);
                    break;
                case RepairOutcome.NewPart or RepairOutcome.RefurbishedPart when !run.Mix.PerfectKeepsAge:
                    (virtualAge, hazard) = (0, 0);
                    break;
            }
        }

        throw new NoAnswerException(
            $"A unit with the lifetime {lifetime} fails more than {MostFailures / 1_000_000} million times in {run.Periods} periods, "
                + "which is too often to simulate. Check that the lifetime is measured in periods."
        );
    }
}
