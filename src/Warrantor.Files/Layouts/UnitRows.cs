using System.Runtime.CompilerServices;
using Warrantor.Files.Sources;
using Warrantor.Files.Tables;
using Warrantor.Fitting;

namespace Warrantor.Files.Layouts;

/// <summary>Checks that a life table has one row for each unit. A copied row is a fault; a different one is the mark of a repair log.</summary>
internal sealed class UnitRows(Table table, int column, bool mayBeRepairs)
{
    private readonly NameIndex names = new();
    private readonly Blocks<(double Lower, double Upper, long Line)> firstRows = new();
    private readonly Mentions repeats = new();

    /// <summary>The table is a repair log after all.</summary>
    public bool AreRepaired { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public string? Problem(RowCursor row, in LifeRecord life)
    {
        var cell = row[column];
        if (cell.IsMissing)
        {
            return null;
        }

        var number = names.NumberOf(cell.Text);
        if (number < firstRows.Count)
        {
            return Repeat(row, number, life);
        }

        firstRows.Add((life.Lower, life.Upper, row.Line));
        return null;
    }

    public void Close()
    {
        if (repeats.Count > 0)
        {
            table.Account.Warnings.Add(
                $"{table.NameOf(column)} repeats, but each row was read as a unit of its own: {repeats}. Repairs of one unit need a repair log."
            );
        }
        else if (mayBeRepairs)
        {
            table.Account.HowRead.Add("No unit has more than one row, so this is a life table of first failures.");
        }
    }

    private string? Repeat(RowCursor row, int number, LifeRecord life)
    {
        var first = firstRows[number];
        if (mayBeRepairs && (first.Lower, first.Upper) == (life.Lower, life.Upper))
        {
            return $"unit {row[column].Quoted()} is the same on line {first.Line}; remove the duplicate row";
        }

        AreRepaired = mayBeRepairs;
        repeats.Add(repeats.HasRoom ? $"lines {first.Line} and {row.Line}" : null);
        return null;
    }
}
