using System.Text;
using System.Text.RegularExpressions;
using AngleSharp.Html;
using AngleSharp.Html.Parser;
using AngleSharp.Html.Parser.Tokens;
using AngleSharp.Text;
using Warrantor.Files.Sources.Sheets;
using Warrantor.Files.Sources.Text;

namespace Warrantor.Files.Sources.Markup;

/// <summary>
/// The tables of a web page, which many systems export under the name .xls. It is read tag by tag, since a tree of it
/// would take many times its size. Nothing that it links to is fetched, and no script is run.
/// </summary>
internal sealed partial class HtmlTables(string source, Reading reading)
{
    private readonly List<HtmlTable> all = [];
    private readonly Stack<HtmlTable> open = new();
    private readonly HashSet<string> hiddenClasses = [];
    private readonly StringBuilder styleSheet = new();

    // The element, such as a script, whose text is not shown.
    private string? unshown;

    public static List<Grid> Read(TextFile text, Reading reading)
    {
        var page = new HtmlTables(text.Source, reading);
        page.Parse(AllOf(text));

        List<string> warnings = [.. text.Warnings];
        if (page.open.Count > 0)
        {
            warnings.Add($"{text.Source} ends inside a table, so it may have been cut short. Check its last rows.");
        }

        while (page.open.TryPop(out var unclosed))
        {
            unclosed.EndRow();
        }

        var filled = page.all.FindAll(table => !table.IsEmpty);
        if (filled.Count == 0)
        {
            throw new NoTableException("is a web page that holds no table; save the table as CSV or XLSX");
        }

        var sheets = filled.Select((table, index) => table.Finish($"Table{index + 1}") with { Warnings = warnings });
        return Sheet.Grids([.. sheets], text.Source, reading, name => $"{name} of a web page.");
    }

    private static string AllOf(TextFile text)
    {
        var length = 0L;
        using (var bytes = text.Content.Open())
        {
            var block = new byte[1 << 16];
            while (bytes.Read(block) is > 0 and var count)
            {
                length += count;
                Limits.HtmlBytes.Check(length, text.Source);
            }
        }

        using var reader = text.Open();
        return reader.ReadToEnd();
    }

    [GeneratedRegex(@"display\s*:\s*none|visibility\s*:\s*collapse", RegexOptions.IgnoreCase)]
    private static partial Regex Hiding();

    [GeneratedRegex(@"^(?:tr|tbody|table)?\.([\w-]+)$")]
    private static partial Regex ClassSelector();

    private void Parse(string page)
    {
        using var text = new TextSource(new StringTextSource(page));
        using var tokens = new HtmlTokenizer(text, HtmlEntityProvider.ResolverExtended)
        {
            DisableElementPositionTracking = true,
        };
        for (var token = tokens.Get(); token.Type != HtmlTokenType.EndOfFile; token = tokens.Get())
        {
            switch (token)
            {
                case HtmlTagToken { Type: HtmlTokenType.StartTag, Name: "script" or "style", IsSelfClosing: false }:
                    unshown = token.Name;
                    tokens.State = unshown == "script" ? HtmlParseMode.Script : HtmlParseMode.Rawtext;
                    break;

                // Where LibreOffice puts the note on a cell.
                case HtmlTagToken { Type: HtmlTokenType.StartTag, Name: "comment", IsSelfClosing: false }:
                    unshown = token.Name;
                    break;
                case HtmlTagToken { Type: HtmlTokenType.StartTag } tag:
                    Start(tag);
                    break;
                case HtmlTagToken tag:
                    End(tag.Name);
                    break;
                case { Type: HtmlTokenType.Character } when unshown == "style":
                    styleSheet.Append(token.Data);
                    break;
                case { Type: HtmlTokenType.Character } when unshown is null && open.TryPeek(out var table):
                    table.AddText(token.Data);
                    break;
            }
        }
    }

    private void Start(HtmlTagToken tag)
    {
        if (tag.Name == "table")
        {
            Limits.Tables.Check(all.Count + 1, source);
            all.Add(new HtmlTable(source, reading, IsHidden(tag)));
            open.Push(all[^1]);
            return;
        }

        if (!open.TryPeek(out var table))
        {
            return;
        }

        switch (tag.Name)
        {
            case "thead" or "tbody" or "tfoot":
                table.StartGroup(IsHidden(tag));
                break;
            case "tr":
                table.StartRow(IsHidden(tag));
                break;
            case "td" or "th":
                // Excel and LibreOffice keep the number behind a rounded one.
                var exact = tag.GetAttribute("x:num") is { Length: > 0 } number ? number : tag.GetAttribute("sdval");
                table.StartCell(tag.GetAttribute("rowspan"), tag.GetAttribute("colspan"), exact);
                break;
            case "br" or "p" or "div" or "li":
                table.AddText(" ");
                break;
        }
    }

    private void End(string name)
    {
        if (name == unshown)
        {
            NoteHiddenClasses();
            unshown = null;
        }

        if (!open.TryPeek(out var table))
        {
            return;
        }

        switch (name)
        {
            case "table":
                open.Pop().EndRow();
                break;
            case "thead" or "tbody" or "tfoot":
                table.StartGroup(isHidden: false);
                break;
            case "tr":
                table.EndRow();
                break;
            case "td" or "th":
                table.EndCell();
                break;
        }
    }

    private void NoteHiddenClasses()
    {
        foreach (var rule in styleSheet.Replace("<!--", "").ToString().Split('}'))
        {
            if (rule.Split('{') is [var selectors, var declarations] && Hiding().IsMatch(declarations))
            {
                var classes = selectors.Split(',').Select(selector => ClassSelector().Match(selector.Trim()));
                hiddenClasses.UnionWith(classes.Where(match => match.Success).Select(match => match.Groups[1].Value));
            }
        }

        styleSheet.Clear();
    }

    private bool IsHidden(HtmlTagToken tag) =>
        tag.Attributes.Any(attribute =>
            attribute.Name switch
            {
                "hidden" => true,
                "style" => Hiding().IsMatch(attribute.Value),
                "class" => hiddenClasses.Overlaps(attribute.Value.Split(' ')),
                _ => false,
            }
        );
}
