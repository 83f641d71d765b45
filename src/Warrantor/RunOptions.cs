using Warrantor.Inputs;

namespace Warrantor;

/// <summary>How any study is run.</summary>
public sealed record RunOptions
{
    /// <summary>Use the paper's formulas as printed, where the default corrects them.</summary>
    public bool Published { get; init; }

    /// <summary>
    /// Seeds all random numbers. On one machine a seed gives the same result on any number of threads.
    /// </summary>
    public long Seed { get; init; } = 1;

    /// <summary>The most threads to use. By default, one for each processor.</summary>
    [Allowed(1, 1024)]
    public int? Threads { get; init; }

    /// <summary>Is told the share of the work done, from 0 to 1, on any thread.</summary>
    [NotAKey]
    public IProgress<double>? Progress { get; init; }

    /// <summary>Stops the study with an <see cref="OperationCanceledException"/>.</summary>
    [NotAKey]
    public CancellationToken Cancellation { get; init; }
}
