using Warrantor.Files.Tables;
using static Warrantor.Files.Layouts.CommonRoles;

namespace Warrantor.Files.Layouts;

/// <summary>The columns of a life table, in each of its forms.</summary>
internal static class LifeRoles
{
    public static readonly Role Failed = new(
        "failed",
        "1 for a failure, 0 for a unit still running",
        Required: true,
        [
            "failed",
            "isfailed",
            "hasfailed",
            "fail",
            "failures",
            "fs",
            "fors",
            "statefors",
            "failureflag",
            "failedflag",
            "event",
            "eventtype",
            "eventobserved",
            "خرابی",
            "رویداد",
            .. EventWords.ReversedHeaders,
        ],
        [
            "status",
            "state",
            "type",
            "failure",
            "claim",
            "claimed",
            "returned",
            "observed",
            "delta",
            "condition",
            "category",
            "repair",
            "repaired",
            "وضعیت",
            .. EventWords.DoubtfulHeaders,
        ]
    );

    public static readonly Role Suspended = new(
        "suspended",
        "how many left the test unfailed",
        Required: true,
        ["suspensions", "numbersuspended", "numbercensored", "withdrawn", "survivors", .. EventWords.ReversedHeaders],
        []
    )
    {
        Counts = ["suspensions", "suspended", "censored", "survivors", "survived", "withdrawn"],
    };

    public static readonly Role Lower = new(
        "lower",
        "the last age at which it worked",
        Required: true,
        [
            "lower",
            "left",
            "lowerbound",
            "lowerlimit",
            "lowerage",
            "lowertime",
            "agelower",
            "timelower",
            "lastinspected",
            "lastinspection",
            "intervalstart",
        ],
        ["from", "start", "starttime", "agefrom", "timefrom", "low", "lo"]
    );

    public static readonly Role Upper = new(
        "upper",
        "the age by which it had failed",
        Required: true,
        [
            "upper",
            "right",
            "upperbound",
            "upperlimit",
            "upperage",
            "uppertime",
            "ageupper",
            "timeupper",
            "stateendtime",
            "intervalend",
        ],
        ["to", "end", "endtime", "ageto", "timeto", "high", "hi"]
    );

    // "No." and "number" are left out: they often number the rows.
    public static readonly Role Count = new(
        "count",
        "how many units",
        Required: false,
        [
            "count",
            "counts",
            "quantity",
            "qty",
            "frequency",
            "freq",
            "numberinstate",
            "numberofunits",
            "noofunits",
            "unitcount",
            "تعداد",
        ],
        ["n", "units"]
    )
    {
        Counts = HeaderWords.Things,
    };

    public static readonly Role Entry = new(
        "entry",
        "the age at which it was first seen",
        Required: false,
        [
            "entry",
            "entryage",
            "entrytime",
            "ageatentry",
            "truncation",
            "lefttruncation",
            "truncationtime",
            "truncationage",
        ],
        ["startage", "entered", "ageatstart", "startingage", "initialage", "tstart"]
    );

    private static readonly Role Age = Time with
    {
        Hints =
        [
            .. Time.Hints,
            "stop",
            "stoptime",
            "tstop",
            "stopage",
            "ageatstop",
            "ageatend",
            "ageatexit",
            "exit",
            "exitage",
            "exittime",
            "endage",
            "stateendtime",
        ],
    };
    private static readonly Role[] Extras = [Count, Entry, Cost, Unit with { Required = false }];

    /// <summary>An age, and whether the unit failed at it.</summary>
    public static IReadOnlyList<Role> Flagged { get; } = [Age, Failed, .. Extras];

    /// <summary>An age, and how many failed and were suspended at it.</summary>
    public static IReadOnlyList<Role> Tallied { get; } =
    [
        Age,
        Failed with
        {
            Names = ["failed", "failures", "numberfailed", "numberoffailures"],
            Hints = [],
            Counts = ["failures", "failed"],
        },
        Suspended,
        .. Extras,
    ];

    /// <summary>Two ages between which the unit failed.</summary>
    public static IReadOnlyList<Role> Bounded { get; } =
    [Lower, Upper, Failed with { Required = false, Hints = ["status", "state"] }, .. Extras];

    /// <summary>Ages at failure alone.</summary>
    public static IReadOnlyList<Role> Bare { get; } = [Age, .. Extras];
}
