using Warrantor.Files.Assembly;
using Warrantor.Files.Recognition.Ages;
using Warrantor.Files.Recognition.Charts;
using Warrantor.Inputs;

namespace Warrantor.Files.Scenarios;

/// <summary>The unit in which a study's rates compound, to which a rate with its own period is converted.</summary>
/// <param name="Period">Its length, or null if the data's ages are not known to be times.</param>
internal sealed record RateUnit(RatePeriod? Period)
{
    public static RateUnit Unknown { get; } = new(Period: null);

    /// <summary>What the ages count, if the data name it.</summary>
    private Measure? Measure { get; init; }

    private bool IsOfChart { get; init; }

    /// <summary>Whether the ages are hours or less, which are more often of running than of the calendar.</summary>
    public bool MayBeRunningTime => Measure is not null && Period?.Days < 1;

    public static RateUnit Of(TimeUnit unit) => new(RatePeriod.Of(unit));

    /// <summary>The unit of the data's ages.</summary>
    public static RateUnit Of(Assembled data) =>
        new(PeriodOf(data)) { Measure = data.Measure, IsOfChart = data.Layout == Layout.Nevada };

    /// <summary>The fraction per unit that a text such as 5%/year stands for.</summary>
    /// <exception cref="InvalidInputException">It stands for none that is allowed.</exception>
    public double Convert(string text, AllowedAttribute allowed)
    {
        InvalidInputException Refusal(string reason) => new("", $"is {Spelling.Quote(text)}, {reason}");

        if (WrittenRate.Read(text) is not { } written)
        {
            throw Refusal(
                WrittenRate.BarePercentage(text) is { } percent ? LacksPeriod(percent) : $"but must be {Forms}"
            );
        }

        if (Period is null)
        {
            throw Refusal($"but {NoTime}");
        }

        if (written.Fraction <= -1)
        {
            throw Refusal("but must be above -100%");
        }

        if (written is { IsPercent: false, Number: >= 1 })
        {
            throw Refusal(LacksPercentSign(written));
        }

        var rate = written.Period.Restate(written.Fraction, Period);
        if (!double.IsFinite(rate))
        {
            throw Refusal($"which compounds to more {Period.Each} than can be computed; check its period");
        }

        return allowed.Reject(rate) is { } outOfRange
            ? throw Refusal($"which as a fraction {Period.Each} {outOfRange}")
            : rate;
    }

    private string Forms =>
        Period is null
            ? "a plain fraction per unit of age, such as 0.004"
            : $"a rate with its period, such as 4.5%/year, or a plain fraction per {Period.Name}, such as 0.004";

    private string NoTime =>
        (Measure, IsOfChart) switch
        {
            ({ } measure, _) => $"the ages are in {measure.Name}, which cannot be turned into years. "
                + "Give a plain fraction per unit of age: for 5% a year and N units in a year, 1.05^(1/N) - 1",
            (_, true) => "the chart does not say how long its periods are. "
                + $"Label its rows with dates, such as 2025-01, or give {MonthlyExample}",
            _ => "the data do not say what unit their ages are in. "
                + $"Name it in the ages' header, as in 'age (months)', or give {MonthlyExample}",
        };

    private static string MonthlyExample =>
        Text.Of($"a plain fraction per unit of age: 5% a year is {YearlyRates.ToRatePer(0.05, TimeUnit.Month):G4} ")
        + "a month";

    private string LacksPeriod(double percent) =>
        Period is null
            ? $"which names no period, and {NoTime}"
            : Text.Of($"which names no period; write {percent}%/year or {percent}%/month, whichever you mean");

    private static string LacksPercentSign(WrittenRate written) =>
        $"which has no % sign; write {written with { IsPercent = true }}, "
        + $"or {WrittenRate.OfFraction(written.Fraction, written.Period)} if you mean that";

    private static RatePeriod? PeriodOf(Assembled data) =>
        data switch
        {
            { TimeUnit: { } unit } => RatePeriod.Of(unit),
            { ChartPeriod: { } length } when length == PeriodLength.Quarter => RatePeriod.Quarter,
            { ChartPeriod: { } length } => new(
                $"period of {length.Count} {length.Base.Plural()}",
                length.Count * length.Base.Days()
            ),
            { Measure: { } measure } when Measure.Hours.Accepts(measure) => new(
                measure.Name.TrimEnd('s'),
                measure.In(Measure.Hours, 1) * TimeUnit.Hour.Days()
            ),
            _ => null,
        };
}
