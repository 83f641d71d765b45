using System.Runtime.CompilerServices;
using Warrantor.Files.Sources;
using Warrantor.Files.Tables;

namespace Warrantor.Files.Layouts.SalesClaims;

/// <summary>The checks that rows of sales and rows of claims share. Each returns what is wrong, or null.</summary>
internal sealed class Cells(Table table, Role countRole)
{
    private const int MostGroups = 5000;

    private readonly int serialColumn = table.Header.ColumnOf(Roles.Serial);
    private readonly int countColumn = table.Header.ColumnOf(countRole);
    private readonly int groupColumn = table.Header.ColumnOf(Roles.By);
    private readonly Mentions totals = new();
    private NumberColumn? counts;

    public bool HasSerials => serialColumn >= 0;

    public bool HasGroups => groupColumn >= 0;

    public Cell Serial => table.Row[serialColumn];

    /// <summary>Moves to the next row, past subtotals such as "2024-01, Total, 300", whose label is in a column that is not read.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Next()
    {
        while (table.Next())
        {
            if (HasSerials || countColumn < 0 || !HasTotalLabel())
            {
                return true;
            }

            totals.AddLine(table.Row.Line);
        }

        if (totals.Count > 0)
        {
            table.Account.Warnings.Add(
                $"Left out {Mentions.Counted(totals.Count, "row")} labelled as a total: {totals}."
            );
        }

        return false;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public string? CheckSerial()
    {
        var cell = Serial;
        return !HasSerials ? null
            : cell.IsMissing || cell.Text is ['#', .., '!' or '?'] or [.., ':']
                ? $"{table.NameOf(serialColumn)} is {(cell.IsEmpty ? "empty" : cell.Quoted())}; give the serial on every row"
            : cell.Text.Length > SerialIndex.LongestSerial
                ? $"the serial {cell.Quoted()} is over the limit of {SerialIndex.LongestSerial} characters"
            : cell.Text.Contains('\uFFFD')
                ? $"the serial {cell.Quoted()} has bytes that are not in this encoding; name the right one with --encoding"
            : cell.Text is [_, '.' or ',', .., 'E', '+', _, _]
                ? $"a spreadsheet has rounded the serial {cell.Quoted()}; export the column again as text"
            : null;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public string? ReadCount(out long count)
    {
        var cell = table.Row[countColumn];
        var value =
            countColumn < 0 || (HasSerials && cell.IsEmpty)
                ? 1
                : (counts ??= table.Numbers(countColumn)).ReadCount(cell, table.Row.Line);
        count = double.IsNaN(value) ? -1 : (long)value;
        return count == 1 || (count >= 0 && !HasSerials) ? null : CountProblem(cell);
    }

    /// <summary>The number of the row's group, or 0 without --by.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Group(NameIndex groups)
    {
        var cell = table.Row[groupColumn];
        var group = HasGroups ? groups.NumberOf(cell.IsEmpty ? "(blank)" : cell.Text) : 0;
        return group < MostGroups
            ? group
            : throw new BadInputException(
                new Place(table.Header.Grid.Source, table.Row.Line),
                $"{table.NameOf(groupColumn)} has over {MostGroups} values, the limit for --by; group by a coarser column"
            );
    }

    /// <summary>A hash of every cell (FNV-1a, 64 bits), by which a repeated row is known.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ulong Fingerprint()
    {
        var hash = 0xCBF29CE484222325;
        for (var column = 0; column < table.Row.Count; column++)
        {
            foreach (var letter in table.Row[column].Text)
            {
                hash = (hash ^ letter ^ ((ulong)column << 16)) * 0x100000001B3;
            }
        }

        return hash;
    }

    private bool HasTotalLabel()
    {
        for (var column = 0; column < table.Row.Count; column++)
        {
            var text = table.Row[column].Text;
            if (Furniture.IsTotalLabel(text) || text.EndsWith(" total", StringComparison.OrdinalIgnoreCase))
            {
                return true;
            }
        }

        return false;
    }

    private string CountProblem(Cell cell) =>
        HasSerials
            ? $"{table.NameOf(countColumn)} is {cell.Quoted()}, but a row with a serial stands for one unit; ignore one of the columns with --column {countRole.Name}= or --column serial="
            : counts!.ExplainCount(cell);
}
