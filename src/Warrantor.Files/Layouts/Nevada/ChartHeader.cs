using Warrantor.Files.Tables;

namespace Warrantor.Files.Layouts.Nevada;

/// <summary>The header of a Nevada chart, with its columns of returns.</summary>
internal sealed record ChartHeader(Header Header, IReadOnlyList<(int Column, PeriodLabel Label)> Returns)
{
    public static readonly Role Period = new(
        "period",
        "when the cohort was shipped",
        Required: false,
        [
            "period",
            "cohort",
            "shipmonth",
            "shipdate",
            "shipperiod",
            "shipmentmonth",
            "shipmentdate",
            "shippingmonth",
            "monthshipped",
            "salesmonth",
            "salemonth",
            "monthsold",
            "monthofsale",
            "startyear",
            "دوره",
        ],
        ["month", "date", "quarter", "week", "ماه", "تاریخ"]
    );

    public static readonly Role Shipped = new(
        "shipped",
        "how many units",
        Required: true,
        [
            "shipped",
            "shipments",
            "unitsshipped",
            "shippedunits",
            "quantityshipped",
            "shippedquantity",
            "qtyshipped",
            "shippedqty",
            "shipqty",
            "shipquantity",
            "numbershipped",
            "totalshipped",
            "unitssold",
            "soldunits",
            "quantitysold",
            "qtysold",
            "soldqty",
            "salesqty",
            "salesquantity",
            "salesvolume",
            "quantityinservice",
            "unitsinservice",
            "تعدادفروش",
        ],
        [
            "ship",
            "shipment",
            "sold",
            "sales",
            "quantity",
            "qty",
            "units",
            "volume",
            "produced",
            "production",
            "installed",
            "delivered",
            "count",
            "n",
            "size",
            "فروش",
            "تعداد",
        ]
    )
    {
        Counts = HeaderWords.UnitsSold,
    };

    private const int RowsTried = 6;

    public static IReadOnlyList<Role> Roles { get; } = [Period, Shipped];

    /// <summary>The chart headed by this row or by one just below, as under a title or in a header of two rows. Null if none has columns of returns.</summary>
    public static ChartHeader? Near(Header found, string? by)
    {
        var header = HasReturns(found) ? found : Below(found);
        if (header is null)
        {
            return null;
        }

        // A column of totals may have no header, not even an empty one.
        var width = header.Sample().Select(row => row.Length).Append(header.Names.Length).Max();
        header = new Header(
            header.Grid,
            header.Line,
            [.. header.Names, .. Enumerable.Repeat("", width - header.Names.Length)],
            Roles,
            header.Chosen
        ).GroupedBy(by);
        var returns = ReturnsOf(header);
        if (
            header.Candidates(Period).Count == 0
            && !header.Chosen.ContainsKey(Period.Name)
            && PeriodColumn(header, returns[0].Column) is >= 0 and var column
        )
        {
            header = header.Choosing(Period, column);
        }

        return new ChartHeader(header.AlsoReading([.. returns.Select(period => period.Column)]), returns);
    }

    private static bool HasReturns(Header header) => header.Missing.Count == 0 && ReturnsOf(header).Count > 0;

    private static List<(int Column, PeriodLabel Label)> ReturnsOf(Header header) =>
        [
            .. header
                .Names.Select((name, column) => (Column: column, Label: PeriodLabel.Read(name)))
                .Where(period =>
                    period.Label.Kind != LabelKind.None && !Roles.SelectMany(header.Candidates).Contains(period.Column)
                ),
        ];

    private static Header? Below(Header above)
    {
        var rows = above.Grid.Open();
        for (var tried = 0; tried < RowsTried && rows.Read(); )
        {
            if (rows.Line <= above.Line || rows.IsBlank())
            {
                continue;
            }

            var names = rows.ToArray();
            if (
                tried++ == 0
                && above.Candidates(Shipped) is [var shipped]
                && names.Take(shipped + 1).All(name => name.Length == 0)
            )
            {
                names =
                [
                    .. names.Select(
                        (name, column) => name.Length > 0 ? name : above.Names.ElementAtOrDefault(column) ?? ""
                    ),
                ];
            }

            if (new Header(above.Grid, rows.Line, names, Roles, above.Chosen) is var header && HasReturns(header))
            {
                return header;
            }
        }

        return null;
    }

    // Of the columns before the returns, one of dates if there is one, and otherwise the last before the units.
    private static int PeriodColumn(Header header, int firstReturn)
    {
        var (sample, shipped) = (header.Sample(), header.ColumnOf(Shipped));
        var kinds = Enumerable
            .Range(0, firstReturn)
            .Where(column =>
                column != shipped
                && column != header.GroupColumn
                && sample.Exists(row => row.ElementAtOrDefault(column) is { Length: > 0 })
            )
            .Select(column =>
                (
                    Column: column,
                    Kind: sample
                        .CountBy(row => PeriodLabel.Read(row.ElementAtOrDefault(column) ?? "").Kind)
                        .MaxBy(kind => (kind.Value, kind.Key))
                        .Key
                )
            )
            .Where(candidate => candidate.Column < shipped || candidate.Kind > LabelKind.Number);
        return kinds
            .DefaultIfEmpty((Column: -1, Kind: LabelKind.None))
            .MaxBy(candidate => (candidate.Kind > LabelKind.Number, candidate.Column))
            .Column;
    }
}
