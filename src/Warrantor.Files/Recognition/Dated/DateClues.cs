using Warrantor.Files.Values;

namespace Warrantor.Files.Recognition.Dated;

/// <summary>
/// Judges what a column of dates is the date of. Each score is 0 for a column that cannot play the role.
/// </summary>
internal static class DateClues
{
    /// <summary>The score of a date whose header is not understood.</summary>
    public const int Unknown = 1;

    /// <summary>The score of a date whose header does not say of what, such as "Date".</summary>
    public const int Bare = 2;

    /// <summary>From this score up, a date is plainly that of a sale or of a claim.</summary>
    public const int Plain = 4;

    /// <summary>In rising order. Service starts at retail, delivery or installation rather than at shipping.</summary>
    public static readonly string[] SaleEvents =
    [
        "order",
        "ship",
        "invoice",
        "delivery",
        "install",
        "sale",
        "retail",
        "in-service",
    ];

    /// <summary>In rising order. A claim is dated by the failure or the repair rather than by the paperwork.</summary>
    public static readonly string[] ClaimEvents = ["return", "claim", "repair", "failure"];

    public static readonly string[] OtherEvents = ["built", "retired", "warranty", "reported", "start", "end"];

    public static readonly string[] Periods = ["date", "day", "month", "quarter"];

    private const int BareReport = Bare + 1;

    /// <summary>
    /// The dates of one event, in rising order: "Repair opened" is nearer the failure than "Repair closed".
    /// </summary>
    private enum Stage
    {
        Closed,
        Opened,
        Happened,
    }

    public static int Sold(ColumnSample column)
    {
        var words = column.Words;
        var isOfClaim = words.Means(ClaimEvents) && !words.Means("sale", "retail", "install");
        if (isOfClaim || words.Means("end", "retired", "housekeeping"))
        {
            return 0;
        }

        var rank = RankAmong(SaleEvents, words);
        if (rank < 0 && words.Means("start"))
        {
            rank = Array.IndexOf(SaleEvents, words.Means("warranty") ? "in-service" : "delivery");
        }

        return rank >= 0 ? Plain + rank : Unnamed(column);
    }

    /// <summary>An order or an invoice among claims is as likely the repair's own.</summary>
    public static int SoldAmongClaims(ColumnSample column)
    {
        var isOfUnit = column.Words.Means("ship", "delivery", "install", "sale", "retail", "in-service", "start");
        return isOfUnit && Sold(column) >= Plain ? Sold(column) : 0;
    }

    public static int Claimed(ColumnSample column)
    {
        var words = column.Words;
        if (Sold(column) >= Plain && !words.MeansOnly("invoice", "order", "date"))
        {
            return 0;
        }

        if (!words.Means(ClaimEvents))
        {
            return ClaimedWithoutEvent(column);
        }

        var isPaperwork = words.Means("reported") && words.Means("failure");
        var rank = isPaperwork ? 0 : RankAmong(ClaimEvents, words);
        return Plain + (Enum.GetValues<Stage>().Length * rank) + (int)StageOf(words);
    }

    public static int Reported(ColumnSample column)
    {
        var isPaperwork = !column.Words.Means("repair", "settled", "housekeeping") && Claimed(column) > 0;
        return isPaperwork ? 1 + RankAmong(["return", "claim", "reported"], column.Words) : 0;
    }

    public static int Built(ColumnSample column) => column.Words.Means("built") ? 1 : 0;

    public static int Retired(ColumnSample column) => column.Words.Means("retired") ? 1 : 0;

    public static int CoverEnd(ColumnSample column)
    {
        var words = column.Words;
        var saysExpiry = words.Words.Any(word => word.StartsWith("expir", StringComparison.Ordinal));
        var isCoverEnd =
            (words.Means("warranty") && words.Means("end")) || (saysExpiry && words.MeansOnly("end", "date"));
        return isCoverEnd ? 1 : 0;
    }

    /// <summary>The date on which a unit's record ends, by a failure or otherwise.</summary>
    public static int Ended(ColumnSample column)
    {
        if (CoverEnd(column) > 0)
        {
            return 0;
        }

        return column.Words.Means("end", "retired", "status") ? Plain : Unnamed(column);
    }

    // The place of the last of these that the words mean, or -1.
    private static int RankAmong(string[] concepts, Wording words) =>
        Array.FindLastIndex(concepts, concept => words.Means(concept));

    private static Stage StageOf(Wording words)
    {
        if (words.Means("settled", "end", "housekeeping"))
        {
            return Stage.Closed;
        }

        return words.Means("reported") ? Stage.Opened : Stage.Happened;
    }

    private static int ClaimedWithoutEvent(ColumnSample column)
    {
        var words = column.Words;
        if (words.Means("built", "warranty", "retired", "housekeeping"))
        {
            return 0;
        }

        if (words.Means("reported"))
        {
            return BareReport;
        }

        return Math.Max(Unnamed(column), words.Means("settled", "invoice", "order") ? Unknown : 0);
    }

    private static int Unnamed(ColumnSample column)
    {
        if (column.Header.Length == 0 || column.Words.MeansOnly([.. Periods, "year", "length", "row-labels"]))
        {
            return Bare;
        }

        return column.Words.Means([.. OtherEvents, "housekeeping"]) ? 0 : Unknown;
    }
}
