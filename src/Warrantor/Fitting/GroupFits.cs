using Warrantor.Claims;
using Warrantor.Fitting.Likelihoods;
using Warrantor.Numerics;

namespace Warrantor.Fitting;

/// <summary>
/// Fits each group of the data on its own, ranks them, and combines them if they are competing modes.
/// </summary>
internal sealed class GroupFits
{
    private readonly Estimate whole;
    private readonly FitOptions options;
    private readonly RunOptions alone;

    public GroupFits(FieldData data, Estimate whole, FitOptions options, RunOptions run)
    {
        this.whole = whole;
        this.options = WithSameConditions(options, whole);
        alone = run with { Threads = 1 };

        var beside = Workers.Map(data.Groups, run, FitBesideWhole);
        var fits = Array.ConvertAll(beside, group => group.Fit);
        ComparedAt = fits.Where(group => group.Error is null)
            .Min(group => (double?)(options.Warranty ?? group.Data.OldestAge));
        Ranked = GroupRanking.Rank(
            Array.ConvertAll(beside, group => group with { Fit = Compared(group.Fit) }),
            areModes: data.Grouping is { OfClaims: true },
            options.Level
        );
        Warnings = [.. FitWarnings.OfGroups([.. fits.Select(group => (group.Name, group.Error, group.Data.Failures))])];
        if (ModeFits.ArePossible(data) && !whole.IsBound)
        {
            Combine(data, fits, run);
        }
    }

    public double? ComparedAt { get; }

    public IReadOnlyList<FitGroup> Ranked { get; }

    public CombinedModes? Combined { get; private set; }

    public List<string> Warnings { get; }

    // Left to itself, each group would predict at its own means.
    private static FitOptions WithSameConditions(FitOptions options, Estimate whole) =>
        whole.Effects?.Given is { } given
            ? options with
            {
                Covariates = [.. options.Covariates.Select(each => each with { Given = given[each.Name] })],
            }
            : options;

    private Observations SeenOf(DataGroup group) => new(group.Data.ByAge(), options.Warranty, options.Delays.Today);

    private FitGroup Compared(FitGroup group) =>
        group.Models is [{ Estimate: { IsBound: false } best }, ..]
            ? group with
            {
                FailureProbability = best.Law.Lifetime.FailureProbability(ComparedAt!.Value),
            }
            : group;

    private GroupBesideWhole FitBesideWhole(DataGroup group)
    {
        var seen = SeenOf(group);
        var ages = whole.Effects?.Adjust(seen) ?? seen.Tallies;
        return new GroupBesideWhole(Fit(group.Name, seen), Exposure.Of(ages, whole.Law.Lifetime));
    }

    private FitGroup Fit(string name, Observations seen)
    {
        try
        {
            var ranking = ModelRanking.Of(seen, options, alone);
            return new(name)
            {
                Data = new(seen),
                Models = ranking.Describe(options, alone),
                Warnings = [.. FitWarnings.Of(ranking, options), .. FitWarnings.OfModels(ranking)],
            };
        }
        catch (Exception failure) when (failure is NoAnswerException or InvalidInputException)
        {
            return new(name) { Data = new(seen), Error = failure.Message };
        }
    }

    private void Combine(FieldData data, FitGroup[] fits, RunOptions run)
    {
        ModeFit ModeOf(FitGroup fit, DataGroup group) =>
            fit.Models is [var best, ..]
                ? new ModeFit(fit.Name, best.Estimate)
                : ModeFits.StandIn(fit.Name, SeenOf(group), options, alone);
        try
        {
            var failing = fits.Zip(data.Groups).Where(mode => mode.First.Data.Failures > 0);
            var modes = failing.Select(mode => ModeOf(mode.First, mode.Second)).ToList();
            var ages = options.At.Count > 0 ? options.At : [ComparedAt ?? fits.Max(fit => fit.Data.OldestAge)];
            Combined = ModeFits.Combine(modes, ages, options.Level, run);
            Warnings.AddRange(ModeFits.Warnings(modes));
        }
        catch (Exception failure) when (failure is NoAnswerException or InvalidInputException)
        {
            Warnings.Add(FitMessages.ModesNotCombined(failure.Message));
        }
    }
}
