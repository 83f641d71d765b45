using Warrantor.Files;
using Warrantor.Files.Scenarios;
using Warrantor.Numerics;

namespace Warrantor.Studies;

/// <summary>Runs a study on many variants of a scenario, side by side, with progress.</summary>
internal static class Batch
{
    public static T[] Map<T>(int count, Request request, Func<int, Request, T> run)
    {
        var results = new T[count];
        var done = 0;
        var options = request.Run;

        // The threads go to the runs, unless there are too few to use them.
        var single =
            count < Workers.Count(options) ? request.Options : Override.Parse("threads=1").ApplyTo(request.Options);
        Workers.For(count, options, index =>
        {
            results[index] = run(index, request with { Options = single, Progress = null });
            request.Progress?.Report(Interlocked.Increment(ref done) / (double)count);
        });
        return results;
    }

    /// <summary>What is made of one variant's answer, or else the fault that stopped it.</summary>
    public static (T? Value, Exception? Fault) Try<T>(Func<T> run)
    {
        try
        {
            return (run(), null);
        }
        catch (Exception fault) when (fault is BadInputException or NoAnswerException)
        {
            return (default, fault);
        }
    }

    public static string Reason(Exception fault) =>
        fault is BadInputException bad
            ? string.Join("; ", bad.Diagnostics.Select(diagnostic => diagnostic.Message))
            : fault.Message;
}
