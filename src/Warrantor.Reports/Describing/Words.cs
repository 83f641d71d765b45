using Warrantor.Lifetimes;

namespace Warrantor.Reports.Describing;

internal static class Words
{
    private const int LongestBar = 12;

    /// <summary>A bar made of letters, which a terminal can show.</summary>
    public static string Bar(double amount, double most) =>
        new('█', most > 0 ? (int)Math.Round(LongestBar * amount / most) : 0);

    /// <summary>"1 month" or "2.5 months".</summary>
    public static string Span(double length, TimeUnit unit) => Span(Value.Number(length), unit);

    public static string Span(Value length, TimeUnit unit) =>
        $"{length} {(length.Amount == 1 ? unit.Singular() : unit.Plural())}";

    /// <summary>"weibull with scale 175, shape 1.2".</summary>
    public static string Of(Lifetime lifetime)
    {
        var parameters = lifetime.Parameters.Select(each => $"{each.Key.Replace('_', ' ')} {Value.Number(each.Value)}");
        return lifetime.Modes.Count > 0
            ? $"the first of {string.Join("; ", lifetime.Modes.Select(Of))}"
            : $"{lifetime.Distribution} with {string.Join(", ", parameters)}";
    }

    /// <summary>The sentences that there are, as a paragraph, or null if there is none.</summary>
    public static string? Sentences(params string?[] sentences) =>
        string.Join(' ', sentences.OfType<string>()) is { Length: > 0 } paragraph ? paragraph : null;

    /// <summary>The same for two warnings that differ only in their figures.</summary>
    public static string Gist(string warning) => string.Concat(warning.Where(char.IsLetter));

    public static T[] InOrder<T>(T one, T other, bool oneFirst) => oneFirst ? [one, other] : [other, one];

    public static string Capital(string text) => text.Length == 0 ? text : char.ToUpperInvariant(text[0]) + text[1..];

    /// <summary>A scenario's key as a label.</summary>
    public static string Label(string key) => Capital(key.Replace('_', ' '));
}
