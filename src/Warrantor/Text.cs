using System.Globalization;
using System.Runtime.CompilerServices;

namespace Warrantor;

internal static class Text
{
    /// <summary>Formats a message, which may be in parts joined by +, in the same way in every culture.</summary>
    public static string Of(InvariantText message) => message.Finish();
}

/// <summary>Builds an interpolated string in the invariant culture. The compiler calls its members.</summary>
[InterpolatedStringHandler]
internal ref struct InvariantText(int literalLength, int formattedCount)
{
    private DefaultInterpolatedStringHandler text = new(literalLength, formattedCount, CultureInfo.InvariantCulture);

    public void AppendLiteral(string literal) => text.AppendLiteral(literal);

    public void AppendFormatted<T>(T value, string? format = null) => text.AppendFormatted(value, format);

    public string Finish() => text.ToStringAndClear();
}
