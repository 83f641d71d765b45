using System.Globalization;
using Warrantor.Claims;

namespace Warrantor.Reports;

internal enum ValueKind
{
    Text,
    Money,
    Count,
    Number,
    Percent,
    Date,
}

/// <summary>
/// One figure or cell. It keeps its full number for spreadsheets, and knows how to show itself to a reader.
/// </summary>
internal readonly record struct Value
{
    private Value(ValueKind kind, double? amount, string? words = null, int digits = 0)
    {
        Kind = kind;
        Words = words;
        Digits = digits;
        Amount = amount is { } number && !double.IsFinite(number) ? throw NoAnswerException.Overflow() : amount;
    }

    public ValueKind Kind { get; }

    /// <summary>The number, a date's day number, or null for text and for a value that does not exist.</summary>
    public double? Amount { get; }

    public string? Words { get; }

    /// <summary>The significant digits to show at the least.</summary>
    public int Digits { get; }

    /// <summary>
    /// Below 0 to round down when shown, and above 0 to round up, for a figure with a cliff on one side.
    /// </summary>
    public int Leaning { get; init; }

    /// <summary>The size of the amounts that money stands among, whose decimals it shares.</summary>
    private double Among { get; init; }

    private bool KeepsCents { get; init; }

    public DateOnly? Day => Kind == ValueKind.Date && Amount is { } day ? DateOnly.FromDayNumber((int)day) : null;

    /// <summary>The decimals that a reader needs.</summary>
    public int Decimals =>
        Amount is not { } amount || amount == 0
            ? 0
            : Kind switch
            {
                ValueKind.Money when KeepsCents => 2,
                ValueKind.Money => Math.Max(Math.Abs(amount), Among) >= 1e4 ? 0 : Math.Max(2, DecimalsFor(amount, 2)),
                ValueKind.Percent => Trimmed(
                    100 * amount,
                    Math.Max(
                        DecimalsFor(100 * amount, Digits),
                        amount is > 0.9 and < 1 ? DecimalsFor(100 * (1 - amount), 2) : 0
                    )
                ),
                _ when Leaning != 0 => DecimalsFor(amount, Digits),
                _ => Trimmed(amount, DecimalsFor(amount, Digits)),
            };

    public bool IsScientific => Kind != ValueKind.Date && Math.Abs(Amount ?? 0) is >= 1e15 or (> 0 and < 1e-6);

    public static implicit operator Value(string? text) => new(ValueKind.Text, null, text);

    public static Value Money(double? amount) => new(ValueKind.Money, amount);

    /// <summary>A part of a larger sum, shown with no cents if that has none.</summary>
    public static Value MoneyWithin(double? amount, double? sum) => Money(amount) with { Among = Math.Abs(sum ?? 0) };

    /// <summary>A sum that is checked against the books, and so keeps its cents however large it is.</summary>
    public static Value ToTheCent(double amount) => Money(Math.Round(amount, 2)) with { KeepsCents = true };

    /// <summary>A price that must not be passed, and so is shown rounded down.</summary>
    public static Value AtMost(double? price) => Money(price) with { Leaning = -1 };

    /// <summary>A number of things, which may be fractional where it is an expectation.</summary>
    public static Value Count(double? count) => new(ValueKind.Count, count, digits: 3);

    public static Value Number(double? number, int digits = 4) => new(ValueKind.Number, number, digits: digits);

    public static Value Percent(double? share, int digits = 3) => new(ValueKind.Percent, share, digits: digits);

    public static Value Date(DateOnly? day) => new(ValueKind.Date, day?.DayNumber);

    /// <summary>A day, or the name of a longer period.</summary>
    public static Value Date(DatePeriod date) =>
        date switch
        {
            { IsDate: false } => default(Value),
            { Unit: DateUnit.Day, Solar: false } => Date(date.Start),
            _ => date.ToString(),
        };

    /// <summary>Another number, shown in the same way.</summary>
    public Value Like(double? amount) => new(Kind, amount, null, Digits) { Among = Among };

    public override string ToString() => Show(Decimals);

    /// <summary>With every digit and no separators, for a program to read.</summary>
    public string Exact() =>
        Amount is { } amount && Day is null ? (amount + 0).ToString("R", CultureInfo.InvariantCulture)
        : Amount is null ? Words ?? ""
        : ToString();

    public string Show(int decimals)
    {
        if (Amount is not { } amount)
        {
            return Words ?? "–";
        }

        amount =
            Leaning == 0 || IsScientific
                ? amount
                : Math.Round(
                    amount - (Leaning * 1e-14 * Math.Abs(amount)),
                    decimals,
                    Leaning < 0 ? MidpointRounding.ToNegativeInfinity : MidpointRounding.ToPositiveInfinity
                );
        return Day is { } day ? day.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture)
            : IsScientific ? amount.ToString("0.###e0", CultureInfo.InvariantCulture)
            : ((Kind == ValueKind.Percent ? 100 * amount : amount) + 0).ToString(
                "N" + decimals,
                CultureInfo.InvariantCulture
            ) + (Kind == ValueKind.Percent ? " %" : "");
    }

    private static int DecimalsFor(double amount, int digits) =>
        Math.Clamp(digits - 1 - (int)Math.Floor(Math.Log10(Math.Abs(amount))), 0, 12);

    private static int Trimmed(double amount, int decimals)
    {
        while (decimals > 0 && Math.Round(amount, decimals - 1) == Math.Round(amount, decimals))
        {
            decimals--;
        }

        return decimals;
    }
}
