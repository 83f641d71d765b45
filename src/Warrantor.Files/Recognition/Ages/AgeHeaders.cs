using System.Text.RegularExpressions;
using Warrantor.Files.Values;

namespace Warrantor.Files.Recognition.Ages;

/// <summary>How surely a header names an age, a bound or a unit. A score of 0 is not at all.</summary>
internal static partial class AgeHeaders
{
    /// <summary>The score of "Month", which may as well be a place in the calendar.</summary>
    public const int OnePeriod = 1;

    /// <summary>The score of "Start" as a lower bound, or of "Machine" as the unit.</summary>
    public const int Hint = 1;

    private const int Named = 2;
    private const int AgeAtEnd = 2;
    private const int AgeByUnit = 3;
    private const int AgeByName = 4;

    private static readonly string[] Ages = ["age", "time", "span", "usage", .. Measure.Concepts];
    private static readonly string[] Starts = ["start", "initial", "entry", "from"];
    private static readonly string[] Ends = ["end", "exit", "to"];
    private static readonly string[] Events = ["failure", "failures", "failed-flag", "has-failed", "fails", "event"];
    private static readonly string[] Survivals = ["has-not-failed", "survives"];
    private static readonly string[] Clues = [.. Ages, .. Starts, .. Ends, "between", "use", "lower", "last"];

    /// <summary>A first look, to pass over the rows that head no table of ages.</summary>
    public static bool SpeaksOfAge(ColumnSample column) => column.Header.Length > 0 && column.Words.Means(Clues);

    /// <summary>A header's words without those in brackets, which give its unit or its codes.</summary>
    public static Wording Main(ColumnSample column) =>
        column.Header.AsSpan().ContainsAny("([{（") && column.Header.Length <= Wording.Longest
            ? new Wording(Brackets().Replace(column.Header, " "))
            : column.Words;

    public static int Time(ColumnSample column)
    {
        var words = Main(column);

        // "Age at repair" is an age, where "Repair time" is how long it took.
        string[] repairs = words.Means("age") ? ["repair"] : [];
        string[] allowed = [.. Ages, .. Ends, .. Events, .. repairs, "use", "in-service", "thing", "state", "seen"];
        if (!words.MeansOnly(allowed) || words.Means("things"))
        {
            return 0;
        }

        return words switch
        {
            _ when IsEnd(words) => words.Means(Ages) || words.Means("exit") ? AgeAtEnd : 0,
            _ when words.Means("age", "time") => AgeByName,
            { Terms: [var only] } when only.Means("year", "month", "day", "one-period") => PeriodScore(column),
            _ when words.Means(Ages) => AgeByUnit,
            _ => words.MeansOnly("use") && column.Numbers.Any(number => number > 1) ? OnePeriod : 0,
        };
    }

    /// <summary>Whether a column could list ages, as "Failure times" and "Right censored" could.</summary>
    public static bool ListsAges(ColumnSample column) =>
        Main(column).MeansOnly([.. Ages, .. Events, .. Survivals, "censored", "censoring", "current", "use", "to"])
        && AgeText.Fills(column)
        && !column.HoldsDates;

    public static int Gap(ColumnSample column)
    {
        var words = Main(column);
        var isGap = words.MeansOnly([.. Ages, .. Events, "between", "interval", "use", "repair", "claim"]);
        return isGap && words.Means("between") && HoldsAges(column) ? Named : 0;
    }

    public static int Lower(ColumnSample column)
    {
        var words = Main(column);
        var wasWorking = words.Means("last") && (words.Means(Survivals) || words.Means("seen")) && !words.Means(Events);
        if (!IsBound(words, [.. Starts, "lower", "last"]) || !HoldsAges(column))
        {
            return 0;
        }

        var isNamed = wasWorking || (words.Means("lower") && !words.Means(Starts));
        return BoundScore(words, isNamed, words.Means(Starts));
    }

    public static int Upper(ColumnSample column)
    {
        var words = Main(column);
        var hadFailed = words.Means("first") && (words.Means(Events) || words.Means("not"));
        if (!IsBound(words, [.. Ends, "upper", "first", "not"]) || !HoldsAges(column))
        {
            return 0;
        }

        return BoundScore(words, hadFailed || words.Means("upper"), IsEnd(words));
    }

    public static int Entry(ColumnSample column)
    {
        var words = Main(column);
        if (!words.MeansOnly([.. Ages, .. Starts, "lower", "first", "seen"]) || !HoldsAges(column))
        {
            return 0;
        }

        var isStartingAge = words.Means("age") && (words.Means("start", "initial") || words.Means("first"));
        return words.Means("entry") ? Named
            : isStartingAge ? Hint
            : 0;
    }

    /// <summary>Whether a column may hold ages at entry, though it could as well be the readings of a meter.</summary>
    public static bool MayBeEntry(ColumnSample column) =>
        column.Words.Means([.. Starts, "first", "install"])
        && !column.Words.Means("year", "cost")
        && !column.Words.Terms.Any(term => term.Means("date") && !term.Means("time"))
        && AgeText.Fills(column)
        && column.Numbers.Any(age => age != 0);

    /// <summary>Whether two headers say that a unit was watched from one age to the other.</summary>
    public static bool AreEntryAndExit(ColumnSample start, ColumnSample end) =>
        end.Words.Means("exit") || (Entry(start) > 0 && !start.Words.Means("from"));

    /// <summary>"Stop" and "Age to" are ends, where "Time to failure" is not.</summary>
    public static bool IsEnd(Wording words) =>
        words.Terms is [.., var last]
        && (last.Means(Ends) || words.Terms.Any(term => term.Means(Ends) && !term.Means("to")));

    public static int Unit(ColumnSample column)
    {
        var words = Main(column);
        bool NamesKind(Term term) => term.Means("description", "things") && !term.Means("system", "measure", "serial");

        var namesUnit =
            words.MeansOnly("serial", "thing", "system", "id", "number")
            && words.Means("serial", "thing", "system")
            && !words.Terms.Any(NamesKind)
            && CountClues.Score(column) == 0;
        if (!namesUnit)
        {
            return 0;
        }

        return words.Terms.Count > 1 || words.Means("serial", "measure") ? Named : Hint;
    }

    public static int Count(ColumnSample column)
    {
        var score = CountClues.Score(column);
        return score > 0 && column.Words.Means("how-many") ? score + 1 : score;
    }

    /// <summary>Whether a column gives the unit of the age beside it, as one headed "Unit" may.</summary>
    public static bool GivesMeasure(ColumnSample column) =>
        (column.Header.Length == 0 || column.Words.Means("measure"))
        && column.Filled.Count > 0
        && column.Distinct.Count(cell => Measure.Called(cell) is not null) * 2 > column.Distinct.Count
        && column.Distinct.All(cell => !cell.Any(char.IsDigit));

    /// <summary>Whether a column holds dates. 140 days and 812:30 are none.</summary>
    public static bool HoldsDates(ColumnSample column) => !AgeText.Fills(column) && column.HoldsDates;

    // A bound may be open on every sampled row.
    private static bool HoldsAges(ColumnSample column) =>
        !HoldsDates(column)
        && (column.Filled.Any(AgeText.IsAge) || column.Filled.All(cell => AgeText.IsOpenBound(new(cell))));

    private static bool IsBound(Wording words, string[] ofThisSide) =>
        words.MeansOnly([.. ofThisSide, .. Ages, .. Events, .. Survivals, "bound", "interval", "seen", "state", "use"]);

    private static int BoundScore(Wording words, bool isNamed, bool isHinted)
    {
        if (isNamed || (isHinted && words.Means("interval")))
        {
            return Named;
        }

        return isHinted ? Hint : 0;
    }

    private static int PeriodScore(ColumnSample column)
    {
        var holdsYears = column.Numbers.All(number => number is >= 1900 and <= 2100);
        return holdsYears || !AgeText.Fills(column) ? 0 : OnePeriod;
    }

    [GeneratedRegex(@"[(\[{（][^)\]}）]*[)\]}）]?")]
    private static partial Regex Brackets();
}
