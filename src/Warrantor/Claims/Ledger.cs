namespace Warrantor.Claims;

/// <summary>The units that were sold and the claims that they made, up to one day. Its ages are in months.</summary>
public sealed class Ledger
{
    /// <summary>Copies and checks sales and claims.</summary>
    /// <param name="sales">The units, in any order.</param>
    /// <param name="claims">Their claims, in any order.</param>
    /// <param name="asOf">The last day that the data cover.</param>
    /// <param name="claimEndsUnit">
    /// True if a unit leaves service with its first claim, and false if it is repaired.
    /// </param>
    /// <exception cref="InvalidInputException">A sale or a claim is out of range, or contradicts another.</exception>
    public Ledger(IEnumerable<Sale> sales, IEnumerable<Claim> claims, DateOnly asOf, bool claimEndsUnit)
        : this(LedgerRecords.Read(sales, claims, asOf, claimEndsUnit)) { }

    internal Ledger(LedgerContents contents) => Contents = contents;

    /// <summary>The last day that the data cover.</summary>
    public DateOnly AsOf => DateOnly.FromDayNumber(Contents.LastDay);

    /// <summary>
    /// Whether a unit leaves service with its first claim, and so stops being at risk of every other part.
    /// </summary>
    public bool ClaimEndsUnit => Contents.Pattern == ClaimPattern.EndsUnit;

    /// <summary>The sales, in the order given.</summary>
    public IEnumerable<Sale> Sales =>
        Enumerable.Range(0, Contents.Units.Rows).Select(row => LedgerRecords.SaleAt(Contents.Units, row));

    /// <summary>The claims, by sale and then by date.</summary>
    public IEnumerable<Claim> Claims =>
        Enumerable.Range(0, Contents.Claims.Rows).Select(row => LedgerRecords.ClaimAt(Contents.Claims, row));

    internal LedgerContents Contents { get; }
}
