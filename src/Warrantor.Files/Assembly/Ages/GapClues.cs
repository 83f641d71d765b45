using Warrantor.Files.Recognition;

namespace Warrantor.Files.Assembly.Ages;

/// <summary>
/// Notices times between repairs under the header of an age: a unit's ages rise, but its gaps come in no order.
/// </summary>
internal sealed class GapClues(AgeRows rows)
{
    private const int FewestEachWay = 2;

    // Half the steps of gaps go each way. Ages, oldest or newest first, have few steps against the rest.
    private const int MostStepsPerContraryOne = 4;

    private long rises;
    private long falls;

    /// <summary>Adds a unit that has no end at its greatest age, which would show that these are ages.</summary>
    public void Add(ReadOnlySpan<int> own)
    {
        if (own.Length < 2)
        {
            return;
        }

        var inFileOrder = own.ToArray();
        Array.Sort(inFileOrder);
        for (var at = 1; at < inFileOrder.Length; at++)
        {
            var step = rows.Age[inFileOrder[at]] - rows.Age[inFileOrder[at - 1]];
            rises += step > 0 ? 1 : 0;
            falls += step < 0 ? 1 : 0;
        }
    }

    /// <summary>A sentence with the option that settles it, or null if there is no sign of gaps.</summary>
    public string? Doubt()
    {
        var plan = rows.Sources[0].Table.Plan;
        var contrary = Math.Min(rises, falls);
        var isUnordered = contrary >= FewestEachWay && contrary * MostStepsPerContraryOne >= rises + falls;
        return isUnordered && plan[Roles.Time] is { } time && !plan.Has(Roles.Entry)
            ? $"{time.Quoted} rises and falls from row to row of a unit, as the times between repairs do. "
                + $"If that is what it holds, add {time.Option(Roles.Gap)}"
            : null;
    }
}
