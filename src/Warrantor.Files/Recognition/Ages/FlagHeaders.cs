using Warrantor.Files.Values;

namespace Warrantor.Files.Recognition.Ages;

/// <summary>Why a column may say which rows are failures, from the weakest reason to the strongest.</summary>
internal enum FlagClue
{
    None,

    /// <summary>It is headed like "Status", but its values are not known.</summary>
    UnreadState,

    /// <summary>It is headed like "Failed", but its values are not known.</summary>
    UnreadName,

    /// <summary>Its values are words such as Pass and Fail, or answers to a header such as "Still working?".</summary>
    Values,

    /// <summary>It is headed like "Claim" or "Defect".</summary>
    Noun,

    /// <summary>It is headed like "Status".</summary>
    State,

    /// <summary>It is headed like "Failed", "Event" or "Censored".</summary>
    Name,
}

/// <summary>Knows the columns that flag or count failures, and what their headers say of their codes.</summary>
internal static class FlagHeaders
{
    private static readonly string[] Names = ["failed-flag", "failures", "event", "censored"];
    private static readonly string[] Counting = ["how-many", "number", "things", "total"];

    public static FlagClue ClueOf(ColumnSample column)
    {
        if (AgeHeaders.HoldsDates(column))
        {
            return FlagClue.None;
        }

        var words = AgeHeaders.Main(column);
        if (IsName(words))
        {
            return HoldsFlags(column) ? FlagClue.Name : FlagClue.UnreadName;
        }

        var isState = words.MeansOnly("state", "kind") || IsDoubtful(column) || words.Words is ["observed"];
        if (isState)
        {
            return HoldsFlags(column) ? FlagClue.State : FlagClue.UnreadState;
        }

        if (words.Terms is [var only] && only.Means("failure", "has-failed", "is-repair") && HoldsFlags(column))
        {
            return FlagClue.Noun;
        }

        return IsPlainFromValues(column) ? FlagClue.Values : FlagClue.None;
    }

    /// <summary>Whether most of a column's filled cells are codes or words of a flag.</summary>
    public static bool HoldsFlags(ColumnSample column)
    {
        var known = column.Distinct.Where(cell => EventWords.Of(cell) is not null);
        var flags = known.ToHashSet(StringComparer.OrdinalIgnoreCase);
        return 2 * column.Filled.Count(flags.Contains) > column.Filled.Count || LettersOf(column.Distinct) is not null;
    }

    /// <summary>The pair of letters for yes and no, such as TF, that these values are, or null.</summary>
    public static string? LettersOf(IReadOnlyList<string> distinct) =>
        Vocabulary
            .Known.Spellings("yes-and-no")
            .Select(pair => Vocabulary.KeyOf(pair))
            .FirstOrDefault(pair =>
                distinct is [[var one], [var other]]
                && pair.Contains(char.ToLowerInvariant(one))
                && pair.Contains(char.ToLowerInvariant(other))
            );

    /// <summary>
    /// Whether 1 under this header is a unit still running to some programs, and a failure to others.
    /// </summary>
    public static bool IsDoubtful(ColumnSample column) =>
        AgeHeaders.Main(column) is var words
        && words.Means("censoring")
        && words.MeansOnly("censoring", "indicator", "code", "state", "kind");

    /// <summary>Whether a header, such as "Failures", could be that of a count as well as that of a flag.</summary>
    public static bool MayCount(ColumnSample column) =>
        CountsFailures(column) && (column.Words.Means("failures") || column.Words.Means(Counting));

    public static bool CountsFailures(ColumnSample column) =>
        Counts(column, "failed-flag", "failures", "failure") || SaysHowMany(column, "event");

    public static bool CountsSuspensions(ColumnSample column) =>
        Counts(column, "censored")
        || SaysHowMany(column, "censoring")
        || (Counts(column, "retired") && column.HoldsWholeNumbers && !column.MayHoldDates);

    // "Event type" is the flag, where "Failure type" is the mode.
    private static bool IsName(Wording words)
    {
        if (words.Words is ["f", "s"] || (words.Means("event") && words.MeansOnly("event", "kind")))
        {
            return true;
        }

        var isMarked = words.Means("failure") && words.Means("indicator");
        return words.MeansOnly([.. Names, "failure", "indicator", "state"]) && (words.Means(Names) || isMarked);
    }

    private static bool IsPlainFromValues(ColumnSample column)
    {
        if (column.Filled.Count == 0 || !HoldsFlags(column))
        {
            return false;
        }

        var said = column.Distinct.Select(EventWords.Of).ToList();
        if ((Legend.InHeader(column.Header) ?? EventWords.NamesSurvival(column.Header)) is not null)
        {
            // "Failure mode" with 1 and 2 numbers the modes.
            var hasCodes =
                !said.Contains(null) && (!said.Contains(EventWord.Two) || Legend.InHeader(column.Header) is not null);
            return hasCodes || LettersOf(column.Distinct) is not null;
        }

        // Left and Right alone are as likely the sides of a vehicle.
        return said.Contains(EventWord.Failure)
            && said.Exists(word => word is EventWord.Running or EventWord.Retired)
            && said.TrueForAll(word => word >= EventWord.Failure)
            && column.Distinct.All(cell => cell.Length > 1);
    }

    // R heads its counts n.event and n.censor, where the nouns alone head flags.
    private static bool SaysHowMany(ColumnSample column, string noun) =>
        CountClues.SaysHowMany(column.Words) && Counts(column, noun);

    private static bool Counts(ColumnSample column, params string[] nouns) =>
        AgeHeaders.Main(column) is var words
        && words.Means(nouns)
        && words.MeansOnly([.. nouns, .. Counting, "indicator"])
        && !AgeHeaders.HoldsDates(column)
        && (column.Filled.Count == 0 || column.IsNumeric || HoldsFlags(column));
}
