using System.Globalization;

namespace Warrantor;

internal static class Text
{
    /// <summary>Formats a message in the same way whatever the caller's culture.</summary>
    public static string Of(FormattableString message) => message.ToString(CultureInfo.InvariantCulture);
}
