using System.Collections.Concurrent;
using Warrantor.Claims;
using Warrantor.Files.Assembly;
using Warrantor.Fitting;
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
                .. block.Covariate,
                .. block.Given,
                (
                    block with
                    {
                        Fit = null,
                        Column = [],
                        Where = [],
                        Exchange = [],
                        Covariate = [],
                        Given = [],
                    }
                ).ToString(),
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

    private static void RequireConditions(FitOptions options)
    {
        if (options.Covariates.FirstOrDefault(covariate => covariate.Given is null) is { } open)
        {
            throw new InvalidInputException(
                "given",
                $"has no value for {Spelling.Quote(open.Name)}; add the one for this scenario's units, as "
                    + $"{open.Name}=VALUE"
            );
        }
    }

    private static Lifetime OfWhole(Observations seen, FitOptions options, RunOptions run, List<string> notes)
    {
        var byFit = ModelRanking.Of(seen, options, run);
        var ranking = byFit.PastData();
        var used = ranking.Best;
        notes.AddRange(FitWarnings.Of(ranking, options));
        notes.AddRange(FitWarnings.OfNarrowWin(byFit));
        if (used.Model.RepairsTakeOffAge)
        {
            notes.Add(
                Text.Of($"The scenario takes the Weibull of the {used.Name} fit, and ignores its q of ")
                    + Text.Of($"{used.Law.RepairLevel:G3}: repairs follow the scenario's own keys.")
            );
        }

        return used.Law.Lifetime;
    }

    private static Lifetime OfModes(FieldData data, FitOptions options, RunOptions run, List<string> notes)
    {
        if (!ModeFits.ArePossible(data))
        {
            throw new InvalidInputException(
                "by",
                "must name modes of first failure, which are then combined; for one group of units use where, "
                    + "and for units that are repaired add first_failure: true"
            );
        }

        Observations SeenOf(FieldData part) => new(part.ByAge(), options.Warranty);
        var modes = ModeFits.PastData(data, SeenOf, options, run);
        notes.AddRange([.. FitWarnings.OfData(SeenOf(data), options.Warranty), .. ModeFits.Warnings(modes)]);
        return ModeFits.LifetimeOf(modes);
    }

    private Fitted Fit(LifetimeBlock block)
    {
        var options = new FitOptions
        {
            Model = block.Model,
            Warranty = block.Warranty,
            Fix = block.Fix,
            Covariate = block.Covariate,
            Given = block.Given,
        };
        InputCheck.Require(options);
        var run = new RunOptions { Cancellation = Cancellation };
        string[] paths = [.. block.Fit!.Select(path => Path.Combine(Folder, path))];
        var file = FieldDataReader.Read(Files, paths, new ReadRequest(block, run, block.Covariate));
        options = options with { Covariates = CovariateColumn.Of(options, file.Data) };
        RequireConditions(options);

        var data = CovariateColumn.KeepApart(file.Data, options.Covariates);
        List<string> notes = [.. file.Warnings];
        var lifetime = block.By is null
            ? OfWhole(new Observations(data.ByAge(), block.Warranty), options, run, notes)
            : OfModes(data, options, run, notes);
        return new(
            lifetime,
            file.TimeUnit,
            file.AsOf is not null,
            [.. notes.Select(note => $"Fitting {block.Fit![0]}: {note}")]
        );
    }

    private sealed record Fitted(Lifetime Lifetime, TimeUnit? FileUnit, bool IsDated, IReadOnlyList<string> Warnings);
}
