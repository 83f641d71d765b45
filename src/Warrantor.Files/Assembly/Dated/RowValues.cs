namespace Warrantor.Files.Assembly.Dated;

/// <summary>What one row says, before it is known to be sound. Dates are numbers among their column's.</summary>
internal struct RowValues()
{
    public int Sold;
    public int Built;
    public int Retired;
    public int CoverEnd;
    public int Claimed;
    public int Reported;
    public long Quantity = 1;
    public long Claims = 1;
    public double CoverMonths = double.NaN;
    public double Usage = double.NaN;
    public Money Money = new(double.NaN);

    /// <summary>Whether it has neither a date of sale nor a claim, as a unit still in stock has.</summary>
    public bool IsUnsold;

    /// <summary>Whether it is a further line of the claim above, whose serial and dates it leaves out.</summary>
    public bool ContinuesClaim;

    /// <summary>The first thing wrong with it, or null.</summary>
    public string? Problem;
}
