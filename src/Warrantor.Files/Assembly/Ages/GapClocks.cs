using Warrantor.Claims;

namespace Warrantor.Files.Assembly.Ages;

/// <summary>Adds up each unit's times between repairs, in the order of the rows, to its ages.</summary>
internal sealed class GapClocks
{
    private const double Unstarted = -1;

    private readonly Column<double> ages = new(Unstarted);

    /// <summary>Starts each unit at the age that it had reached in the tables before.</summary>
    public GapClocks(AgeRows earlier)
    {
        for (var row = 0; row < earlier.Length; row++)
        {
            if (earlier.Unit[row] is not AgeRows.NoUnit and var unit)
            {
                ages[unit] = Math.Max(ages[unit], earlier.Age[row]);
            }
        }
    }

    /// <summary>Turns a row's gap into an age. Returns null, or why that cannot be done.</summary>
    public string? Advance(int unit, ref Life life)
    {
        if (unit == AgeRows.NoUnit)
        {
            return null;
        }

        var entry = life.Entry >= 0 ? life.Entry : 0;
        var before = ages[unit] == Unstarted ? entry : ages[unit];
        ages[unit] = AgeColumn.IsSound(life.Age) ? before + life.Age : double.NaN;
        if (!AgeColumn.IsSound(ages[unit]))
        {
            return "the unit's age is not known, since the time on an earlier row of it cannot be read; "
                + "correct that row";
        }

        life.Age = ages[unit];
        return null;
    }
}
