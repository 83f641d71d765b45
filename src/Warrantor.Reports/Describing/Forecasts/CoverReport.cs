using Warrantor.Forecasting;
using static Warrantor.Reports.Describing.ForecastWords;
using static Warrantor.Reports.Value;

namespace Warrantor.Reports.Describing;

/// <summary>Sets other lengths of cover beside today's.</summary>
internal static class CoverReport
{
    // The opening answers for this many, and the table for all.
    private const int MostInOpening = 2;

    // Less than this shows as 0 %.
    private const double LeastExtrapolated = 0.005;

    public static string? Answer(ForecastResult forecast) =>
        Words.Sentences([.. forecast.Covers.Take(MostInOpening).Select(cover => Answer(forecast, cover))]);

    public static Table? Table(ForecastResult forecast)
    {
        if (forecast.Covers.Count == 0)
        {
            return null;
        }

        var today = forecast.CoverToday;
        var others = forecast.Covers.Where(cover => cover.Length != today?.Length);
        List<CoverCost> covers = [.. others.Prepend(today).OfType<CoverCost>().OrderBy(cover => cover.Length)];
        Value Name(CoverCost cover) => Duration(forecast, cover.Length) + (cover == today ? ", today" : "");
        var table = Reports.Table.Of(
            "Cover compared",
            covers,
            ("Cover", Name),
            ("Cost a unit", cover => Money(cover.CostPerUnit.Expected)),
            ("Lower", cover => Money(cover.CostPerUnit.Lower)),
            ("Upper", cover => Money(cover.CostPerUnit.Upper)),
            ("Extra", cover => Money(cover == today ? null : cover.ExtraCostPerUnit)),
            ("Extrapolated", cover => Percent(Extrapolated(cover), 2)),
            ("Break-even", cover => Percent(cover == today ? null : cover.BreakEvenUplift, 2)),
            ("Reserve", cover => Money(cover.Reserve.Expected))
        );
        return table.WithoutEmptyColumns() with { Note = Key(forecast), ShowsAllRows = true, Leads = true };
    }

    private static double? Extrapolated(CoverCost cover) =>
        cover.Extrapolated >= LeastExtrapolated ? cover.Extrapolated : null;

    private static string Answer(ForecastResult forecast, CoverCost cover)
    {
        var caveat = Extrapolated(cover) is { } share ? $"; {Percent(share, 2)} of it extrapolated" : "";
        var cost =
            $"Cover of {Duration(forecast, cover.Length)} would cost {Money(cover.CostPerUnit.Expected)} a unit "
            + $"({Between(cover.CostPerUnit, Money)}{caveat})";
        if (forecast.CoverToday is not { } today || cover.ExtraCostPerUnit is not { } extra || extra == 0)
        {
            return cost + ".";
        }

        var against =
            $"{Money(Math.Abs(extra))} {(extra > 0 ? "more" : "less")} than today's {Duration(forecast, today.Length)}";
        var breakEven = cover.BreakEvenUplift switch
        {
            > 0 and var rise => $", and pays if sales rise by {Percent(rise, 2)}",
            < 0 and var fall => $", and pays unless sales fall by {Percent(-fall, 2)}",
            _ => "",
        };
        return $"{cost}, {against}{breakEven}.";
    }

    private static string? Key(ForecastResult forecast)
    {
        var covers = forecast.Covers;
        var breakEven =
            covers.Any(cover => cover.BreakEvenUplift is not null)
                ? "Break-even is the change in sales that keeps profit as it is."
            : forecast.CoverToday is null ? null
            : "For the sales that break even, give a unit's margin (--margin), which must exceed its cost of cover.";
        return Words.Sentences(
            "Costs are the present value for a unit sold now.",
            covers.Any(cover => Extrapolated(cover) is not null)
                ? "Extrapolated is the share of that cost at ages that the data do not reach."
                : null,
            forecast.ClaimRates?.MedianUsageRate is null ? null : "The limit on usage is the same for each.",
            breakEven,
            "The reserve is for the units already sold, if they had that cover from now on."
        );
    }
}
