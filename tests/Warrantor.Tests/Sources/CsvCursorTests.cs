using Warrantor.Files;
using Warrantor.Files.Sources.Text;

namespace Warrantor.Tests.Sources;

public class CsvCursorTests
{
    [Theory]
    [InlineData("\n")]
    [InlineData("\r\n")]
    [InlineData("\r")]
    public void Written_cells_come_back_with_their_lines_across_buffers(string ending)
    {
        var random = new Random(1);
        string[] parts = ["a", ",", "\"", "\n", "\r\n", "é", " "];
        var rows = Enumerable
            .Range(0, 30_000)
            .Select(_ =>
                Enumerable
                    .Range(0, random.Next(1, 5))
                    .Select(_ => $"<{string.Concat(random.GetItems(parts, random.Next(7)))}>")
                    .ToArray()
            )
            .ToList();
        var lines = rows.ConvertAll(row =>
            string.Join(
                ',',
                row.Select(text => text.AsSpan().ContainsAny(",\n") ? $"\"{text.Replace("\"", "\"\"")}\"" : text)
            )
        );
        var read = Split(string.Join(ending, lines));
        Assert.Equal(rows.Count, read.Count);
        var line = 1L;
        for (var i = 0; i < rows.Count; i++)
        {
            Assert.Equal((line, string.Join('|', rows[i])), (read[i].Line, string.Join('|', read[i].Cells)));
            line += 1 + lines[i].Count('\n');
        }
    }

    [Theory]
    [InlineData("15\" tv,2", "15\" tv")]
    [InlineData("\"Big\" truck,2", "\"Big\" truck")]
    [InlineData("  \"a,b\"  ,2", "a,b")]
    [InlineData("\u00A0\u200Fa b\t,2", "a b")]
    public void Stray_quotes_and_padding_stay_in_their_cell(string line, string first)
    {
        var rows = Split($"{line}\nnext,3\n");
        Assert.Equal(
            [
                [first, "2"],
                ["next", "3"],
            ],
            rows.Select(row => row.Cells)
        );
    }

    [Theory]
    [InlineData("a,b\n1,\"open\n2,x\n")]
    [InlineData("a,b\n1,\"open\n2,\"x\"\n")]
    [InlineData("a,b\n1,\"open\n2,15\"\n3,x\n")]
    [InlineData("a,b\n1,\"\n2,\"\n")]
    [InlineData("serial,claimed,part,cost\nK1,2024-01-05,\",12\nK2,2024-02-05,\",13\n")]
    [InlineData("serial,part,plant\nK1,\",A\nK2,pump,B\nK3,\",C\n")]
    [InlineData("serial,claimed,note\nK1,2024-01-05,\"big\nK2,2024-02-05,ok\nK3,2024-03-05,15\"\n")]
    [InlineData("a, b, note\n1, 2, \"big\n3, 4, 15\"\n")]
    public void An_unclosed_quote_is_an_error_on_its_line(string text)
    {
        var problem = Assert.Single(Assert.Throws<BadInputException>(() => Split(text)).Diagnostics);
        Assert.Equal(2, problem.Place.Line);
        Assert.Contains("quote", problem.Message);
    }

    [Theory]
    [InlineData("")]
    [InlineData("\"")]
    public void A_cell_may_reach_the_limit_and_not_pass_it(string quote)
    {
        var longest = new string('x', 1 << 20);
        Assert.Equal(longest, Split($"a\n{quote}{longest}{quote}\n")[1].Cells[0]);
        Assert.Contains(
            "1 MB",
            Assert.Throws<BadInputException>(() => Split($"a\n{quote}{longest}x{quote}\n")).Message
        );
    }

    [Theory]
    [InlineData("K1,2024-12-12,247.68", "Replaced pump\nparts: 4411, 4412, 4413, 4414, 4415")]
    [InlineData("K1,2024-12-12,247.68", "Replaced pump\n4411,4412,4413,4414")]
    [InlineData("7,230", "Replaced pump\n4411, 4412, seal")]
    [InlineData("7,230", "\nseal,hose,clip,nut\n")]
    public void A_comment_over_several_lines_is_one_cell(string start, string comment)
    {
        var rows = Split($"{start},\"{comment}\"\n{start},ok\n");
        Assert.Equal([comment.Trim(), "ok"], rows.Select(row => row.Cells[^1]));
    }

    [Fact]
    public void Rows_without_quotes_split_alike_at_every_width()
    {
        var random = new Random(2);
        string[] endings = ["\n", "\r\n", "\r"];
        var rows = Enumerable.Range(0, 5_000).Select(_ => Cells(random.Next(2, 150))).ToList();
        var text = string.Concat(rows.Select(row => string.Join(',', row) + endings[random.Next(endings.Length)]));

        Assert.Equal(rows, Split(text).Select(row => row.Cells));

        string[] Cells(int count) => [.. Enumerable.Range(0, count).Select(_ => new string('x', random.Next(4)))];
    }

    [Fact]
    public void A_row_may_reach_the_limit_on_columns_and_not_pass_it()
    {
        Assert.Equal(16_384, Split(new string(',', 16_383))[0].Cells.Length);
        Assert.Contains("16,384", Assert.Throws<BadInputException>(() => Split(new string(',', 16_384))).Message);
    }

    private static List<(long Line, string[] Cells)> Split(string text)
    {
        var cursor = new CsvCursor(new StringReader(text), ',', "t.csv", CancellationToken.None);
        var rows = new List<(long, string[])>();
        while (cursor.Read())
        {
            rows.Add((cursor.Line, cursor.ToArray()));
        }

        return rows;
    }
}
