namespace Warrantor;

internal static class Digits
{
    /// <summary>The ASCII form of a digit in any script, and any other character as it is.</summary>
    public static char Plain(char letter) =>
        letter > '~' && char.IsDigit(letter) ? (char)('0' + (int)char.GetNumericValue(letter)) : letter;
}
