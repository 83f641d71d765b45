using System.Collections.Concurrent;
using Warrantor.Fitting;
using Warrantor.Fitting.Models;
using Warrantor.Inputs;
using Warrantor.Lifetimes;

namespace Warrantor.Files.Scenarios;

/// <summary>
/// Fits the data that a scenario names, once for each distinct request, and converts to the scenario's time unit.
/// </summary>
internal sealed record FittedLifetimes(IFileSource Files, string Folder, CancellationToken Cancellation)
{
    private readonly ConcurrentDictionary<string, Lazy<Fitted>> fitted = new();

    public TimeUnit ScenarioUnit { get; init; }

    public Lifetime Get(LifetimeBlock block, List<string> warnings)
    {
        var request = string.Join(
            '\0',
            [
                .. block.Fit!,
                .. block.Column,
                .. block.Where,
                .. block.Exchange,
                (block with { Fit = null, Column = [], Where = [], Exchange = [] }).ToString(),
            ]
        );
        var (lifetime, fileUnit, isDated, notes) = fitted.GetOrAdd(request, _ => new(() => Fit(block))).Value;
        warnings.AddRange(notes);
        var unit = block.TimeUnit ?? fileUnit ?? ScenarioUnit;
        if (fileUnit is { } own && own != unit && isDated)
        {
            throw new InvalidInputException(
                "time_unit",
                $"is {unit.Singular()}, but ages worked out from these dates are in {own.Plural()}; remove it"
            );
        }

        if (fileUnit is { } named && !isDated && (block.TimeUnit ?? ScenarioUnit) != named)
        {
            warnings.Add(
                $"The header of {block.Fit![0]} gives ages in {named.Plural()}, and they were taken as {unit.Plural()} "
                    + $"of calendar time. The lifetime's time_unit settles it."
            );
        }

        return lifetime.Scaled(unit.Days() / ScenarioUnit.Days());
    }

    private Fitted Fit(LifetimeBlock block)
    {
        var options = new FitOptions { Model = block.Model, Warranty = block.Warranty };
        InputCheck.Require(options);
        const string Unusable = "in which only a fraction of the units can fail, and a scenario cannot use that";
        if (ModelRegistry.Find(block.Model) is DefectiveModel)
        {
            throw new InvalidInputException("model", $"is {block.Model}, {Unusable}; choose another model");
        }

        var file = FieldDataReader.Read(
            Files,
            [.. block.Fit!.Select(path => Path.Combine(Folder, path))],
            block,
            Cancellation
        );
        var ranking = ModelRanking.Of(
            new(file.Data.ByAge(), block.Warranty),
            options,
            new() { Cancellation = Cancellation }
        );
        var used = ranking.Estimates.FirstOrDefault(estimate => estimate.Law.Lifetime is not DefectiveLifetime)
            ?? throw new NoAnswerException($"The only model that fits is one {Unusable}.");
        List<string> notes = [.. file.Warnings, .. FitWarnings.Of(ranking, block.Warranty)];
        if (used != ranking.Best)
        {
            notes.Add(
                $"The best model is {ranking.Best.Name}, {Unusable}. The next best, {used.Name}, was used; "
                    + $"it overstates failures at ages past the data."
            );
        }

        if (used.Model.RepairsTakeOffAge)
        {
            notes.Add(
                Text.Of(
                    $"The scenario takes the Weibull of the {used.Name} fit, and ignores its q of "
                        + $"{used.Law.RepairLevel:G3}: repairs follow the scenario's own keys."
                )
            );
        }

        return new(
            used.Law.Lifetime,
            file.TimeUnit,
            file.AsOf is not null,
            [.. notes.Select(note => $"Fitting {block.Fit![0]}: {note}")]
        );
    }

    private sealed record Fitted(Lifetime Lifetime, TimeUnit? FileUnit, bool IsDated, IReadOnlyList<string> Warnings);
}
