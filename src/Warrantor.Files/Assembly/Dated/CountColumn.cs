using System.Runtime.CompilerServices;
using Warrantor.Files.Recognition;
using Warrantor.Files.Sources;

namespace Warrantor.Files.Assembly.Dated;

/// <summary>A column that says how many units or claims a row stands for, below 0 where it takes some back.</summary>
internal sealed class CountColumn
{
    private readonly ColumnSample column;
    private readonly string role;
    private readonly NumberColumn numbers;
    private readonly bool hasSerials;

    private CountColumn(TableRows table, ColumnSample column, string role)
    {
        this.column = column;
        this.role = role;
        numbers = table.Numbers(column);
        hasSerials = table.Plan.Has(Roles.Serial);
    }

    /// <summary>The role's column, or null if the table has none.</summary>
    public static CountColumn? Of(TableRows table, string role) =>
        table.Plan[role] is { } column ? new CountColumn(table, column, role) : null;

    /// <summary>The row's count, or 0 if it has none. Gives the row a problem unless it has one already.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Read(RowCursor row, ref RowValues values)
    {
        var cell = row[column.Index];
        var count = hasSerials && cell.IsEmpty ? 1 : numbers.ReadWhole(cell, row.Line);
        if (hasSerials && Math.Abs(count) != 1)
        {
            values.Problem ??=
                $"{column.Quoted} is {cell.Quoted()}, but a row with a serial stands for one unit; "
                + $"ignore one of the columns with --column {role}= or --column serial=";
        }
        else if (double.IsNaN(count))
        {
            values.Problem ??= numbers.ExplainCount(cell);
        }

        return double.IsNaN(count) ? 0 : (long)count;
    }
}
