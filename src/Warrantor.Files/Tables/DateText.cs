namespace Warrantor.Files.Tables;

/// <summary>Recognises dates, so that a message can say that one stands where a number should.</summary>
internal static class DateText
{
    private static readonly string[] Months = ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"];

    public static bool LooksLikeDate(Cell cell)
    {
        if (cell.Value is DateTime || cell.Text.Length > 40)
        {
            return cell.Value is DateTime;
        }

        var text = string.Concat(cell.ToString().Select(NumberText.PlainDigit));
        var parts = text.Split(' ', 'T')[0].Split('-', '/', '.');
        return parts.All(part => part.Length is >= 1 and <= 4 && part.All(char.IsAsciiDigit))
            && (parts.Length == 3 || (parts.Length == 2 && !text.Contains('.') && parts.Any(part => part.Length == 4)))
            || (text.Any(char.IsAsciiDigit) && Months.Any(month => text.Contains(month, StringComparison.OrdinalIgnoreCase)));
    }
}
