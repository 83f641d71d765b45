using System.Text;
using Warrantor.Files;
using Warrantor.Files.Assembly;
using Warrantor.Files.Assembly.Charts;
using Warrantor.Files.Recognition;
using Warrantor.Files.Recognition.Charts;
using Warrantor.Files.Sources;
using Warrantor.Files.Values;
using Warrantor.Fitting;

namespace Warrantor.Tests.Reading;

/// <summary>Makes charts in memory, and shows what was read of them.</summary>
internal static class ChartSamples
{
    /// <summary>Each cohort as its units and its returns in each period, of so many units of age.</summary>
    public static string Chart(FieldData data, int step = 1)
    {
        string Returns(Cohort cohort)
        {
            var ends = Enumerable.Range(1, (int)(cohort.ObservedTo ?? cohort.Age) / step).Select(age => age * step);
            long Within(int end) =>
                cohort.Claims.Where(claim => claim.To == end && claim.From == end - step).Sum(claim => claim.Count);
            return string.Join(' ', ends.Select(Within));
        }

        return string.Join("; ", Samples.CohortsOf(data).Select(cohort => $"{cohort.Units}: {Returns(cohort)}"));
    }

    public static IEnumerable<string> Groups(FieldData data) =>
        data.Groups.Select(group => $"{group.Name} {Chart(group.Data)}");

    /// <summary>What recognition makes of some text with commas between its cells.</summary>
    public static ChartTable? Recognise(string text, ReadOptions? options = null)
    {
        options ??= new ReadOptions();
        var rows = text.Split('\n').Select(line => line.Split(',')).ToList();
        var grid = new Grid("chart", "Rows in memory.", () => new Rows(rows));
        return ChartTables.Recognise(Sample.Of(grid), options, new ColumnChoices(options.Column));
    }

    /// <summary>Reads charts of returns beside sales such as "2024-01=50 2024-02=60".</summary>
    public static FieldDataFile WithSales(string sales, ReadOptions options, params string[] pivots)
    {
        var units = sales
            .Split(' ')
            .Select(sale => sale.Split('='))
            .ToDictionary(
                sale => DateText.Read(new Cell(sale[0])).Dmy,
                sale => (long)NumberText.Read(sale[1]).WithPoint
            );
        var tables = pivots.Select(text => Recognise(text, options)).OfType<ChartTable>().ToList();
        Assert.Equal(pivots.Length, tables.Count(table => table.LacksShipments));
        var read = ChartAssembly.Assemble(
            tables,
            new Shipments(units, [], new Reconciliation("sales")),
            new ReadRequest(options, new RunOptions())
        );
        return new FieldDataFile(
            LedgerData.Of(read.Ledger, read.By),
            read,
            [.. read.Tables.SelectMany(table => table.HowRead), .. read.Notes.HowRead],
            [.. read.Tables.SelectMany(table => table.Warnings), .. read.Notes.Warnings]
        );
    }

    /// <summary>A workbook with a sheet for each text, whose first line is the sheet's name. A ~ hides a row.</summary>
    public static byte[] Book(params string[] sheets)
    {
        static SavedRow RowOf(string line, int index) =>
            SavedRow.Of(index + 1, [.. line.TrimStart('~').Split(',').Select(ValueOf)]) with
            {
                IsHidden = line.StartsWith('~'),
            };
        static SavedSheet SheetOf(string[] lines) => new(lines[0], [.. lines.Skip(1).Select(RowOf)]);

        return XlsxFiles.Write([.. sheets.Select(text => SheetOf(text.Split('\n')))], isStrict: false, from1904: false);
    }

    public static Dictionary<string, byte[]> TextFiles(params string[] texts) =>
        texts.Index().ToDictionary(file => $"file{file.Index + 1}", file => Encoding.UTF8.GetBytes(file.Item));

    private static object? ValueOf(string text) =>
        text switch
        {
            "" => null,
            "#N/A" => new SavedError(text, Code: 0x2A),
            _ when int.TryParse(text, out var number) => (double)number,
            _ => text,
        };

    private sealed class Rows(List<string[]> rows) : RowCursor
    {
        public override Cell this[int column] => new(rows[(int)Line - 1].ElementAtOrDefault(column));

        public override bool Read()
        {
            Count = rows.ElementAtOrDefault((int)Line)?.Length ?? 0;
            return Line++ < rows.Count;
        }
    }
}
