namespace Warrantor.Files.Recognition;

/// <summary>The parts that a column can play, by their names in messages and in --column.</summary>
internal static class Roles
{
    // Of sales and claims.
    public const string Serial = "serial";
    public const string Built = "built";
    public const string Sold = "sold";
    public const string Retired = "retired";
    public const string CoverEnd = "cover_end";
    public const string CoverLength = "cover_length";
    public const string Quantity = "quantity";
    public const string Reference = "reference";
    public const string Claimed = "claimed";
    public const string Reported = "reported";
    public const string Part = "part";
    public const string Usage = "usage";
    public const string Currency = "currency";
    public const string Credit = "credit";
    public const string Pieces = "pieces";
    public const string Ended = "ended";

    // Of life tables and repair logs.
    public const string Unit = "unit";
    public const string Time = "time";
    public const string TimeUnit = "time_unit";
    public const string Gap = "gap";
    public const string Failed = "failed";
    public const string Event = "event";
    public const string Censored = "censored";
    public const string Suspended = "suspended";
    public const string Lower = "lower";
    public const string Upper = "upper";
    public const string Entry = "entry";

    // Of charts.
    public const string Period = "period";
    public const string Shipped = "shipped";

    // Of any table.
    public const string Count = "count";
    public const string Cost = "cost";

    /// <summary>A cost that is of each claim on its row.</summary>
    public const string CostEach = "cost_each";

    /// <summary>A cost that is the whole claim's, and so stands again on each of its lines.</summary>
    public const string ClaimTotal = "claim_total";

    /// <summary>Only describes its rows, and so plays no role and needs no warning.</summary>
    public const string Attribute = "attribute";

    public static IReadOnlyList<string> All { get; } =
    [
        Serial,
        Built,
        Sold,
        Retired,
        CoverEnd,
        CoverLength,
        Quantity,
        Reference,
        Claimed,
        Reported,
        Part,
        Usage,
        Currency,
        Credit,
        Pieces,
        Ended,
        Unit,
        Time,
        TimeUnit,
        Gap,
        Failed,
        Event,
        Censored,
        Suspended,
        Lower,
        Upper,
        Entry,
        Period,
        Shipped,
        Count,
        Cost,
        CostEach,
        ClaimTotal,
        Attribute,
    ];
}
