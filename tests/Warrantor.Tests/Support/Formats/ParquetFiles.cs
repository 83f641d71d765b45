using Parquet;
using Parquet.Schema;

namespace Warrantor.Tests.Support;

/// <summary>Writes Parquet, in row groups small enough that most tables have several.</summary>
internal static class ParquetFiles
{
    private const int GroupRows = 150;

    public static byte[] Write(IReadOnlyList<string[]> rows, CompressionMethod codec = CompressionMethod.Snappy) =>
        Task.Run(() => WriteAsync(rows, codec)).GetAwaiter().GetResult();

    private static async Task<byte[]> WriteAsync(IReadOnlyList<string[]> rows, CompressionMethod codec)
    {
        var body = rows.Skip(1).ToList();
        var fields = Names(rows).Select((name, column) => FieldOf(name, Column(body, column))).ToArray();
        var file = new MemoryStream();
        var options = new ParquetOptions { CompressionMethod = codec };
        await using (var writer = await ParquetWriter.CreateAsync(new ParquetSchema(fields), file, options))
        {
            foreach (var chunk in body.Chunk(GroupRows))
            {
                using var group = writer.CreateRowGroup();
                foreach (var (column, field) in fields.Index())
                {
                    await WriteColumn(group, field, Column(chunk, column));
                }
            }
        }

        return file.ToArray();
    }

    // Columns need names that differ, so blank and repeated ones get spaces, which a cell does not keep.
    private static List<string> Names(IReadOnlyList<string[]> rows)
    {
        List<string> names = [];
        for (var column = 0; column < rows.Max(row => row.Length); column++)
        {
            var name = rows[0].ElementAtOrDefault(column) ?? "";
            while (name.Length == 0 || names.Contains(name))
            {
                name += " ";
            }

            names.Add(name);
        }

        return names;
    }

    private static string?[] Column(IEnumerable<string[]> rows, int column) =>
        [.. rows.Select(row => row.ElementAtOrDefault(column) is { Length: > 0 } text ? text : null)];

    private static DataField FieldOf(string name, string?[] cells)
    {
        var values = cells.OfType<string>().Select(SavedCell.Typed).DefaultIfEmpty("").ToList();
        if (values.TrueForAll(value => value is DateTime))
        {
            return new DateTimeDataField(name, DateTimeFormat.Date, isNullable: true);
        }

        if (values.TrueForAll(value => value is double number && double.IsInteger(number)))
        {
            return new DataField<long?>(name);
        }

        return values.TrueForAll(value => value is double) ? new DataField<double?>(name) : new DataField<string>(name);
    }

    private static Task WriteColumn(ParquetRowGroupWriter group, DataField field, string?[] cells)
    {
        return field switch
        {
            DateTimeDataField => Write(value => (DateTime)value),
            DataField<long?> => Write(value => (long)(double)value),
            DataField<double?> => Write(value => (double)value),
            _ => group.WriteAsync(field, cells),
        };

        Task Write<T>(Func<object, T> convert)
            where T : struct
        {
            var values = Array.ConvertAll(cells, text => text is null ? (T?)null : convert(SavedCell.Typed(text)));
            return group.WriteAsync(field, new ReadOnlyMemory<T?>(values));
        }
    }
}
