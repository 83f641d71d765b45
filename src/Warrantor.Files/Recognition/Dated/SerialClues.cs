using Warrantor.Files.Values;

namespace Warrantor.Files.Recognition.Dated;

/// <summary>Judges whether a column names units, from its header and from its values.</summary>
internal static class SerialClues
{
    /// <summary>The score of a header such as "ID", which may as well number the file's own rows.</summary>
    public const int Weak = 1;

    private const int ThingAlone = 2;
    private const int NumberOfThing = 3;
    private const int SerialOfSomething = 4;
    private const int PlainSerial = 5;

    private const double MostlyDistinct = 0.9;
    private const int FewestNumberedRows = 5;

    // A row number has few gaps.
    private const double MostGaps = 0.25;

    public static int Score(ColumnSample column)
    {
        if (column.HoldsDates)
        {
            return 0;
        }

        return column.Words.Means("serial") ? ScoreOfSerial(column.Words) : ScoreOfOther(column);
    }

    /// <summary>
    /// Gives the serial to a column of a table that is matched to no other, where a row number will do.
    /// </summary>
    public static void Assign(TablePlan plan) =>
        plan.AssignBest(Roles.Serial, column => CanName(column, plan) ? Score(column) : 0);

    /// <summary>Whether a column's values differ as names do, and are neither dates nor amounts.</summary>
    public static bool HoldsNames(ColumnSample column, double distinct = MostlyDistinct) =>
        column.Filled.Count > 0
        && column.Distinct.Count >= distinct * column.Filled.Count
        && !DateColumns.IsDate(column)
        && !CostChoice.IsMoney(column)
        && (!column.IsNumeric || column.HoldsWholeNumbers)
        && column.Filled.All(cell => cell.Any(char.IsDigit));

    /// <summary>Beside quantities above 1, a header that is not plainly a serial names a model or an order.</summary>
    public static bool CanName(ColumnSample column, TablePlan sales) =>
        column.Words.Means("serial") || sales[Roles.Quantity]?.Numbers.Any(units => units > 1) != true;

    /// <summary>Whether it has each of a run of numbers once, in whatever order, with few gaps.</summary>
    public static bool NumbersOwnRows(ColumnSample column)
    {
        var numbers = column.Numbers.Where(double.IsFinite).ToList();
        return column.HoldsWholeNumbers
            && numbers.Count >= FewestNumberedRows
            && numbers.Distinct().Count() == numbers.Count
            && numbers.Max() - numbers.Min() < (1 + MostGaps) * numbers.Count;
    }

    private static int ScoreOfSerial(Wording words)
    {
        if (words.MeansOnly("serial", "thing", "number", "id", "code"))
        {
            return PlainSerial;
        }

        // The serial of a part, or of the unit sent in exchange, is a last resort.
        return words.Means("part", "repair") ? Weak : SerialOfSomething;
    }

    private static int ScoreOfOther(ColumnSample column)
    {
        // "Product ID" and "Item no." are as often the model's, and "Pièce" is a part.
        var words = column.Words;
        if (
            words.Means("description", "things", "part")
            || words.Words.Contains("item")
            || CountClues.SaysHowMany(words)
        )
        {
            return 0;
        }

        if (words.MeansOnly("thing", "id", "number") && words.Means("thing"))
        {
            var holdsWords =
                column.Filled.Count > FewestNumberedRows && !column.Filled.Any(cell => cell.Any(char.IsDigit));
            var mayBeKind = holdsWords && 2 * column.Distinct.Count < column.Filled.Count;
            return words.Means("id", "number") ? NumberOfThing
                : mayBeKind ? 0
                : ThingAlone;
        }

        return words.Words is ["id"] ? Weak : 0;
    }
}
