using Warrantor.Files.Values;

namespace Warrantor.Files.Recognition.Dated;

/// <summary>Gives the serial to a column of each table, where claims can be matched to sales by one.</summary>
internal static class SerialLinks
{
    // Shorter numbers in two tables agree by chance.
    private const int FewestDigits = 6;

    /// <summary>What two columns have in common. A later flag outweighs all the earlier ones.</summary>
    [Flags]
    private enum Evidence
    {
        None = 0,
        Possible = 1,
        NoDescription = 2,
        BothNamed = 4,
        SameHeader = 8,
        MostAreSold = 16,
    }

    public static void Link(IReadOnlyList<TablePlan> sales, IReadOnlyList<TablePlan> claims)
    {
        foreach (var plan in sales)
        {
            plan.AssignBest(Roles.Serial, column => SerialClues.CanName(column, plan) ? ByHeader(column, plan) : 0);
        }

        foreach (var plan in claims)
        {
            plan.AssignBest(Roles.Serial, column => ByHeader(column, plan));
        }

        foreach (var ofClaims in claims)
        {
            foreach (var ofSales in sales.Where(plan => !plan.Has(Roles.Serial) || !ofClaims.Has(Roles.Serial)))
            {
                LinkByValues(ofSales, ofClaims);
            }

            WarnIfRowNumbers(ofClaims, sales);
        }
    }

    private static int ByHeader(ColumnSample column, TablePlan plan)
    {
        // In some countries "Serial no." numbers the rows, beside the chassis number.
        static bool IsNamed(ColumnSample each) => SerialClues.Score(each) > SerialClues.Weak;
        var yieldsToOther = column.NumbersRows && plan.Unused.Any(other => IsNamed(other) && !other.NumbersRows);
        return IsNamed(column) && !yieldsToOther ? SerialClues.Score(column) : 0;
    }

    private static void LinkByValues(TablePlan sales, TablePlan claims)
    {
        bool MayNameSales(ColumnSample column) => SerialClues.HoldsNames(column) && SerialClues.CanName(column, sales);
        static bool MayNameClaims(ColumnSample column) =>
            SerialClues.HoldsNames(column, distinct: 0) && !SerialClues.NumbersOwnRows(column);
        var pairs =
            from ofSales in Candidates(sales, MayNameSales)
            from ofClaims in Candidates(claims, MayNameClaims)
            select new Pair(ofSales, ofClaims, Weigh(ofSales, ofClaims));
        if (pairs.MaxBy(pair => pair.Evidence) is { Evidence: not Evidence.None } best)
        {
            sales.Assign(Roles.Serial, best.OfSales);
            claims.Assign(Roles.Serial, best.OfClaims);
        }
    }

    private static IEnumerable<ColumnSample> Candidates(TablePlan plan, Func<ColumnSample, bool> mayName)
    {
        if (plan[Roles.Serial] is { } known)
        {
            return [known];
        }

        return plan.IsOpen(Roles.Serial) ? plan.Unused.Where(mayName) : [];
    }

    // A wrong link is never silent: its claims are on unknown serials. That fails only for small whole numbers, so
    // those need their headers to agree.
    private static Evidence Weigh(ColumnSample ofSales, ColumnSample ofClaims)
    {
        var sameHeader = Vocabulary.KeyOf(ofSales.Header) == Vocabulary.KeyOf(ofClaims.Header);
        var bothNamed = SerialClues.Score(ofSales) > 0 && SerialClues.Score(ofClaims) > 0;
        if (ofClaims.IsNumeric && ofClaims.Filled.Any(cell => cell.Length < FewestDigits))
        {
            var namesOther = ofSales.Words.Means("description", "row", "order", "invoice");
            return If(bothNamed || (sameHeader && !namesOther), Evidence.Possible);
        }

        if (
            ofClaims.Words.Means("claim", "case", "order", "invoice", "part") || ofSales.Words.Means("order", "invoice")
        )
        {
            return Evidence.None;
        }

        var mostAreSold = MostAreSold(ofSales, ofClaims);
        var isHinted = sameHeader || SerialClues.Score(ofSales) + SerialClues.Score(ofClaims) > SerialClues.Weak;
        if (!mostAreSold && !bothNamed && !(isHinted && MayBeSoldLater(ofSales, ofClaims)))
        {
            return Evidence.None;
        }

        return Evidence.Possible
            | If(!ofSales.Words.Means("description"), Evidence.NoDescription)
            | If(bothNamed, Evidence.BothNamed)
            | If(sameHeader, Evidence.SameHeader)
            | If(mostAreSold, Evidence.MostAreSold);
    }

    private static Evidence If(bool holds, Evidence evidence) => holds ? evidence : Evidence.None;

    private static bool MostAreSold(ColumnSample ofSales, ColumnSample ofClaims)
    {
        static string Plain(string serial) => Vocabulary.KeyOf(serial).TrimStart('0');
        var sold = ofSales.Filled.Select(Plain).ToHashSet();
        return 2 * ofClaims.Filled.Count(cell => sold.Contains(Plain(cell))) > ofClaims.Filled.Count;
    }

    // The sample is only the first sales, so the claims' serials may just look like them.
    private static bool MayBeSoldLater(ColumnSample ofSales, ColumnSample ofClaims)
    {
        var shapes = ofSales.Filled.Select(ShapeOf).ToHashSet();
        return !ofSales.Heading.Sample.IsWhole && ofClaims.Filled.All(cell => shapes.Contains(ShapeOf(cell)));
    }

    // "SN-0042" is "AA-9999".
    private static string ShapeOf(string serial)
    {
        static char Kind(char letter) =>
            letter switch
            {
                _ when char.IsDigit(letter) => '9',
                _ when char.IsLetter(letter) => 'A',
                _ => letter,
            };
        return string.Concat(serial.Select(Kind));
    }

    private static void WarnIfRowNumbers(TablePlan claims, IReadOnlyList<TablePlan> sales)
    {
        var bothCountUp =
            claims[Roles.Serial]?.NumbersRows == true && sales.Any(plan => plan[Roles.Serial]?.NumbersRows == true);
        if (!bothCountUp || claims.IsChosen(Roles.Serial) || !SerialClues.NumbersOwnRows(claims[Roles.Serial]!))
        {
            return;
        }

        var serial = claims[Roles.Serial]!;
        var otherwise = claims.Has(Roles.Sold)
            ? "add --column serial= to match by the date of sale"
            : "name the units' own column with --column serial=HEADER";
        claims.Warnings.Add(
            $"{serial.Quoted} counts up the rows, as a file's own row number does, and was still used to match claims "
                + $"to sales. If it names the units, add {serial.Option(Roles.Serial)}; if not, {otherwise}."
        );
    }

    private sealed record Pair(ColumnSample OfSales, ColumnSample OfClaims, Evidence Evidence);
}
