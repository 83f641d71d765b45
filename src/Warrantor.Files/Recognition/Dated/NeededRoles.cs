namespace Warrantor.Files.Recognition.Dated;

/// <summary>Refuses sales or claims that lack a role without which they cannot be read.</summary>
internal static class NeededRoles
{
    public const string Explanation =
        "Sales need sold (a date or a month) with serial or quantity, and claims need claimed (a date or a month) "
        + "with serial or sold";

    public static void Require(TablePlan plan, string role)
    {
        if (!plan.Has(role))
        {
            throw Lacks(plan, role);
        }
    }

    /// <summary>
    /// With neither a serial nor a quantity, single units look just like rows whose count was missed.
    /// </summary>
    public static void RequireUnits(TablePlan sales, IReadOnlyList<TablePlan> claims)
    {
        RunningTotals.Refuse(sales);
        if (sales.Has(Roles.Serial) || !sales.IsOpen(Roles.Quantity))
        {
            return;
        }

        if (!claims.All(plan => plan.Has(Roles.Sold)))
        {
            throw Lacks(sales, Roles.Serial, RowNumberNote(sales));
        }

        var namesUnits = sales.Unused.Any(column => SerialClues.Score(column) > 0 && SerialClues.HoldsNames(column));
        if (!namesUnits && !sales.IsChosen(Roles.Serial))
        {
            throw Lacks(sales, Roles.Quantity, ", or --column quantity= if each row is one unit");
        }

        CountClues.Check(sales, Roles.Quantity, "unit", anySize: true);
    }

    /// <summary>A claim finds its sale by a serial that every table has, or else by its own date of sale.</summary>
    public static void RequireLink(TablePlan claims, DatedPlans plans)
    {
        if (plans.MatchBySerial || claims.Has(Roles.Sold))
        {
            return;
        }

        if (claims.Has(Roles.Serial) && plans.OfSales.FirstOrDefault(plan => !plan.Has(Roles.Serial)) is { } sales)
        {
            throw new BadInputException(
                claims.Heading.Place,
                $"the claims have serials but the sales in {sales.Heading.Grid.Source} have none; add serials to the "
                    + "sales, or the date of sale to the claims. If either is there under another name, "
                    + "add --column serial=HEADER or --column sold=HEADER"
            );
        }

        var lacking = claims.Has(Roles.Serial) ? plans.OfClaims.First(plan => !plan.Has(Roles.Serial)) : claims;
        var role = plans.OfSales[0].Has(Roles.Serial) ? Roles.Serial : Roles.Sold;
        throw Lacks(lacking, role, RowNumberNote(lacking));
    }

    private static BadInputException Lacks(TablePlan plan, string role, string more = "") =>
        new(
            plan.Heading.Place,
            $"found no column for {role} among {plan.Heading.Listed}, which were taken for {plan.Kind}. "
                + $"{Explanation}. If it is there under another name, add --column {role}=HEADER{more}"
        );

    private static string RowNumberNote(TablePlan plan) =>
        plan.Unused.FirstOrDefault(column => SerialClues.Score(column) > 0 && column.HoldsWholeNumbers) is { } number
            ? $". {number.Quoted} looks like each file's own row number; "
                + $"if it names the units in both, add {number.Option(Roles.Serial)}"
            : "";
}
