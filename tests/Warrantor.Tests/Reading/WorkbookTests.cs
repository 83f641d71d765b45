using System.IO.Compression;
using System.Text;
using Warrantor.Files;
using Warrantor.Fitting;
using static Warrantor.Tests.Reading.Samples;

namespace Warrantor.Tests.Reading;

public class WorkbookTests
{
    private static readonly object[] Head = ["Unit", "Age (days)", "Event"];
    private static readonly object[][] Log =
    [
        ["Fleet log"],
        [],
        Head,
        [7, 9.197, 1],
        ["7", "12.5", "end"],
        ["Total", 21.697, 1],
    ];

    [Fact]
    public void The_sheet_with_the_columns_is_found() =>
        Assert.Equal(
            "9.197|12.5",
            Histories(
                Read(
                    Xlsx(
                        [
                            ["Notes"],
                        ],
                        Log
                    )
                )
            )
        );

    [Fact]
    public void A_life_table_longer_than_the_sample_keeps_every_row()
    {
        var ages = Enumerable.Range(1, 400).ToList();
        var wanted = string.Join(' ', ages.Select(age => $"{age}x1"));
        var book = Xlsx([
            ["hours", "failed"],
            .. ages.Select(age => new object[] { age, 1 }),
        ]);
        var longRows = ages.Select(age => $"{age},1,{new string('n', 400)}");

        Assert.Equal(wanted, Lives(Read(book).Data));
        Assert.Equal(wanted, Lives(Read(string.Join('\n', ["hours,failed,notes", .. longRows])).Data));
    }

    [Fact]
    public void Two_such_sheets_are_stacked_unless_one_is_chosen()
    {
        var book = Xlsx(Log, [Head, [9, 3, 0]]);
        Assert.Equal(Read(Xlsx(Log)).Data.Units + 1, Read(book).Data.Units);
        Assert.Equal("|3", Histories(Read(book, new ReadOptions { Sheet = "s1" })));
        Assert.Equal("|3", Histories(Read(book, new ReadOptions { Sheet = "2" })));
    }

    [Fact]
    public void A_sheet_of_sales_and_a_sheet_of_claims_are_read_together()
    {
        object[][] claims =
        [
            ["Serial", "Claim date", "Cost"],
            [7, new DateTime(2024, 1, 20), 12.5],
        ];
        object[][] sales =
        [
            ["Sales"],
            [],
            ["Serial", "Sale date"],
            ["7", new DateTime(2024, 1, 10)],
            [8, new DateTime(2024, 1, 10)],
        ];
        var file = Read(
            Xlsx(
                claims,
                [
                    ["Notes"],
                ],
                sales
            ),
            new ReadOptions { AsOf = "2024-03-31" }
        );
        var cohort = Assert.Single(CohortsOf(file.Data));
        Assert.Equal(
            (Layout.SalesClaims, 2, 81 / 30.4375, 12.5),
            (file.Layout, cohort.Units, cohort.Age, file.Data.Costs!.Mean)
        );
        Assert.Equal(new ClaimCount(10 / 30.4375, 10 / 30.4375), Assert.Single(cohort.Claims));
        Assert.Empty(file.Warnings);
    }

    [Fact]
    public void A_cell_formatted_as_a_date_is_no_age() =>
        Assert.StartsWith(
            "log:4: '2024-03-01' in 'Age (days)' is a date",
            Refused(
                Xlsx([
                    [],
                    Head,
                    [],
                    [1, new DateTime(2024, 3, 1), 1],
                ])
            )
        );

    private static string Refused(byte[] book) => Assert.Throws<BadInputException>(() => Read(book)).Message;

    private static byte[] Xlsx(params object[][][] sheets)
    {
        const string Main = "xmlns='http://schemas.openxmlformats.org/spreadsheetml/2006/main'";
        const string Relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
        const string Package = "xmlns='http://schemas.openxmlformats.org/package/2006/relationships'";
        var stream = new MemoryStream();
        using (var zip = new ZipArchive(stream, ZipArchiveMode.Create))
        {
            var names = Each(sheets, (_, i) => $"<sheet name='S{i}' sheetId='{i + 1}' r:id='r{i}'/>");
            Add("xl/workbook.xml", $"<workbook {Main} xmlns:r='{Relations}'><sheets>{names}</sheets></workbook>");

            var links = Each(sheets, (_, i) =>
                $"<Relationship Id='r{i}' Type='{Relations}/worksheet' Target='worksheets/s{i}.xml'/>"
            );
            Add("xl/_rels/workbook.xml.rels", $"<Relationships {Package}>{links}</Relationships>");

            const string Formats = "<xf numFmtId='0'/><xf numFmtId='14' applyNumberFormat='1'/>";
            Add("xl/styles.xml", $"<styleSheet {Main}><cellXfs>{Formats}</cellXfs></styleSheet>");
            for (var i = 0; i < sheets.Length; i++)
            {
                Add(
                    $"xl/worksheets/s{i}.xml",
                    $"<worksheet {Main}><sheetData>{Each(sheets[i], RowXml)}</sheetData></worksheet>"
                );
            }

            void Add(string name, string xml)
            {
                using var entry = zip.CreateEntry(name).Open();
                entry.Write(Encoding.UTF8.GetBytes(xml));
            }
        }

        return stream.ToArray();
    }

    private static string Each<T>(T[] items, Func<T, int, string> xml) => string.Concat(items.Select(xml));

    private static string RowXml(object[] cells, int row)
    {
        var xml = Each(cells, (value, column) => $"<c r='{(char)('A' + column)}{row + 1}'{ValueXml(value)}</c>");
        return cells.Length == 0 ? "" : $"<row r='{row + 1}'>{xml}</row>";
    }

    private static string ValueXml(object value) =>
        value switch
        {
            string text => $" t='inlineStr'><is><t>{text}</t></is>",
            DateTime date => $" s='1'><v>{date.ToOADate()}</v>",
            _ => $"><v>{value}</v>",
        };
}
