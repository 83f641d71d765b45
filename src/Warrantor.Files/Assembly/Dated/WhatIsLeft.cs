using Warrantor.Claims;
using Warrantor.Files.Recognition;
using Warrantor.Files.Recognition.Dated;
using Warrantor.Files.Sources;

namespace Warrantor.Files.Assembly.Dated;

/// <summary>
/// Looks at what remains once rows are left out: refuses too little, and warns of what the answer lacks.
/// </summary>
internal static class WhatIsLeft
{
    public static void RequireUnits(DatedRows sales, IReadOnlyList<Account> accounts, int? lastDay, ReadRequest request)
    {
        if (sales.Kept.Any(row => sales.Quantity[row] > 0))
        {
            return;
        }

        if (sales.With(RowFate.Late).Any())
        {
            var first = sales.With(RowFate.Late).Select(row => sales.Sold[row]).MinBy(sold => sold.First);
            throw DataEnd.Refusal(
                $"{DataEnd.Name(lastDay!.Value)} is before the first sale, {first}; give the day on which the data end"
            );
        }

        Account.Close(accounts, skip: false);
        throw sales.With(RowFate.Filtered).Any()
            ? NothingLeft("sales", request)
            : new BadInputException(accounts[0].Plan.Heading.Place, "there are no units sold under the header");
    }

    /// <summary>A fleet may have no claims of a kind, but a value of --where that no row has is a slip.</summary>
    public static void RequireClaims(DatedRows claims, ReadRequest request)
    {
        var asksForUnseen = request.Filters.Any(filter => !filter.Excludes && filter.Unseen.Any());
        if (asksForUnseen && claims.Count > 0 && claims.With(RowFate.Filtered).Count() == claims.Count)
        {
            throw NothingLeft("claims", request);
        }
    }

    public static bool HasSoundRows(DatedRows claims) =>
        claims.Count == 0 || claims.With(RowFate.Bad).Count() < claims.Count;

    /// <summary>A few bad rows may stand for many units or claims, or for much of the money.</summary>
    public static void WarnOfSkipped(DatedRows sales, NettedClaims claims, DatedPlans plans, Notes notes)
    {
        var rows = claims.Rows;
        var badSales = sales.With(RowFate.Bad).ToList();
        var badClaims = plans.AreOneTable ? [] : rows.With(RowFate.Bad).ToList();
        var units = badSales.Sum(row => Math.Abs(sales.Quantity[row]));
        var lost = badClaims.Sum(row => Math.Abs(rows.Claims[row]));
        var money = badClaims.Select(claims.Net).Where(double.IsFinite).Sum();
        var contents = new List<string>();
        if (units > badSales.Count)
        {
            contents.Add(Mentions.Counted(units, "unit"));
        }

        if (lost > badClaims.Count || money != 0)
        {
            contents.Add(Mentions.Counted(lost, "claim") + (money == 0 ? "" : $" costing {money:N2}"));
        }

        if (contents.Count > 0)
        {
            notes.HowRead.Add($"The rows that were skipped hold {string.Join(" and ", contents)}.");
        }
    }

    public static void WarnOfUnsold(DatedRows sales, Notes notes)
    {
        if (sales.Mention(sales.With(RowFate.SetAside)) is { Count: > 0 } unsold)
        {
            notes.Warnings.Add(
                $"Set aside {unsold.Counted("row")} of units that were built or shipped and have no date of sale: "
                    + $"{unsold}. They were taken as still in stock. If they are in service, the claims to come are "
                    + "understated."
            );
        }
    }

    public static void WarnOfFilters(DatedPlans plans, LedgerContents ledger, ReadRequest request, Notes notes)
    {
        foreach (var filter in request.Filters)
        {
            var column = Cell.Quote(filter.Column);
            var isOnPart = plans.OfClaims.Any(plan => plan.Has(Roles.Part) && filter.In(plan) == plan[Roles.Part]);
            if (!plans.MatchBySerial && plans.OfClaims.All(plan => filter.In(plan) is null))
            {
                notes.Warnings.Add(
                    $"The claims have neither serials nor {column}, so --where left out sales and kept all the claims. "
                        + "That is right only if the rows left out could make none."
                );
            }
            else if (isOnPart && ledger.Pattern == ClaimPattern.EndsUnit)
            {
                notes.Warnings.Add(
                    $"Units whose claims --where left out by {column} were taken as still running. "
                        + "If those claims ended them, use --by part instead, which takes them out of the risk."
                );
            }
        }
    }

    private static BadInputException NothingLeft(string rows, ReadRequest request)
    {
        var reasons =
            from filter in request.Filters
            from value in filter.Unseen
            select $"no row has {Cell.Quote(value)} in {Cell.Quote(filter.Column)}";
        var reason = string.Join(
            ", and ",
            reasons.DefaultIfEmpty("every row fails one of the conditions, or is hidden")
        );
        return new BadInputException(
            new Place("--where"),
            $"leaves no {rows}: {reason}; warrantor inspect shows each column's values"
        );
    }
}
