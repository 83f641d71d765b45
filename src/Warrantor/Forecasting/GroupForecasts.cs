using Warrantor.Fitting;
using Warrantor.Lifetimes;
using Warrantor.Numerics;

namespace Warrantor.Forecasting;

/// <summary>Forecasts each group of the data, over the same periods as the whole.</summary>
internal static class GroupForecasts
{
    /// <summary>The one with the most claims to come is first.</summary>
    public static List<ForecastGroup> Of(
        FieldData data,
        Bases bases,
        Figures whole,
        ForecastOptions options,
        RunOptions run
    )
    {
        if (data.Groups.Count == 0)
        {
            return [];
        }

        var model = options.Model == CombinedLifetime.Name ? null : Bases.ForLifetimes(options).Model;
        var ofGroups = options with { Model = model, FutureSales = [], Periods = whole.Periods.Count };
        var modes = data.GroupsCompete ? new CompetingModes(data, ofGroups, run) : null;
        var shares = bases.Rates is { Plain.Rates.Cells.View.Grouping: not null } rates
            ? RateGroups.Of(rates, data.Groups.Select(group => group.Name), run)
            : null;
        var groups = Workers.Map(data.Groups, run, group =>
        {
            var alone = run with { Threads = 1 };
            LifetimeBasis Fit() => new(group.Data, ofGroups, alone, modes?.RivalsOf(group.Data));
            return shares?.GetValueOrDefault(group.Name) is { } share
                ? FromShare(group, share with { Method = whole.Method }, Fit, bases.Lifetimes, ofGroups)
                : OnItsOwn(group, Fit, ofGroups);
        });
        return [.. groups.OrderByDescending(group => group.Forecast?.Total.Expected)];
    }

    public static IEnumerable<string> Warnings(ForecastResult result, FieldData data, ForecastOptions options)
    {
        var borrow = result.Basis == RateBasis.ModelName;
        var judged = result.Groups.Where(group => !borrow || group.Error is not null);
        foreach (
            var warning in FitWarnings.OfGroups([
                .. judged.Select(group => (group.Name, group.Error, group.Forecast?.Data.Failures ?? 0)),
            ])
        )
        {
            yield return warning;
        }

        var ofModes = result.Groups.Sum(group => group.Forecast?.Total.Expected ?? 0);
        var isOutside = ofModes < result.Total.Lower || ofModes > result.Total.Upper;
        var isComparable = !borrow && options.FutureSales.Count == 0 && result.Groups.All(group => group.Error is null);
        if (data.GroupsCompete && isComparable && isOutside && result.Basis != CombinedLifetime.Name)
        {
            yield return Text.Of(
                $"The modes' own forecasts add up to {ofModes:N1} claims, which is outside the overall "
            ) + "interval. One model seldom suits unlike modes: add --model combined to forecast from them all.";
        }

        var haveAllUnits = borrow && data.Groups.All(group => group.Data.Units == data.Units);
        if (result.Groups.Count > 0 && options.FutureSales.Count > 0 && !haveAllUnits)
        {
            yield return "Future sales are in the overall forecast only, since their groups are not known.";
        }
    }

    private static ForecastGroup OnItsOwn(DataGroup group, Func<LifetimeBasis> fit, ForecastOptions options)
    {
        try
        {
            var lifetimes = fit();
            var figures = lifetimes.Forecast();
            var result = ForecastResults.Of(group.Data, lifetimes, figures, options);
            IEnumerable<string> warnings =
            [
                .. lifetimes.Warnings,
                .. ForecastWarnings.Of(result, figures, options, group.Data),
            ];
            return new ForecastGroup(group.Name, result with { Warnings = [.. warnings] }, null);
        }
        catch (Exception failure) when (failure is NoAnswerException or InvalidInputException)
        {
            return new ForecastGroup(group.Name, null, failure.Message);
        }
    }

    private static ForecastGroup FromShare(
        DataGroup group,
        Figures share,
        Func<LifetimeBasis> fit,
        LifetimeBasis ofWhole,
        ForecastOptions options
    )
    {
        ForecastResult result;
        try
        {
            result = ForecastResults.Of(group.Data, fit(), share, options);
        }
        catch (NoAnswerException)
        {
            var seen = Calendar.BeforeHoldout(group.Data.ByAge(), options).Seen(options.Warranty);
            result = ForecastResults.Of(group.Data, seen, share, options) with
            {
                Model = ofWhole.Described,
                Warnings =
                [
                    "This group has too few claims for a lifetime of its own, so its model is that of the whole.",
                ],
            };
        }

        return new ForecastGroup(group.Name, result with { Basis = RateBasis.ModelName }, null);
    }
}
