using Warrantor.Claims;

namespace Warrantor.Files.Assembly;

/// <summary>Tables of sales that stand beside a chart of returns, net of goods sent back.</summary>
/// <param name="Units">The units sold on each day, or in each month or quarter.</param>
/// <param name="Tables">Each table's account, already closed.</param>
/// <param name="Reconciliation">What became of their rows.</param>
internal sealed record Shipments(
    IReadOnlyDictionary<DatePeriod, long> Units,
    IReadOnlyList<Account> Tables,
    Reconciliation Reconciliation
);
