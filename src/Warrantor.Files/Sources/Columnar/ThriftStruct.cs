namespace Warrantor.Files.Sources.Columnar;

/// <summary>A struct in Thrift's compact protocol, which is how Parquet writes its footer and page headers.</summary>
internal sealed class ThriftStruct
{
    // Parquet's own go seven deep.
    private const int Deepest = 16;
    private const int LongList = 15;

    private enum Kind
    {
        True = 1,
        False = 2,
        Byte = 3,
        Int16 = 4,
        Int32 = 5,
        Int64 = 6,
        Double = 7,
        Binary = 8,
        List = 9,
        Struct = 12,
    }

    /// <summary>The fields that are whole numbers, by their ids.</summary>
    public Dictionary<long, long> Numbers { get; } = [];

    /// <summary>The last field that is a struct.</summary>
    public ThriftStruct? Inner { get; private set; }

    /// <summary>Throws unless a whole struct comes next.</summary>
    public static ThriftStruct Read(BinaryReader reader, int depth = 0)
    {
        var fields = new ThriftStruct();
        var id = 0L;
        while (reader.ReadByte() is not 0 and var lead)
        {
            // The high half of the byte is the step from the last field's id, and the low half is its kind.
            id = lead >> 4 == 0 ? ReadSigned(reader) : id + (lead >> 4);
            switch (KindOf(lead))
            {
                case Kind.True or Kind.False:
                    break;
                case Kind.Int16 or Kind.Int32 or Kind.Int64:
                    fields.Numbers[id] = ReadSigned(reader);
                    break;
                case Kind.Struct when depth < Deepest:
                    fields.Inner = Read(reader, depth + 1);
                    break;
                case var other:
                    Skip(reader, other, depth);
                    break;
            }
        }

        return fields;
    }

    private static Kind KindOf(byte lead) => (Kind)(lead & 0x0F);

    private static void Skip(BinaryReader reader, Kind kind, int depth)
    {
        switch (kind)
        {
            case Kind.True or Kind.False or Kind.Byte:
                reader.ReadByte();
                break;
            case Kind.Int16 or Kind.Int32 or Kind.Int64:
                ReadSigned(reader);
                break;
            case Kind.Double:
                reader.ReadDouble();
                break;
            case Kind.Binary:
                var length = (uint)reader.Read7BitEncodedInt();
                reader.BaseStream.Position += length;
                break;
            case Kind.Struct when depth < Deepest:
                Read(reader, depth + 1);
                break;
            case Kind.List when depth < Deepest:
                var lead = reader.ReadByte();
                var count = lead >> 4 == LongList ? reader.Read7BitEncodedInt() : lead >> 4;
                for (var left = (uint)count; left > 0; left--)
                {
                    Skip(reader, KindOf(lead), depth + 1);
                }

                break;
            default:
                throw new InvalidDataException("A struct has a field that none of Parquet's should.");
        }
    }

    // Zigzag: the lowest bit is the sign.
    private static long ReadSigned(BinaryReader reader)
    {
        var coded = reader.Read7BitEncodedInt64();
        return (coded >>> 1) ^ -(coded & 1);
    }
}
