using System.Collections.Concurrent;
using Warrantor.Claims;
using Warrantor.Files.Assembly;
using Warrantor.Fitting;
using Warrantor.Inputs;
using Warrantor.Lifetimes;
using Warrantor.Uncertainty;

namespace Warrantor.Files.Scenarios;

/// <summary>
/// Fits the data that a scenario names, once for each distinct request, and converts to the scenario's time unit.
/// </summary>
internal sealed record FittedLifetimes(IFileSource Files, string Folder, CancellationToken Cancellation)
{
    private readonly ConcurrentDictionary<string, Lazy<Fitted>> fitted = new();

    public TimeUnit ScenarioUnit { get; init; }

    /// <summary>Gathers the lifetimes that one binding takes.</summary>
    public List<FitInUse>? InUse { get; init; }

    /// <summary>The same for two blocks that ask for the same fit.</summary>
    public static string RequestOf(LifetimeBlock block)
    {
        var withoutLists = block with
        {
            Fit = null,
            Column = [],
            Where = [],
            Exchange = [],
            Covariate = [],
            Given = [],
        };
        IReadOnlyList<string>[] lists =
        [
            block.Fit!,
            block.Column,
            block.Where,
            block.Exchange,
            block.Covariate,
            block.Given,
        ];
        return string.Join('\0', lists.SelectMany(list => list).Append(withoutLists.ToString()));
    }

    /// <summary>
    /// The lifetime at any share of those that a fit leaves open, ranked by their failures up to an age.
    /// </summary>
    public Func<double, Lifetime> Plausible(LifetimeBlock block, double age)
    {
        var fit = FitOf(block);
        var factor = UnitOf(block, fit).Days() / ScenarioUnit.Days();
        var ranked = new PlausibleLifetimes(fit.Ranking(), new() { Cancellation = Cancellation }).RankedAt(
            age / factor
        );
        return share => ranked(share).Scaled(factor);
    }

    /// <summary>Whether the ages in a block's data are in the scenario's unit, for want of one of their own.</summary>
    public bool TakesScenarioUnit(LifetimeBlock block) => block.TimeUnit is null && FitOf(block).FileUnit is null;

    public Lifetime Get(LifetimeBlock block, List<string> warnings)
    {
        var fit = FitOf(block);
        warnings.AddRange(fit.Warnings);
        var unit = UnitOf(block, fit);
        if (fit.FileUnit is { } own && own != unit && fit.IsDated)
        {
            throw new InvalidInputException(
                "time_unit",
                $"is {unit.Singular()}, but ages worked out from these dates are in {own.Plural()}; remove it"
            );
        }

        if (fit.FileUnit is { } named && !fit.IsDated && (block.TimeUnit ?? ScenarioUnit) != named)
        {
            warnings.Add(
                $"The header of {block.Fit![0]} gives ages in {named.Plural()}, and they were taken as {unit.Plural()} "
                    + $"of calendar time. The lifetime's time_unit settles it."
            );
        }

        var factor = unit.Days() / ScenarioUnit.Days();
        var lifetime = fit.Lifetime.Scaled(factor);
        InUse?.Add(new FitInUse(lifetime, block.Fit![0], factor * fit.OldestAge));
        return lifetime;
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

    private static Fitted OfWhole(Observations seen, FitOptions options, RunOptions run, List<string> notes)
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

        return new Fitted(used.Law.Lifetime, () => ranking);
    }

    private static Fitted OfModes(
        FieldData data,
        Observations seen,
        FitOptions options,
        RunOptions run,
        List<string> notes
    )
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
        notes.AddRange([.. FitWarnings.OfData(seen, options.Warranty), .. ModeFits.Warnings(modes)]);
        Estimate[] estimates = [.. modes.Select(mode => mode.Estimate)];
        return new Fitted(ModeFits.LifetimeOf(modes), () => ModelRanking.OfModes(seen, estimates, run));
    }

    private TimeUnit UnitOf(LifetimeBlock block, Fitted fit) => block.TimeUnit ?? fit.FileUnit ?? ScenarioUnit;

    private Fitted FitOf(LifetimeBlock block) => fitted.GetOrAdd(RequestOf(block), _ => new(() => Fit(block))).Value;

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
        var seen = new Observations(data.ByAge(), block.Warranty);
        var fit = block.By is null ? OfWhole(seen, options, run, notes) : OfModes(data, seen, options, run, notes);
        return fit with
        {
            OldestAge = seen.OldestAge,
            FileUnit = file.TimeUnit,
            IsDated = file.AsOf is not null,
            Warnings = [.. notes.Select(note => $"Fitting {block.Fit![0]}: {note}")],
        };
    }

    private sealed record Fitted(Lifetime Lifetime, Func<ModelRanking> Ranking)
    {
        public TimeUnit? FileUnit { get; init; }

        public bool IsDated { get; init; }

        public double OldestAge { get; init; }

        public IReadOnlyList<string> Warnings { get; init; } = [];
    }
}
