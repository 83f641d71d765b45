using Warrantor.Files.Tables;

namespace Warrantor.Files.Layouts.SalesClaims;

/// <summary>The columns of a sales table and of a claims table.</summary>
internal static class Roles
{
    private static readonly string[] AnyDate =
    [
        "date",
        "month",
        "period",
        "day",
        "quarter",
        "yearmonth",
        "datum",
        "monat",
        "fecha",
        "تاریخ",
        "ماه",
    ];

    public static Role Serial { get; } =
        new(
            "serial",
            "which unit",
            Required: false,
            [
                "serial",
                "serialno",
                "serialnr",
                "serialnum",
                "serialnumber",
                "serialid",
                "sn",
                "vin",
                "imei",
                "unitid",
                "unitno",
                "unitnumber",
                "unitserial",
                "productserial",
                "deviceid",
                "machineid",
                "vehicleid",
                "assetid",
                "seriennummer",
                "سریال",
                "شمارهسریال",
            ],
            ["unit", "id", "chassis", "chassisno", "device", "machine", "vehicle", "asset", "دستگاه"]
        );

    /// <summary>In a claims table a bare "date" is the claim's, so it is no hint of the sale.</summary>
    public static Role SoldInClaims { get; } =
        new(
            "sold",
            "the date of sale",
            Required: false,
            [
                "sold",
                "soldon",
                "soldat",
                .. Dated("sold", "sale", "sales", "purchase", "purchased", "inservice", "warrantystart"),
                "purchased",
                "inservice",
                "warrantystart",
                "verkaufsdatum",
                "تاریخفروش",
                "ماهفروش",
            ],
            [
                "shipped",
                "delivered",
                "installed",
                "cohort",
                .. Dated(
                    "ship",
                    "shipped",
                    "shipment",
                    "shipping",
                    "delivery",
                    "install",
                    "installation",
                    "registration",
                    "activation",
                    "start"
                ),
            ]
        );

    public static Role Sold { get; } =
        SoldInClaims with
        {
            Hints = [.. SoldInClaims.Hints, .. Dated("invoice", "order"), .. AnyDate],
        };

    public static Role Quantity { get; } =
        new(
            "quantity",
            "the units sold",
            Required: false,
            [
                "quantity",
                "qty",
                "units",
                "unitssold",
                "soldunits",
                "quantitysold",
                "qtysold",
                "soldqty",
                "salesqty",
                "salesquantity",
                "unitsales",
                "numbersold",
                "unitsshipped",
                "quantityshipped",
                "qtyshipped",
                "menge",
                "anzahl",
                "تعداد",
                "تعدادفروش",
            ],
            ["count", "n", "sales", "volume", "shipments", "فروش"]
        )
        {
            Counts = HeaderWords.UnitsSold,
        };

    public static Role Claimed { get; } =
        new(
            "claimed",
            "the date of the claim",
            Required: false,
            [
                "claimed",
                "claimedon",
                "claimedat",
                "failedon",
                .. Dated("claim", "claimed", "failure", "fail", "failed"),
                "reklamationsdatum",
                "تاریخخرابی",
                "تاریخادعا",
                "تاریخمراجعه",
            ],
            [
                "failed",
                "returned",
                "repaired",
                "reported",
                "تاریختعمیر",
                .. Dated("return", "returned", "repair", "report", "reported", "service", "rma"),
                .. AnyDate,
            ]
        );

    public static Role Cost { get; } =
        new(
            "cost",
            "of the claim",
            Required: false,
            ["cost", "costs", "claimcost", "repaircost", "totalcost", "warrantycost", "kosten", "هزینه"],
            ["amount", "claimamount", "paid", "amountpaid", "مبلغ"]
        )
        {
            MayBeSum = true,
        };

    public static Role Count { get; } =
        new(
            "count",
            "the claims on the row",
            Required: false,
            [
                "count",
                "claims",
                "claimcount",
                "numberofclaims",
                "returns",
                "failures",
                "frequency",
                "freq",
                "unitsreturned",
                "quantityreturned",
                "qtyreturned",
                "unitsfailed",
            ],
            ["quantity", "qty", "units", "n", "menge", "anzahl", "تعداد"]
        )
        {
            Counts =
            [
                .. HeaderWords.Things,
                "claims",
                "returns",
                "returned",
                "failures",
                "failed",
                "repairs",
                "repaired",
                "replacements",
                "replaced",
                "defects",
                "cases",
                "rmas",
                "complaints",
            ],
        };

    public static Role Reference { get; } =
        new(
            "reference",
            "the claim's own number",
            Required: false,
            ["claimid", "claimno", "claimnumber", "claimref", "rma", "rmano", "rmanumber"],
            []
        );

    public static Role By { get; } = new("by", "the group", Required: false, [], []);

    /// <summary>In one table of both, a bare "date" could be either.</summary>
    public static Role[] OfUnits { get; } =
    [Serial, SoldInClaims, Claimed with { Hints = [.. Claimed.Hints.Except(AnyDate)] }, Cost, Count, Reference];

    public static IReadOnlyList<Role> All { get; } = [Serial, Sold, Quantity, Claimed, Cost, Count, Reference];

    /// <summary>The ways to see a sales table, in order. In the second, "sold" or "shipped" beside a month is a number.</summary>
    public static IReadOnlyList<Role[]> OfSales { get; } =
    [
        [Serial, Sold, Quantity],
        [
            Serial,
            Sold with
            {
                Names = [.. Sold.Names.Except(["sold"])],
                Hints = [.. Sold.Hints.Except(["shipped"])],
            },
            Quantity with
            {
                Hints = ["sold", "shipped"],
            },
        ],
    ];

    /// <summary>The ways to see a claims table. The second is for when --column sold names a header that both tables have.</summary>
    public static IReadOnlyList<Role[]> OfClaims { get; } =
    [
        [Serial, SoldInClaims, Claimed, Cost, Count, Reference],
        [Serial, Claimed, Cost, Count, Reference],
    ];

    private static IEnumerable<string> Dated(params string[] events) =>
        from name in events
        from unit in (string[])["date", "dt", "day", "month", "quarter", "period"]
        from form in (string[])[name + unit, unit + name, $"{unit}of{name}"]
        select form;
}
