using Warrantor.Claims;
using Warrantor.Fitting.Models;
using Warrantor.Lifetimes;
using Warrantor.Numerics;

namespace Warrantor.Fitting;

/// <summary>One competing mode, with the model that stands for it.</summary>
/// <param name="Name">The mode.</param>
/// <param name="Estimate">Its model.</param>
/// <param name="IsStandIn">Whether it is taken as exponential, for want of a model of its own.</param>
internal sealed record ModeFit(string Name, Estimate Estimate, bool IsStandIn = false)
{
    /// <summary>Those about its model.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];
}

/// <summary>Puts competing modes of first failure together. No mode that has failures is ever left out.</summary>
internal static class ModeFits
{
    // With fewer failures, a second parameter can put a wall of wear-out just past the data.
    private const int FewestForShape = 3;
    private const int MostWarnings = 5;

    private static readonly string Steady = new ExponentialModel().Name;

    public static bool ArePossible(FieldData data) =>
        data is { Grouping.OfClaims: true, Groups.Count: > 0 } && data.ByAge().Pattern == ClaimPattern.EndsUnit;

    /// <summary>Each mode under the model that is best for reaching past the data.</summary>
    /// <exception cref="NoAnswerException">No mode has failures, or one has no model at all.</exception>
    public static List<ModeFit> PastData(
        FieldData data,
        Func<FieldData, Observations> seenOf,
        FitOptions options,
        RunOptions run
    )
    {
        var alone = run with { Threads = 1 };
        ModeFit? Fit(DataGroup mode)
        {
            var seen = seenOf(mode.Data);
            return seen.Failures == 0
                ? null
                : Of(mode.Name, seen, TryRank(seen, options, alone)?.PastData(), options, alone);
        }

        var modes = Workers.Map(data.Groups, run, Fit).OfType<ModeFit>().ToList();
        return modes.Count > 0 ? modes : throw FitRefusals.NoFailures(seenOf(data), options);
    }

    /// <summary>A mode under the best of its ranking, which is null if it has none.</summary>
    /// <exception cref="NoAnswerException">Not even an exponential has an answer.</exception>
    public static ModeFit Of(string mode, Observations seen, ModelRanking? ranking, FitOptions options, RunOptions run)
    {
        var isTooThin =
            options is { Model: null, Fix: null } && seen.Failures < FewestForShape && ranking?.Best.Name != Steady;
        var used = isTooThin ? null : ranking;
        var isStandIn = used is null;
        used ??= ModelRanking.Of(seen, options with { Model = Steady, Fix = null }, run);
        return new ModeFit(mode, used.Best, isStandIn) { Warnings = [.. FitWarnings.OfBest(used, options)] };
    }

    public static Lifetime LifetimeOf(IEnumerable<ModeFit> modes) =>
        Lifetime.Combined(modes.Select(mode => mode.Estimate.Law.Lifetime));

    public static IEnumerable<string> Warnings(IReadOnlyList<ModeFit> modes)
    {
        if (modes.Where(mode => mode.IsStandIn).ToList() is [var first, ..] standIns)
        {
            yield return FitMessages.ModesTakenAsSteady(standIns.Count, first.Name);
        }

        var own = modes
            .SelectMany(mode => mode.Warnings, (mode, warning) => FitMessages.OfMode(mode.Name, warning))
            .ToList();
        foreach (var warning in own.Take(MostWarnings))
        {
            yield return warning;
        }

        if (own.Count > MostWarnings)
        {
            yield return FitMessages.MoreOfModes(own.Count - MostWarnings);
        }
    }

    public static CombinedModes Combine(
        IReadOnlyList<ModeFit> modes,
        IReadOnlyList<double> ages,
        double level,
        RunOptions run
    )
    {
        var ofModes = Workers.Map(modes, run, mode =>
            ages.Select(age => mode.Estimate.ChanceBy(age, level, run.Cancellation)).ToArray()
        );
        var together = Spans.Tabulate(ages.Count, at => Together([.. ofModes.Select(chances => chances[at])]));
        ModeGain Gain(int mode, int at)
        {
            var others = ofModes.Where((_, other) => other != mode).Sum(chances => chances[at].Hazard);
            var gain = Math.Exp(-others) * ofModes[mode][at].FailureProbability;
            return new ModeGain(ages[at], -LogSpace.ExpM1(-others), gain);
        }

        var without = modes.Select(
            (mode, i) => new RemovedMode(mode.Name, mode.Estimate.Name, Spans.Tabulate(ages.Count, at => Gain(i, at)))
        );
        return new CombinedModes(LifetimeOf(modes))
        {
            At = together,
            Without = [.. without.OrderByDescending(mode => mode.At.MaxBy(gain => gain.Age)!.Gain)],
        };
    }

    // A mistake in the options is not caught: it stops the study, where a mode with no answer gets a stand-in.
    private static ModelRanking? TryRank(Observations seen, FitOptions options, RunOptions run)
    {
        try
        {
            return ModelRanking.Of(seen, options, run);
        }
        catch (NoAnswerException)
        {
            return null;
        }
    }

    // The hazards add, and each end of the sum's interval is as far off as the root of the sum of the modes' squared
    // distances on that side (Zou and Donner, 2008).
    private static FailureChance Together(FailureChance[] modes)
    {
        var hazard = modes.Sum(mode => mode.Hazard);
        double Reach(Func<FailureChance, double> end) =>
            Math.Sqrt(modes.Sum(mode => Math.Pow(end(mode) - mode.Hazard, 2)));

        // A mode whose hazard is only an upper bound may have none at all.
        var onlyBounds = modes.Where(mode => mode.HazardBounds.Lower == 0).Sum(mode => mode.Hazard);
        var lower =
            hazard - onlyBounds - Reach(mode => mode.HazardBounds.Lower == 0 ? mode.Hazard : mode.HazardBounds.Lower);
        var upper = hazard + Reach(mode => mode.HazardBounds.Upper);
        var surely = modes.Sum(mode => mode.HazardBounds.Lower);
        return new FailureChance(
            modes[0].Age,
            hazard,
            new(lower > surely ? lower : surely, double.IsNaN(upper) ? hazard : upper)
        );
    }
}
