using Warrantor.Files.Tables;

namespace Warrantor.Files.Layouts;

/// <summary>The columns that life tables and repair logs share.</summary>
internal static class CommonRoles
{
    public static readonly Role Unit = new(
        "unit",
        "which unit",
        Required: true,
        [
            "unit",
            "unitid",
            "unitno",
            "unitnumber",
            "serial",
            "serialno",
            "serialnumber",
            "sn",
            "vin",
            "systemid",
            "assetid",
            "machineid",
            "equipmentid",
            "vehicleid",
            "engineid",
            "truckid",
            "deviceid",
            "دستگاه",
            "سریال",
            "شمارهسریال",
        ],
        [
            "id",
            "system",
            "asset",
            "machine",
            "equipment",
            "vehicle",
            "engine",
            "truck",
            "device",
            "item",
            "itemid",
            "subject",
        ]
    );

    public static readonly Role Time = new(
        "time",
        "its age",
        Required: true,
        [
            "time",
            "age",
            "unitage",
            "ageatrepair",
            "ageatfailure",
            "ageatevent",
            "eventtime",
            "failuretime",
            "timetoevent",
            "cumulativetime",
            "operatingtime",
            "timeinservice",
            "timetofailure",
            "ttf",
            "lifetime",
            "life",
            "timetofors",
            "survivaltime",
            "زمان",
            "سن",
        ],
        [
            "t",
            "days",
            "hours",
            "hrs",
            "weeks",
            "months",
            "years",
            "cycles",
            "km",
            "miles",
            "mileage",
            "odometer",
            "usage",
            "operating",
            "running",
            "runtime",
            "daysinservice",
            "monthsinservice",
            "duration",
            "distance",
            "kilometers",
            "kilometres",
            "hourstofailure",
            "daystofailure",
            "cyclestofailure",
        ]
    );

    public static readonly Role Event = new(
        "event",
        "1 for a repair, 0 for the end of observation",
        Required: true,
        ["event", "eventtype", "failed", "رویداد"],
        [
            "status",
            "state",
            "type",
            "failure",
            "repair",
            "repaired",
            "وضعیت",
            .. EventWords.ReversedHeaders,
            .. EventWords.DoubtfulHeaders,
        ]
    );

    public static readonly Role Cost = new(
        "cost",
        "of the claim",
        Required: false,
        ["cost", "costs", "repaircost", "claimcost", "totalcost", "هزینه"],
        ["amount", "claimamount"]
    )
    {
        MayBeSum = true,
    };
}
