using Warrantor.Files.Sources;
using Warrantor.Files.Tables;
using Warrantor.Files.Values;

namespace Warrantor.Files.Layouts;

/// <summary>Knows the units of a repair log by their shape, under any header: each has one end of observation, at its greatest age.</summary>
internal sealed class UnitClues(int column)
{
    // A column that has not repeated by then names the rows.
    private const int Patience = 20_000;

    private readonly NameIndex names = new();
    private readonly List<(int Ends, double End, double LastRepair)> units = [];
    private long rows;
    private long furtherEnds;

    public int Column => column;

    /// <summary>Several units, every one of them of that shape.</summary>
    public bool IsCertain => units.Count > 1 && units.TrueForAll(Fits);

    private bool IsHopeless => furtherEnds > 100 + units.Count || (rows == Patience && units.Count == rows);

    private bool IsLikely =>
        !IsHopeless
        && units.Count(unit => unit.LastRepair >= 0 && Fits(unit)) > 0.5 * units.Count(unit => unit.LastRepair >= 0)
        && units.Count(Fits) > 0.5 * units.Count;

    /// <summary>The unused column of a life table that most looks like the units of a repair log, if any does.</summary>
    public static UnitClues? Find(Header lives, DecimalMark? mark)
    {
        var open = lives.Unused.Select(unused => new UnitClues(unused)).ToList();
        if (
            open.Count == 0
            || lives.Candidates(CommonRoles.Time) is not [var time, ..]
            || lives.Candidates(LifeRoles.Failed) is not [var flag]
        )
        {
            return null;
        }

        var (row, ages, reversed) = (
            lives.Grid.Open(),
            new NumberColumn("", money: false, mark),
            EventWords.IsReversed(lives, flag)
        );
        while (open.Count > 0 && row.Read())
        {
            if (
                row.Line > lives.Line
                && EventWords.IsFailure(row[flag].Text, reversed) is { } repair
                && ages.Read(row[time], row.Line) is >= 0 and var age
            )
            {
                open.RemoveAll(clues => !clues.Add(row[clues.Column], age, repair));
            }
        }

        return open.Where(clues => clues.IsLikely).MaxBy(clues => clues.IsCertain);
    }

    private static bool Fits((int Ends, double End, double LastRepair) unit) =>
        unit.Ends == 1 && unit.End >= unit.LastRepair;

    // False once there is no point in going on.
    private bool Add(Cell name, double age, bool repair)
    {
        var number = names.NumberOf(name.Text);
        if (number == units.Count)
        {
            units.Add((0, 0, -1));
        }

        var (ends, end, lastRepair) = units[number];
        units[number] = repair ? (ends, end, Math.Max(lastRepair, age)) : (ends + 1, age, lastRepair);
        (rows, furtherEnds) = (rows + 1, furtherEnds + (!repair && ends > 0 ? 1 : 0));
        return !IsHopeless;
    }
}
