using Warrantor.Files.Sources;
using Warrantor.Files.Values;

namespace Warrantor.Files.Recognition.Charts;

/// <summary>What the headers and labels of a chart say.</summary>
internal static class ChartWords
{
    /// <summary>The score of a header that names both the units and their shipping, as "Units sold" does.</summary>
    public const int Sure = 2;

    public static readonly string[] Shipping =
    [
        "ship",
        "sale",
        "delivery",
        "install",
        "in-service",
        "retail",
        "built",
        "cohort",
    ];

    public static readonly string[] Returning = ["return", "claim", "failure", "repair", "case"];

    private static readonly string[] Counting = ["how-many", "number", "things", "cohort-size", "total"];
    private static readonly string[] OfShipments = [.. Shipping, .. Counting, "thing"];
    private static readonly string[] Margins = ["total", "total-label", "chart-margin", "cost", "mean-value"];

    /// <summary>How surely some words name the units shipped: <see cref="Sure"/>, 1 for "Quantity", or 0.</summary>
    public static int ShippedScore(string text)
    {
        var words = new Wording(BeforeBrackets(text));
        if (!words.MeansOnly(OfShipments) || words.MeansOnly("cohort"))
        {
            return 0;
        }

        if (words.Means(Shipping))
        {
            return words.Means(Counting) ? Sure : 1;
        }

        // "No." and "Number" alone often number the rows.
        return words.Means("how-many", "things", "cohort-size") || words.Words is ["n"] ? 1 : 0;
    }

    public static int ShippedScore(ColumnSample column)
    {
        var score = ShippedScore(column.Header);
        if (score == 0 || column.HoldsDates)
        {
            return 0;
        }

        return column.Filled.Count == 0 || column.Numbers.Any(double.IsFinite) ? score : 0;
    }

    /// <summary>How surely a header names the cohort's period: <see cref="Sure"/>, 1 for "Month", or 0.</summary>
    public static int PeriodScore(Wording words)
    {
        if (words.Means(Returning) || words.Means("period-of-age"))
        {
            return 0;
        }

        var namesTime = words.Means("date", "row-labels") || PeriodLength.NamedIn(words) is not null;
        if (words.Means("cohort") || (namesTime && (words.Means(Shipping) || words.Means("start"))))
        {
            return Sure;
        }

        return namesTime || words.Means(Shipping) ? 1 : 0;
    }

    /// <summary>Whether a header names something worked out from the returns, such as their total.</summary>
    public static bool IsMargin(string text) =>
        new Wording(text).Means(Margins) || CellClues.SaysRate(text) || CellClues.SaysRunningTotal(text);

    /// <summary>Whether a label that is no period marks a total, as "2024 Total" does.</summary>
    public static bool IsTotal(string text) => text.Length > 0 && new Wording(text).Means("total-label");

    public static bool IsBlank(Cell cell) =>
        cell.Fault is null && cell.Text is not "#N/A" && (cell.IsMissing || cell.Text is "*" or "." or "--");

    /// <summary>Whether some words say that numbers are ages, as "Months in service" and "MIS" do.</summary>
    public static bool SaysAge(Wording words) => words.Means("period-of-age") || AgeUnit(words) is not null;

    /// <summary>The unit in a phrase such as "age in months", "quarters since sale" or "MIS", or null.</summary>
    public static PeriodLength? AgeUnit(Wording words)
    {
        if (words.Means("months-of-age"))
        {
            return PeriodLength.Month;
        }

        foreach (var (first, second) in words.Terms.Zip(words.Terms.Skip(1)))
        {
            var isPlural = first.Means("months", "quarters", "years", "weeks", "days");
            if (isPlural && (second.Means("period-of-age", "in-service", "start") || second.Key == "service"))
            {
                return PeriodLength.NamedBy(first);
            }

            if (first.Means("period-of-age") && PeriodLength.NamedBy(second) is { } unit)
            {
                return unit;
            }
        }

        return null;
    }

    private static string BeforeBrackets(string text) =>
        text.AsSpan().IndexOfAny("([（") is > 0 and var bracket ? text[..bracket] : text;
}
