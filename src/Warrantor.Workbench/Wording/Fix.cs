using Warrantor.Files.Scenarios;
using Warrantor.Reports.Describing;

namespace Warrantor.Workbench.Wording;

/// <summary>A piece of a message's advice that the page can follow at the press of a button.</summary>
/// <param name="Label">What the button says.</param>
/// <param name="Settings">The options that it sets.</param>
internal sealed record Fix(string Label, IReadOnlyList<Fix.Setting> Settings)
{
    /// <summary>Options that follow one another are one piece of advice.</summary>
    public static List<Fix> In(string message)
    {
        var runs = new List<List<Mention>>();
        foreach (var mention in Mention.In(message))
        {
            if (runs.Count == 0 || runs[^1][^1].End + 1 != mention.Start)
            {
                runs.Add([]);
            }

            runs[^1].Add(mention);
        }

        // A bare switch with no "add" before it is only being talked about.
        static bool IsAdvice(List<Mention> run) =>
            run.TrueForAll(mention => mention is { IsComplete: true, Verb: not Mention.LeaveOut })
            && (run[0].Verb == Mention.Add || run[0].Value is not null);
        return [.. runs.Where(IsAdvice).Select(Of).DistinctBy(fix => fix.Label)];
    }

    private static Fix Of(List<Mention> run)
    {
        var steps = run.Select(mention => PageWords.WordsFor(mention with { Verb = Mention.Add }));
        var settings = run.Select(mention => new Setting(
            mention.Key.Name,
            mention.Value ?? "true",
            IsItem: Form.ItemOfList(mention.Key.Type) == typeof(string)
        ));
        return new Fix(Words.Capital(string.Join(" and ", steps)), [.. settings]);
    }

    /// <param name="Option">Its key.</param>
    /// <param name="Value">Its value.</param>
    /// <param name="IsItem">Whether that joins a list.</param>
    internal sealed record Setting(string Option, string Value, bool IsItem);
}
