namespace Warrantor.Maintenance.Search;

/// <summary>What stops a search: the caller, the time limit, and for its first pass a little more than that.</summary>
internal sealed class Deadlines : IDisposable
{
    private const double GraceSeconds = 2;

    private readonly CancellationTokenSource limit;
    private readonly CancellationTokenSource grace;

    public Deadlines(double seconds, CancellationToken cancellation)
        : this(seconds, GraceSeconds, cancellation) { }

    public Deadlines(double seconds, double graceSeconds, CancellationToken cancellation)
    {
        Cancellation = cancellation;
        limit = After(seconds);
        grace = After(seconds + graceSeconds);
    }

    public CancellationToken Cancellation { get; }

    public CancellationToken Limit => limit.Token;

    public CancellationToken Grace => grace.Token;

    public void Dispose()
    {
        limit.Dispose();
        grace.Dispose();
    }

    private CancellationTokenSource After(double seconds)
    {
        var source = CancellationTokenSource.CreateLinkedTokenSource(Cancellation);
        source.CancelAfter(TimeSpan.FromSeconds(seconds));
        return source;
    }
}
