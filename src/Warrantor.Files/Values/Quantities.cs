namespace Warrantor.Files.Values;

/// <summary>A number and the words after it.</summary>
internal sealed record Quantity(string Number, Wording Unit);

internal static class Quantities
{
    /// <summary>
    /// Text such as "36 months" or "3Y", taken apart; null unless a number comes first and letters follow it.
    /// </summary>
    public static Quantity? Split(string text)
    {
        var length = text.TakeWhile(letter => !char.IsLetter(letter)).Count();
        var number = text[..length].TrimEnd(' ', '-');
        return length < text.Length && NumberText.Read(number).IsNumber
            ? new Quantity(number, new Wording(text[length..]))
            : null;
    }
}
