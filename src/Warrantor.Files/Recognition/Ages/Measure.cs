using Warrantor.Files.Values;

namespace Warrantor.Files.Recognition.Ages;

/// <summary>What ages are counted in.</summary>
/// <param name="Name">Its name in a sentence, and the concept of its words.</param>
/// <param name="Base">The measure of which it is a multiple. Only those with the same base can be converted.</param>
/// <param name="Size">That multiple.</param>
/// <param name="Unit">The unit of time that it is, if any.</param>
internal sealed record Measure(string Name, string Base, double Size = 1, TimeUnit? Unit = null)
{
    private const string Seconds = "seconds";
    private const string Kilometres = "kilometres";
    private const double SecondsInDay = 86_400;
    private const double KilometresInMile = 1.609344;

    public static readonly Measure Hours = Of("hours", TimeUnit.Hour);

    /// <summary>An odometer or a meter whose header does not say what it counts.</summary>
    public static readonly Measure Usage = new("units of usage", "usage");

    private static readonly Measure Days = Of("days", TimeUnit.Day);
    private static readonly Measure Months = Of("months", TimeUnit.Month);
    private static readonly Measure Years = Of("years", TimeUnit.Year);

    // Minutes come last, since "min" is also a minimum.
    private static readonly Measure[] Known =
    [
        Hours,
        Days,
        Of("weeks", TimeUnit.Week),
        Months,
        Years,
        new(Kilometres, Kilometres),
        new("miles", Kilometres, KilometresInMile),
        new("cycles", "cycles"),
        new(Seconds, Seconds),
        new("minutes", Seconds, 60),
    ];

    public static string[] Concepts { get; } = [.. Known.Select(measure => measure.Name)];

    /// <summary>
    /// The measure that a header names, or null. One that it scales, as "1000 hours" does, is like no other.
    /// </summary>
    public static Measure? InHeader(ColumnSample column)
    {
        // A lone letter is a unit only at the end: the d of "durée d'usage" is no day.
        var words = column.Words.Words;
        var terms = words.Where((word, at) => word.Length > 1 || !char.IsAscii(word[0]) || at == words.Count - 1);
        var named = terms.SelectMany(Compounds.Split).Select(Named).OfType<Measure>().Distinct().ToList();
        if (named.Count > 1)
        {
            named.Remove(Known[^1]);
        }

        if (named is not [var only])
        {
            return named.Count == 0 && column.Words.Means("usage") ? Usage : null;
        }

        var isScaled = column.Header.Any(char.IsDigit) || column.Words.Means("multiple");
        return isScaled ? new Measure(column.Quoted, Vocabulary.KeyOf(column.Header)) : only;
    }

    /// <summary>The measure that a word in a cell names, in the singular or the plural, or null.</summary>
    public static Measure? Called(ReadOnlySpan<char> word)
    {
        var key = Vocabulary.KeyOf(word);
        var term = new Term(key, Vocabulary.Known.ConceptsOf(key) ?? []);
        return term switch
        {
            _ when Named(term) is { } plural => plural,
            _ when term.Means("day") => Days,
            _ when term.Means("month") && key != "mm" => Months,
            _ when term.Means("year") => Years,
            _ => null,
        };
    }

    /// <summary>Whether amounts of another measure can be converted to this.</summary>
    public bool Accepts(Measure other) => Base == other.Base;

    /// <summary>An amount of this in another measure that accepts it.</summary>
    public double In(Measure other, double amount) => Size == other.Size ? amount : amount * Size / other.Size;

    private static Measure Of(string name, TimeUnit unit) =>
        new(name, Seconds, Math.Round(unit.Days() * SecondsInDay), unit);

    private static Measure? Named(Term term) => Array.Find(Known, measure => term.Means(measure.Name));
}
