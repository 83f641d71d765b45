using Warrantor.Claims;
using Warrantor.Files.Recognition;
using Warrantor.Files.Recognition.Dated;
using Warrantor.Numerics;

namespace Warrantor.Files.Assembly.Dated;

/// <summary>
/// From tables of sales and claims to a ledger: stack, filter, convert, join lines, net credits, and match.
/// </summary>
internal static class DatedAssembly
{
    // With fewer rows, the indexes are too small to be worth a collection.
    private const int FewestRowsToCollect = 12_000_000;

    /// <param name="plans">The tables.</param>
    /// <param name="request">How to read.</param>
    /// <param name="areApart">Whether sales and claims are in different files, and so can be read side by side.</param>
    public static Assembled Assemble(DatedPlans plans, ReadRequest request, bool areApart)
    {
        RequireOnePattern(request.Options);
        var notes = new Notes();
        var givenEnd = DataEnd.Given(request.Options);
        var by = GroupName(plans, request);

        var rows = StackedRows.Read(plans, request, areApart, notes);
        var late = LateRows.LeaveOut(rows, givenEnd);
        FreeScratch(rows);

        var notesOfSales = new Notes();
        var (serials, claims) = Workers.Both(
            () => NetSales(rows.Sales, by, plans.AreOneTable, notesOfSales, request.Run),
            () => NetClaims(rows.Claims, request, notes),
            areApart ? request.Run : request.Run with { Threads = 1 }
        );
        notes.Add(notesOfSales);
        WhatIsLeft.RequireUnits(rows.Sales, rows.Accounts, givenEnd, request);

        var matched = plans.MatchBySerial
            ? SerialMatch.Match(rows.Sales, serials!, claims, request.Run)
            : LotMatch.Match(rows.Sales, claims, request, by, notes);
        FreeScratch(rows);

        var maySkip = request.Options.SkipBadRows && (plans.AreOneTable || WhatIsLeft.HasSoundRows(rows.Claims));
        Account.Close(rows.Accounts, maySkip);
        WhatIsLeft.RequireClaims(rows.Claims, request);

        var lastDay = DataEnd.Settle(givenEnd, rows.Sales, rows.Claims, notes);
        matched = plans.AreOneTable ? OneTable.Tidy(matched, plans, lastDay) : matched;
        var ledger = ClaimOrder.Settle(matched, rows.Claims, lastDay, request, notes);
        FreeScratch(rows);

        late.Warn(lastDay, notes);
        WhatIsLeft.WarnOfSkipped(rows.Sales, claims, plans, notes);
        WhatIsLeft.WarnOfUnsold(rows.Sales, notes);
        WhatIsLeft.WarnOfFilters(plans, ledger, request, notes);
        AgeNotes.Describe(ledger, notes);
        LedgerNotes.DescribeEnds(ledger, plans, notes);
        LedgerNotes.DescribeCosts(claims, rows.Tables, notes);
        return new Assembled(ledger, Layout.SalesClaims, rows.Accounts, notes)
        {
            Reconciliations =
            [
                DatedReconciliation.OfSales(rows.Sales, plans.OfSales, rows.Accounts),
                DatedReconciliation.OfClaims(claims, plans, rows.Accounts),
            ],
            TimeUnit = TimeUnit.Month,
            AsOf = DateOnly.FromDayNumber(lastDay),
            By = by,
        };
    }

    /// <summary>The units sold in each period, for a chart that has returns alone.</summary>
    public static Shipments Shipments(IReadOnlyList<TablePlan> plans, ReadRequest request)
    {
        var notes = new Notes();
        var rows = StackedRows.Read(new DatedPlans(plans, []), request, areApart: false, notes);
        var sales = rows.Sales;
        NetSales(sales, by: null, haveClaims: false, notes, request.Run);
        WhatIsLeft.RequireUnits(sales, rows.Accounts, lastDay: null, request);
        Account.Close(rows.Accounts, request.Options.SkipBadRows);
        WhatIsLeft.WarnOfUnsold(sales, notes);
        rows.Accounts[0].HowRead.AddRange(notes.HowRead);
        rows.Accounts[0].Warnings.AddRange(notes.Warnings);

        var unitsByPeriod = sales
            .Kept.AggregateBy(row => sales.Sold[row], 0L, (sum, row) => sum + sales.Quantity[row])
            .Where(period => period.Value > 0)
            .ToDictionary();
        return new Shipments(unitsByPeriod, rows.Accounts, DatedReconciliation.OfSales(sales, plans, rows.Accounts));
    }

    // A stage leaves hundreds of megabytes of indexes behind, which the collector would be slow to notice.
    private static void FreeScratch(StackedRows rows)
    {
        if (rows.Sales.Count + rows.Claims.Count >= FewestRowsToCollect)
        {
            GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
        }
    }

    private static void RequireOnePattern(ReadOptions options)
    {
        if (options is { FirstFailure: true, Repairable: true })
        {
            throw new BadInputException(
                new Place("--first-failure"),
                "leaves out the repeated claims that --repairable would count; give one or the other"
            );
        }
    }

    // A column of the sales divides the units, even if the claims have it too. A column of dates groups by month.
    private static string? GroupName(DatedPlans plans, ReadRequest request)
    {
        var by = request.Options.By?.Trim().ToLowerInvariant();
        if (by is Grouping.Built or Grouping.Sold && plans.OfSales[0].Has(by))
        {
            return by;
        }

        foreach (var plan in plans.All)
        {
            if (request.GroupColumn(plan) is { } column)
            {
                var role = plan.RoleOf(column);
                return role is Roles.Built or Roles.Sold ? role : column.Name;
            }
        }

        return null;
    }

    // Gives the index of the serials, if there are any.
    private static SerialIndex? NetSales(DatedRows sales, string? by, bool haveClaims, Notes notes, RunOptions run)
    {
        SaleChecks.RejectEndsBeforeSale(sales);
        if (sales.Serial.IsBlank && !haveClaims)
        {
            SaleChecks.FindRepeatedRows(sales, notes);
        }

        SaleReturns.Net(sales, by, notes);
        return sales.Serial.IsBlank ? null : new SerialIndex(sales, haveClaims, run);
    }

    private static NettedClaims NetClaims(DatedRows rows, ReadRequest request, Notes notes)
    {
        var claims = new NettedClaims(rows);
        Conversion.Convert(rows, new ExchangeRates(request.Options.Exchange), notes);
        Credits.MakePaymentsPositive(rows, notes);
        ClaimLines.Join(claims, notes, request.Cancellation);
        Credits.Net(claims, notes);
        ClaimChecks.MendEarlyReports(rows, notes);
        return claims;
    }
}
