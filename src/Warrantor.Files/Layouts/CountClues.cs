using Warrantor.Files.Tables;

namespace Warrantor.Files.Layouts;

/// <summary>Looks for a column of counts under a header that is not known, without which a row of many would be read as one.</summary>
internal static class CountClues
{
    private static readonly string[] OtherNumbers =
    [
        "id",
        "no",
        "nr",
        "number",
        "#",
        "code",
        "serial",
        "ref",
        "row",
        "index",
        "year",
        "month",
        "week",
        "day",
        "date",
        "age",
        "time",
        "hours",
        "days",
        "months",
        "km",
        "miles",
        "mileage",
        "odometer",
        "cycles",
        "plant",
        "line",
        "model",
        "batch",
        "lot",
        "group",
        "type",
        "mode",
        "part",
        "site",
        "shift",
        "dealer",
        "region",
        "version",
        "zip",
        "kg",
    ];

    /// <summary>Throws where both the header and the values of an unused column say that it counts, and warns where only the values do.</summary>
    /// <param name="header">The table.</param>
    /// <param name="count">The role of a count.</param>
    /// <param name="noun">What a row is without one.</param>
    /// <param name="anySize">Whether whole numbers are suspect even if few of them are 1.</param>
    public static Header Check(Header header, Role count, string noun, bool anySize)
    {
        if (header.Candidates(count).Count > 0 || header.Chosen.ContainsKey(count.Name))
        {
            return header;
        }

        foreach (var sample in ColumnSample.Of(header, header.Unused).Where(HoldsCounts))
        {
            var advice =
                $"add {header.Option(count.Name, sample.Column)} if it does, or --column {count.Name}= if each row is one {noun}";
            if (
                sample.Words.SaysHowMany
                || sample.Words.All is ["weight" or "weights" or "wt"]
                || sample.Words.HasAny("frequency", "freq", "multiplicity")
            )
            {
                throw new BadInputException(header.Place, $"{sample.Name} may count the {noun}s on each row; {advice}");
            }

            if (
                !sample.Words.HasAny(OtherNumbers)
                && !CostChoice.IsMoney(sample.Words)
                && sample.Numbers.Exists(value => value > 1)
                && (
                    anySize
                    || sample.Words.HasAny([.. HeaderWords.Things, "total"])
                    || 4 * sample.Numbers.Count(value => value == 1) >= sample.Filled.Count
                )
            )
            {
                header = header.Warning(
                    $"Each row was read as one {noun}, but {sample.Name} may count them; {advice}."
                );
            }
        }

        return header;
    }

    // Rows are numbered in steps of one, or at least with no number twice.
    private static bool HoldsCounts(ColumnSample sample)
    {
        var values = sample.Numbers.FindAll(double.IsFinite);
        var numbersRows =
            values.Distinct().Count() == values.Count
            && (values.Count > 30 || (values.Count > 1 && values.Max() - values.Min() == values.Count - 1));
        return sample.IsNumeric && values.TrueForAll(value => value >= 0 && double.IsInteger(value)) && !numbersRows;
    }
}
