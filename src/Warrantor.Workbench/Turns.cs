using System.Threading.Channels;

namespace Warrantor.Workbench;

/// <summary>
/// Lets so many tasks go on at once. Unlike a semaphore, it need not be disposed while they are still winding up.
/// </summary>
internal sealed class Turns(int atOnce)
{
    private readonly Channel<bool> taken = Channel.CreateBounded<bool>(atOnce);

    public async Task<T> Take<T>(Func<Task<T>> task, CancellationToken cancellation)
    {
        await taken.Writer.WriteAsync(true, cancellation);
        try
        {
            return await task();
        }
        finally
        {
            taken.Reader.TryRead(out _);
        }
    }
}
