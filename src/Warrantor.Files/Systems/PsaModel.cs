using System.Xml;
using System.Xml.Linq;

namespace Warrantor.Files.Systems;

/// <summary>The definitions in a file of the Open-PSA Model Exchange Format, by name.</summary>
internal sealed class PsaModel
{
    public const string Gate = "define-gate";
    public const string BasicEvent = "define-basic-event";
    public const string HouseEvent = "define-house-event";
    public const string Parameter = "define-parameter";

    private const int MostBytes = 50 << 20;
    private const int Deepest = 200;

    // Each changes the top event's probability, so passing over one would give a wrong answer.
    private static readonly Dictionary<string, string> Unsupported = new()
    {
        ["define-CCF-group"] = "write each common cause as a basic event of its own, under every gate that it fails",
        ["define-substitution"] = "write it into the gates",
        ["define-alignment"] = "study each phase by itself",
        ["include"] = "put the whole tree in one file",
    };

    private readonly OrderedDictionary<string, XElement> events = [];
    private readonly OrderedDictionary<string, XElement> parameters = [];
    private readonly Dictionary<XElement, string> names = [];

    private PsaModel(string source, XElement root)
    {
        Source = source;
        if (root.Name.LocalName is not ("opsa-mef" or "open-psa"))
        {
            throw Fault(root, $"this is no Open-PSA file: it starts with <{root.Name.LocalName}>, and not <opsa-mef>");
        }

        foreach (var element in root.Descendants())
        {
            var tag = element.Name.LocalName;
            if (Unsupported.TryGetValue(tag, out var advice))
            {
                throw Fault(element, $"<{tag}> is not read; {advice}");
            }

            if (tag is Gate or BasicEvent or HouseEvent or Parameter)
            {
                Define(element, tag == Parameter ? parameters : events);
            }
        }
    }

    public string Source { get; }

    public IEnumerable<XElement> Gates => events.Values.Where(each => each.Name.LocalName == Gate);

    public static PsaModel Read(IFileSource files, string path)
    {
        using var stream = files.Open(path);
        if (stream.Length > MostBytes)
        {
            throw new BadInputException(new Place(path, 1), "the file passes the limit of 50 MB for a fault tree");
        }

        var bytes = new byte[stream.Length];
        stream.ReadExactly(bytes);
        var text = Sources.TextDecoding.Decode(bytes);
        try
        {
            RefuseDeepNesting(path, text);
            using var xml = Open(text);
            return new PsaModel(path, XDocument.Load(xml, LoadOptions.SetLineInfo).Root!);
        }
        catch (XmlException error)
        {
            var cause = error.Message.Split(" Line ")[0];
            throw new BadInputException(new Place(path, Math.Max(1, error.LineNumber)), $"the XML is damaged: {cause}");
        }
    }

    /// <summary>What a definition or a formula holds, without its labels.</summary>
    public static List<XElement> Content(XElement element) =>
        [.. element.Elements().Where(child => child.Name.LocalName is not ("label" or "attributes"))];

    public Place PlaceOf(XElement element) => new(Source, ((IXmlLineInfo)element).LineNumber);

    public BadInputException Fault(XElement element, string message) => new(PlaceOf(element), message);

    public string NameOf(XElement definition) => names[definition];

    /// <summary>The name that an element gives or uses.</summary>
    public string Written(XElement element) =>
        element.Attribute("name")?.Value.Trim() is { Length: > 0 } name
            ? name
            : throw Fault(element, $"<{element.Name.LocalName}> has no name; add one");

    /// <summary>The definition that a reference means: a private one nearby, or else a public one.</summary>
    public XElement? Find(XElement reference)
    {
        var known = reference.Name.LocalName == "parameter" ? parameters : events;
        var name = Written(reference);
        var scope = ScopeOf(reference);
        for (var depth = scope.Length; depth >= 0; depth--)
        {
            if (known.TryGetValue(string.Join('.', [.. scope[..depth], name]), out var found))
            {
                return found;
            }
        }

        // A public one may be named by its path too.
        return known.GetValueOrDefault(name.Split('.')[^1]);
    }

    // A DTD's entities are never expanded or fetched.
    private static XmlReader Open(string text) =>
        XmlReader.Create(
            new StringReader(text.TrimEnd('\0', '\u001A')),
            new() { DtdProcessing = DtdProcessing.Ignore }
        );

    private static void RefuseDeepNesting(string path, string text)
    {
        using var xml = Open(text);
        while (xml.Read())
        {
            if (xml.Depth > Deepest)
            {
                var place = new Place(path, ((IXmlLineInfo)xml).LineNumber);
                throw new BadInputException(place, $"the XML is nested over {Deepest} deep; name the inner gates");
            }
        }
    }

    private static string[] ScopeOf(XElement element) =>
        [
            .. element
                .Ancestors()
                .Where(outer => outer.Name.LocalName is "define-fault-tree" or "define-component")
                .Select(outer => outer.Attribute("name")?.Value ?? "")
                .Reverse(),
        ];

    private void Define(XElement definition, OrderedDictionary<string, XElement> known)
    {
        var role = definition
            .AncestorsAndSelf()
            .Select(each => each.Attribute("role"))
            .FirstOrDefault(each => each is not null);
        var name = string.Join('.', [.. role?.Value == "private" ? ScopeOf(definition) : [], Written(definition)]);
        names[definition] = name;
        if (!known.TryAdd(name, definition))
        {
            var line = PlaceOf(known[name]).Line;
            throw Fault(definition, $"{Spelling.Quote(name)} is already defined on line {line}; remove one of the two");
        }
    }
}
