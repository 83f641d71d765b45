using System.Collections.Concurrent;
using Warrantor.Files.Layouts;
using Warrantor.Fitting;
using Warrantor.Lifetimes;

namespace Warrantor.Files.Scenarios;

/// <summary>Fits the data that a scenario names, once for each distinct request, and converts to the scenario's time unit.</summary>
internal sealed record FittedLifetimes(IFileSource Files, string Folder, CancellationToken Cancellation)
{
    private readonly ConcurrentDictionary<string, Lazy<(Lifetime Lifetime, IReadOnlyList<string> Warnings)>> fitted = new();

    public TimeUnit ScenarioUnit { get; init; }

    public Lifetime Get(LifetimeBlock block, List<string> warnings)
    {
        if (block.Model is not (null or "power-law"))
        {
            throw new InvalidInputException("model", $"is {Spelling.Quote(block.Model)}, but must be power-law");
        }

        var (lifetime, notes) = fitted.GetOrAdd(string.Join('\0', block.Fit!), _ => new(() => Fit(block))).Value;
        warnings.AddRange(notes);
        return lifetime.Scaled((block.TimeUnit ?? ScenarioUnit).Days() / ScenarioUnit.Days());
    }

    private (Lifetime, IReadOnlyList<string>) Fit(LifetimeBlock block)
    {
        var read = FieldDataReader.Read(Files, [.. block.Fit!.Select(path => Path.Combine(Folder, path))], new(), Cancellation);
        return (PowerLaw.Fit((RepairLog)read.Data), read.Warnings);
    }
}
