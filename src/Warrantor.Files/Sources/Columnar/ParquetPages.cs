using Parquet.Meta;

namespace Warrantor.Files.Sources.Columnar;

/// <summary>
/// Checks the pages of a column before Parquet.Net sees them, since it allocates whatever a page's header declares and
/// does not make the headers public.
/// </summary>
internal static class ParquetPages
{
    private const int DictionaryPage = 2;
    private const int DataPageV2 = 3;

    // Fields of a page's header, and then of the struct inside it that each kind of page has.
    private const int KindField = 1;
    private const int UnpackedField = 2;
    private const int PackedField = 3;
    private const int ValueCountField = 1;
    private const int EncodingField = 2;
    private const int EncodingFieldV2 = 4;

    /// <summary>The bytes that a column of a row group unpacks to.</summary>
    public static long Measure(Stream file, ColumnMetaData chunk, string source)
    {
        using var reader = new BinaryReader(file, System.Text.Encoding.UTF8, leaveOpen: true);
        var hasDictionary = chunk.DictionaryPageOffset > 0 && chunk.DictionaryPageOffset < chunk.DataPageOffset;
        file.Position = hasDictionary ? chunk.DictionaryPageOffset!.Value : chunk.DataPageOffset;
        var total = 0L;
        var values = 0L;
        while (values < chunk.NumValues)
        {
            var header = ThriftStruct.Read(reader);
            var unpacked = header.Numbers[UnpackedField];
            var packed = header.Numbers[PackedField];
            var count = header.Inner?.Numbers[ValueCountField] ?? 0;
            var isDictionary = header.Numbers[KindField] == DictionaryPage;
            values += isDictionary ? 0 : count;

            // A dictionary may hold unused values, but each takes at least a bit.
            var fits = isDictionary ? count <= 8 * unpacked : values <= chunk.NumValues;
            if (!fits || count < 0 || unpacked < 0 || packed < 0 || file.Position + packed > file.Length)
            {
                throw new InvalidDataException("A page does not fit its column.");
            }

            RefuseRunLengths(header, chunk, source);
            Limits.ParquetPageBytes.Check(Math.Max(unpacked, packed), source);
            total += unpacked;
            file.Position += packed;
        }

        return total;
    }

    // Parquet.Net 6.1 reads every such value as false, and says nothing.
    private static void RefuseRunLengths(ThriftStruct header, ColumnMetaData chunk, string source)
    {
        var field = header.Numbers[KindField] == DataPageV2 ? EncodingFieldV2 : EncodingField;
        if (header.Inner?.Numbers.GetValueOrDefault(field) == (long)Encoding.RLE)
        {
            var problem =
                $"the column {Cell.Quote(chunk.PathInSchema[^1])} holds booleans in run-length encoding, which cannot "
                + "be read; write it as 1 and 0, or with data pages of version 1.0, or save the table as CSV";
            throw new BadInputException(new Place(source), problem);
        }
    }
}
