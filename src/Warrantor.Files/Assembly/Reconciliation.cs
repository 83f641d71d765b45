namespace Warrantor.Files.Assembly;

/// <summary>What became of a row of data.</summary>
internal enum RowFate
{
    /// <summary>It is in the ledger.</summary>
    Kept,

    /// <summary>
    /// It was added to another row: a further line of a claim, a part credit, or a further spell of one life.
    /// </summary>
    Joined,

    /// <summary>It is a credit or a return, or what one cancelled in full.</summary>
    Reversed,

    /// <summary>--where or --hidden left it out.</summary>
    Filtered,

    /// <summary>It is dated after the data end.</summary>
    Late,

    /// <summary>It is a further claim on a unit that its first claim ended, or a unit that is not yet sold.</summary>
    SetAside,

    /// <summary>It cannot be used.</summary>
    Bad,
}

/// <summary>Accounts for every row of one kind, and for the money or the units on them.</summary>
/// <param name="subject">What the rows are: sales, claims, or just rows.</param>
/// <param name="measure">What their amounts are, money or units, or null if they have none.</param>
internal sealed class Reconciliation(string subject, string? measure = null)
{
    private static readonly int Fates = Enum.GetValues<RowFate>().Length;

    private readonly long[] rows = new long[Fates];
    private readonly double[] amounts = new double[Fates];

    public string Subject => subject;

    public string? Measure => measure;

    public long RowsRead => rows.Sum();

    public double AmountRead => amounts.Sum();

    /// <summary>
    /// For tables in which a row is kept unless it is filtered, bad, or one of so many that were joined.
    /// </summary>
    public static Reconciliation Of(IReadOnlyList<Account> accounts, long joined = 0)
    {
        var all = new Reconciliation("rows");
        all.Add(RowFate.Joined, joined);
        all.Add(RowFate.Filtered, accounts.Sum(account => account.FilteredRows));
        all.Add(RowFate.Bad, accounts.Sum(account => account.BadRows));
        all.Add(RowFate.Kept, accounts.Sum(account => account.RowsRead) - all.RowsRead);
        return all;
    }

    public long Rows(RowFate fate) => rows[(int)fate];

    public double Amount(RowFate fate) => amounts[(int)fate];

    /// <summary>Adds rows, with their amount if it is known.</summary>
    public void Add(RowFate fate, long count, double amount = double.NaN)
    {
        rows[(int)fate] += count;
        amounts[(int)fate] += double.IsNaN(amount) ? 0 : amount;
    }
}
