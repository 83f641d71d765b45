using System.Net;

namespace Warrantor.Reports.Rendering;

internal static class Html
{
    /// <summary>Text that stays text, in an element or an attribute.</summary>
    public static string Escape(string text) => WebUtility.HtmlEncode(TerminalText.Safe(text));

    /// <summary>The same, for a figure: a percent sign or an arrow stays with its numbers.</summary>
    public static string Figure(string text) =>
        Escape(text)
            .Replace(" %", "&#8239;%", StringComparison.Ordinal)
            .Replace(" → ", "&nbsp;→&nbsp;", StringComparison.Ordinal);

    public static string Note(string? note) => note is null ? "" : $"""<p class="note">{Figure(note)}</p>""";
}
