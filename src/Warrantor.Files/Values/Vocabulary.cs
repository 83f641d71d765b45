using System.Text;

namespace Warrantor.Files.Values;

/// <summary>
/// What words mean, in every language at once. The words come from the files in the Vocabulary folder, and from
/// the file that WARRANTOR_WORDS names, if it names one.
/// </summary>
internal sealed class Vocabulary
{
    public const string Variable = "WARRANTOR_WORDS";

    private const string Folder = "Vocabulary/";
    private const string Accented = "àáâãäåçèéêëìíîïñòóôõöøùúûüýÿيكۀة";
    private const string Plain = "aaaaaaceeeeiiiinoooooouuuuyyیکهه";

    private static readonly Lazy<Vocabulary> Loaded = new(Load);

    private readonly Dictionary<string, List<string>> conceptsByKey = [];
    private readonly Dictionary<string, List<string>> spellingsByConcept = [];

    public static Vocabulary Known => Loaded.Value;

    /// <summary>The user's own file of words, or null.</summary>
    public static string? OwnFile => Environment.GetEnvironmentVariable(Variable) is { Length: > 0 } path ? path : null;

    /// <summary>The words that come with the program.</summary>
    public static Vocabulary BuiltIn()
    {
        var vocabulary = new Vocabulary();
        var assembly = typeof(Vocabulary).Assembly;
        foreach (var name in assembly.GetManifestResourceNames())
        {
            if (name.StartsWith(Folder, StringComparison.Ordinal))
            {
                using var reader = new StreamReader(assembly.GetManifestResourceStream(name)!);
                vocabulary.Add(reader, name, mayAddConcepts: true);
            }
        }

        return vocabulary;
    }

    /// <summary>A word or phrase as it is looked up: its letters and digits in lower case, without accents.</summary>
    public static string KeyOf(ReadOnlySpan<char> text)
    {
        var key = new StringBuilder(text.Length);
        foreach (var letter in text)
        {
            var lower = char.ToLowerInvariant(letter);
            if (char.IsAsciiLetterOrDigit(lower) || lower == '#')
            {
                key.Append(lower);
            }
            else if (lower is 'ß' or 'œ')
            {
                key.Append(lower == 'ß' ? "ss" : "oe");
            }
            else if (char.IsLetterOrDigit(lower))
            {
                key.Append(Accented.IndexOf(lower) is >= 0 and var at ? Plain[at] : Digits.Plain(lower));
            }
        }

        return key.ToString();
    }

    /// <summary>What a key means, or null if it is not known.</summary>
    public IReadOnlyList<string>? ConceptsOf(string key) => conceptsByKey.GetValueOrDefault(key);

    /// <summary>A concept's words as they are written. Asking for one that does not exist is a bug.</summary>
    public IReadOnlyList<string> Spellings(string concept) => spellingsByConcept[concept];

    /// <summary>Reads lines of <c>[concept]</c>, each followed by lines of <c>language: word, word</c>.</summary>
    public void Add(TextReader text, string source, bool mayAddConcepts)
    {
        string? concept = null;
        for (var number = 1; text.ReadLine()?.Trim() is { } line; number++)
        {
            if (line is ['[', .., ']'])
            {
                concept = line[1..^1];
                Open(concept, new Place(source, number), mayAddConcepts);
            }
            else if (line is not ("" or ['#', ..]))
            {
                var colon = line.IndexOf(':');
                if (colon < 0 || concept is null)
                {
                    const string Form = "write a concept such as [sale], and under it lines such as sv: såld, köp";
                    throw new BadInputException(new Place(source, number), Form);
                }

                AddWords(concept, line[(colon + 1)..]);
            }
        }
    }

    private static Vocabulary Load()
    {
        var vocabulary = BuiltIn();
        if (OwnFile is { } path)
        {
            using var reader = new StreamReader(new DiskFiles(Environment.CurrentDirectory).Open(path));
            vocabulary.Add(reader, path, mayAddConcepts: false);
        }

        return vocabulary;
    }

    private void Open(string concept, Place place, bool mayAdd)
    {
        if (!mayAdd && !spellingsByConcept.ContainsKey(concept))
        {
            var suggestion = Spelling.Suggest(concept, spellingsByConcept.Keys);
            throw new BadInputException(place, $"{Spelling.Quote(concept)} is not a concept; {suggestion}");
        }

        spellingsByConcept.TryAdd(concept, []);
    }

    private void AddWords(string concept, string list)
    {
        foreach (var word in list.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries))
        {
            spellingsByConcept[concept].Add(word);
            AddKey(KeyOf(word), concept);

            // German keyboards are not everywhere.
            if (word.AsSpan().ContainsAny("äöü"))
            {
                AddKey(KeyOf(word.Replace("ä", "ae").Replace("ö", "oe").Replace("ü", "ue")), concept);
            }
        }
    }

    private void AddKey(string key, string concept)
    {
        if (!conceptsByKey.TryGetValue(key, out var concepts))
        {
            conceptsByKey[key] = concepts = [];
        }

        concepts.Add(concept);
    }
}
