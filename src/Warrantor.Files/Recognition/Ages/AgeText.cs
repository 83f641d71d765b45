using System.Runtime.CompilerServices;
using Warrantor.Files.Sources;
using Warrantor.Files.Values;

namespace Warrantor.Files.Recognition.Ages;

/// <summary>Ages that are written with their unit, as 140 days and 2 years 3 months are, or as 812:30.</summary>
internal static class AgeText
{
    private const double Sixty = 60;
    private const int MostClockParts = 3;

    public static bool IsAge(string cell) => NumberText.Read(cell).IsNumber || MeasureOf(cell) is not null;

    /// <summary>Whether most of a column's filled cells are ages.</summary>
    public static bool Fills(ColumnSample column) => 2 * column.Filled.Count(IsAge) > column.Filled.Count;

    /// <summary>Whether a bound is missing or infinite. Minitab writes * for one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static bool IsOpenBound(Cell cell)
    {
        var text = cell.Text.TrimStart("+-");
        return cell.IsMissing
            || text is "*" or "∞"
            || text.Equals("inf", StringComparison.OrdinalIgnoreCase)
            || text.Equals("infinity", StringComparison.OrdinalIgnoreCase);
    }

    /// <summary>The last unit that a cell shows, or null if it is not an age with a unit.</summary>
    public static Measure? MeasureOf(string cell)
    {
        if (!double.IsNaN(ClockHours(cell)))
        {
            return Measure.Hours;
        }

        Measure? last = null;
        var rest = cell.AsSpan();
        while (!rest.IsEmpty)
        {
            var part = TakePart(ref rest);
            last = NumberText.Read(part.Number).IsNumber && !part.Word.IsEmpty ? Measure.Called(part.Word) : null;
            if (last is null)
            {
                return null;
            }
        }

        return last;
    }

    /// <summary>The hours in h:mm or h:mm:ss, or NaN.</summary>
    public static double ClockHours(ReadOnlySpan<char> text)
    {
        var hours = 0.0;
        var parts = 0;
        foreach (var range in text.Split(':'))
        {
            var number = NumberText.Read(text[range]);
            var value = double.IsNaN(number.WithPoint) ? number.WithComma : number.WithPoint;
            var fits = parts == 0 ? double.IsInteger(value) : value < Sixty;
            if (!fits || double.IsNegative(value))
            {
                return double.NaN;
            }

            hours += value / Math.Pow(Sixty, parts++);
        }

        return parts is > 1 and <= MostClockParts ? hours : double.NaN;
    }

    /// <summary>Takes a number and the word after it from the start of some text. Either may be empty.</summary>
    public static Part TakePart(scoped ref ReadOnlySpan<char> text)
    {
        var wordStart = 0;
        while (wordStart < text.Length && !char.IsLetter(text[wordStart]))
        {
            wordStart++;
        }

        var wordEnd = wordStart;
        while (wordEnd < text.Length && char.IsLetter(text[wordEnd]))
        {
            wordEnd++;
        }

        var part = new Part(text[..wordStart].Trim(), text[wordStart..wordEnd]);
        text = text[wordEnd..].TrimStart(" .,");
        return part;
    }

    internal readonly ref struct Part(ReadOnlySpan<char> number, ReadOnlySpan<char> word)
    {
        public ReadOnlySpan<char> Number { get; } = number;

        public ReadOnlySpan<char> Word { get; } = word;
    }
}
