using System.Globalization;
using System.Xml;
using Warrantor.Files.Sources.Sheets;

namespace Warrantor.Files.Sources.Markup;

/// <summary>One cell of an OpenDocument spreadsheet, which keeps both its value and the text that it shows.</summary>
internal static class OdsCell
{
    public static SheetCell Read(XmlScanner xml)
    {
        // LibreOffice gives an error as a string, and says what it is in an attribute of its own.
        var isError = xml.Plain("calcext:value-type") == "error";
        var type = xml.Attribute("value-type");
        var formula = xml.Attribute("formula");
        var currency = type == "currency" ? xml.Attribute("currency") : null;
        var value = type switch
        {
            null => null,
            "date" => xml.Attribute("date-value"),
            "time" => xml.Attribute("time-value"),
            "boolean" => xml.Attribute("boolean-value"),
            "string" => xml.Attribute("string-value"),
            _ => xml.Attribute("value"),
        };
        var shown = Paragraphs(xml);

        if (isError || (formula is not null && IsErrorText(shown)))
        {
            return SheetCell.Error(shown ?? "");
        }

        if (formula is not null && shown is null && value is null && type != "string")
        {
            return SheetCell.Unsaved(formula[(formula.IndexOf('=') + 1)..]);
        }

        return type switch
        {
            _ when string.IsNullOrEmpty(value) => new SheetCell(shown),
            "date" => SheetCell.IsoDate(value),
            "time" => SheetCell.Duration(XmlConvert.ToTimeSpan(value)),
            "boolean" => SheetCell.Boolean(XmlScanner.IsTrue(value.ToLowerInvariant())),
            "string" => new SheetCell(value),
            _ when shown is "TRUE" or "FALSE" => new SheetCell(shown),
            _ => Number(double.Parse(value, NumberStyles.Float, CultureInfo.InvariantCulture), currency, shown ?? ""),
        };
    }

    private static bool IsErrorText(string? shown) =>
        shown is "#N/A" or ['#', .., '!' or '?'] or ['E', 'r', 'r', ':', _, _, _];

    // Null if there are none. A comment on the cell has paragraphs too, but further down.
    private static string? Paragraphs(XmlScanner xml)
    {
        string? text = null;
        foreach (var name in xml.Children())
        {
            if (name == "p" && (text?.Length ?? 0) <= Cell.Longest)
            {
                var paragraph = xml.Text(inner => StandsFor(xml, inner));
                text = text is null ? paragraph : $"{text}\n{paragraph}";
            }
        }

        return text;
    }

    private static string? StandsFor(XmlScanner xml, string element) =>
        element switch
        {
            "s" => new string(' ', Math.Min(xml.Count("c") ?? 1, Cell.Longest + 1)),
            "tab" => "\t",
            "line-break" => "\n",
            "annotation" => "",
            _ => null,
        };

    private static SheetCell Number(double number, string? currency, string shown)
    {
        var plain = SheetCell.Number(number);
        if (!double.IsFinite(number) || (shown == plain.Text && currency is null))
        {
            return plain;
        }

        if ((string.IsNullOrEmpty(currency) ? Currencies.Find(shown) : currency) is { } sign)
        {
            return SheetCell.Money(number, sign);
        }

        return IsPadded(shown, plain.Text!) ? plain with { Text = shown } : plain;
    }

    // As in 001234, 001-234 or SN1234, and not 1 234 or 0.5.
    private static bool IsPadded(string shown, string digits) =>
        shown is [var first, .., >= '0' and <= '9']
        && (first == '0' || char.IsLetter(first) || shown.AsSpan(1).Contains('-'))
        && !shown.AsSpan().ContainsAny('.', ',')
        && string.Concat(shown.Where(char.IsAsciiDigit)).TrimStart('0') == digits.TrimStart('0');
}
