namespace Warrantor.Files.Recognition.Dated;

/// <summary>Finds the column whose value the lines of one claim share.</summary>
internal static class ClaimNumbers
{
    // Five lines to a claim are not unusual.
    private const double LeastDistinct = 0.2;

    // Under a header such as "Claim", smaller numbers are counts.
    private const double SmallestNumber = 1000;

    private enum Likelihood
    {
        None,
        BareReference,
        NounAlone,
        NumberOfCase,
        NumberOfClaim,
    }

    public static int Score(ColumnSample column)
    {
        var words = column.Words;
        var isOfClaim = words.MeansOnly([.. ClaimRoles.Claims, "warranty", "id", "number", "order"]);
        var counts = CountClues.SaysHowMany(words) && HoldsCounts(column);
        if (!isOfClaim || counts || column.HoldsDates)
        {
            return 0;
        }

        return (int)(words.Means("id", "number") ? OfNumbered(column) : OfNoun(column));
    }

    /// <summary>Under whatever header, a claim's lines share a value that no other visit has.</summary>
    public static void FindByValues(TablePlan plan)
    {
        if (
            !plan.IsOpen(Roles.Reference)
            || plan[Roles.Serial] is not { } serial
            || plan[Roles.Claimed] is not { } date
        )
        {
            return;
        }

        var visits = serial.Cells.Zip(date.Cells, (unit, day) => new Visit(unit, day)).ToList();
        if (plan.Unused.FirstOrDefault(column => NamesVisits(column, visits)) is { } reference)
        {
            plan.Assign(Roles.Reference, reference);
            plan.Warnings.Add(
                $"Rows that share a {reference.Quoted} have one serial and one date, so they were joined as the lines "
                    + $"of one claim. If each row is a claim, add --column reference= with nothing after it; "
                    + $"if not, {reference.Option(Roles.Reference)} says so."
            );
        }
    }

    // "Fault no." is as often a code that many claims share, and so is none.
    private static Likelihood OfNumbered(ColumnSample column) =>
        column.Words switch
        {
            { Words: ["reference"] } when SerialClues.HoldsNames(column, LeastDistinct) => Likelihood.BareReference,
            var words when words.Means("claim") => Likelihood.NumberOfClaim,
            var words when words.Means("case", "return", "repair") => Likelihood.NumberOfCase,
            _ => Likelihood.None,
        };

    private static Likelihood OfNoun(ColumnSample column)
    {
        var isCount = HoldsCounts(column) && column.Words.Words is not ["rma"];
        var namesClaims =
            column.Words.Means("claim", "case", "return") && SerialClues.HoldsNames(column, LeastDistinct);
        return namesClaims && !isCount ? Likelihood.NounAlone : Likelihood.None;
    }

    private static bool HoldsCounts(ColumnSample column) =>
        column.Filled.Count == 0
        || column.Numbers.Any(number => number < SmallestNumber)
        || !column.Filled.All(cell => cell.Any(char.IsDigit));

    private static bool NamesVisits(ColumnSample column, List<Visit> visits)
    {
        var isOther = column.Words.Means("description", "usage", "part", "serial", "row", "how-many", "hours");
        if (isOther || !SerialClues.HoldsNames(column, distinct: 0))
        {
            return false;
        }

        var filled = column.Cells.Zip(visits).Where(row => row.First.Length > 0);
        var visitsByValue = filled.GroupBy(row => row.First, row => row.Second).ToList();
        return visitsByValue.Count > 1
            && visitsByValue.Exists(rows => rows.Count() > 1)
            && visitsByValue.TrueForAll(rows => rows.Distinct().Count() == 1);
    }

    private sealed record Visit(string Serial, string Date);
}
