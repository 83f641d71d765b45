using System.Globalization;
using Warrantor.Files;
using Warrantor.Files.Scenarios;
using Warrantor.Reports;

namespace Warrantor.Studies;

/// <summary>One --vary: a key, and its values as a list or a range.</summary>
internal sealed record SweepValues(string Key, int Count, Func<int, string> TextAt)
{
    public const int MostRuns = 100_000;

    public static SweepValues Parse(string option)
    {
        var place = new Place($"--vary {option}");
        if (
            option.Split('=', 2, StringSplitOptions.TrimEntries) is not [{ Length: > 0 } key, var values]
            || Split(values) is var items && items.Any(item => item.Length == 0)
        )
        {
            throw new BadInputException(
                place,
                "write KEY=a,b,c or KEY=from:to:step, such as decisions.price=240:300:10"
            );
        }

        if (
            items is not [var range]
            || !range.Contains(':', StringComparison.Ordinal)
            || range[0] is '{' or '[' or '"' or '\''
        )
        {
            return new(key, items.Count, index => items[index]);
        }

        var parts = range.Split(':');
        var rates = Array.ConvertAll(parts, WrittenRate.Read);
        if (rates is [{ } first, { } last, { } stride] && first.IsWrittenLike(last) && first.IsWrittenLike(stride))
        {
            return Range(key, first.Number, last.Number, stride.Number, value => $"{first with { Number = value }}")
                ?? throw BadRange(place);
        }

        var numbers = Array.ConvertAll(parts, part => new ScalarNode(place, part).Number);
        return numbers is [{ } from, { } to, { } step]
            ? Range(key, from, to, step, value => value.ToString("G15", CultureInfo.InvariantCulture))
                ?? throw BadRange(place)
            : throw BadRange(place);
    }

    public SweepAxis Described() => new(Key, [.. Enumerable.Range(0, Count).Select(ValueAt)]);

    public Override At(int index) => Override.Parse($"{Key}={TextAt(index)}", "--vary");

    public object ValueAt(int index) =>
        TextAt(index) is var text && new ScalarNode(default, text).Number is { } number ? number : text;

    // Null if the step does not lead from the one end to the other.
    private static SweepValues? Range(string key, double from, double to, double step, Func<double, string> write)
    {
        if (step == 0 || (to - from) / step < 0)
        {
            return null;
        }

        var count = Math.Floor(((to - from) / step) + 1e-9) + 1;

        // Twelve digits of the range's size, so that 0.1 + 0.2 is 0.3.
        var decimals = 12 - (int)Math.Ceiling(Math.Log10(Math.Max(Math.Abs(step), Math.Abs(from) / 100)));
        return new(key, (int)Math.Min(count, MostRuns + 1), index =>
        {
            var value = from + (index * step);
            var rounded = decimals is >= 0 and <= 15 ? Math.Round(value, decimals) : value;
            return write(rounded + 0);
        });
    }

    private static BadInputException BadRange(Place place) =>
        new(
            place,
            "a range is from:to:step, three numbers with a step that leads from the first to the second. "
                + "Rates with a period are all written alike: 2%/year:8%/year:2%/year"
        );

    // A comma inside brackets belongs to its value.
    private static List<string> Split(string values)
    {
        var items = new List<string>();
        var start = 0;
        var depth = 0;
        foreach (var (at, letter) in values.Index())
        {
            depth += letter switch
            {
                '{' or '[' => 1,
                '}' or ']' => -1,
                _ => 0,
            };
            if (depth == 0 && letter == ',')
            {
                items.Add(values[start..at].Trim());
                start = at + 1;
            }
        }

        return [.. items, values[start..].Trim()];
    }
}
