using Warrantor.Claims;

namespace Warrantor.Files.Values;

/// <summary>What one cell means under each order. Most forms mean the same under all three.</summary>
internal readonly record struct DateReading(DatePeriod Dmy, DatePeriod Mdy, DatePeriod Ymd)
{
    public DateReading(DatePeriod certain)
        : this(certain, certain, certain) { }

    public bool IsDate => Dmy.IsDate || Mdy.IsDate || Ymd.IsDate;

    /// <summary>Whether the order makes no difference.</summary>
    public bool IsCertain => Dmy.First == Mdy.First && Dmy.First == Ymd.First;

    public DateUnit Unit => Dmy.Unit;

    public DatePeriod this[DateOrder order] =>
        order == DateOrder.Dmy ? Dmy
        : order == DateOrder.Mdy ? Mdy
        : Ymd;
}
