using System.Buffers;
using System.Runtime.CompilerServices;
using System.Text;
using Warrantor.Claims;
using Warrantor.Files.Recognition;
using Warrantor.Files.Sources.Text;

namespace Warrantor.Files.Assembly.Dated;

/// <summary>Some thousands of plain rows of sales, split and coded by one thread. It is filled many times.</summary>
internal sealed class SalesPiece(TableRows table, IEnumerable<RepetitiveColumn> others, int mostLetters)
{
    private readonly int serialColumn = table.Plan.IndexOf(Roles.Serial);
    private readonly CodedColumn[] columns = [.. others.Select(column => new CodedColumn(column))];
    private readonly byte[] serials = new byte[mostLetters];
    private readonly List<int> serialEnds = [];

    public int Rows => serialEnds.Count;

    /// <summary>Changes nothing outside itself. False if any row is other than one plain line of data.</summary>
    public bool TrySplit(CsvCursor piece)
    {
        serialEnds.Clear();
        Array.ForEach(columns, column => column.StartPiece());
        try
        {
            return TryAddRows(piece) && piece.NextLine == Rows + 1;
        }
        catch (BadInputException)
        {
            // The reader of rows will find the fault, if it is one, and know its line.
            return false;
        }
    }

    /// <summary>Pieces are interpreted in the order of the file. False if any value needs a look.</summary>
    public bool TryInterpret(long firstLine) => columns.All(column => column.TryInterpret(firstLine));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Write(TextColumn target, int firstRow)
    {
        var start = 0;
        for (var at = 0; at < Rows; at++)
        {
            target.Write(firstRow + at, serials.AsSpan(start..serialEnds[at]));
            start = serialEnds[at];
        }

        foreach (var column in columns)
        {
            column.Write(firstRow);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryAddRows(CsvCursor row)
    {
        var end = 0;
        while (row.Read())
        {
            var serial = row[serialColumn];
            var isPlain = table.IsOrdinary(row) && SerialFaults.Of(serial) is SerialFault.None;
            if (!isPlain || Ascii.FromUtf16(serial.Text, serials.AsSpan(end), out var bytes) != OperationStatus.Done)
            {
                return false;
            }

            end += bytes;
            serialEnds.Add(end);
            foreach (var column in columns)
            {
                if (!column.TryAdd(row[column.Index]))
                {
                    return false;
                }
            }
        }

        return true;
    }
}
