using System.Globalization;

namespace Warrantor.Files.Sources.Sheets;

/// <summary>A cell of a typed format, as it is kept. The default is a blank.</summary>
/// <param name="Text">What the same table would say as CSV, with nothing rounded.</param>
/// <param name="Value">As <see cref="Cell.Value"/>.</param>
internal readonly record struct SheetCell(string? Text, object? Value = null)
{
    private static CultureInfo Invariant => CultureInfo.InvariantCulture;

    public bool IsBlank => string.IsNullOrEmpty(Text);

    public static SheetCell Number(double number) =>
        double.IsFinite(number) ? new(Digits(number), number) : Error("#NUM!");

    public static SheetCell Money(double amount, string currency)
    {
        var sign = amount < 0 ? "-" : "";
        var gap = char.IsLetter(currency[^1]) || currency[^1] == '.' ? " " : "";
        return new($"{sign}{currency}{gap}{Digits(Math.Abs(amount))}", amount);
    }

    public static SheetCell Date(DateTime date)
    {
        var day = DateOnly.FromDateTime(date).ToString("O", Invariant);
        return new(date.TimeOfDay == TimeSpan.Zero ? day : $"{day} {date.ToString("HH:mm:ss", Invariant)}", date);
    }

    /// <summary>A date as ISO 8601 writes it. A zone is passed over: the day is the one written.</summary>
    public static SheetCell IsoDate(string text) =>
        DateTimeOffset.TryParse(text, Invariant, DateTimeStyles.AssumeUniversal, out var date)
            ? Date(date.DateTime)
            : new(text);

    public static SheetCell Duration(TimeSpan duration)
    {
        var length = duration.Duration();
        var sign = duration < TimeSpan.Zero ? "-" : "";
        var hours = length.Ticks / TimeSpan.TicksPerHour;
        var fraction = length.Milliseconds == 0 ? "" : $".{length.Milliseconds:000}";
        return new($"{sign}{hours}:{length.Minutes:00}:{length.Seconds:00}{fraction}", duration);
    }

    public static SheetCell Boolean(bool value) => new(value ? "TRUE" : "FALSE");

    public static SheetCell Error(string text) => new(text.Length > 0 ? text : "#ERROR!", CellFault.Error);

    /// <summary>The formula is empty where a format keeps it only as tokens, or in another cell.</summary>
    public static SheetCell Unsaved(string formula = "") =>
        new($"={(formula.Length > 0 ? formula.TrimStart('=') : "…")}", CellFault.UnsavedFormula);

    /// <summary>
    /// The shortest digits that give the number back, and no exponent on a large one: it may be a serial.
    /// </summary>
    public static string Digits(double number)
    {
        const double ExactWholeNumbers = 1e15;
        if (double.IsInteger(number) && Math.Abs(number) < ExactWholeNumbers)
        {
            return ((long)number).ToString(Invariant);
        }

        var text = number.ToString(Invariant);
        var exponentAt = text.IndexOf("E+", StringComparison.Ordinal);
        if (exponentAt < 0)
        {
            return text;
        }

        var wholeDigits = 1 + int.Parse(text.AsSpan(exponentAt + 2), Invariant);
        var digits = text[..exponentAt].Replace(".", "").TrimStart('-').PadRight(wholeDigits, '0');
        var fraction = digits.Length > wholeDigits ? $".{digits[wholeDigits..]}" : "";
        return $"{(number < 0 ? "-" : "")}{digits[..wholeDigits]}{fraction}";
    }
}
