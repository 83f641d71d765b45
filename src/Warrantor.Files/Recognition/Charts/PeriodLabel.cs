using System.Globalization;
using System.Text.RegularExpressions;
using Warrantor.Claims;
using Warrantor.Files.Sources;
using Warrantor.Files.Values;

namespace Warrantor.Files.Recognition.Charts;

internal enum LabelKind
{
    None,
    Number,
    MonthName,
    Date,
}

/// <summary>What heads a row or a column of a chart: a date, a month with no year, or a number such as y3.</summary>
/// <param name="Kind">Which of these.</param>
/// <param name="Text">The label; for a date, without the words round it.</param>
/// <param name="Number">The period's number, the end of a span such as 7-12, or the month from 1.</param>
internal sealed partial record PeriodLabel(LabelKind Kind, string Text, int Number = 0)
{
    private const int Longest = 60;
    private const int MostDigits = 6;

    private static readonly string[] ReturnConcepts = ["return", "claim", "failure", "repair", "filler"];
    private static readonly string[] AgeConcepts = ["period-of-age", "in-service", "start"];
    private static readonly string[] CohortConcepts = [.. ChartWords.Shipping, "things", "how-many", "filler"];

    /// <summary>The unit that a numbered label names.</summary>
    public PeriodLength? Unit { get; init; }

    /// <summary>Whether a numbered label says that it is an age.</summary>
    public bool IsAge { get; init; }

    /// <summary>The start of a span such as 7-12.</summary>
    public int? From { get; private init; }

    public bool IsPeriod => Kind != LabelKind.None;

    /// <summary>Whether it names a part of the calendar, with its year or without.</summary>
    public bool IsCalendar => Kind is LabelKind.Date or LabelKind.MonthName;

    /// <summary>Its date if the day comes first, which will do to judge a table's shape.</summary>
    public DatePeriod LikelyDate => Kind == LabelKind.Date ? DateText.Read(new Cell(Text)).Dmy : default;

    public bool IsYear => LikelyDate is { IsDate: true, Unit: DateUnit.Year };

    /// <summary>Whether it could be a month or a quarter that lacks its year.</summary>
    public bool IsPartOfYear => Kind != LabelKind.Date && InYear(DatePeriod.FirstYear).Kind == LabelKind.Date;

    /// <summary>Reads the label of a period of returns, such as "Returns 2025-06" or "3 MIS".</summary>
    public static PeriodLabel OfReturns(string text) => Read(text, ReturnConcepts);

    /// <summary>Reads the label of a cohort, such as "Shipped 2025-06".</summary>
    public static PeriodLabel OfCohort(string text) => Read(text, CohortConcepts);

    /// <summary>The kind that most of these labels are.</summary>
    public static LabelKind UsualKind(IEnumerable<PeriodLabel> labels) =>
        labels.CountBy(label => label.Kind).DefaultIfEmpty().MaxBy(kind => (kind.Value, kind.Key)).Key;

    /// <summary>This month or quarter as a date in a year, or unchanged if it is neither.</summary>
    public PeriodLabel InYear(int year)
    {
        var isQuarter = Unit == PeriodLength.Quarter;
        var isMonth = Kind == LabelKind.MonthName || Unit is null || Unit == PeriodLength.Month;
        if (Kind is LabelKind.None or LabelKind.Date || IsAge || !(isQuarter || isMonth))
        {
            return this;
        }

        var date = isQuarter
            ? DatePeriod.Of(year, (3 * Number) - 2, 1, DateUnit.Quarter)
            : DatePeriod.Of(year, Number, 1, DateUnit.Month);
        return date.IsDate ? Dated(date) : this;
    }

    public static PeriodLabel Dated(DatePeriod date) => new(LabelKind.Date, date.ToString());

    private static PeriodLabel Read(string text, string[] surrounding)
    {
        var none = new PeriodLabel(LabelKind.None, text);
        if (text.Length is 0 or > Longest)
        {
            return none;
        }

        if (IsDate(text))
        {
            return new(LabelKind.Date, text);
        }

        if (MonthsAfter().Match(text) is { Success: true } after)
        {
            var months = NumbersIn(after.Value).FirstOrDefault();
            return new(LabelKind.Number, text, months) { Unit = PeriodLength.Month, IsAge = true };
        }

        var bare = Without(surrounding, text);
        if (IsDate(bare))
        {
            return new(LabelKind.Date, bare);
        }

        var numbers = NumbersIn(bare);
        if (numbers.Count == 0)
        {
            var month = DateWords.Read(bare.TrimEnd('.')).Month;
            return month > 0 ? new(LabelKind.MonthName, text, month) : none;
        }

        var words = new Wording(DigitRuns().Replace(text, " "));
        return WeekOrHalf(numbers, words) ?? Numbered(text, numbers, words, surrounding) ?? none;
    }

    private static bool IsDate(string text) => DateText.Read(new Cell(text)).IsDate;

    private static string Without(string[] concepts, string text)
    {
        foreach (var edge in new[] { FirstWord(), LastWord() })
        {
            while (edge.Match(text) is { Success: true } word && new Wording(word.Value).MeansOnly(concepts))
            {
                text = text.Remove(word.Index, word.Length);
            }
        }

        return text;
    }

    // A number too long to be a period's is −1.
    private static List<int> NumbersIn(string text) =>
        [
            .. DigitRuns()
                .Matches(text)
                .Select(run => string.Concat(run.Value.Select(Digits.Plain)))
                .Select(run => run.Length <= MostDigits && int.TryParse(run, out var number) ? number : -1),
        ];

    // Either is dated by its first day.
    private static PeriodLabel? WeekOrHalf(List<int> numbers, Wording words)
    {
        if (numbers.Order().ToList() is not [>= 1 and var part, >= DatePeriod.FirstYear and var year])
        {
            return null;
        }

        const int MostWeeks = 53;
        if (year <= DatePeriod.LastYear && part <= MostWeeks && words.MeansOnly("week-mark"))
        {
            var monday = DateOnly.FromDateTime(ISOWeek.ToDateTime(year, part, DayOfWeek.Monday));
            return Dated(new DatePeriod(monday.DayNumber));
        }

        var half = DatePeriod.Of(year, (6 * part) - 5, 1);
        return half.IsDate && words.MeansOnly("half-mark") ? Dated(half) : null;
    }

    private static PeriodLabel? Numbered(string text, List<int> numbers, Wording words, string[] surrounding)
    {
        // A spreadsheet may write 3 as 3.0. A sign, as in 12+, makes it no single period.
        var hasMark = DecimalMark().IsMatch(text);
        var isSpan = numbers is [var from, var to] && to > from && !hasMark;
        var isWhole = numbers is [_] || (numbers is [_, 0] && hasMark && words.Words.Count == 0);
        var isSigned = text[0] == '-' || text.Any("+<>%≥≤".Contains);
        bool IsKnown(Term term) =>
            PeriodLength.NamedBy(term) is not null
            || term.Means(AgeConcepts)
            || term.Means("period-mark")
            || (term.Means(surrounding) && (isSpan || !term.Means("filler")));

        if (!(isSpan || isWhole) || isSigned || numbers[0] < 0 || !words.Terms.All(IsKnown))
        {
            return null;
        }

        var unit = PeriodLength.NamedIn(words);
        return new(LabelKind.Number, text, isSpan ? numbers[1] : numbers[0])
        {
            Unit = unit,
            IsAge = isSpan || words.Means(AgeConcepts) || (unit is not null && words.Words.Contains("service")),
            From = isSpan ? numbers[0] : null,
        };
    }

    // Finance heads the month of sale M, and those after it M+1 and M+2.
    [GeneratedRegex(@"^M(\s*\+\s*[0-9]{1,3})?$")]
    private static partial Regex MonthsAfter();

    [GeneratedRegex(@"\d+")]
    private static partial Regex DigitRuns();

    [GeneratedRegex(@"\d[.,]\d")]
    private static partial Regex DecimalMark();

    [GeneratedRegex(@"^\p{L}+[\s_:]*")]
    private static partial Regex FirstWord();

    [GeneratedRegex(@"[\s_]*\p{L}+$")]
    private static partial Regex LastWord();
}
