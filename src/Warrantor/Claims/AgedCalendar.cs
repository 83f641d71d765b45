using Warrantor.Numerics;

namespace Warrantor.Claims;

/// <summary>What a chart's file tells of its calendar.</summary>
/// <param name="MonthsPerAge">How many months one unit of its ages is, if that is known.</param>
/// <param name="LastDay">The day number of its last day, if that is known.</param>
internal sealed record ChartCalendar(double? MonthsPerAge, int? LastDay);

/// <summary>
/// Puts data that have ages and no dates on a calendar, given that all the ages were reached on one day.
/// </summary>
internal static class AgedCalendar
{
    // Exact ages have no periods of their own.
    private const int PeriodsOfExactAges = 36;
    private const int MostPeriods = 2400;
    private const double MonthsInYear = 12;

    /// <param name="view">The ages.</param>
    /// <param name="claims">The claims' other columns, row for row.</param>
    /// <param name="chart">Null unless the data are a chart's.</param>
    /// <param name="grouping">Labels, row for row.</param>
    public static CalendarView Of(AgeView view, ClaimColumns claims, ChartCalendar? chart, Grouping? grouping)
    {
        var timeline = TimelineOf(view, chart);
        var lots = new UnitLot[view.UnitRows];
        var lotOfClaim = new Column<int>();
        var retired = new List<RetiredRow>();
        for (var row = 0; row < view.UnitRows; row++)
        {
            var units = view.Units(row);
            if (units.Retired)
            {
                retired.Add(new RetiredRow(row, new Retirement(units.RecordEnd, view.Survivors(row))));
                units = units with { Retired = false, RecordEnd = double.PositiveInfinity };
            }

            var batch = timeline.PeriodOf((Timeline.Rounding * timeline.Step) - units.Age);
            lots[row] = new UnitLot(units, batch, grouping is { OfClaims: false } ? grouping.Labels.Numbers[row] : 0);
            foreach (var claim in view.ClaimsOf(row))
            {
                lotOfClaim[claim] = row;
            }
        }

        TimedClaims ClaimAt(int row)
        {
            var ages = view.Claims(row);
            var age = ages.From == ages.To ? ages.To - (timeline.Grain / 2) : ages.Middle;
            return new TimedClaims(ages, lots[lotOfClaim[row]].Sold + age)
            {
                Cost = claims.Cost[row],
                Group = grouping is { OfClaims: true } ? grouping.Labels.Numbers[row] : 0,
            };
        }

        var byLot = RowBuckets.Of(lotOfClaim, view.ClaimRows, lots.Length);
        var ofLots = new LotClaims(byLot, ClaimAt, (_, place) => ClaimAt(byLot.Order[place]));
        return new CalendarView(timeline, lots, ofLots, retired.ToLookup(each => each.Row, each => each.Units))
        {
            Pattern = view.Pattern,
            Units = new UnitRows(lots.Length, row => row, row => lots[row].Ages.Count, row => lotOfClaim[row], retired),
            Grouping = grouping,
        };
    }

    private static Timeline TimelineOf(AgeView view, ChartCalendar? chart)
    {
        var oldest = Enumerable.Range(0, view.UnitRows).Max(row => view.Units(row).Age);
        var period = UsualSpan(view) ?? (chart is null ? null : 1);
        var step = Math.Max(period ?? (oldest / PeriodsOfExactAges), oldest / MostPeriods);
        var periods = Math.Max(1, (int)Math.Ceiling((oldest / step) - Timeline.Rounding));
        var timeline = new Timeline(Spans.Tabulate(periods + 1, edge => (edge - periods) * step), step)
        {
            Grain = period is null ? Timeline.Rounding * step : step,
            HasExactAges = period is null,
            Year = MonthsInYear / chart?.MonthsPerAge,
        };
        return chart is { MonthsPerAge: { } months, LastDay: { } lastDay }
            ? WithDates(timeline, months, lastDay)
            : timeline;
    }

    private static Timeline WithDates(Timeline timeline, double monthsPerAge, int lastDay)
    {
        var unit = (DateUnit)Math.Round(monthsPerAge * timeline.Step);
        var isOfMonths = unit != DateUnit.Day && Enum.IsDefined(unit);
        var last = new DatePeriod(lastDay).Within(isOfMonths ? unit : DateUnit.Day);
        var scale = new AgeScale(lastDay, countsMonths: isOfMonths);
        return timeline with
        {
            FirstPeriod = isOfMonths && last.Last == lastDay ? last.After(1 - timeline.Periods) : default,
            LastDay = lastDay,
            EndOfDay = day => scale.TimeAtEndOf(day, solar: false) / monthsPerAge,
        };
    }

    // The commonest width of the claims' spans of age, or null if their ages are exact.
    private static double? UsualSpan(AgeView view)
    {
        const int Digits = 9;
        var widths = Enumerable
            .Range(0, view.ClaimRows)
            .Select(view.Claims)
            .Select(claims => Math.Round(claims.To - claims.From, Digits));
        return widths.CountBy(width => width).DefaultIfEmpty().MaxBy(width => width.Value).Key is > 0 and var usual
            ? usual
            : null;
    }
}
