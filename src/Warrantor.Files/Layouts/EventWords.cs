using System.Runtime.CompilerServices;
using Warrantor.Files.Tables;
using Warrantor.Files.Values;

namespace Warrantor.Files.Layouts;

/// <summary>The ways of writing whether a row is a failure or the end of observation.</summary>
internal static class EventWords
{
    /// <summary>Headers under which 1 and yes mean that nothing failed.</summary>
    public static readonly string[] ReversedHeaders =
    [
        "censored",
        "iscensored",
        "rightcensored",
        "suspended",
        "issuspended",
        "suspension",
        "survived",
        "stillrunning",
        "سانسور",
    ];

    /// <summary>Headers under which 1 is a suspension to some programs and a failure to others.</summary>
    public static readonly string[] DoubtfulHeaders =
    [
        "censor",
        "cens",
        "censoring",
        "censorcode",
        "censoringindicator",
        "censorflag",
    ];

    /// <summary>The role by which --column names a flag whose 1 is a unit still running.</summary>
    public static readonly Role Censored = new("censored", "1 for a unit still running", Required: false, [], []);

    private static readonly string[] FailureStems =
    [
        "fail",
        "broke",
        "dead",
        "died",
        "death",
        "defect",
        "fault",
        "ausgefallen",
    ];
    private static readonly string[] SurvivalStems =
    [
        "cens",
        "zensiert",
        "suspen",
        "surviv",
        "running",
        "working",
        "alive",
        "inservice",
        "active",
        "operating",
        "operational",
        "runout",
        "intact",
        "pass",
        "سانسور",
    ];

    private static readonly Dictionary<string, (bool Value, bool IsAnswer)>.AlternateLookup<ReadOnlySpan<char>> Words =
        Gather();

    /// <summary>Whether 1 and yes in this column mean that nothing failed.</summary>
    public static bool IsReversed(Header header, int column) =>
        header.Chosen.ContainsKey(Censored.Name) || IsReversed(header.Names[column]);

    /// <summary>True if a header speaks of survival, false if of failure, and null if of neither. Its first such word decides, with any negation.</summary>
    public static bool? NamesSurvival(string header)
    {
        var words = new HeaderWords(header).All;
        for (var at = 0; at < words.Count; at++)
        {
            var (before, after) = (words.ElementAtOrDefault(at - 1), words.ElementAtOrDefault(at + 1));
            var word =
                (words[at], after) is ("in", "service" or "use" or "operation") ? "inservice"
                : (words[at], after) is ("run", "out") ? "runout"
                : words[at];
            var stem =
                word == "ok"
                    ? word
                    : Array.Find([.. FailureStems, .. SurvivalStems], stem =>
                        word.IndexOf(stem, StringComparison.Ordinal) is >= 0 and var start
                        && word[..start]
                            is ""
                                or "is"
                                or "has"
                                or "still"
                                or "right"
                                or "un"
                                or "in"
                                or "no"
                                or "non"
                                or "not"
                    );
            if (stem is not null)
            {
                var negated =
                    word[..word.IndexOf(stem, StringComparison.Ordinal)] is "un" or "in" or "no" or "non" or "not"
                    || before is "not" or "non" or "never" or "without" or "longer"
                    || (before == "no" && !header.Contains("no.", StringComparison.OrdinalIgnoreCase))
                    || after == "free"
                    || word.EndsWith("free", StringComparison.Ordinal);
                return FailureStems.Contains(stem) == negated;
            }
        }

        return null;
    }

    /// <summary>Whether some rows are marked, as with x, and the others left blank.</summary>
    public static bool IsTicked(ColumnSample sample) =>
        sample.Filled.Count > 0 && sample.Filled.TrueForAll(cell => IsTick(cell));

    public static bool IsTick(ReadOnlySpan<char> text) => text is "x" or "X" or "✓" or "✔";

    /// <summary>Whether a column says which units failed beyond doubt, by its header or by words such as Pass and Fail.</summary>
    public static bool IsPlainFlag(Header header, ColumnSample sample)
    {
        var meanings = sample.Filled.ConvertAll(cell => IsFailure(cell, reversed: false));
        var name = header.Names[sample.Column];
        return (Legend(name) ?? NamesSurvival(name)) is not null
            ? IsTicked(sample) || (meanings.Count > 0 && !meanings.Contains(null))
            : meanings.Contains(true)
                && meanings.Contains(false)
                && sample.Filled.TrueForAll(cell =>
                    cell.Length > 1 && Words.TryGetValue(cell, out var word) && !word.IsAnswer
                );
    }

    /// <summary>Warns where a column of 1 and 0 has a header that leaves their meaning open. Call it after the last row.</summary>
    public static void WarnIfDoubtful(Table table, int column)
    {
        var header = table.Header.Names[column];
        if (
            DoubtfulHeaders.Contains(Role.Key(header))
            && Legend(header) is null
            && !table.Header.Chosen.ContainsKey(Censored.Name)
            && table.Header.Sample().Any(row => row.ElementAtOrDefault(column) is "0" or "1")
        )
        {
            table.Account.Warnings.Add(
                $"1 in {table.NameOf(column)} was read as censored, but some programs write 1 for a failure under that header. If yours does, rename the column to failed."
            );
        }
    }

    /// <summary>True for a failure, false for an end, and null for anything else. Words that name the event mean the same under any header.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static bool? IsFailure(ReadOnlySpan<char> text, bool reversed)
    {
        if (text is ['0' or '1'])
        {
            return text[0] == '1' != reversed;
        }

        if (Words.TryGetValue(text, out var word))
        {
            return word.Value != (reversed && word.IsAnswer);
        }

        var number = NumberText.Read(text);
        return number.WithPoint == 1 || number.WithComma == 1 ? !reversed
            : number.WithPoint == 0 || number.WithComma == 0 ? reversed
            : null;
    }

    private static bool IsReversed(string header) => Legend(header) ?? NamesSurvival(header) ?? false;

    // A header such as "Status (1 = censored)" or "Censored (0 = yes)" says for itself whether it is reversed.
    private static bool? Legend(string header)
    {
        var parts = header.Split('=', StringSplitOptions.TrimEntries);
        for (var i = 1; i < parts.Length; i++)
        {
            if (
                parts[i - 1] is [.., '0' or '1']
                && IsFailure(string.Concat(parts[i].TakeWhile(char.IsLetter)), IsReversed(parts[0])) is { } failure
            )
            {
                return failure != (parts[i - 1][^1] == '1');
            }
        }

        return null;
    }

    private static Dictionary<string, (bool, bool)>.AlternateLookup<ReadOnlySpan<char>> Gather()
    {
        var words = new Dictionary<string, (bool, bool)>(StringComparer.OrdinalIgnoreCase);

        // T is left out: beside it F would mean false, and here F is a failure.
        Add(true, isAnswer: true, "yes", "y", "true", "ja", "wahr", "oui", "vrai", "sí", "si", "بله");
        Add(false, isAnswer: true, "no", "n", "false", "nein", "falsch", "non", "faux", "خیر");
        Add(
            true,
            isAnswer: false,
            "repair",
            "repaired",
            "f",
            "failure",
            "failed",
            "fail",
            "event",
            "claim",
            "replacement",
            "replaced",
            "breakdown",
            "خرابی",
            "تعمیر"
        );
        Add(
            false,
            isAnswer: false,
            "end",
            "ended",
            "e",
            "end of observation",
            "censored",
            "censor",
            "c",
            "suspended",
            "suspension",
            "s",
            "running",
            "survived",
            "working",
            "right censored",
            "right-censored",
            "پایان"
        );
        Add(
            true,
            isAnswer: false,
            "broken",
            "broke",
            "dead",
            "died",
            "defective",
            "faulty",
            "nok",
            "not ok",
            "ng",
            "returned",
            "claimed",
            "defekt",
            "ausgefallen",
            "خراب"
        );
        Add(
            false,
            isAnswer: false,
            "ok",
            "okay",
            "pass",
            "passed",
            "good",
            "alive",
            "active",
            "intact",
            "operating",
            "operational",
            "functioning",
            "survivor",
            "runout",
            "run-out",
            "run out",
            "سالم"
        );
        Add(
            false,
            isAnswer: false,
            "in service",
            "in-service",
            "in use",
            "in operation",
            "still running",
            "still working",
            "still in service",
            "not failed",
            "no failure",
            "unfailed"
        );
        return words.GetAlternateLookup<ReadOnlySpan<char>>();

        void Add(bool value, bool isAnswer, params string[] spellings) =>
            Array.ForEach(spellings, spelling => words[spelling] = (value, isAnswer));
    }
}
