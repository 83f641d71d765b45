using System.Runtime.CompilerServices;
using Warrantor.Lifetimes;

namespace Warrantor.Repairs.Simulation;

/// <summary>Follows one unit at a time in double precision.</summary>
internal sealed class ScalarKernel(Lifetime lifetime) : FleetKernel
{
    private const int MostFailures = 10_000_000;

    // Cancellation is checked once in 256 failures.
    private const int BetweenChecks = 0xFF;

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
            if ((failures & BetweenChecks) == 0)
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

            var bits = draw.ClassBits(unit);
            var drawn = 0;
            for (var i = 0; i < FailureClass.Drawn - 1; i++)
            {
                drawn += bits > run.ClassLimits[i] ? 1 : 0;
            }

            var period = (int)age;
            var ofCover = period < run.CoveredPeriods ? FailureClass.Drawn : 0;
            run.Counts[(period * FleetSimulator.Stride) + ofCover + drawn]++;
            switch ((RepairOutcome)(drawn / 2))
            {
                case RepairOutcome.Minimal:
                case RepairOutcome.Imperfect when run.Mix.RepairLevel == 1:
                    virtualAge += gap;
                    hazard = reached;
                    break;
                case RepairOutcome.Imperfect:
                    virtualAge = run.Mix.AgeAfterImperfect(virtualAge, gap);
                    hazard = lifetime.CumulativeHazard(virtualAge);
                    break;
                case RepairOutcome.NewPart or RepairOutcome.RefurbishedPart when !run.Mix.PerfectKeepsAge:
                    virtualAge = 0;
                    hazard = 0;
                    break;
            }
        }

        throw TooManyFailures(run.Periods);
    }

    private NoAnswerException TooManyFailures(int periods) =>
        new(
            $"A unit with the lifetime {lifetime} fails more than {MostFailures / 1_000_000} million times in "
                + $"{periods} periods, which is too often to simulate. Check that the lifetime is measured in periods."
        );
}
