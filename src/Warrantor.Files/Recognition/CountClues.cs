using Warrantor.Files.Values;

namespace Warrantor.Files.Recognition;

/// <summary>Knows a column of counts, without which a row of many would be read as one.</summary>
internal static class CountClues
{
    /// <summary>The score of a header such as "Sales" or "Claims", which may as well be money.</summary>
    public const int NounAlone = 1;

    private const int QuantityAlone = 2;
    private const int QuantityOfNoun = 3;

    // So many rows with no number twice are names, not counts.
    private const int ManyRows = 30;
    private const int MostValuesListed = 4;

    /// <summary>"No. of claims" is a number of things, where "Claim no." names one.</summary>
    public static bool SaysHowMany(Wording words) =>
        words.Means("how-many") || (words.Terms is [var first, ..] && first.Means("number") && !NamesOne(words));

    /// <summary>
    /// How surely a header is a number of these things and nothing else. "Units sold" outranks "Quantity" and
    /// "Total units", which outrank "Sales".
    /// </summary>
    public static int Score(ColumnSample column, params string[] nouns)
    {
        var words = column.Words;
        string[] allowed = [.. nouns, "how-many", "number", "thing", "total"];
        var namesOne = words.Means("number") && !SaysHowMany(words) && !words.Means("things");
        if (!words.MeansOnly(allowed) || namesOne || column.HoldsDates)
        {
            return 0;
        }

        var counts = SaysHowMany(words) || words.Means("things");
        if (words.Means(nouns))
        {
            return counts ? QuantityOfNoun : NounAlone;
        }

        // "No." and "Number" alone often number the rows.
        return words.Means("how-many", "things") || words.Words is ["n"] ? QuantityAlone : 0;
    }

    /// <summary>
    /// Throws where both the header and the values of an unused column say that it counts, and warns where only the
    /// values do.
    /// </summary>
    /// <param name="plan">The table.</param>
    /// <param name="role">The role of a count.</param>
    /// <param name="noun">What a row is without one.</param>
    /// <param name="anySize">Whether whole numbers are suspect even if few of them are 1.</param>
    public static void Check(TablePlan plan, string role, string noun, bool anySize)
    {
        if (!plan.IsOpen(role))
        {
            return;
        }

        foreach (var column in plan.Unused.Where(HoldsCounts))
        {
            var advice = $"add {column.Option(role)} if it does, or --column {role}= if each row is one {noun}";
            if (SaysHowMany(column.Words) || column.Words.Words is ["weight" or "weights" or "wt" or "multiplicity"])
            {
                throw new BadInputException(
                    plan.Heading.Place,
                    $"{column.Quoted} may count the {noun}s on each row; {advice}"
                );
            }

            if (
                !IsOtherNumber(column)
                && column.Numbers.Any(value => value > 1)
                && (anySize || LooksLikeCounts(column))
            )
            {
                plan.Doubt(
                    $"Each row was read as one {noun}, but {column.Quoted} ({Values(column)}) may count "
                        + $"them; {advice}.",
                    column
                );
            }
        }
    }

    /// <summary>A column's commonest values in the sample, with their counts.</summary>
    public static string Values(ColumnSample column)
    {
        var commonest = column.Filled.CountBy(cell => cell).OrderByDescending(value => value.Value).ToList();
        var listed = commonest
            .Take(MostValuesListed)
            .Select(value => $"{value.Key} on {Mentions.Counted(value.Value, "row")}");
        return string.Join(", ", listed) + (commonest.Count > MostValuesListed ? ", …" : "");
    }

    // "N° de série" and "Número de reclamación" put the number first, and one thing after it.
    private static bool NamesOne(Wording words) =>
        words.Means("serial", "row", "order", "invoice", "description")
        || (
            words.Terms is [_, .., var last]
            && words.Words[0] is not ("no" or "number" or "num" or "n" or "#")
            && !IsPlural(last)
        );

    private static bool IsPlural(Term noun) =>
        noun.Key[^1] is 's' or 'i' || noun.Key.EndsWith("en", StringComparison.Ordinal);

    // Rows are numbered in steps of one, or at least with no number twice.
    public static bool HoldsCounts(ColumnSample column)
    {
        var values = column.Numbers.Where(double.IsFinite).ToList();
        if (!column.HoldsWholeNumbers || values.Exists(value => value < 0))
        {
            return false;
        }

        var isRun = values.Count > 1 && values.Max() - values.Min() == values.Count - 1;
        return values.Distinct().Count() < values.Count || !(isRun || values.Count > ManyRows);
    }

    public static bool IsOtherNumber(ColumnSample column) =>
        CostChoice.IsMoney(column)
        || column.Words.Means(
            "id",
            "number",
            "code",
            "serial",
            "row",
            "date",
            "year",
            "month",
            "usage",
            "description",
            "part",
            "name"
        )
        || column.Words.Means("years", "months", "weeks", "days", "hours", "not-cost")
        || column.Words.Words.Any(word => word is "age" or "time" or "kg");

    private static bool LooksLikeCounts(ColumnSample column) =>
        column.Words.Means("things", "total") || 4 * column.Numbers.Count(value => value == 1) >= column.Filled.Count;
}
