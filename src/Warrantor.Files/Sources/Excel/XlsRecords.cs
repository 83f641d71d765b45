using System.Buffers.Binary;
using System.Runtime.InteropServices;
using System.Text;

namespace Warrantor.Files.Sources.Excel;

/// <summary>
/// The records of XLS that are read, as [MS-XLS] numbers them. A digit marks the form of an old version.
/// </summary>
internal enum XlsRecord
{
    Integer2 = 0x0002,
    Number2 = 0x0003,
    Label2 = 0x0004,
    BooleanOrError2 = 0x0005,
    Formula = 0x0006,
    String2 = 0x0007,
    Begin2 = 0x0009,
    End = 0x000A,
    Format2 = 0x001E,
    From1904 = 0x0022,
    Password = 0x002F,
    Continue = 0x003C,
    CodePage = 0x0042,
    Sheet = 0x0085,
    ManyRk = 0x00BD,
    RichLabel = 0x00D6,
    Style = 0x00E0,
    MergedRanges = 0x00E5,
    SharedStrings = 0x00FC,
    SharedLabel = 0x00FD,
    Number = 0x0203,
    Label = 0x0204,
    BooleanOrError = 0x0205,
    Formula3 = 0x0206,
    String = 0x0207,
    Row = 0x0208,
    Begin3 = 0x0209,
    Array = 0x0221,
    DataTable = 0x0236,
    Style3 = 0x0243,
    Rk = 0x027E,
    Formula4 = 0x0406,
    Begin4 = 0x0409,
    Format = 0x041E,
    Style4 = 0x0443,
    SharedFormula = 0x04BC,
    Begin = 0x0809,
}

/// <summary>Moves through the records of an XLS workbook from some offset, and through the fields of each.</summary>
internal sealed class XlsRecords(byte[] book, int offset)
{
    private const int HeaderLength = 4;
    private const int WideFlag = 1;
    private const int PhoneticFlag = 4;
    private const int RichFlag = 8;
    private const int RunLength = 4;

    private int position;
    private int end = offset;

    public XlsRecord Type { get; private set; }

    /// <summary>Where this record starts.</summary>
    public int Offset { get; private set; }

    /// <summary>The bytes of this record that have not been read.</summary>
    public int Left => end - position;

    public bool IsBegin => Type is XlsRecord.Begin or XlsRecord.Begin2 or XlsRecord.Begin3 or XlsRecord.Begin4;

    public bool IsContinued => end + HeaderLength <= book.Length && (XlsRecord)At(end) == XlsRecord.Continue;

    /// <summary>Every part of a workbook closes with an End record, so running out of bytes is damage.</summary>
    public void Next()
    {
        Offset = end;
        Type = (XlsRecord)At(Offset);
        position = Offset + HeaderLength;
        end = position + At(Offset + sizeof(ushort));
    }

    public byte Byte() => Take(sizeof(byte))[0];

    public int UInt16() => BinaryPrimitives.ReadUInt16LittleEndian(Take(sizeof(ushort)));

    public int Int32() => BinaryPrimitives.ReadInt32LittleEndian(Take(sizeof(int)));

    public double Double() => BinaryPrimitives.ReadDoubleLittleEndian(Take(sizeof(double)));

    public ReadOnlySpan<byte> Take(int count)
    {
        var field = book.AsSpan(position, Left)[..count];
        position += count;
        return field;
    }

    /// <summary>A string of Excel 97, after its length. It may run on through Continue records.</summary>
    public string UnicodeString(int length)
    {
        if (length == 0 && Left == 0)
        {
            return "";
        }

        var flags = Byte();
        var runs = (flags & RichFlag) != 0 ? UInt16() : 0;
        var phoneticLength = (flags & PhoneticFlag) != 0 ? Int32() : 0;
        var text = Letters(length, flags);
        while (text.Length < length)
        {
            // Each piece says anew whether its letters are one byte or two.
            Continue();
            text += Letters(length - text.Length, Byte());
        }

        var unread = checked((RunLength * runs) + phoneticLength);
        while (unread > Left)
        {
            unread -= Left;
            Continue();
        }

        Take(unread);
        return text;
    }

    public void Continue()
    {
        if (!IsContinued)
        {
            throw new InvalidDataException("A record is cut short.");
        }

        Next();
    }

    // Not through an encoding, which would spoil a surrogate pair that is split between two records.
    private string Letters(int wanted, byte flags) =>
        (flags & WideFlag) != 0
            ? new string(MemoryMarshal.Cast<byte, char>(Take(sizeof(char) * Math.Min(wanted, Left / sizeof(char)))))
            : Encoding.Latin1.GetString(Take(Math.Min(wanted, Left)));

    private int At(int index) => BinaryPrimitives.ReadUInt16LittleEndian(book.AsSpan(index));
}
