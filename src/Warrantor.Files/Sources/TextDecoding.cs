using System.Text;
using System.Text.Unicode;
using Warrantor.Files.Sources.Text;

namespace Warrantor.Files.Sources;

/// <summary>
/// Finds how text was saved: by its byte-order mark, then its NUL bytes, then as strict UTF-8, and failing that by
/// what it declares or the letters that each code page would give.
/// </summary>
internal static class TextDecoding
{
    private const int StartLength = 4096;
    private const int BlockLength = 1 << 16;
    private const int LongestCharacter = 4;

    /// <summary>The text, without its byte-order mark.</summary>
    public static string Decode(ReadOnlySpan<byte> bytes)
    {
        var copy = bytes.ToArray();
        var decoding = Detect(new Content("", () => new MemoryStream(copy)), named: null, CancellationToken.None);
        return decoding.Encoding.GetString(bytes).TrimStart('\uFEFF');
    }

    /// <summary>The encoding of a whole file. A byte-order mark outranks the encoding that the user named.</summary>
    public static Decoding Detect(Content content, Encoding? named, CancellationToken cancellation)
    {
        var start = content.Start(StartLength);
        if ((Marked(start) ?? named ?? Wide(start)) is { } certain)
        {
            return new Decoding(certain);
        }

        if (IsUtf8(content, cancellation))
        {
            return new Decoding(Encoding.UTF8);
        }

        return Declared(start) is { } declared
            ? new Decoding(declared)
            : CodePages.Guess(LinesOutsideAscii(content, cancellation));
    }

    /// <summary>The encoding with this name or code page number, as given to --encoding.</summary>
    public static Encoding Named(string name)
    {
        const string Advice = "use a name such as utf-8, utf-16, windows-1252, windows-1256, gbk or shift_jis";
        return Find(name)
            ?? throw new BadInputException(
                new Place("--encoding"),
                $"{Spelling.Quote(name)} is not a known encoding; {Advice}"
            );
    }

    /// <summary>The encoding with this name or code page number, or null.</summary>
    public static Encoding? Find(string name)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        var number = name.StartsWith("cp", StringComparison.OrdinalIgnoreCase) ? name[2..] : name;
        var webName = name.Replace("utf8", "utf-8", StringComparison.OrdinalIgnoreCase)
            .Replace("latin-1", "latin1", StringComparison.OrdinalIgnoreCase);
        try
        {
            var isNumber = int.TryParse(number, out var codePage) && codePage > 0;
            return isNumber ? Encoding.GetEncoding(codePage) : Encoding.GetEncoding(webName);
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            return null;
        }
    }

    private static UTF32Encoding BigEndianUtf32() => new(bigEndian: true, byteOrderMark: true);

    private static Encoding? Marked(ReadOnlySpan<byte> bytes) =>
        bytes switch
        {
            [0xEF, 0xBB, 0xBF, ..] => Encoding.UTF8,
            [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
            [0, 0, 0xFE, 0xFF, ..] => BigEndianUtf32(),
            [0xFF, 0xFE, ..] => Encoding.Unicode,
            [0xFE, 0xFF, ..] => Encoding.BigEndianUnicode,
            _ => null,
        };

    // Digits, delimiters and line ends leave NULs at fixed offsets in UTF-16 and UTF-32, whatever the language.
    private static Encoding? Wide(ReadOnlySpan<byte> bytes)
    {
        var quads = bytes.Length / 4;
        var nuls = new int[4];
        for (var at = 0; at < 4 * quads; at++)
        {
            nuls[at % 4] += bytes[at] == 0 ? 1 : 0;
        }

        var nearlyAll = 0.9 * quads;
        switch (Array.ConvertAll(nuls, count => count > nearlyAll))
        {
            case [false, _, true, true]:
                return Encoding.UTF32;
            case [true, true, _, false]:
                return BigEndianUtf32();
        }

        var even = nuls[0] + nuls[2];
        var odd = nuls[1] + nuls[3];
        if (Outnumber(odd, even))
        {
            return Encoding.Unicode;
        }

        return Outnumber(even, odd) ? Encoding.BigEndianUnicode : null;

        // In one character of eight at least, and far more often on this side than on the other.
        bool Outnumber(int these, int others) => these > quads / 4 && these > 4 * others;
    }

    // A page's charset= or XML's encoding=. Bytes that come here are not Unicode, whatever they declare.
    private static Encoding? Declared(byte[] start)
    {
        var text = Encoding.Latin1.GetString(start).TrimStart();
        string[] keys = text.StartsWith('<') ? ["charset=", "encoding="] : [];
        foreach (var key in keys)
        {
            var at = text.IndexOf(key, StringComparison.OrdinalIgnoreCase);
            var value = at < 0 ? "" : text[(at + key.Length)..].TrimStart('"', '\'', ' ');
            var name = value.Split(['"', '\'', ' ', ';', '>', '/'], 2)[0];
            if (Find(name) is { } found && !found.WebName.StartsWith("utf", StringComparison.Ordinal))
            {
                // As in a browser, since those who declare these mean Windows-1252, which has the euro sign.
                return found.WebName is "iso-8859-1" or "us-ascii" ? CodePages.Get(CodePages.Western) : found;
            }
        }

        return null;
    }

    // The whole file is checked, since the first accented letter may be on the last line.
    private static bool IsUtf8(Content content, CancellationToken cancellation)
    {
        using var stream = content.Open();
        var buffer = new byte[BlockLength];
        var kept = 0;
        while (true)
        {
            cancellation.ThrowIfCancellationRequested();
            var room = buffer.AsSpan(kept);
            var length = kept + stream.ReadAtLeast(room, room.Length, throwOnEndOfStream: false);
            if (length < buffer.Length)
            {
                return Utf8.IsValid(buffer.AsSpan(0, length));
            }

            // The last character may be cut short, so it is carried into the next block.
            kept = 1;
            while (kept < LongestCharacter && IsContinuation(buffer[length - kept]))
            {
                kept++;
            }

            if (!Utf8.IsValid(buffer.AsSpan(0, length - kept)))
            {
                return false;
            }

            buffer.AsSpan(length - kept).CopyTo(buffer);
        }

        static bool IsContinuation(byte value) => (value & 0xC0) == 0x80;
    }

    private static byte[] LinesOutsideAscii(Content content, CancellationToken cancellation)
    {
        using var stream = content.Open();
        var sample = new MemoryStream();
        var buffer = new byte[BlockLength];
        while (sample.Length < BlockLength)
        {
            cancellation.ThrowIfCancellationRequested();
            var block = buffer.AsSpan(0, stream.ReadAtLeast(buffer, buffer.Length, throwOnEndOfStream: false));
            if (block.IsEmpty)
            {
                break;
            }

            if (Ascii.IsValid(block))
            {
                continue;
            }

            foreach (var line in ((ReadOnlySpan<byte>)block).SplitAny("\r\n"u8))
            {
                if (!Ascii.IsValid(block[line]))
                {
                    sample.Write(block[line]);
                    sample.WriteByte((byte)'\n');
                }
            }
        }

        return sample.ToArray();
    }
}
