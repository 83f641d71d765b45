using Warrantor.Files;
using Warrantor.Files.Sources;

namespace Warrantor.Tests.Tables;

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
