using System.Text;
using Warrantor.Files.Sources.Packing;

namespace Warrantor.Files.Sources.Sheets;

/// <summary>
/// The rows of a sheet, put aside as they are parsed. Formats that keep all their sheets in one document are parsed
/// once into these, and any sheet then opens at once.
/// </summary>
internal sealed class StoredSheet(string source, Reading reading)
{
    private const int BlockLength = 1 << 14;

    private readonly Spool spool = reading.Own(new Spool(source));
    private readonly BinaryWriter writer = reading.Own(new BinaryWriter(new MemoryStream(), Encoding.UTF8));
    private readonly List<MergedRange> merges = [];
    private long storedRows;

    private enum Kind : byte
    {
        Text,
        Number,
        Date,
        Duration,
        Fault,
    }

    public bool IsEmpty => storedRows == 0;

    /// <summary>Keeps a row that stands for so many in a run.</summary>
    public void Add(SheetRow row, int repeats = 1)
    {
        reading.Cancellation.ThrowIfCancellationRequested();
        if (row.Cells.Count == 0)
        {
            return;
        }

        Limits.SheetRows.Check(row.Number + repeats - 1, source);
        writer.Write7BitEncodedInt64(row.Number);
        writer.Write7BitEncodedInt(repeats);
        writer.Write(row.IsHidden);
        writer.Write7BitEncodedInt(row.Cells.Count);
        foreach (var (column, cell) in row.Cells)
        {
            Limits.Columns.Check(column + 1L, source, row.Number);
            writer.Write7BitEncodedInt(column);
            Write(cell);
        }

        storedRows++;
        if (writer.BaseStream.Length >= BlockLength)
        {
            Flush();
        }
    }

    /// <summary>Notes that a cell covers so many rows and columns.</summary>
    public void Span(long row, int column, int rows, int columns)
    {
        if (rows > 1 || columns > 1)
        {
            Limits.MergedRanges.Check(merges.Count + 1, source);
            merges.Add(new MergedRange(row, row + rows - 1, column, column + columns - 1));
        }
    }

    public Sheet Finish(string name, bool isHidden)
    {
        Flush();
        return new Sheet(name, isHidden, Rows, () => merges);
    }

    private static SheetCell ReadCell(BinaryReader reader)
    {
        var text = reader.ReadString();
        return (Kind)reader.ReadByte() switch
        {
            Kind.Number => new(text, reader.ReadDouble()),
            Kind.Date => new(text, new DateTime(reader.ReadInt64())),
            Kind.Duration => new(text, new TimeSpan(reader.ReadInt64())),
            Kind.Fault => new(text, (CellFault)reader.ReadByte()),
            _ => new(text),
        };
    }

    private void Write(SheetCell cell)
    {
        writer.Write(cell.Text!);
        switch (cell.Value)
        {
            case double number:
                writer.Write((byte)Kind.Number);
                writer.Write(number);
                break;
            case DateTime date:
                writer.Write((byte)Kind.Date);
                writer.Write(date.Ticks);
                break;
            case TimeSpan duration:
                writer.Write((byte)Kind.Duration);
                writer.Write(duration.Ticks);
                break;
            case CellFault fault:
                writer.Write((byte)Kind.Fault);
                writer.Write((byte)fault);
                break;
            default:
                writer.Write((byte)Kind.Text);
                break;
        }
    }

    private void Flush()
    {
        var block = (MemoryStream)writer.BaseStream;
        spool.Append(block.GetBuffer().AsSpan(0, (int)block.Length));
        block.SetLength(0);
    }

    private IEnumerable<SheetRow> Rows()
    {
        using var reader = new BinaryReader(new BufferedStream(spool.Open(), BlockLength), Encoding.UTF8);
        var row = new SheetRow();
        var cells = new List<PlacedCell>();
        for (var stored = 0L; stored < storedRows; stored++)
        {
            var number = reader.Read7BitEncodedInt64();
            var repeats = reader.Read7BitEncodedInt();
            var isHidden = reader.ReadBoolean();
            cells.Clear();
            for (var left = reader.Read7BitEncodedInt(); left > 0; left--)
            {
                cells.Add(new PlacedCell(reader.Read7BitEncodedInt(), ReadCell(reader)));
            }

            for (var copy = 0; copy < repeats; copy++)
            {
                row.Begin(number + copy, isHidden);
                row.Cells.AddRange(cells);
                yield return row;
            }
        }
    }
}
