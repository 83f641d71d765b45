using System.Globalization;
using System.Xml;
using Warrantor.Files.Sources.Markup;
using Warrantor.Files.Sources.Sheets;

namespace Warrantor.Files.Sources.Excel;

/// <summary>One sheet of an XLSX workbook, unpacked and parsed as its rows are asked for.</summary>
internal sealed class XlsxSheet(ExcelPackage package, string part, BookTables tables, bool recalculatesOnLoad)
{
    private const int Letters = 26;

    private bool? hasResults;

    public IEnumerable<SheetRow> Rows()
    {
        using var xml = package.OpenXml(part);
        var row = new SheetRow();
        foreach (var name in xml.Descendants())
        {
            if (name == "row")
            {
                ReadRow(xml, row);
                yield return row;
            }
            else if (name == "extLst")
            {
                xml.SkipInside();
            }
        }
    }

    /// <summary>
    /// They are listed after the rows. Most sheets have none, which a search of the bytes shows quickly.
    /// </summary>
    public IEnumerable<MergedRange> Merges()
    {
        if (!Mentions("mergeCell"u8))
        {
            yield break;
        }

        using var xml = package.OpenXml(part);
        foreach (var name in xml.Descendants())
        {
            if (name == "mergeCell" && xml.Plain("ref")?.Split(':') is [var first, var last])
            {
                yield return new MergedRange(RowOf(first), RowOf(last), ColumnOf(first), ColumnOf(last));
            }
        }
    }

    private static int ColumnOf(string reference)
    {
        var number = 0;
        for (var at = 0; at < reference.Length && char.IsAsciiLetter(reference[at]); at++)
        {
            number = checked((Letters * number) + (char.ToUpperInvariant(reference[at]) - 'A') + 1);
        }

        return number - 1;
    }

    // A range of whole columns has no row, and merges nothing that is read.
    private static long RowOf(string reference) =>
        long.TryParse(string.Concat(reference.SkipWhile(char.IsAsciiLetter)), out var number) ? number : 0;

    private static int Whole(string text) => int.Parse(text, CultureInfo.InvariantCulture);

    private bool Mentions(ReadOnlySpan<byte> word)
    {
        using var stream = package.Open(part);
        var block = new byte[1 << 16];
        var kept = 0;
        while (stream.Read(block.AsSpan(kept)) is > 0 and var count)
        {
            var seen = block.AsSpan(0, kept + count);
            if (seen.IndexOf(word) >= 0)
            {
                return true;
            }

            kept = Math.Min(word.Length, seen.Length);
            seen[^kept..].CopyTo(block);
        }

        return false;
    }

    // A row or a cell with no reference follows the one before.
    private void ReadRow(XmlScanner xml, SheetRow row)
    {
        var number = xml.Plain("r") is { } given ? Whole(given) : row.Number + 1;
        row.Begin(number, isHidden: XmlScanner.IsTrue(xml.Plain("hidden")) || xml.Plain("ht") is "0" or "0.0");
        var column = -1;
        foreach (var name in xml.Children())
        {
            if (name == "c")
            {
                column = xml.Plain("r") is [>= 'A', ..] reference ? ColumnOf(reference) : column + 1;
                row.Add(column, ReadCell(xml));
            }
        }
    }

    private SheetCell ReadCell(XmlScanner xml)
    {
        var type = xml.Plain("t");
        var style = xml.Plain("s") is { Length: > 0 } index ? Whole(index) : 0;
        string? formula = null;
        string? value = null;
        foreach (var name in xml.Children())
        {
            switch (name)
            {
                case "f":
                    formula = xml.Text();
                    break;
                case "v":
                    value = xml.Text();
                    break;
                case "is":
                    return new SheetCell(XlsxBook.ReadString(xml));
            }
        }

        if (formula is not null && !IsResult(value, type))
        {
            return SheetCell.Unsaved(formula);
        }

        return string.IsNullOrEmpty(value) && type != "e" ? default : ValueOf(value ?? "", type, style);
    }

    // Programs that cannot calculate leave the value out, or write 0 for every formula and ask Excel to recalculate.
    private bool IsResult(string? value, string? type) =>
        value switch
        {
            null => false,
            "" => type == "str",
            "0" when recalculatesOnLoad => hasResults ??= AnyFormulaIsNotZero(),
            _ => true,
        };

    private bool AnyFormulaIsNotZero()
    {
        using var xml = package.OpenXml(part);
        var inFormulaCell = false;
        foreach (var name in xml.Descendants())
        {
            if (name == "v" && inFormulaCell && xml.Text() is not ("0" or ""))
            {
                return true;
            }

            inFormulaCell = name == "f";
        }

        return false;
    }

    private SheetCell ValueOf(string value, string? type, int style) =>
        type switch
        {
            "s" => tables.String(Whole(value)),
            "str" or "inlineStr" => new SheetCell(XlsxBook.Unescape(value)),
            "b" => SheetCell.Boolean(XmlScanner.IsTrue(value.ToLowerInvariant())),
            "e" => SheetCell.Error(value),
            "d" => DateOrDuration(value, tables.FormatOfStyle(style)),
            _ => Number(value, style),
        };

    private SheetCell Number(string value, int style)
    {
        if (!double.TryParse(value, NumberStyles.Float, CultureInfo.InvariantCulture, out var number))
        {
            return new SheetCell(value);
        }

        // A double holds 15 digits, but an exporter may have written more of a serial.
        const int ExactDigits = 15;
        var cell = tables.Number(number, style);
        var isLongSerial = value.Length > ExactDigits && cell.Value is double && value.All(char.IsAsciiDigit);
        return isLongSerial && cell.Text!.Length == value.Length ? cell with { Text = value } : cell;
    }

    // Strict workbooks write dates as ISO 8601, and a duration as a period, a time or the date with the same serial.
    private SheetCell DateOrDuration(string value, NumberFormat format)
    {
        if (value is ['P', ..] or ['-', 'P', ..])
        {
            return SheetCell.Duration(XmlConvert.ToTimeSpan(value));
        }

        if (!value.Contains('-') && TimeOnly.TryParse(value.Trim('T', 'Z'), CultureInfo.InvariantCulture, out var time))
        {
            return SheetCell.Duration(time.ToTimeSpan());
        }

        return format.ShowIsoDate(value, tables.From1904);
    }
}
