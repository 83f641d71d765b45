using Warrantor.Claims;
using Warrantor.Files.Sources;

namespace Warrantor.Files.Values;

/// <summary>The day that an option names. A month, quarter or year means its last day.</summary>
internal static class NamedDay
{
    /// <exception cref="InvalidInputException">The text is no date, or could be either of two.</exception>
    public static DateOnly Read(string text, DateOrder? order)
    {
        var reading = DateText.Read(new Cell(text));
        DatePeriod[] meanings = order is { } given ? [reading[given]] : [reading.Dmy, reading.Mdy];
        return meanings.Where(date => date.IsDate).Distinct().ToList() switch
        {
            [var date] => DateOnly.FromDayNumber(date.Last),
            [var one, var other] => throw Refusal(
                text,
                $"could be {one} or {other}; write it in that form, or add --date-order"
            ),
            _ => throw Refusal(text, "is not a date; write it as, for example, 2025-06-30 or 2025-06"),
        };
    }

    private static InvalidInputException Refusal(string text, string reason) => new("", $"{Cell.Quote(text)} {reason}");
}
