namespace Warrantor.Tests.Reading;

/// <summary>A way in which an export differs from the clean ledger behind it.</summary>
internal enum Dirt
{
    SeveralTables,
    OneWorkbook,
    Shuffled,
    RefusedClaims,
    SplitLines,
    PartCredits,
    Reversals,
    CreditsByFlag,
    ReturnedGoods,
    Currencies,
    UntidySerials,
    RowNumbers,
    Placeholders,
    ShipDates,
    OtherLanguage,
    MonthNames,
    Titles,
    Totals,
    LateRows,
    BadRows,
    HiddenRows,
    StrayRepeat,
}
