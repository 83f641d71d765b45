using Warrantor.Files.Values;

namespace Warrantor.Files.Recognition.Ages;

/// <summary>What a cell of a flag says. What an answer or a code means depends on its header.</summary>
internal enum EventWord
{
    Zero,
    One,
    Two,
    No,
    Yes,
    Failure,

    /// <summary>It had failed by this age.</summary>
    FoundFailed,
    Running,

    /// <summary>It left service without a failure.</summary>
    Retired,
}

/// <summary>The ways of writing whether a row is a failure or the end of observation.</summary>
internal static class EventWords
{
    private const int LongestValue = 40;

    private static readonly string[] Failures = ["has-failed", "failure", "failures", "failed-flag", "fails"];
    private static readonly string[] Survivals = ["has-not-failed", "survives", "in-use", "censored", "censoring"];

    /// <summary>What a cell says, or null if it is not known.</summary>
    public static EventWord? Of(string cell)
    {
        if (IsTick(cell))
        {
            return EventWord.Yes;
        }

        var number = NumberText.Read(cell);
        if (number.IsNumber)
        {
            return CodeOf(number.WithPoint) ?? CodeOf(number.WithComma);
        }

        return cell.Length > LongestValue ? null : Of(new Wording(cell));
    }

    public static bool IsTick(ReadOnlySpan<char> text) => text is "x" or "X" or "✓" or "✔";

    /// <summary>Whether a label says only that nothing failed, as "censored" and "none" do among modes.</summary>
    public static bool MeansNoFailure(string label) =>
        Of(label) is EventWord.Zero or EventWord.No or EventWord.Running or EventWord.Retired
        || label.Equals("na", StringComparison.OrdinalIgnoreCase)
        || new Wording(label).MeansOnly("not");

    /// <summary>
    /// True if a header speaks of survival, false if of failure, and null if of neither. Its first such word decides,
    /// with any negation. A removal or a sale could be either.
    /// </summary>
    public static bool? NamesSurvival(string header)
    {
        var terms = new Wording(header).Terms;
        for (var at = 0; at < terms.Count; at++)
        {
            var isSurvival = terms[at].Means(Survivals) && !terms[at].Means("retired", "sale") && terms[at].Key != "s";
            if (isSurvival || terms[at].Means(Failures))
            {
                var isCounted =
                    header.Contains("no.", StringComparison.OrdinalIgnoreCase)
                    || header.Contains("no of", StringComparison.OrdinalIgnoreCase);
                return isSurvival != (IsNegated(terms, at) && !isCounted);
            }
        }

        return null;
    }

    private static EventWord? CodeOf(double number) =>
        number switch
        {
            0 => EventWord.Zero,
            1 => EventWord.One,
            2 => EventWord.Two,
            _ => null,
        };

    private static EventWord? Of(Wording words)
    {
        if (words.Terms is [var only] && Of(only) is { } plain)
        {
            return plain;
        }

        // "Still running", "not failed", "end of observation": one word decides, and the others may turn it round.
        var terms = words.Terms;
        var deciding = terms.Index().Where(term => !term.Item.Means("not", "free", "still", "seen")).ToList();
        if (deciding is not [var (at, decider)])
        {
            return null;
        }

        return (Of(decider), IsNegated(terms, at)) switch
        {
            (EventWord.Failure, false) => EventWord.Failure,
            (EventWord.Failure, true) => EventWord.Running,
            (EventWord.Running, false) => EventWord.Running,

            // What is not in use need not have failed.
            (EventWord.Running, true) when !decider.Means("in-use") => EventWord.Failure,
            _ => null,
        };
    }

    private static EventWord? Of(Term term) =>
        term switch
        {
            _ when term.Means("yes") => EventWord.Yes,
            _ when term.Means("no") => EventWord.No,
            _ when term.Means("left-censored") => EventWord.FoundFailed,

            // An inactive unit may have failed or been put away.
            _ when term.Means("fails") && term.Means("not-in-use") => null,
            _ when term.Means(Failures) || term.Means("is-repair", "event") => EventWord.Failure,
            _ when term.Means("has-not-failed") && term.Means("retired") => EventWord.Retired,
            _ when term.Means(Survivals) || term.Means("is-end", "right-censored") => EventWord.Running,
            _ => null,
        };

    private static bool IsNegated(IReadOnlyList<Term> terms, int at)
    {
        var before = terms.Take(at).LastOrDefault(term => !term.Means("still"));
        return (before?.Means("not") ?? false) || (at + 1 < terms.Count && terms[at + 1].Means("free"));
    }
}
