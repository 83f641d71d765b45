using System.Text;
using System.Text.Unicode;

namespace Warrantor.Files.Sources;

/// <summary>Finds how text was saved: by its byte-order mark, then its NUL bytes, then as strict UTF-8, and failing that as Windows-1252.</summary>
internal static class TextDecoding
{
    private const int NulSample = 4096;
    private const int Windows1252 = 1252;

    /// <summary>The text, without its byte-order mark.</summary>
    public static string Decode(ReadOnlySpan<byte> bytes)
    {
        var encoding = Marked(bytes) ?? Wide(bytes) ?? (Utf8.IsValid(bytes) ? Encoding.UTF8 : Western());
        return encoding.GetString(bytes).TrimStart('\uFEFF');
    }

    /// <summary>The encoding of a whole seekable stream. A byte-order mark outranks the encoding that the user named.</summary>
    public static Encoding Detect(Stream stream, Encoding? named)
    {
        var buffer = new byte[1 << 16];
        stream.Position = 0;
        var start = buffer.AsSpan(0, stream.ReadAtLeast(buffer, NulSample, throwOnEndOfStream: false));
        return Marked(start) ?? named ?? Wide(start) ?? (IsUtf8(stream, buffer) ? Encoding.UTF8 : Western());
    }

    /// <summary>The encoding with this name or code page number, as given to --encoding.</summary>
    public static Encoding Named(string name)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        var number = name.StartsWith("cp", StringComparison.OrdinalIgnoreCase) ? name[2..] : name;
        try
        {
            return int.TryParse(number, out var codePage) && codePage > 0
                ? Encoding.GetEncoding(codePage)
                : Encoding.GetEncoding(
                    name.Replace("utf8", "utf-8", StringComparison.OrdinalIgnoreCase)
                        .Replace("latin-1", "latin1", StringComparison.OrdinalIgnoreCase)
                );
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            throw new BadInputException(
                new Place("--encoding"),
                $"{Spelling.Quote(name)} is not a known encoding; use a name such as utf-8, utf-16, windows-1252, windows-1256 or shift_jis"
            );
        }
    }

    private static Encoding Western() => CodePagesEncodingProvider.Instance.GetEncoding(Windows1252)!;

    private static Encoding? Marked(ReadOnlySpan<byte> bytes) =>
        bytes switch
        {
            [0xEF, 0xBB, 0xBF, ..] => Encoding.UTF8,
            [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
            [0, 0, 0xFE, 0xFF, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: true),
            [0xFF, 0xFE, ..] => Encoding.Unicode,
            [0xFE, 0xFF, ..] => Encoding.BigEndianUnicode,
            _ => null,
        };

    // Digits, delimiters and line ends leave NULs at fixed offsets in UTF-16 and UTF-32, whatever the language.
    private static Encoding? Wide(ReadOnlySpan<byte> bytes)
    {
        var length = Math.Min(bytes.Length, NulSample) & ~3;
        var nuls = new int[4];
        for (var i = 0; i < length; i++)
        {
            nuls[i & 3] += bytes[i] == 0 ? 1 : 0;
        }

        var (even, odd, most) = (nuls[0] + nuls[2], nuls[1] + nuls[3], length / 4 * 0.9);
        return nuls[2] > most && nuls[3] > most && nuls[0] < most ? Encoding.UTF32
            : nuls[0] > most && nuls[1] > most && nuls[3] < most
                ? new UTF32Encoding(bigEndian: true, byteOrderMark: true)
            : odd > length / 16 && odd > 4 * even ? Encoding.Unicode
            : even > length / 16 && even > 4 * odd ? Encoding.BigEndianUnicode
            : null;
    }

    // The whole stream is checked, since the first accented letter may be on the last line.
    private static bool IsUtf8(Stream stream, byte[] buffer)
    {
        stream.Position = 0;
        var kept = 0;
        while (true)
        {
            var length =
                kept + stream.ReadAtLeast(buffer.AsSpan(kept), buffer.Length - kept, throwOnEndOfStream: false);
            if (length < buffer.Length)
            {
                return Utf8.IsValid(buffer.AsSpan(0, length));
            }

            // The last character may be cut short, so it is carried into the next block.
            kept = 1;
            while (kept < 4 && (buffer[length - kept] & 0xC0) == 0x80)
            {
                kept++;
            }

            if (!Utf8.IsValid(buffer.AsSpan(0, length - kept)))
            {
                return false;
            }

            buffer.AsSpan(length - kept).CopyTo(buffer);
        }
    }
}
