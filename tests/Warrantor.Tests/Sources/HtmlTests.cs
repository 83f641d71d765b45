using Warrantor.Files.Sources;
using static Warrantor.Tests.Support.TableFormats;

namespace Warrantor.Tests.Sources;

public class HtmlTests
{
    [Fact]
    public void Spans_keep_each_cell_in_its_column()
    {
        const string Page = """
            <table>
            <tr><th rowspan=2>serial<th colspan=2>cost<th rowspan=2 colspan=2>box<th>end
            <tr><td>parts<td>labour<td>x
            <tr><td>A<td>1<td>2
            </table>
            """;
        Assert.Equal(["serial|cost||box||end", "serial|parts|labour|||x", "A|1|2"], Tables.Lines(Utf8(Page)));
    }

    [Fact]
    public void A_cell_says_what_a_browser_shows()
    {
        const string Page = """
            <TABLE><TR><TD>  Claim<BR>date <!-- <td>no</td> --></TD><TD><B>R&amp;D</B>&euro;</TD><TD>&nbsp;</TD>
            <TD><script>if (a<b) write("<td>")</script>007</TD></TR></TABLE>
            """;
        Assert.Equal(["Claim date|R&D€||007"], Tables.Lines(Utf8(Page)));
    }

    [Fact]
    public void The_number_behind_a_rounded_one_is_used() =>
        Assert.Equal(
            ["1234.56|15/05/2024"],
            Tables.Lines(Utf8("<table><tr><td x:num='1234.56'>1,235<td x:num='45427'>15/05/2024</table>"))
        );

    [Fact]
    public void Each_table_with_text_is_a_sheet()
    {
        const string Page = """
            <html><table><tr><td><table><tr><td>a</table><td><table hidden><tr><td>b</table></table></html>
            """;
        using var file = Tables.Open(Utf8(Page));

        Assert.Equal(["t[Table1]", "t[Table2]"], file.Grids.Select(grid => grid.Source));
        Assert.Equal(["a", "b"], file.Grids.Select(grid => Tables.Rows(grid)[0][0]));
        Assert.Equal([false, true], file.Grids.Select(grid => grid.IsHidden));
    }

    [Fact]
    public void Hidden_rows_are_reported()
    {
        const string Page = """
            <style><!-- tr.gone, .lost { color: red; display: none } --></style>
            <table><tr><td>a<tr style='DISPLAY:none'><td>b<tr class='odd gone'><td>c
            <tbody hidden><tr><td>d</tbody><tr><td>e</table>
            """;
        Assert.Equal([false, true, true, true, false], Tables.Read(Utf8(Page)).Select(row => row.IsHidden));
    }

    [Theory]
    [InlineData("windows-1250", "<meta http-equiv=Content-Type content='text/html; charset=windows-1250'>", "Część")]
    [InlineData("windows-1252", "<meta charset=\"ISO-8859-1\">", "12 €")]
    [InlineData("windows-1252", "<meta charset=utf-8>", "Coût")]
    [InlineData("utf-16", "", "序列号")]
    public void The_charset_is_believed_where_the_bytes_allow(string encoding, string declaration, string text)
    {
        var page = TextDecoding.Named(encoding).GetBytes($"<html>{declaration}<table><tr><td>{text}</table>");
        Assert.Equal([text], Tables.Lines(page));
    }

    [Fact]
    public void A_page_that_ends_inside_a_table_gets_a_warning()
    {
        var page = Utf8("<table><tr><td>a<tr><td>12");
        Assert.Equal(["a", "12"], Tables.Lines(page));
        Assert.Contains("cut short", Assert.Single(Tables.Describe(page).Warnings));
    }
}
