namespace Warrantor.Reports.Describing;

internal static class Words
{
    /// <summary>"1 month" or "2.5 months".</summary>
    public static string Span(double length, TimeUnit unit) => Span(Value.Number(length), unit);

    public static string Span(Value length, TimeUnit unit) =>
        $"{length} {(length.Amount == 1 ? unit.Singular() : unit.Plural())}";

    /// <summary>The sentences that there are, as a paragraph, or null if there is none.</summary>
    public static string? Sentences(params string?[] sentences) =>
        string.Join(' ', sentences.OfType<string>()) is { Length: > 0 } paragraph ? paragraph : null;

    public static T[] InOrder<T>(T one, T other, bool oneFirst) => oneFirst ? [one, other] : [other, one];

    public static string Capital(string text) => text.Length == 0 ? text : char.ToUpperInvariant(text[0]) + text[1..];

    /// <summary>A scenario's key as a label.</summary>
    public static string Label(string key) => Capital(key.Replace('_', ' '));
}
