using System.Runtime.ExceptionServices;

namespace Warrantor.Numerics;

/// <summary>Parallel loops that respect a study's threads and cancellation, and throw what the body threw.</summary>
internal static class Workers
{
    public static int Count(RunOptions run) => run.Threads ?? Environment.ProcessorCount;

    public static void For(int count, RunOptions run, Action<int> body)
    {
        if (count <= 1 || Count(run) == 1)
        {
            for (var i = 0; i < count; i++)
            {
                run.Cancellation.ThrowIfCancellationRequested();
                body(i);
            }

            return;
        }

        try
        {
            Parallel.For(
                0,
                count,
                new ParallelOptions { MaxDegreeOfParallelism = Count(run), CancellationToken = run.Cancellation },
                body
            );
        }
        catch (AggregateException failures)
        {
            ExceptionDispatchInfo.Throw(failures.InnerExceptions[0]);
        }
    }

    /// <summary>Runs work that recurses as deeply as its input is nested.</summary>
    public static T OnDeepStack<T>(Func<T> work)
    {
        var task = new Task<T>(work);
        var thread = new Thread(task.RunSynchronously, 128 << 20) { IsBackground = true };
        thread.Start();
        thread.Join();
        return task.GetAwaiter().GetResult();
    }

    public static (TFirst, TSecond) Both<TFirst, TSecond>(Func<TFirst> first, Func<TSecond> second, RunOptions run)
    {
        var results = Map<Func<object?>, object?>([() => first(), () => second()], run, work => work());
        return ((TFirst)results[0]!, (TSecond)results[1]!);
    }

    public static TResult[] Map<TItem, TResult>(IReadOnlyList<TItem> items, RunOptions run, Func<TItem, TResult> map)
    {
        var results = new TResult[items.Count];
        For(items.Count, run, i => results[i] = map(items[i]));
        return results;
    }
}
