using Warrantor.Files.Values;

namespace Warrantor.Files.Recognition.Dated;

/// <summary>
/// Knows what marks a row as a credit, or among sales as goods sent back, when its amount has no sign.
/// </summary>
internal static class CreditMarks
{
    /// <summary>
    /// Whether a column has nothing but debits and credits. Beside Repair and Replace, a Credit settles a claim.
    /// </summary>
    public static bool AreIn(ColumnSample column, bool amongSales)
    {
        var words = column.Words;
        var values = column.Distinct.Select(value => new Wording(value)).ToList();
        if (words.MeansOnly("sign", "status", "code") && words.Means("sign"))
        {
            return values.TrueForAll(value => value.MeansOnly("debit", "credit"))
                || (values.Count == 2 && NamesDebits(column));
        }

        // "Reversed" flags the claim that was taken back, and not the row that does it.
        if (words.MeansOnly("credit", "status") && words.Means("credit") && !column.IsNumeric)
        {
            var isFlag = values.Count > 0 && values.TrueForAll(value => value.MeansOnly("yes", "no"));
            return isFlag && words.Words[0] != "reversed";
        }

        // Under another header, C and D may as well be Closed and Denied.
        var areSpeltOut = column.Distinct.All(value => value.Length > 1 || !char.IsAscii(value[0]));
        return areSpeltOut
            && values.Exists(value => IsCredit(value, amongSales))
            && values.Exists(value => value.MeansOnly("debit"))
            && values.TrueForAll(value => value.MeansOnly("debit") || IsCredit(value, amongSales));
    }

    /// <summary>Whether a column of signs has a known word for a debit, so that any other is a credit.</summary>
    public static bool NamesDebits(ColumnSample column) =>
        column.Words.Means("sign") && column.Distinct.Any(value => new Wording(value).MeansOnly("debit"));

    /// <summary>Whether a value is known to mark a credit, in a column that plays that role.</summary>
    public static bool Marks(string value, bool amongSales)
    {
        var words = new Wording(value);
        return value == "1" || words.MeansOnly("yes") || IsCredit(words, amongSales);
    }

    /// <summary>Of two values in words that are not known, the rarer. Null for any other column.</summary>
    public static string? UnknownMark(ColumnSample column, bool amongSales)
    {
        var counts = column
            .Cells.CountBy(cell => cell, StringComparer.OrdinalIgnoreCase)
            .OrderBy(value => value.Value)
            .ToList();
        if (counts is not [var rarer, var commoner] || counts.Exists(value => Marks(value.Key, amongSales)))
        {
            return null;
        }

        var mayBeCredit = rarer.Key.Length > 0 && !new Wording(rarer.Key).MeansOnly("debit", "no");
        return mayBeCredit && rarer.Value < commoner.Value ? rarer.Key : null;
    }

    private static bool IsCredit(Wording value, bool amongSales) =>
        value.MeansOnly("credit") || (amongSales && value.MeansOnly("return", "credit"));
}
