using System.Runtime.CompilerServices;
using Warrantor.Files.Tables;

namespace Warrantor.Files.Layouts;

/// <summary>The ways of writing whether a row is a failure or the end of observation.</summary>
internal static class EventWords
{
    /// <summary>Headers under which 1 and yes mean that nothing failed.</summary>
    public static readonly string[] ReversedHeaders = ["censored", "iscensored", "rightcensored", "suspended", "issuspended", "suspension", "survived", "stillrunning", "سانسور"];

    /// <summary>Headers under which 1 is a suspension to some programs and a failure to others.</summary>
    public static readonly string[] DoubtfulHeaders = ["censor", "cens", "censoring", "censorcode", "censoringindicator", "censorflag"];

    private static readonly string[] ReversedStems = ["cens", "zensiert", "suspen", "surviv", "running", "working", "alive", "inservice"];

    private static readonly Dictionary<string, (bool Value, bool IsAnswer)>.AlternateLookup<ReadOnlySpan<char>> Words = Gather();

    /// <summary>Whether 1 and yes under this header mean that nothing failed.</summary>
    public static bool IsReversed(string header)
    {
        var key = Role.Key(header);
        var negated = key is ['u', 'n', ..] or ['n', 'o', ..];
        return Legend(header) ?? (key.Contains("fail", StringComparison.Ordinal) ? negated
            : ReversedHeaders.Contains(key) || key == "ok" || (!negated && ReversedStems.Any(stem => key.Contains(stem, StringComparison.Ordinal))));
    }

    /// <summary>Warns where a column of 1 and 0 has a header that leaves their meaning open. Call it after the last row.</summary>
    public static void WarnIfDoubtful(Table table, int column)
    {
        var header = table.Header.Names[column];
        if (DoubtfulHeaders.Contains(Role.Key(header)) && Legend(header) is null && table.Header.Sample().Any(row => row.ElementAtOrDefault(column) is "0" or "1"))
        {
            table.Account.Warnings.Add($"1 in {table.NameOf(column)} was read as censored, but some programs write 1 for a failure under that header. If yours does, rename the column to failed.");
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
        return number.WithPoint == 1 || number.WithComma == 1 ? !reversed : number.WithPoint == 0 || number.WithComma == 0 ? reversed : null;
    }

    // A header such as "Status (1 = censored)" or "Censored (0 = yes)" says for itself whether it is reversed.
    private static bool? Legend(string header)
    {
        var parts = header.Split('=', StringSplitOptions.TrimEntries);
        for (var i = 1; i < parts.Length; i++)
        {
            if (parts[i - 1] is [.., '0' or '1'] && IsFailure(string.Concat(parts[i].TakeWhile(char.IsLetter)), IsReversed(parts[0])) is { } failure)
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
        Add(true, isAnswer: false, "repair", "repaired", "f", "failure", "failed", "fail", "event", "claim", "replacement", "replaced", "breakdown", "خرابی", "تعمیر");
        Add(false, isAnswer: false, "end", "ended", "e", "end of observation", "censored", "censor", "c", "suspended", "suspension", "s", "running", "survived", "working", "right censored", "right-censored", "پایان");
        return words.GetAlternateLookup<ReadOnlySpan<char>>();

        void Add(bool value, bool isAnswer, params string[] spellings) => Array.ForEach(spellings, spelling => words[spelling] = (value, isAnswer));
    }
}
