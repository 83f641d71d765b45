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
    private readonly bool combines;

    public GroupFits(FieldData data, Estimate whole, FitOptions options, RunOptions run)
    {
        this.whole = whole;
        this.options = WithSameConditions(options, whole);
        alone = run with { Threads = 1 };
        combines = ModeFits.ArePossible(data) && !whole.IsBound;

        var studied = Workers.Map(data.Groups, run, Study);
        var beside = Array.ConvertAll(studied, group => group.Beside);
        var fits = Array.ConvertAll(beside, group => group.Fit);
        ComparedAt = fits.Where(group => group.Error is null)
            .Min(group => (double?)(options.Warranty ?? group.Data.OldestAge));
        Ranked = GroupRanking.Rank(
            Array.ConvertAll(beside, group => group with { Fit = Compared(group.Fit) }),
            areModes: data.Grouping is { OfClaims: true },
            options.Level
        );
        Warnings = [.. FitWarnings.OfGroups([.. fits.Select(group => (group.Name, group.Error, group.Data.Failures))])];
        if (combines)
        {
            Combine(studied, run);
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

    private static (T? Answer, string? Error) Try<T>(Func<T> work)
        where T : class
    {
        try
        {
            return (work(), null);
        }
        catch (Exception failure) when (failure is NoAnswerException or InvalidInputException)
        {
            return (null, failure.Message);
        }
    }

    private FitGroup Compared(FitGroup group) =>
        group.Models is [{ Estimate: { IsBound: false } best }, ..]
            ? group with
            {
                FailureProbability = best.Law.Lifetime.FailureProbability(ComparedAt!.Value),
            }
            : group;

    private Studied Study(DataGroup group)
    {
        var seen = new Observations(group.Data.ByAge(), options.Warranty, options.Delays.Today);
        var (ranking, error) = Try(() => ModelRanking.Of(seen, options, alone));
        var fit = new FitGroup(group.Name)
        {
            Data = new(seen),
            Models = ranking?.Describe(options, alone) ?? [],
            Warnings = ranking is null ? [] : [.. FitWarnings.Of(ranking, options), .. FitWarnings.OfModels(ranking)],
            Error = error,
        };
        var expected = Exposure.Of(whole.Effects?.Adjust(seen) ?? seen.Tallies, whole.Law.Lifetime);
        var (mode, whyNoMode) =
            combines && seen.Failures > 0 ? Try(() => ModeFits.Of(group.Name, seen, ranking, options, alone)) : default;
        return new Studied(new GroupBesideWhole(fit, expected), mode, whyNoMode);
    }

    private void Combine(Studied[] groups, RunOptions run)
    {
        if (Array.Find(groups, group => group.WhyNoMode is not null) is { } failed)
        {
            Warnings.Add(FitMessages.ModesNotCombined(failed.WhyNoMode!));
            return;
        }

        var modes = groups.Select(group => group.Mode).OfType<ModeFit>().ToList();
        var ages =
            options.At.Count > 0 ? options.At : [ComparedAt ?? groups.Max(group => group.Beside.Fit.Data.OldestAge)];
        Combined = ModeFits.Combine(modes, ages, options.Level, run);
        Warnings.AddRange(ModeFits.Warnings(modes));
    }

    /// <param name="Beside">The group's fit.</param>
    /// <param name="Mode">What stands for it among combined modes, if it has failures.</param>
    /// <param name="WhyNoMode">Why nothing can.</param>
    private sealed record Studied(GroupBesideWhole Beside, ModeFit? Mode, string? WhyNoMode);
}
