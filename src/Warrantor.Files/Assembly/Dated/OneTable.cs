using Warrantor.Claims;
using Warrantor.Files.Recognition;
using Warrantor.Files.Recognition.Dated;
using Warrantor.Files.Sources;
using Warrantor.Files.Values;

namespace Warrantor.Files.Assembly.Dated;

/// <summary>Takes a table in which a row is a unit, with any claim beside it, apart into sales and claims.</summary>
internal static class OneTable
{
    /// <summary>Whether a column says nothing of the units that have no claim, as one of parts does not.</summary>
    public static bool DescribesClaims(ColumnSample column, TablePlan plan)
    {
        if (plan.RoleOf(column) is { } role)
        {
            return ClaimRoles.All.Contains(role) && role != Roles.Serial;
        }

        var byClaim = column.Cells.Zip(HasClaim(plan)).ToLookup(row => row.Second, row => row.First);
        var onUnclaimed = byClaim[false].Distinct().ToList();
        if (onUnclaimed.Count == 0 || column.Filled.Count == 0)
        {
            return column.Words.Means("part", "failure", "claim", "repair", "status");
        }

        // Such as "none" or "Running", which no row with a claim has.
        return onUnclaimed is [var only]
            && (only.Length == 0 || (!byClaim[true].Contains(only) && SaysNoClaim(only, column)));
    }

    /// <summary>The rows that have a claim. What is left of the table is its sales.</summary>
    public static DatedRows TakeClaims(DatedRows units, IReadOnlyList<TypedTable> tables, Notes notes)
    {
        var plan = tables[0].Account.Plan;
        MoveEndsWithoutFailure(units);
        RejectClaimsWithoutSale(units);
        int[] claimed = [.. Enumerable.Range(0, units.Count).Where(row => units.Claimed[row].IsDate)];
        RequireUnclaimedUnits(units, plan, notes);
        WarnOfMoneyWithoutClaim(units, notes);

        var claims = units.Gather(claimed);
        for (var row = 0; row < claims.Count; row++)
        {
            if (claims.IsKept(row) && claims.ClaimIsFiltered[row])
            {
                claims.SetFate(row, RowFate.Filtered);
            }
        }

        var ofClaims = tables
            .SelectMany(table =>
                table.Attributes.Where(attribute => DescribesClaims(attribute.Column, table.Account.Plan))
            )
            .Select(attribute => attribute.Labels.Name)
            .ToHashSet();
        units.Labels = [.. units.Labels.Where(labels => !ofClaims.Contains(labels.Name))];
        notes.HowRead.Add(Describe(plan));
        return claims;
    }

    /// <summary>
    /// Leaves the claims, which were copied with every column, only their own; and opens records that run to the end.
    /// </summary>
    public static Matched Tidy(Matched matched, DatedPlans plans, int lastDay)
    {
        if (plans.OfSales[0].Has(Roles.Ended))
        {
            ForgetEndsFrom(lastDay, matched.Units);
        }

        var ofUnits = matched.Units.Labels.Select(labels => labels.Name).ToHashSet();
        var ofClaims = matched.Claims.Labels.Where(labels => !ofUnits.Contains(labels.Name));
        return matched with { Claims = matched.Claims with { Labels = [.. ofClaims] } };
    }

    private static string Describe(TablePlan plan) =>
        plan[Roles.Ended] is { } ended
            ? $"Each row is a unit, whose record ends at {ended.Quoted} in a failure or not, "
                + $"as {plan[Roles.Failed]!.Quoted} says."
            : "Each row is a unit sold, and one with no date of claim is still running.";

    // A record that runs to the end of the data is that of a unit still in service.
    private static void ForgetEndsFrom(int lastDay, UnitColumns units)
    {
        for (var row = 0; row < units.Rows; row++)
        {
            if (units.Retired[row].IsDate && units.Retired[row].Last >= lastDay)
            {
                units.Retired[row] = default;
            }
        }
    }

    private static IEnumerable<bool> HasClaim(TablePlan plan) =>
        plan[Roles.Failed] is { } state
            ? state.Cells.Select(cell => UnitStates.IsFailure(cell, isFlag: true) == true)
            : plan[Roles.Claimed]!.Cells.Select(cell => cell.Length > 0 && !DateText.IsPlaceholder(new Cell(cell)));

    private static bool SaysNoClaim(string value, ColumnSample column) =>
        value == "0"
        || new Wording(value).Means("has-not-failed", "no")
        || value.Equals("none", StringComparison.OrdinalIgnoreCase)
        || column.Words.Means("status", "claim", "failure");

    private static void MoveEndsWithoutFailure(DatedRows units)
    {
        for (var row = 0; row < units.Count; row++)
        {
            if (units.Claims[row] == 0 && units.Claimed[row].IsDate)
            {
                units.Retired[row] = units.TableOf(row).Plan.Has(Roles.Ended) ? units.Claimed[row] : units.Retired[row];
                units.Claimed[row] = default;
            }
        }
    }

    // The whole row goes, so that its unit does not pass for a survivor.
    private static void RejectClaimsWithoutSale(DatedRows units)
    {
        for (var row = 0; row < units.Count; row++)
        {
            var claimed = units.Claimed[row];
            if (claimed.IsDate && units.Fate(row) == RowFate.SetAside)
            {
                units.Reject(
                    row,
                    "there is a claim but no date of sale; give the date on which the unit entered service"
                );
            }
            else if (claimed.IsDate && units.IsKept(row) && ClaimChecks.OfDates(units, row, units, row) is { } problem)
            {
                units.Reject(row, problem);
            }
        }
    }

    private static void RequireUnclaimedUnits(DatedRows units, TablePlan plan, Notes notes)
    {
        var sold = Enumerable
            .Range(0, units.Count)
            .Where(row => units.Sold[row].IsDate && units.Fate(row) != RowFate.Bad)
            .ToList();
        var all = sold.Sum(row => units.Quantity[row]);
        var unclaimed = sold.Where(row => !units.Claimed[row].IsDate).Sum(row => units.Quantity[row]);
        if (all > 0 && unclaimed == 0 && !plan.Has(Roles.Failed))
        {
            throw new BadInputException(
                plan.Heading.Place,
                "every row has a claim, so this looks like claims alone, which need the file of sales too: "
                    + "give both files"
            );
        }

        if (2 * unclaimed < all && !plan.Has(Roles.Failed))
        {
            notes.Warnings.Add(
                $"{plan.Heading.Grid.Source} was read as every unit sold, though most of its rows have a claim. "
                    + "If it lists only the units that came back, give the file of sales too."
            );
        }
    }

    private static void WarnOfMoneyWithoutClaim(DatedRows units, Notes notes)
    {
        var withMoney = units.Amount.IsBlank ? [] : units.Kept.Where(row => Math.Abs(units.Amount[row]) > 0);
        if (units.Mention(withMoney.Where(row => !units.Claimed[row].IsDate)) is { Count: > 0 } unused)
        {
            notes.Warnings.Add(
                $"There is a cost but no claim on {unused.Counted("row")}: {unused}. "
                    + "Those units were taken as running; "
                    + "give the date of each claim, or add --column cost= if that is not the cost of one."
            );
        }
    }
}
