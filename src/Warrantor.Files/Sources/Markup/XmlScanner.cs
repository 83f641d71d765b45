using System.Globalization;
using System.Text;
using System.Xml;

namespace Warrantor.Files.Sources.Markup;

/// <summary>
/// Walks XML by local names, so that prefixes and the namespaces of Strict workbooks make no difference. It keeps
/// the limits on depth and on the length of text, and reads no DTD.
/// </summary>
internal sealed class XmlScanner : IDisposable
{
    private static readonly XmlReaderSettings Settings = new()
    {
        DtdProcessing = DtdProcessing.Ignore,
        IgnoreComments = true,
        IgnoreProcessingInstructions = true,
        CheckCharacters = false,
        CloseInput = true,
    };

    private readonly XmlReader reader;
    private readonly string source;
    private readonly char[] chunk = new char[1 << 10];
    private readonly StringBuilder gathered = new();

    public XmlScanner(Stream stream, string source)
    {
        reader = XmlReader.Create(stream, Settings);
        this.source = source;
    }

    /// <summary>Also takes the white space that scripts let out before the declaration.</summary>
    public XmlScanner(TextReader text, string source)
    {
        while (text.Peek() is ' ' or '\t' or '\r' or '\n' or '\uFEFF')
        {
            text.Read();
        }

        reader = XmlReader.Create(text, Settings);
        this.source = source;
    }

    public static bool IsTrue(string? flag) => flag is "1" or "true" or "on";

    /// <summary>The names of the elements directly inside this one, stopping on each.</summary>
    public Elements Children() => new(this, anyDepth: false);

    /// <summary>
    /// The names of the elements at any depth inside this one, or at the start in the whole document.
    /// </summary>
    public Elements Descendants() => new(this, anyDepth: true);

    /// <summary>An attribute that has no prefix.</summary>
    public string? Plain(string name) => reader.GetAttribute(name);

    /// <summary>The first attribute of this name, whatever its prefix.</summary>
    public string? Attribute(string localName)
    {
        string? value = null;
        while (value is null && reader.MoveToNextAttribute())
        {
            value = reader.LocalName == localName ? reader.Value : null;
        }

        reader.MoveToElement();
        return value;
    }

    public bool Flag(string localName) => IsTrue(Attribute(localName));

    /// <summary>An attribute that is a whole number and not negative.</summary>
    public int? Count(string localName) =>
        Attribute(localName) is { } text ? int.Parse(text, NumberStyles.None, CultureInfo.InvariantCulture) : null;

    /// <summary>All the text inside this element.</summary>
    /// <param name="standsFor">Gives the text that replaces an inner element, or null to read what it holds.</param>
    public string Text(Func<string, string?>? standsFor = null)
    {
        if (reader.IsEmptyElement)
        {
            return "";
        }

        var depth = reader.Depth;
        gathered.Clear();
        while (Next() && reader.Depth > depth)
        {
            if (reader.NodeType == XmlNodeType.Element && standsFor?.Invoke(reader.LocalName) is { } replacement)
            {
                Gather(replacement);
                SkipInside();
            }
            else if (reader.HasValue)
            {
                while (reader.ReadValueChunk(chunk, 0, chunk.Length) is > 0 and var count)
                {
                    Gather(chunk.AsSpan(0, count));
                }
            }
        }

        return gathered.ToString();
    }

    /// <summary>Moves to the end of this element.</summary>
    public void SkipInside()
    {
        foreach (var _ in Children()) { }
    }

    public void Dispose() => reader.Dispose();

    private void Gather(ReadOnlySpan<char> text)
    {
        Limits.CellLength.Check(gathered.Length + text.Length, source);
        gathered.Append(text);
    }

    private bool Next()
    {
        var more = reader.Read();
        Limits.XmlDepth.Check(reader.Depth, source);
        return more;
    }

    /// <summary>For foreach. What the loop leaves unread of each element is passed over.</summary>
    internal readonly struct Elements(XmlScanner xml, bool anyDepth)
    {
        private readonly int depth = xml.reader.ReadState == ReadState.Initial ? -1 : xml.reader.Depth;
        private readonly bool isEmpty = xml.reader.IsEmptyElement;

        public string Current => xml.reader.LocalName;

        public Elements GetEnumerator() => this;

        public bool MoveNext()
        {
            while (!isEmpty && xml.Next() && xml.reader.Depth > depth)
            {
                if (xml.reader.NodeType == XmlNodeType.Element && (anyDepth || xml.reader.Depth == depth + 1))
                {
                    return true;
                }
            }

            return false;
        }
    }
}
