using Warrantor.Files;
using Warrantor.Files.Sources;

namespace Warrantor.Tests.Sources;

public class EveryFormatTests
{
    private static readonly string[] Oddities =
    [
        "007",
        "900.00-",
        "<&> \"é\", 序列号 😀",
        "1e5",
        "12345678901234567890",
    ];

    public static TheoryData<string> Formats => [.. TableFormats.All];

    [Theory]
    [MemberData(nameof(Formats))]
    public void A_long_table_comes_back_cell_for_cell(string format)
    {
        var rows = Claims(3_000);
        var read = Tables.Read(TableFormats.Write(format, rows));

        Assert.Equal(rows, read.Select(row => row.Texts));
        Assert.Equal(Enumerable.Range(1, rows.Count), read.Select(row => (int)row.Line));
    }

    [Theory]
    [MemberData(nameof(Formats))]
    public void Numbers_and_days_are_typed_where_the_format_has_types(string format)
    {
        var bytes = TableFormats.Write(format, ["a,b,c,d".Split(','), "12.5,2024-02-29,007,900.00-".Split(',')]);
        var isTyped = format == "parquet" || TableFormats.Workbooks.Contains(format);
        object?[] wanted = isTyped ? [12.5, new DateTime(2024, 2, 29), null, null] : new object?[4];

        Assert.Equal(wanted, Tables.Read(bytes)[1].Values);
    }

    [Theory]
    [MemberData(nameof(Formats))]
    public void Cursors_do_not_disturb_each_other(string format)
    {
        var rows = Claims(3_000);
        using var file = Tables.Open(TableFormats.Write(format, rows));
        var grid = Assert.Single(file.Grids);
        var paused = grid.Open();
        List<string[]> read = [];
        while (paused.Read())
        {
            if (read.Count == 400)
            {
                Assert.Equal(rows, Tables.Rows(grid));
            }

            read.Add(paused.ToArray());
        }

        Assert.Equal(rows, read);
        Assert.False(paused.Read());
    }

    [Theory]
    [MemberData(nameof(Formats))]
    public void Each_format_is_read_inside_an_archive(string format)
    {
        var rows = Claims(300);
        var bytes = TableFormats.Write(format, rows);

        Assert.Equal(rows, Tables.Rows(TableFormats.Gzip(bytes)));
        Assert.Equal(rows, Tables.Rows(TableFormats.Zip(("claims", bytes))));
    }

    [Theory]
    [MemberData(nameof(Formats))]
    public void Damage_gives_an_error_that_names_the_file(string format) =>
        Assert.Contains(Damaged(TableFormats.Write(format, Claims(12))).Select(Outcome).ToList(), read => read is null);

    [Theory]
    [InlineData("libreoffice.xls")]
    [InlineData("duckdb.parquet")]
    [InlineData("pandas-v2.parquet")]
    public void Damage_to_the_files_of_other_programs_does_too(string name) =>
        Assert.Contains(Damaged(Tables.Saved(name)).Select(Outcome).ToList(), read => read is null);

    [Theory]
    [InlineData("gz")]
    [InlineData("zip")]
    [InlineData("xlsx")]
    [InlineData("xlsb")]
    [InlineData("ods")]
    public void Where_there_is_a_checksum_damage_never_changes_a_cell(string format)
    {
        // Without its first bytes a file is of another format.
        const int Mark = 4;
        var rows = Claims(12);
        var sound = TableFormats.Write(format, rows);
        var damaged = Damaged(sound).Where(bytes => bytes.AsSpan().StartsWith(sound.AsSpan(0, Mark)));

        Assert.All(damaged.Select(Outcome).OfType<List<string[]>>(), read => Assert.Equal(rows, read));
    }

    [Theory]
    [InlineData("xlsx")]
    [InlineData("xlsb")]
    [InlineData("ods")]
    public void Damage_inside_a_sound_zip_gives_an_error_too(string format)
    {
        var parts = Workbooks.Parts(TableFormats.Write(format, Claims(12)));
        var books = parts.Keys.SelectMany(name =>
            Damaged(parts[name], times: 40).Select(bytes => Workbooks.With(parts, name, bytes))
        );

        Assert.Contains(books.Select(Outcome).ToList(), read => read is null);
    }

    [Theory]
    [MemberData(nameof(Formats))]
    public void Sheet_is_ignored_only_by_files_that_have_none(string format)
    {
        var bytes = TableFormats.Write(format, Claims(2));
        using var file = Tables.Open(bytes, new SourceOptions(Sheet: "1"));

        Assert.Single(file.Grids);
        Assert.Equal(format is not ("csv" or "gz" or "parquet"), file.HasSheets);
    }

    [Theory]
    [InlineData("", "is empty")]
    [InlineData("%PDF-1.7\n", "neither text")]
    [InlineData("<?xml version='1.0'?><claims/>", "no spreadsheet")]
    [InlineData("<html><body>Please sign in</body></html>", "holds no table")]
    [InlineData("MIME-Version: 1.0\n", "MHTML")]
    [InlineData("BZh91AY&SY", "bzip2")]
    public void What_is_no_table_is_called_what_it_is(string text, string cause) =>
        Assert.Contains(cause, Tables.RefusalAtOnce(TableFormats.Utf8(text)));

    [Theory]
    [InlineData("PAR1,PAR2")]
    [InlineData("PK,age")]
    [InlineData("<serial>,<sold>")]
    public void A_header_that_starts_like_another_format_is_text(string header) =>
        Assert.Equal(header.Split(','), Tables.Rows(TableFormats.Utf8($"{header}\n1,2\n"))[0]);

    private static List<string[]> Claims(int count) =>
        [
            ["serial", "claimed", "cost", "units", "note"],
            .. Enumerable
                .Range(0, count)
                .Select(index =>
                    new[]
                    {
                        $"SN{index:0000000}",
                        index % 11 == 3 ? "" : $"{new DateTime(2020, 1, 1).AddDays(index):yyyy-MM-dd}",
                        $"{(index - 20) * 13 / 8.0}",
                        $"{index - 5}",
                        Oddities[index % Oddities.Length],
                    }
                ),
        ];

    private static IEnumerable<byte[]> Damaged(byte[] sound, int times = 300)
    {
        var random = new Random(3);
        for (var trial = 0; trial < times; trial++)
        {
            yield return sound[..random.Next(sound.Length)];
            var flipped = sound.ToArray();
            for (var flip = random.Next(1, 4); flip > 0; flip--)
            {
                flipped[random.Next(flipped.Length)] ^= (byte)random.Next(1, 256);
            }

            yield return flipped;
        }

        yield return [];
    }

    // Null if it is refused. Any other exception fails the test.
    private static List<string[]>? Outcome(byte[] bytes)
    {
        try
        {
            return Tables.Rows(bytes);
        }
        catch (BadInputException error)
        {
            Assert.StartsWith("t", error.Diagnostics[0].Place.Source);
            return null;
        }
    }
}
