using System.Buffers.Binary;
using System.Text;

namespace Warrantor.Files.Sources.Excel;

/// <summary>The records of XLSB that are read, as [MS-XLSB] numbers them.</summary>
internal enum XlsbRecord
{
    RowHeader = 0,
    Blank = 1,
    Rk = 2,
    Error = 3,
    Boolean = 4,
    Real = 5,
    InlineString = 6,
    SharedString = 7,
    StringFormula = 8,
    NumberFormula = 9,
    BooleanFormula = 10,
    ErrorFormula = 11,
    ShortBlank = 12,
    ShortSharedString = 18,
    StringItem = 19,
    Format = 44,
    Style = 47,
    RichString = 62,
    EndOfRows = 146,
    BookProperties = 153,
    Sheet = 156,
    MergedRange = 176,
    BeginCellStyles = 617,
    EndCellStyles = 618,
}

/// <summary>Moves through the records of one part of an XLSB workbook, and through the fields of each.</summary>
internal sealed class XlsbRecords(Stream part, string source) : IDisposable
{
    // Room for the longest cell in UTF-16, and its formula.
    private static readonly Limit RecordLength = Limits.CellLength with { Most = 4 * Cell.Longest };

    private readonly BufferedStream stream = new(part, 1 << 16);
    private byte[] data = new byte[1 << 10];
    private int length;
    private int position;

    public XlsbRecord Type { get; private set; }

    public bool Next()
    {
        var first = stream.ReadByte();
        if (first < 0)
        {
            return false;
        }

        Type = (XlsbRecord)VariableLength(first);
        length = VariableLength(stream.ReadByte());
        RecordLength.Check(length, source);
        if (length > data.Length)
        {
            data = new byte[2 * length];
        }

        stream.ReadExactly(data, 0, length);
        position = 0;
        return true;
    }

    public byte Byte() => Take(sizeof(byte))[0];

    public int UInt16() => BinaryPrimitives.ReadUInt16LittleEndian(Take(sizeof(ushort)));

    public int Int32() => BinaryPrimitives.ReadInt32LittleEndian(Take(sizeof(int)));

    public double Double() => BinaryPrimitives.ReadDoubleLittleEndian(Take(sizeof(double)));

    /// <summary>A length of -1 is no string, and is given as empty.</summary>
    public string String() => Encoding.Unicode.GetString(Take(checked(sizeof(char) * Math.Max(0, Int32()))));

    public void Skip(int count) => Take(count);

    public void Dispose() => stream.Dispose();

    private ReadOnlySpan<byte> Take(int count)
    {
        var field = data.AsSpan(0, length).Slice(position, count);
        position += count;
        return field;
    }

    // Seven bits a byte, lowest first, for at most four bytes. The eighth bit says that more follow.
    private int VariableLength(int next)
    {
        var value = 0;
        for (var shift = 0; next >= 0 && shift <= 21; shift += 7)
        {
            value |= (next & 0x7F) << shift;
            if (next < 0x80)
            {
                return value;
            }

            next = stream.ReadByte();
        }

        throw new InvalidDataException("A record is cut short.");
    }
}
