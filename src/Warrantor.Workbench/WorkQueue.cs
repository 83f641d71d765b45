namespace Warrantor.Workbench;

/// <summary>
/// Runs a few jobs at a time, and cancels one when its client leaves or a later one arrives on its channel.
/// </summary>
internal sealed class WorkQueue(Limits limits)
{
    private readonly Turns turns = new(limits.Running);
    private readonly List<(string? Channel, CancellationTokenSource Stop)> jobs = [];

    /// <summary>The jobs that are running or waiting.</summary>
    public int Count => jobs.Count;

    public async Task<T> Run<T>(string? channel, Func<CancellationToken, T> work, CancellationToken clientGone)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(clientGone);
        Admit(channel, stop);
        try
        {
            // A thread of its own leaves the pool free to notice that the client has gone.
            return await turns.Take(
                () =>
                    Task.Factory.StartNew(
                        () => work(stop.Token),
                        stop.Token,
                        TaskCreationOptions.LongRunning,
                        TaskScheduler.Default
                    ),
                stop.Token
            );
        }
        finally
        {
            lock (jobs)
            {
                jobs.Remove((channel, stop));
            }
        }
    }

    private void Admit(string? channel, CancellationTokenSource stop)
    {
        lock (jobs)
        {
            jobs.Find(job => channel is not null && job.Channel == channel && !job.Stop.IsCancellationRequested)
                .Stop?.Cancel();
            if (jobs.Count(job => !job.Stop.IsCancellationRequested) >= limits.Running + limits.Waiting)
            {
                throw new RefusedException(429, "The workbench is busy with other runs; try again when they finish.");
            }

            jobs.Add((channel, stop));
        }
    }
}
