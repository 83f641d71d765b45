namespace Warrantor.Reports.Rendering;

/// <summary>A heat map as a table, so that its labels wrap and its numbers can be read.</summary>
internal sealed class HeatMapHtml
{
    private const int Shades = 9;
    private const int MostCells = 60;

    // With more columns, a cell has room only for its shade.
    private const int MostNumbered = 14;

    private readonly HeatMap map;
    private readonly Value least;
    private readonly Value most;

    private HeatMapHtml(HeatMap map, List<Value> values)
    {
        this.map = map;
        least = values.MinBy(value => value.Amount);
        most = values.MaxBy(value => value.Amount);
    }

    private bool IsNumbered => map.Columns.Count <= MostNumbered;

    /// <summary>Null if no cell has a number.</summary>
    public static string? Render(HeatMap map)
    {
        var values = map.Rows.SelectMany(row => row.Cells).Where(cell => cell.Amount is not null).ToList();
        return values.Count == 0 ? null : new HeatMapHtml(map, values).Table();
    }

    private static List<T> Some<T>(IReadOnlyList<T> items) =>
        [.. items.Where((_, at) => at % (int)Math.Ceiling(items.Count / (double)MostCells) == 0)];

    private static string Key(int shade, Value value) =>
        $"""<li><span class="key s{shade}"></span>{Html.Figure(value.ToString())}</li>""";

    private string Table()
    {
        var columns = Some(map.Columns);
        var head = string.Concat(columns.Select(column => $"""<th scope="col">{Html.Escape(column)}</th>"""));
        var rows = string.Concat(Some(map.Rows).Select(row => Row(row.Label, row.Cells)));
        var classes = IsNumbered ? "heat" : "heat dense";
        return $"""
            <div class="scroll" tabindex="0" data-across="{Html.Escape(map.Across)}" data-down="{Html.Escape(
                map.Down
            )}">
            <table class="{classes}"><thead>
            <tr><td></td><th colspan="{columns.Count}">{Html.Escape(map.Across)}</th></tr>
            <tr><th>{Html.Escape(map.Down)}</th>{head}</tr></thead><tbody>{rows}</tbody></table></div>
            <ul class="legend">{Key(0, least)}{Key(Shades - 1, most)}</ul>
            """;
    }

    private string Row(string label, Value[] cells) =>
        $"""<tr><th scope="row">{Html.Escape(label)}</th>{string.Concat(Some(cells).Select(Cell))}</tr>""";

    private string Cell(Value value)
    {
        if (value.Amount is not { } amount)
        {
            return """<td data-value="no answer">–</td>""";
        }

        var range = most.Amount!.Value - least.Amount!.Value;
        var shade = range > 0 ? (int)Math.Round((Shades - 1) * ((amount - least.Amount.Value) / range)) : 0;
        var figure = Html.Figure(value.ToString());
        return $"""<td class="s{shade}" data-value="{figure}">{(IsNumbered ? figure : "")}</td>""";
    }
}
