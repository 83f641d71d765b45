using System.Buffers.Binary;
using Parquet;
using Parquet.Data;
using Parquet.Meta;
using Parquet.Schema;
using Warrantor.Files.Sources.Sheets;

namespace Warrantor.Files.Sources.Columnar;

/// <summary>A Parquet file as a header of its columns' names over its rows, with one row group in memory.</summary>
internal sealed class ParquetTable
{
    // The file ends with the length of its footer and the mark PAR1.
    private const int TailLength = 8;

    // Each value has a slot and a level of definition, in arrays that are rounded up.
    private const int BytesPerValue = 28;

    private readonly Stream file;
    private readonly string source;
    private readonly CancellationToken cancellation;
    private readonly ParquetReader reader;
    private readonly List<DataField> fields;
    private readonly Dictionary<string, string> pandasTypes;

    // Kept because the sample, and then the rows, start with the same group.
    private LoadedGroup? latest;

    private ParquetTable(Stream file, string source, CancellationToken cancellation)
    {
        this.file = file;
        this.source = source;
        this.cancellation = cancellation;
        CheckFooter(file, source);
        reader = ParquetReader.CreateAsync(file, cancellationToken: cancellation).GetAwaiter().GetResult();
        fields = [.. reader.Schema.Fields.OfType<DataField>().Where(field => field.MaxRepetitionLevel == 0)];
        pandasTypes = PandasTypes.Of(reader.CustomMetadata);
    }

    private List<RowGroup> Groups => reader.Metadata!.RowGroups;

    public static List<Grid> Read(Content content, Reading reading)
    {
        var file = new EndingStream(reading.Seekable(content));
        var table = new ParquetTable(file, content.Source, reading.Cancellation);
        table.CheckLimits();

        var nested = table.reader.Schema.Fields.Except(table.fields).Select(field => Cell.Quote(field.Name)).ToList();
        var problem =
            $"has nested columns (lists, maps or structs), which are not read: {string.Join(", ", nested)}; "
            + "if they are needed, write them as plain columns";
        if (table.fields.Count == 0)
        {
            return nested.Count > 0 ? throw new NoTableException(problem) : [];
        }

        var grid = new Grid(content.Source, "A Parquet file.", () => new Cursor(table));
        return [grid with { Warnings = nested.Count > 0 ? [$"{content.Source} {problem}."] : [] }];
    }

    // Parquet.Net never returns from a footer that does not close.
    private static void CheckFooter(Stream file, string source)
    {
        var tail = new byte[TailLength];
        file.Position = file.Length - TailLength;
        file.ReadExactly(tail);
        var length = BinaryPrimitives.ReadUInt32LittleEndian(tail);
        if (!tail.AsSpan().EndsWith("PAR1"u8) || length > file.Length - TailLength)
        {
            throw new InvalidDataException("The file has no footer.");
        }

        Limits.ParquetFooterBytes.Check(length, source);
        var footer = new byte[length];
        file.Position = file.Length - TailLength - length;
        file.ReadExactly(footer);
        using var reader = new BinaryReader(new MemoryStream(footer));
        ThriftStruct.Read(reader);
    }

    // Some writers store differences too wide for 32 bits, and Parquet.Net reads other numbers from them.
    private static void CheckRange(RawColumnData data, DataColumnStatistics? statistics)
    {
        if (
            data is RawColumnData<int> numbers
            && statistics is { MinValue: int least, MaxValue: int most, NullCount: { } nulls }
            && numbers.Values[..^(int)nulls].ContainsAnyExceptInRange(least, most)
        )
        {
            throw new NotSupportedException("A value is outside the range that its writer noted.");
        }
    }

    private void CheckLimits()
    {
        Limits.Columns.Check(fields.Count, source);
        var rows = 0L;
        foreach (var group in Groups)
        {
            Limits.ParquetRows.Check(group.NumRows, source);
            rows += group.NumRows;
            var chunks = PlainChunks(group).ToList();
            if (group.NumRows < 0 || chunks.Exists(chunk => chunk.NumValues != group.NumRows))
            {
                throw new InvalidDataException("The columns of a row group differ in length.");
            }

            Limits.ParquetGroupBytes.Check(Memory(group, chunks.Sum(chunk => chunk.TotalUncompressedSize)), source);
        }

        Limits.ParquetRows.Check(rows, source);
        if (rows != reader.Metadata!.NumRows)
        {
            throw new InvalidDataException("The row groups do not add up to the file.");
        }
    }

    private IEnumerable<ColumnMetaData> PlainChunks(RowGroup group)
    {
        var names = fields.Select(field => field.Name).ToHashSet();
        var chunks = group.Columns.Select(column => column.MetaData ?? throw Damage.Password(source));
        return chunks.Where(chunk => chunk.PathInSchema is [var name] && names.Contains(name));
    }

    // Text doubles on its way from UTF-8 to UTF-16.
    private long Memory(RowGroup group, long unpackedBytes) =>
        checked((group.NumRows * fields.Count * BytesPerValue) + (2 * unpackedBytes));

    private LoadedGroup Load(int index)
    {
        if (latest?.Index == index)
        {
            return latest;
        }

        latest = null;
        var group = Groups[index];
        var unpackedBytes = PlainChunks(group).Sum(chunk => ParquetPages.Measure(file, chunk, source));
        Limits.ParquetGroupBytes.Check(Memory(group, unpackedBytes), source);

        using var columns = reader.OpenRowGroupReader(index);
        latest = new LoadedGroup(index, group.NumRows, group.NumRows == 0 ? [] : fields.ConvertAll(ReadColumn));
        return latest;

        ParquetColumn ReadColumn(DataField field)
        {
            try
            {
                var data = columns.ReadRawColumnDataBaseAsync(field, cancellation).AsTask().GetAwaiter().GetResult();
                CheckRange(data, columns.GetStatistics(field));
                return new ParquetColumn(data, field, pandasTypes.GetValueOrDefault(field.Name));
            }
            catch (Exception error) when (error is NotSupportedException or NotImplementedException)
            {
                var problem =
                    $"the column {Cell.Quote(field.Name)} is damaged, or is stored in a way that cannot be read; "
                    + "write the file as Parquet version 1, or save the table as CSV";
                throw new BadInputException(new Place(source), problem);
            }
        }
    }

    private sealed record LoadedGroup(int Index, long RowCount, List<ParquetColumn> Columns);

    /// <summary>Counts lines as the same table would in CSV, where the header is the first.</summary>
    private sealed class Cursor(ParquetTable table) : RowCursor
    {
        private readonly SheetCell[] cells = [.. table.fields.Select(field => new SheetCell(field.Name))];
        private LoadedGroup? group;
        private int[] nextValues = [];
        private int nextGroup;
        private int nextRow;

        public override Cell this[int column] =>
            (uint)column < (uint)Count ? new Cell(cells[column].Text, cells[column].Value) : default;

        public override bool Read()
        {
            try
            {
                var more = Line == 0 || Advance();
                Line += more ? 1 : 0;
                Count = more ? cells.Length : 0;
                return more;
            }
            catch (Exception error) when (Damage.Explains(error))
            {
                throw Damage.Report(new Place(table.source), error);
            }
        }

        private bool Advance()
        {
            table.cancellation.ThrowIfCancellationRequested();
            while (group is null || nextRow == group.RowCount)
            {
                group = null;
                if (nextGroup == table.Groups.Count)
                {
                    return false;
                }

                group = table.Load(nextGroup++);
                nextValues = new int[cells.Length];
                nextRow = 0;
            }

            // Nulls have no place among a column's values.
            for (var index = 0; index < cells.Length; index++)
            {
                var column = group.Columns[index];
                cells[index] = column.IsNull(nextRow) ? default : column.ValueAt(nextValues[index]++);
                Limits.CellLength.Check(cells[index].Text?.Length ?? 0, table.source, Line + 1);
            }

            nextRow++;
            return true;
        }
    }
}
