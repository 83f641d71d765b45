using System.Text;

namespace Warrantor.Files.Sources.Text;

internal enum TextKind
{
    Delimited,
    Html,
    ExcelXml,
    OpenDocumentXml,
}

/// <summary>A file of text, with its encoding and kind settled.</summary>
/// <param name="Content">Its bytes.</param>
/// <param name="Decoding">How they become text.</param>
/// <param name="Opening">Its first characters.</param>
/// <param name="Kind">Which reader it needs.</param>
internal sealed record TextFile(Content Content, Decoding Decoding, string Opening, TextKind Kind)
{
    private const int OpeningLength = 1 << 16;

    // Text has next to no control characters; packed or binary data have about one in ten.
    private const int LettersPerControl = 100;

    private static readonly string[] HtmlTags = ["<html", "<!doctype html", "<table", "<body", "<head>", "<meta "];

    public string Source => Content.Source;

    /// <summary>Whether <see cref="Opening"/> is all of it.</summary>
    public bool IsShort => Opening.Length < OpeningLength;

    public IReadOnlyList<string> Warnings => Decoding.Warning(Source) is { } warning ? [warning] : [];

    public static TextFile Of(Content content, Reading reading)
    {
        var named = reading.Options.Encoding is { } name ? TextDecoding.Named(name) : null;
        var decoding = TextDecoding.Detect(content, named, reading.Cancellation);
        using var reader = Open(content, decoding.Encoding);
        var block = new char[OpeningLength];
        var opening = new string(block, 0, reader.ReadBlock(block));
        return new TextFile(content, decoding, opening, KindOf(opening));
    }

    public TextReader Open() => Open(Content, Decoding.Encoding);

    private static StreamReader Open(Content content, Encoding encoding) =>
        new(content.Open(), encoding, detectEncodingFromByteOrderMarks: false, OpeningLength);

    private static TextKind KindOf(string opening)
    {
        var text = opening.TrimStart();
        if (text.Length == 0 && opening.Length < OpeningLength)
        {
            throw new NoTableException("is empty; it needs a header and rows of data");
        }

        var controls = text.Count(letter => letter is < '\t' or (> '\r' and < '\u001A'));
        if (controls > text.Length / LettersPerControl || text.StartsWith("%PDF", StringComparison.Ordinal))
        {
            throw NoTableException.OtherKind();
        }

        if (text.StartsWith("MIME-Version:", StringComparison.OrdinalIgnoreCase))
        {
            throw new NoTableException("is a web archive (MHTML); open it in a spreadsheet and save it as CSV or XLSX");
        }

        if (text.TrimStart('[').TrimStart() is ['{', .. var members] && members.TrimStart().StartsWith('"'))
        {
            throw new NoTableException("is JSON; save the table as CSV or XLSX");
        }

        return text.StartsWith('<') ? KindOfMarkup(text) : TextKind.Delimited;
    }

    private static TextKind KindOfMarkup(string text)
    {
        if (Holds("urn:schemas-microsoft-com:office:spreadsheet") && Holds("Workbook") && !Holds("<html"))
        {
            return TextKind.ExcelXml;
        }

        if (Holds("<office:document"))
        {
            return TextKind.OpenDocumentXml;
        }

        if (HtmlTags.Any(Holds))
        {
            return TextKind.Html;
        }

        // A header may start with a bracket too, as in <serial>,<sold>.
        return Holds("<?xml") || Holds("<!doctype")
            ? throw new NoTableException("is XML but no spreadsheet; save the table as CSV or XLSX")
            : TextKind.Delimited;

        bool Holds(string mark) => text.Contains(mark, StringComparison.OrdinalIgnoreCase);
    }
}
