using Warrantor.Files.Tables;
using static Warrantor.Files.Layouts.CommonRoles;
using static Warrantor.Files.Layouts.LifeRoles;

namespace Warrantor.Files.Layouts;

/// <summary>Looks for ages at entry under a header, such as Start, that could as well hold dates or the readings of a meter.</summary>
internal static class EntryClues
{
    private static readonly string[] Beginnings =
    [
        "start",
        "starting",
        "started",
        "entry",
        "entered",
        "enter",
        "begin",
        "beginning",
        "initial",
        "from",
        "first",
        "t0",
        "enrolment",
        "enrollment",
        "truncated",
        "prior",
        "installation",
    ];

    /// <summary>Takes such a column as the entry if the age is headed as an end, and otherwise warns of it.</summary>
    public static Header Settle(Header header)
    {
        if (
            header.Candidates(Entry).Count > 0
            || header.Chosen.ContainsKey(Entry.Name)
            || Find(header) is not { } start
        )
        {
            return header;
        }

        return
            header.Candidates(Time) is [var age]
            && header.Words[age].HasAny("stop", "end", "exit", "to", "last", "final")
            && !header.Words[age].HasAny("failure")
            ? header.Choosing(Entry, start.Column)
            : header.Warning(
                $"Every unit was taken as observed from new, and {start.Name} was not used. If it is the age at which a unit was first seen, add {header.Option(Entry.Name, start.Column)}."
            );
    }

    /// <summary>A repair log has no late entry. A column with zeros in it may only say where each spell between repairs began.</summary>
    public static Header WarnInRepairLog(Header header) =>
        Find(header) is { } start && !start.Numbers.Contains(0)
            ? header.Warning(
                $"Every unit was taken as observed from new, and {start.Name} was not used. If repairs before that age are missing, the fit is too hopeful."
            )
            : header;

    private static ColumnSample? Find(Header header) =>
        ColumnSample
            .Of(
                header,
                header.Unused.Where(column =>
                    header.Words[column].HasAny(Beginnings) && !header.Words[column].HasAny("date", "year", "cost")
                )
            )
            .Find(sample => sample.IsNumeric && sample.Numbers.Exists(age => age > 0));
}
