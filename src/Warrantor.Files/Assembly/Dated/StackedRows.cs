using Warrantor.Files.Assembly.Dated.Doubts;
using Warrantor.Files.Recognition;
using Warrantor.Files.Recognition.Dated;
using Warrantor.Numerics;

namespace Warrantor.Files.Assembly.Dated;

/// <summary>The typed rows of all the sales and of all the claims, with their dates settled.</summary>
internal sealed record StackedRows(IReadOnlyList<TypedTable> Tables, DatedRows Sales, DatedRows Claims)
{
    public IReadOnlyList<Account> Accounts { get; } = [.. Tables.Select(table => table.Account)];

    public static StackedRows Read(DatedPlans plans, ReadRequest request, bool areApart, Notes notes)
    {
        List<TypedTable> ReadAll(IEnumerable<TablePlan> some) =>
            [.. some.Select(plan => DatedRowReader.Read(plan, request, plans.MatchBySerial))];
        var (ofSales, ofClaims) = Workers.Both(
            () => ReadAll(plans.OfSales),
            () => ReadAll(plans.OfClaims.Except(plans.OfSales)),
            areApart ? request.Run : request.Run with { Threads = 1 }
        );
        List<TypedTable> tables = [.. ofSales, .. ofClaims];
        DateSettling.Settle(tables, plans.MatchBySerial);
        tables.ForEach(table => ColumnReview.Review(table, request));
        TableNames.Review(ofSales, ofClaims);

        var sales = Stack(ofSales);
        var claims = plans.AreOneTable ? OneTable.TakeClaims(sales, tables, notes) : Stack(ofClaims);

        // The numbers of the dates are a quarter of the room that the rows take, and are done with.
        return new StackedRows(tables.ConvertAll(table => table with { Dates = [] }), sales, claims);
    }

    private static DatedRows Stack(List<TypedTable> tables) => DatedRows.Stack(tables.ConvertAll(table => table.Rows));
}
