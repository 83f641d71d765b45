using Warrantor.Claims;
using Warrantor.Fitting;
using Warrantor.Lifetimes;
using Warrantor.Numerics;

namespace Warrantor.Forecasting;

/// <summary>Groups in which a claim on one part takes its unit out of the risk of all the others.</summary>
internal sealed class CompetingModes
{
    private readonly Dictionary<FieldData, Lifetime> lifetimes;
    private readonly RivalHazard all;

    /// <param name="data">The whole, with its groups.</param>
    /// <param name="options">The groups' options, with their number of periods.</param>
    /// <param name="run">How to run.</param>
    public CompetingModes(FieldData data, ForecastOptions options, RunOptions run)
    {
        var fitted = Workers.Map(data.Groups, run, group => TryFit(group.Data, options, run with { Threads = 1 }));
        lifetimes = data
            .Groups.Zip(fitted)
            .Where(mode => mode.Second is not null)
            .ToDictionary(mode => mode.First.Data, mode => mode.Second!);

        var view = data.ByAge();
        var units = Enumerable.Range(0, view.UnitRows).Select(view.Units);
        var oldest = units.Max(each => each.Age);
        var reach = units.Max(each => Reach(each, options));
        all = RivalHazard.Of([.. fitted.OfType<Lifetime>()], oldest, Math.Max(oldest, reach));
    }

    /// <summary>Null if no other mode has a lifetime.</summary>
    public RivalHazard? RivalsOf(FieldData mode) =>
        lifetimes.Count > 1 && lifetimes.TryGetValue(mode, out var own) ? all.Without(own) : null;

    private static double Reach(AgedUnits units, ForecastOptions options)
    {
        var cover = units.Cover(options.Warranty);
        return double.IsFinite(cover) ? cover : units.Age + (options.Periods!.Value * options.PeriodLength);
    }

    // A mode with no fit is reported by its own forecast, and ends no units in the others'.
    private static Lifetime? TryFit(FieldData mode, ForecastOptions options, RunOptions run)
    {
        try
        {
            var fitted = Calendar.BeforeHoldout(mode.ByAge(), options).Seen(options.Warranty);
            return fitted.Failures == 0 ? null : ModelRanking.Of(fitted, options, run).PastData().Best.Law.Lifetime;
        }
        catch (Exception failure) when (failure is NoAnswerException or InvalidInputException)
        {
            return null;
        }
    }
}
