using System.Runtime.CompilerServices;
using Warrantor.Files.Tables;

namespace Warrantor.Files.Layouts;

/// <summary>The ways of writing whether a row is a failure or the end of observation.</summary>
internal static class EventWords
{
    /// <summary>Headers under which 1 and yes mean that nothing failed.</summary>
    public static readonly string[] ReversedHeaders = ["censored", "iscensored", "rightcensored", "suspended", "issuspended", "suspension"];

    private static readonly Dictionary<string, (bool Value, bool IsAnswer)>.AlternateLookup<ReadOnlySpan<char>> Words = Gather();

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

    private static Dictionary<string, (bool, bool)>.AlternateLookup<ReadOnlySpan<char>> Gather()
    {
        var words = new Dictionary<string, (bool, bool)>(StringComparer.OrdinalIgnoreCase);

        // T is left out: beside it F would mean false, and here F is a failure.
        Add(true, isAnswer: true, "yes", "y", "true", "ja", "wahr", "oui", "vrai", "sí", "si", "بله");
        Add(false, isAnswer: true, "no", "n", "false", "nein", "falsch", "non", "faux", "خیر");
        Add(true, isAnswer: false, "repair", "repaired", "f", "failure", "failed", "fail", "event", "claim", "replacement", "replaced", "breakdown", "خرابی", "تعمیر");
        Add(false, isAnswer: false, "end", "ended", "e", "end of observation", "censored", "censor", "c", "suspended", "suspension", "s", "running", "survived", "پایان");
        return words.GetAlternateLookup<ReadOnlySpan<char>>();

        void Add(bool value, bool isAnswer, params string[] spellings) => Array.ForEach(spellings, spelling => words[spelling] = (value, isAnswer));
    }
}
