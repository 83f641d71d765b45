namespace Warrantor.Files.Recognition.Dated;

/// <summary>Tables of sales and tables of claims; or tables that have both, which then stand in both lists.</summary>
internal sealed record DatedPlans(IReadOnlyList<TablePlan> OfSales, IReadOnlyList<TablePlan> OfClaims)
{
    public const string Sales = "sales";
    public const string Claims = "claims";
    public const string Both = "sales and claims";

    public bool AreOneTable => OfSales[0].Kind == Both;

    public IReadOnlyList<TablePlan> All => [.. OfSales.Union(OfClaims)];

    /// <summary>Whether a claim finds its sale by serial, and not by the date of sale.</summary>
    public bool MatchBySerial => All.All(plan => plan.Has(Roles.Serial));

    /// <summary>Gives every column its role, or throws where one that is needed has none.</summary>
    public static DatedPlans Of(DatedSorting tables, ColumnChoices choices)
    {
        var plans = new DatedPlans(
            [.. tables.Sales.Select(table => PlanSales(table, choices))],
            [.. tables.Claims.Select(table => PlanClaims(table, choices))]
        );
        SerialLinks.Link(plans.OfSales, plans.OfClaims);
        foreach (var plan in plans.OfSales)
        {
            NeededRoles.RequireUnits(plan, plans.OfClaims);
        }

        foreach (var plan in plans.OfClaims)
        {
            NeededRoles.RequireLink(plan, plans);
            ClaimRoles.AssignOthers(plan);
            if (!plan.Has(Roles.Serial))
            {
                CountClues.Check(plan, Roles.Count, "claim", anySize: !plan.Has(Roles.Reference));
            }
        }

        RequireOneScale(plans.OfClaims);
        return plans;
    }

    /// <summary>For tables in which a row is a unit, with a date of claim on some rows only.</summary>
    public static DatedPlans OfBoth(IReadOnlyList<DatedTable> tables, ColumnChoices choices)
    {
        List<TablePlan> plans = [.. tables.Select(table => PlanBoth(table, choices))];
        return new DatedPlans(plans, plans);
    }

    /// <summary>For tables of sales whose claims are in a chart.</summary>
    public static IReadOnlyList<TablePlan> OfSalesAlone(IReadOnlyList<DatedTable> tables, ColumnChoices choices)
    {
        List<TablePlan> plans = [.. tables.Select(table => PlanSales(table, choices))];
        foreach (var plan in plans)
        {
            SerialClues.Assign(plan);
            NeededRoles.RequireUnits(plan, claims: []);
        }

        return plans;
    }

    private static void RequireOneScale(IReadOnlyList<TablePlan> claims)
    {
        var costs = claims.Select(plan => plan[Roles.Cost]).OfType<ColumnSample>().ToList();
        if (
            costs.Find(CostChoice.IsScaled) is { } scaled
            && costs.Find(cost => cost.Header != scaled.Header) is { } other
        )
        {
            throw new BadInputException(
                scaled.Heading.Place,
                $"{scaled.Quoted} seems to be on another scale than {other.Quoted} in {other.Heading.Grid.Source}; "
                    + "give both in the same unit, under the same header"
            );
        }
    }

    private static TablePlan PlanSales(DatedTable table, ColumnChoices choices)
    {
        var plan = new TablePlan(table.Heading, Sales);
        plan.Apply(choices, [.. SaleRoles.All, Roles.Credit]);
        SaleRoles.Assign(plan, table);
        plan.AssignFirst(Roles.Credit, column => CreditMarks.AreIn(column, amongSales: true) ? 1 : 0);
        SaleRoles.FallBackOnBuilding(plan);
        NeededRoles.Require(plan, Roles.Sold);
        return plan;
    }

    private static TablePlan PlanClaims(DatedTable table, ColumnChoices choices)
    {
        var plan = new TablePlan(table.Heading, Claims);
        plan.Apply(choices, MayDateSale(table) ? [.. ClaimRoles.All, Roles.Sold, Roles.Built] : ClaimRoles.All);
        DateRoles.Assign(plan, table, Roles.Built, DateClues.Built);
        ClaimRoles.AssignDates(plan, table);
        DateRoles.Assign(plan, table, Roles.Sold, DateClues.SoldAmongClaims);
        NeededRoles.Require(plan, Roles.Claimed);
        return plan;
    }

    // A header that both tables have, such as Date, cannot be the sale's where it is the claim's only date.
    private static bool MayDateSale(DatedTable claims)
    {
        if (claims.Chosen(Roles.Sold) is not { } sold)
        {
            return true;
        }

        return claims.Chosen(Roles.Claimed) is { } claimed ? claimed != sold : claims.Dates.Any(other => other != sold);
    }

    private static TablePlan PlanBoth(DatedTable table, ColumnChoices choices)
    {
        var plan = new TablePlan(table.Heading, Both);
        plan.Apply(choices, [.. SaleRoles.All, .. ClaimRoles.All, Roles.Ended, Roles.Failed]);
        if (UnitStates.Find(table, choices) is { } states)
        {
            plan.Assign(Roles.Ended, states.Ended);
            plan.Assign(Roles.Failed, states.State);
        }
        else
        {
            ClaimRoles.AssignDates(plan, table);
        }

        SaleRoles.Assign(plan, table);
        NeededRoles.Require(plan, Roles.Sold);
        SerialClues.Assign(plan);
        ClaimRoles.AssignOthers(plan);
        if (!plan.Has(Roles.Serial))
        {
            CountClues.Check(plan, Roles.Quantity, "unit", anySize: false);
        }
        return plan;
    }
}
