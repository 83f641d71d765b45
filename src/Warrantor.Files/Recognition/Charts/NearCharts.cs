using System.Text.RegularExpressions;
using Warrantor.Files.Values;

namespace Warrantor.Files.Recognition.Charts;

/// <summary>Knows the tables that are charts but for one thing, and says what that is.</summary>
internal static partial class NearCharts
{
    // So many columns make a pattern, and will do as examples.
    private const int FewestPeriods = 3;

    /// <summary>The refusal of such a table, or null for any other.</summary>
    public static BadInputException? Explain(Sample sample, ColumnChoices choices)
    {
        if (LongCharts.UnitsAtRisk(sample, choices) is { } units)
        {
            return new(units.Heading.Place, FallsWithinCohort(units));
        }

        return sample.Widest is { } heading && UnknownPeriods(heading) is [_, ..] unknown
            ? new(heading.Place, NotKnownAsPeriods(unknown))
            : null;
    }

    // Columns of returns give themselves away by the years in their headers, or by their stairs of cells.
    private static List<ColumnSample> UnknownPeriods(Heading heading)
    {
        var numeric = heading.Columns.Where(column => column.IsNumeric).ToList();
        var withYears = numeric.FindAll(column => Year().IsMatch(column.Header));
        var periods = withYears.Count >= FewestPeriods ? withYears : Stairs(numeric);
        return periods.FindAll(column => HasUnknownWord(column) && !PeriodLabel.OfReturns(column.Header).IsPeriod);
    }

    // Each has one cell more than the last, or each one fewer.
    private static List<ColumnSample> Stairs(List<ColumnSample> columns)
    {
        static bool AreSteps(List<ColumnSample> run) =>
            run.Zip(run.Skip(1), (left, right) => right.Filled.Count - left.Filled.Count).Distinct().ToList()
                is [1 or -1];

        var starts = Enumerable.Range(0, Math.Max(0, columns.Count - FewestPeriods + 1));
        var runs = starts.Select(start => columns.GetRange(start, FewestPeriods));
        return [.. runs.Where(AreSteps).SelectMany(run => run).Distinct()];
    }

    private static bool HasUnknownWord(ColumnSample column) =>
        column.Words.Terms.Any(term => term.Concepts.Count == 0 && term.Key.Any(char.IsLetter));

    private static string NotKnownAsPeriods(List<ColumnSample> columns)
    {
        var headers = string.Join(", ", columns.Take(FewestPeriods).Select(column => column.Quoted));
        var more = columns.Count > FewestPeriods ? ", …" : "";
        return $"this looks like a Nevada chart, but its periods are in words that are not known: {headers}{more}; "
            + $"write every period as 2025-06 or 3, or put the words in a file that {Vocabulary.Variable} names, "
            + "with a line such as [january] above one such as pl: sty, styczeń";
    }

    private static string FallsWithinCohort(ColumnSample units) =>
        $"{units.Quoted} falls within a cohort, as the units still at risk do, but a chart needs the units shipped; "
        + "repeat each cohort's first number on its other rows. If units also leave with no return, "
        + "give a life table instead, with the numbers failed and suspended at each age";

    [GeneratedRegex(@"(?<!\d)(19|20)\d\d(?!\d)")]
    private static partial Regex Year();
}
