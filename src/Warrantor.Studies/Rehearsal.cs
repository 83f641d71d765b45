using Warrantor.Fitting;
using Warrantor.Numerics;

namespace Warrantor.Studies;

/// <summary>
/// Fits a few made-up ages on an idle core while the files are read. The answer is of no use: the point is that the
/// runtime has then loaded and compiled the code of a fit, which takes longer than most fits do.
/// </summary>
internal static class Rehearsal
{
    private const int Failures = 30;

    private static readonly Lazy<Task> OfFit = new(() => Task.Run(Fit));

    /// <summary>Only the first call in a process does anything.</summary>
    public static void Start(RunOptions run)
    {
        if (Workers.Count(run) > 1)
        {
            _ = OfFit.Value;
        }
    }

    private static void Fit()
    {
        var failed = Enumerable.Range(1, Failures).Select(age => LifeRecord.Failed(age));
        var table = new LifeTable([.. failed, LifeRecord.Running(Failures + 1, count: Failures)]);
        Fitter.Fit(table, new() { Model = "weibull" }, new() { Threads = 1 });
    }
}
