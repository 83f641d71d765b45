using System.Globalization;
using System.Text.RegularExpressions;
using Warrantor.Inputs;

namespace Warrantor.Files.Scenarios;

/// <summary>A rate that is written with its period, such as 5%/year or 0.004 per month.</summary>
/// <param name="Number">The number as written.</param>
/// <param name="IsPercent">Whether a per cent sign follows it.</param>
/// <param name="Period">The time in which it compounds once.</param>
internal sealed partial record WrittenRate(double Number, bool IsPercent, RatePeriod Period)
{
    /// <summary>The number, sign and period. JSON Schemas quote it, so it keeps to what every dialect knows.</summary>
    public const string Pattern = $@"^\s*({Decimal})\s*(?:(%)\s*)?(?:(?:/|per\s|an?\s)\s*({Periods})|p\.?a\.?)\s*$";

    private const string Decimal = @"[-+−]?(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+)(?:[eE][-+]?[0-9]+)?";
    private const string Periods = "year|yr|y|annum|quarter|qtr|month|mo|week|wk|day|hour|hr";

    public double Fraction => IsPercent ? Number / 100 : Number;

    /// <summary>The rate, or null if the text is anything else, such as a plain number.</summary>
    public static WrittenRate? Read(string text)
    {
        var match = WithPeriod().Match(text);
        return match.Success && NumberIn(match) is { } number
            ? new(number, IsPercent: match.Groups[2].Length > 0, PeriodCalled(match.Groups[3].Value))
            : null;
    }

    /// <summary>The 5 of a text such as 5%, which names no period, or else null.</summary>
    public static double? BarePercentage(string text) =>
        WithoutPeriod().Match(text) is { Success: true } match ? NumberIn(match) : null;

    public static WrittenRate OfFraction(double fraction, RatePeriod period) =>
        new(100 * fraction, IsPercent: true, period);

    public bool IsWrittenLike(WrittenRate other) => IsPercent == other.IsPercent && Period == other.Period;

    public override string ToString() => Text.Of($"{Number:G15}{(IsPercent ? "%" : "")}/{Period.Name}");

    private static double? NumberIn(Match match)
    {
        var number = double.Parse(match.Groups[1].Value.Replace('−', '-'), CultureInfo.InvariantCulture);
        return double.IsFinite(number) ? number : null;
    }

    private static RatePeriod PeriodCalled(string word) =>
        word.ToLowerInvariant() switch
        {
            "quarter" or "qtr" => RatePeriod.Quarter,
            "month" or "mo" => RatePeriod.Of(TimeUnit.Month),
            "week" or "wk" => RatePeriod.Of(TimeUnit.Week),
            "day" => RatePeriod.Of(TimeUnit.Day),
            "hour" or "hr" => RatePeriod.Of(TimeUnit.Hour),
            _ => RatePeriod.Year,
        };

    [GeneratedRegex(Pattern, RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex WithPeriod();

    [GeneratedRegex($@"^\s*({Decimal})\s*%\s*$")]
    private static partial Regex WithoutPeriod();
}
