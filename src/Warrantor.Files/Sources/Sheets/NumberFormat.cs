using System.Text;

namespace Warrantor.Files.Sources.Sheets;

/// <summary>
/// What an Excel number format says about a number's meaning: a date, a duration, money or a padded serial. Its
/// rounding and its separators are passed over.
/// </summary>
internal sealed class NumberFormat
{
    public static readonly NumberFormat General = new("General");

    // The serial of 1 January 10000, which no date reaches.
    private const double EndOfDates = 2_958_466;

    // Excel counts a 29 February 1900 that never was.
    private const double FirstTrueSerial = 61;

    // Under h:mm, a number of days that would be in 1954 or later is a date shown without its day.
    private const double LongestClockDuration = 20_000;

    private const char DigitPlace = FormatParts.DigitPlace;

    private static readonly DateTime Epoch1900 = new(1899, 12, 30);
    private static readonly DateTime Epoch1904 = new(1904, 1, 1);
    private static readonly NumberFormat AnyDate = new("yyyy-mm-dd");
    private static readonly NumberFormat AnyTime = new("h:mm:ss");
    private static readonly NumberFormat AnyDuration = new("[h]:mm:ss");

    private readonly Meaning meaning;
    private readonly string? currency;
    private readonly string? template;

    public NumberFormat(string code)
    {
        var parts = new FormatParts(code);
        meaning = MeaningOf(parts);
        currency = parts.Currency ?? Currencies.Find(parts.Shown.ToString());
        template = TemplateOf(parts);
    }

    private enum Meaning
    {
        Number,
        Date,
        Clock,
        Duration,
    }

    /// <summary>
    /// A format that a workbook may use without defining it. Those from 27 on are East Asian and Thai.
    /// </summary>
    public static NumberFormat BuiltIn(int id) =>
        id switch
        {
            46 or 79 => AnyDuration,
            (>= 18 and <= 21) or 32 or 33 or 45 or 47 or 75 or 76 or 78 or 80 => AnyTime,
            (>= 14 and <= 22) or (>= 27 and <= 36) or (>= 50 and <= 58) or (>= 71 and <= 81) => AnyDate,
            _ => General,
        };

    /// <summary>A date written as ISO 8601. A duration is written as the date that has the same serial.</summary>
    public SheetCell ShowIsoDate(string text, bool from1904)
    {
        var cell = SheetCell.IsoDate(text);
        var isTime = meaning is Meaning.Clock or Meaning.Duration;
        return isTime && cell.Value is DateTime date ? Show(SerialOf(date, from1904), from1904) : cell;
    }

    public SheetCell Show(double number, bool from1904)
    {
        if (meaning == Meaning.Number || !(Math.Abs(number) < EndOfDates))
        {
            return ShowNumber(number);
        }

        var length = TimeSpan.FromMilliseconds((long)Math.Round(number * TimeSpan.MillisecondsPerDay));
        if (meaning == Meaning.Duration || (meaning == Meaning.Clock && number < LongestClockDuration))
        {
            return SheetCell.Duration(length);
        }

        var epoch = from1904 ? Epoch1904 : Epoch1900.AddDays(number is >= 0 and < FirstTrueSerial ? 1 : 0);
        var isDate = length >= DateTime.MinValue - epoch && length <= DateTime.MaxValue - epoch;
        return isDate ? SheetCell.Date(epoch + length) : SheetCell.Number(number);
    }

    private static double SerialOf(DateTime date, bool from1904)
    {
        if (from1904)
        {
            return (date - Epoch1904).TotalDays;
        }

        var days = (date - Epoch1900).TotalDays;
        return days is >= 1 and < FirstTrueSerial ? days - 1 : days;
    }

    private static Meaning MeaningOf(FormatParts parts)
    {
        if (parts.HasElapsedTime)
        {
            return Meaning.Duration;
        }

        // Exporters write units bare, as in "0 days" or "0.00 USD". In a time, a zero is only in "ss.00".
        var codes = parts.Codes.ToString().ToLowerInvariant().Replace("general", "0").Replace("am/pm", "h");
        var withoutFractions = codes.Split("s.0")[0];
        if (withoutFractions.AsSpan().ContainsAny("0#?"))
        {
            return Meaning.Number;
        }

        // An m is a minute beside an h or an s, and otherwise a month.
        var hasTime = codes.AsSpan().ContainsAny('h', 's');
        if (codes.AsSpan().ContainsAny('y', 'd') || codes.Contains("mmm") || (codes.Contains('m') && !hasTime))
        {
            return Meaning.Date;
        }

        return hasTime ? Meaning.Clock : Meaning.Number;
    }

    // As in 000000, 000-0000 or "SN"00000: two zeros or more, and nothing after the last.
    private static string? TemplateOf(FormatParts parts)
    {
        var shown = parts.Shown.ToString().Trim();
        var isWhole = !parts.Codes.ToString().Any("#?.,%/Ee".Contains);
        return isWhole && shown.Count(DigitPlace) > 1 && shown[^1] == DigitPlace ? shown : null;
    }

    private SheetCell ShowNumber(double number)
    {
        if (currency is not null && double.IsFinite(number))
        {
            return SheetCell.Money(number, currency);
        }

        var isPadded = template is not null && double.IsInteger(number) && number >= 0;
        return isPadded ? new SheetCell(Fill(template!, SheetCell.Digits(number)), number) : SheetCell.Number(number);
    }

    // Digits beyond the template's places all go to its first.
    private static string Fill(string template, string digits)
    {
        var places = template.Count(DigitPlace);
        var padded = digits.PadLeft(places, '0');
        var text = new StringBuilder();
        var used = 0;
        foreach (var letter in template)
        {
            if (letter != DigitPlace)
            {
                text.Append(letter);
                continue;
            }

            var count = used == 0 ? padded.Length - places + 1 : 1;
            text.Append(padded, used, count);
            used += count;
        }

        return text.ToString();
    }
}
