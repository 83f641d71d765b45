using System.Globalization;
using System.Text;

namespace Warrantor.Files.Values;

/// <summary>
/// A word or phrase, and the concepts of the <see cref="Vocabulary"/> that it may mean: none if it is unknown.
/// </summary>
internal sealed record Term(string Key, IReadOnlyList<string> Concepts)
{
    public bool Means(params ReadOnlySpan<string> concepts)
    {
        foreach (var concept in concepts)
        {
            if (Vocabulary.Known.Spellings(concept).Count > 0 && Concepts.Contains(concept))
            {
                return true;
            }
        }

        return false;
    }
}

/// <summary>
/// What a header or a label says, whatever its language. "Date de vente", "Verkaufsdatum", "SALE_DT" and
/// "销售日期" all mean sale and date.
/// </summary>
internal sealed class Wording
{
    /// <summary>Longer text is a note, not a name.</summary>
    public const int Longest = 200;

    /// <summary>Stands among the words for any currency sign.</summary>
    public const string CurrencySign = "$";

    private const int LongestPhrase = 4;

    public Wording(string text)
    {
        Words = text.Length > Longest ? [] : Split(text);
        Terms = TermsOf(Words);
    }

    /// <summary>The keys of its words, with no phrases joined and no compounds split.</summary>
    public IReadOnlyList<string> Words { get; }

    /// <summary>Its terms in order, without fillers such as "of".</summary>
    public IReadOnlyList<Term> Terms { get; }

    /// <summary>Whether any of its terms means one of these.</summary>
    public bool Means(params ReadOnlySpan<string> concepts)
    {
        foreach (var term in Terms)
        {
            if (term.Means(concepts))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Whether it means a concept by more than an abbreviation, such as C or Cr for credit.</summary>
    public bool SpellsOut(string concept) =>
        Terms.Any(term => term.Means(concept) && (term.Key.Length > 2 || !char.IsAscii(term.Key[0])));

    /// <summary>Whether it has terms, and every one means one of these.</summary>
    public bool MeansOnly(params ReadOnlySpan<string> concepts)
    {
        foreach (var term in Terms)
        {
            if (!term.Means(concepts))
            {
                return false;
            }
        }

        return Terms.Count > 0;
    }

    private static List<string> Split(string text)
    {
        var spaced = new StringBuilder();
        for (var at = 0; at < text.Length; at++)
        {
            // Keyboards have the degree sign, and not the ordinal of "Nº".
            var letter = text[at] == '°' && at > 0 && text[at - 1] is 'n' or 'N' ? 'º' : text[at];
            if (at > 0 && StartsWord(text[at - 1], letter))
            {
                spaced.Append(' ');
            }

            if (char.IsLetterOrDigit(letter))
            {
                spaced.Append(letter);
            }
            else if (char.GetUnicodeCategory(letter) is var category and not UnicodeCategory.NonSpacingMark)
            {
                spaced.Append(
                    letter == '#' ? " # "
                    : category == UnicodeCategory.CurrencySymbol ? " $ "
                    : " "
                );
            }
        }

        var words = spaced.ToString().Split(' ', StringSplitOptions.RemoveEmptyEntries);
        return [.. words.Select(word => word == CurrencySign ? word : Vocabulary.KeyOf(word))];
    }

    private static bool StartsWord(char before, char letter) =>
        (char.IsLower(before) && char.IsUpper(letter))
        || Compounds.IsIdeograph(before) != Compounds.IsIdeograph(letter);

    private static List<Term> TermsOf(IReadOnlyList<string> words)
    {
        var terms = new List<Term>();
        for (var at = 0; at < words.Count; )
        {
            var length = Math.Min(LongestPhrase, words.Count - at);
            while (length > 1 && Vocabulary.Known.ConceptsOf(string.Concat(words.Skip(at).Take(length))) is null)
            {
                length--;
            }

            terms.AddRange(Compounds.Split(string.Concat(words.Skip(at).Take(length))));
            at += length;
        }

        // A filler that stands alone is the whole meaning, as D is in a column of debits and credits.
        return terms.Count > 1 ? terms.FindAll(term => !term.Means("filler")) : terms;
    }
}
