using Warrantor.Numerics;

namespace Warrantor.Claims;

/// <summary>
/// The calendar of some data. Times are in the data's unit and are 0 at the end of the data, so the past is below 0.
/// </summary>
/// <param name="Edges">The start of each period, from that of the first sale, and then the end of the data.</param>
/// <param name="Step">The usual length of a period.</param>
internal sealed record Timeline(double[] Edges, double Step)
{
    /// <summary>Times closer than this share of a step are the same.</summary>
    public const double Rounding = 1e-7;

    /// <summary>How closely a claim's age is known, where it is given as one number.</summary>
    public double Grain { get; init; } = Rounding * Step;

    /// <summary>The unit in which delays of reports are counted: a day, or a period.</summary>
    public double DelayUnit { get; init; } = Step;

    /// <summary>Whether claims have ages that are finer than a period.</summary>
    public bool HasExactAges { get; init; }

    /// <summary>
    /// Whether units are taken as sold in the middle of a period, and not at its start or on their day.
    /// </summary>
    public bool SellsMidPeriod { get; init; }

    /// <summary>The length of a year, or null if the unit of time is not known.</summary>
    public double? Year { get; init; }

    /// <summary>The first period, if the data have dates.</summary>
    public DatePeriod FirstPeriod { get; init; }

    /// <summary>The day number of the last day, if the data have dates.</summary>
    public int? LastDay { get; init; }

    /// <summary>Gives the time at the end of a day, if the data have dates.</summary>
    public Func<int, double>? EndOfDay { get; init; }

    /// <summary>The length of a step in months, which is taken as 1 where it is not known.</summary>
    public double MonthsInStep => Year is { } year ? Step / year * 12 : 1;

    public int Periods => Edges.Length - 1;

    /// <summary>The period that holds a time, from 0. Outside the data, periods are a step long.</summary>
    public int PeriodOf(double time)
    {
        if (time < Edges[0])
        {
            return (int)Math.Floor((time - Edges[0]) / Step);
        }

        var lastStart = Edges[^2];
        return time < 0 ? Spans.FirstAbove(Edges, time) - 1 : Periods - 1 + (int)((time - lastStart) / Step);
    }

    /// <summary>The last period that has begun by a time.</summary>
    public int PeriodUpTo(double time) => PeriodOf(time - (Rounding * Step));

    /// <summary>A period's dates, which may be outside the data; or no date if the data have none.</summary>
    public DatePeriod DatesOf(int period) => FirstPeriod.IsDate ? FirstPeriod.After(period) : default;

    /// <summary>The day that ends nearest to a time, or null if the data have no dates.</summary>
    public DateOnly? DayAt(double time)
    {
        if (LastDay is not { } lastDay || EndOfDay is null || Year is not { } year)
        {
            return null;
        }

        const int MostDaysOut = 4;
        var guess = lastDay + Math.Round(time / year * TimeUnit.Year.Days());
        if (
            guess < DatePeriod.Of(DatePeriod.FirstYear, 2, 1).First
            || guess > DatePeriod.Of(DatePeriod.LastYear, 1, 1).First
        )
        {
            return null;
        }

        var near = Enumerable.Range((int)guess - MostDaysOut, (2 * MostDaysOut) + 1);
        return DateOnly.FromDayNumber(near.MinBy(day => Math.Abs(EndOfDay(day) - time)));
    }
}
