using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;

namespace Warrantor.Files.Assembly.Dated;

/// <summary>Compares serials whatever their case, spaces, leading zeros and script of digits.</summary>
internal static class SerialKey
{
    // FNV-1a, 64 bits.
    private const ulong Basis = 0xCBF29CE484222325;
    private const ulong Prime = 0x100000001B3;

    /// <summary>The same for any two serials that are <see cref="AreAlike"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static ulong Hash(ReadOnlySpan<byte> serial)
    {
        var hash = Basis;
        var started = false;
        foreach (var letter in WithoutFraction(serial))
        {
            if (letter > '~')
            {
                return ExactHash(Encoding.UTF8.GetBytes(Plain(serial)));
            }

            if (letter > ' ' && (started || letter != '0'))
            {
                started = true;
                hash = (hash ^ (letter is >= (byte)'a' and <= (byte)'z' ? letter - 32u : letter)) * Prime;
            }
        }

        return hash;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong ExactHash(ReadOnlySpan<byte> text)
    {
        var hash = Basis;
        foreach (var letter in text)
        {
            hash = (hash ^ letter) * Prime;
        }

        return hash;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool AreAlike(ReadOnlySpan<byte> one, ReadOnlySpan<byte> other) =>
        one.SequenceEqual(other) || Plain(one) == Plain(other);

    /// <summary>The form that alike serials share.</summary>
    public static string Plain(ReadOnlySpan<byte> serial)
    {
        var plain = new StringBuilder();
        foreach (var letter in Encoding.UTF8.GetString(WithoutFraction(serial)))
        {
            var isSpace =
                letter <= ' ' || char.IsWhiteSpace(letter) || char.GetUnicodeCategory(letter) == UnicodeCategory.Format;
            if (!isSpace && (plain.Length > 0 || Digits.Plain(letter) != '0'))
            {
                plain.Append(char.ToUpperInvariant(Digits.Plain(letter)));
            }
        }

        return plain.ToString();
    }

    // A program that has read serials as numbers writes them back as 1039.0.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ReadOnlySpan<byte> WithoutFraction(ReadOnlySpan<byte> serial) =>
        serial is [_, .., (byte)'.', (byte)'0'] && !serial[..^2].ContainsAnyExceptInRange((byte)'0', (byte)'9')
            ? serial[..^2]
            : serial;
}
