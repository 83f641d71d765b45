using Warrantor.Files.Recognition.Charts;

namespace Warrantor.Files.Assembly.Charts;

/// <summary>Makes a chart of cells that come in any order.</summary>
internal sealed class ChartBuilder(ChartTable table)
{
    private readonly List<ChartHead> heads = [];
    private readonly Dictionary<string, int> headsByText = [];
    private readonly List<Dictionary<int, double>> cells = [];

    /// <summary>The rows so far, without their cells.</summary>
    public List<ChartRow> Rows { get; } = [];

    /// <summary>Returns the row's number.</summary>
    public int AddRow(ChartRow row)
    {
        Rows.Add(row);
        cells.Add([]);
        return Rows.Count - 1;
    }

    /// <summary>Gives a row its cell for a period, unless it has one.</summary>
    public bool TryAdd(int row, ChartHead head, double value)
    {
        if (headsByText.TryAdd(head.Label.Text, heads.Count))
        {
            heads.Add(head);
        }

        Chart.RequireRoom(Rows.Count, heads.Count, table.Plan.Heading.Place);
        return cells[row].TryAdd(headsByText[head.Label.Text], value);
    }

    public Chart Build(Account account)
    {
        Chart.RequireRoom(Rows.Count, heads.Count, table.Plan.Heading.Place);
        double[] CellsOf(int row) =>
            [.. Enumerable.Range(0, heads.Count).Select(head => cells[row].GetValueOrDefault(head, double.NaN))];
        return new Chart(table, account, heads, [.. Rows.Select((row, index) => row with { Cells = CellsOf(index) })]);
    }
}
