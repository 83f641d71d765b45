using Warrantor.Claims;
using Warrantor.Files.Recognition.Ages;
using Warrantor.Files.Recognition.Charts;

namespace Warrantor.Files.Assembly;

/// <summary>A ledger, with the account of how some tables became it.</summary>
/// <param name="Ledger">The ledger.</param>
/// <param name="Layout">The tables' layout.</param>
/// <param name="Tables">Each table's account, already closed.</param>
/// <param name="Notes">What concerns no one table.</param>
internal sealed record Assembled(LedgerContents Ledger, Layout Layout, IReadOnlyList<Account> Tables, Notes Notes)
{
    public required IReadOnlyList<Reconciliation> Reconciliations { get; init; }

    /// <summary>The unit of the ages, where the dates or headers tell it.</summary>
    public TimeUnit? TimeUnit { get; init; }

    /// <summary>What a table of ages counts them in, where it says so. It need not be time.</summary>
    public Measure? Measure { get; init; }

    /// <summary>The length of a chart's periods, where that is known.</summary>
    public PeriodLength? ChartPeriod { get; init; }

    /// <summary>How many months one unit of a chart's ages is, where that is known: 3 for quarters.</summary>
    public double? MonthsPerAge { get; init; }

    /// <summary>The last day that the data cover, where they have dates.</summary>
    public DateOnly? AsOf { get; init; }

    /// <summary>The name of the ledger's attribute that --by stands for, or null if no table has it.</summary>
    public string? By { get; init; }
}
