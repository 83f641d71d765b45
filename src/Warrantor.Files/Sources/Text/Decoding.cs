using System.Text;

namespace Warrantor.Files.Sources.Text;

/// <summary>An encoding, and whether the bytes left it in doubt.</summary>
/// <param name="Encoding">The best guess.</param>
/// <param name="DoubtfulWord">If it is in doubt, a word as it was read, for the user to judge by.</param>
internal sealed record Decoding(Encoding Encoding, string? DoubtfulWord = null)
{
    public string? Warning(string source) =>
        DoubtfulWord is null
            ? null
            : $"The encoding of {source} is not certain. It was read as {Encoding.WebName}, which gives "
                + $"{Cell.Quote(DoubtfulWord)}. If that is wrong, name the right one with --encoding, such as "
                + "windows-1250, windows-1251, windows-1252, windows-1256, gbk or shift_jis.";
}
