using System.Globalization;

namespace Warrantor.Inputs;

/// <summary>A scenario's dotted keys in a reader's words: buyers.0.share is "Buyer 1: share".</summary>
internal static class KeyLabels
{
    private const string Every = "*";
    private const string PricesByAge = "purchase_price.";

    // The step after one of these is an item's name or position, and no key.
    private static readonly string[] Lists = ["buyers", "components", "actions", "modes", "blocks"];

    /// <summary>Keys that are joined by commas are all named.</summary>
    public static string Of(string key) => string.Join(" and ", key.Split(',').Select(OfOne));

    private static string OfOne(string key)
    {
        if (key.StartsWith(PricesByAge, StringComparison.Ordinal))
        {
            return $"Purchase price ({key[PricesByAge.Length..]})";
        }

        var phrases = Phrases(key.Trim().Split('.'));
        var label = phrases.Count == 1 ? phrases[0] : $"{string.Join(", ", phrases[..^1])}: {phrases[^1]}";
        return label.Length == 0 ? label : char.ToUpperInvariant(label[0]) + label[1..];
    }

    private static List<string> Phrases(string[] steps)
    {
        var phrases = new List<string>();
        var isItem = false;
        foreach (var step in steps)
        {
            var isPosition = int.TryParse(step, NumberStyles.None, CultureInfo.InvariantCulture, out var position);
            var name = isPosition ? Text.Of($"{position + 1L}") : step;
            if (isItem)
            {
                phrases[^1] = step == Every ? $"all {phrases[^1]}" : $"{phrases[^1][..^1]} {name}";
            }
            else if (isPosition && phrases.Count > 0)
            {
                phrases[^1] += $" {name}";
            }
            else if (step != Every || phrases.Count == 0)
            {
                phrases.Add(step.Replace('_', ' '));
            }

            isItem = !isItem && Lists.Contains(step);
        }

        return phrases;
    }
}
