namespace Warrantor.Files.Assembly.Dated;

/// <summary>One table's typed rows, whose dates are still to be settled.</summary>
internal sealed record TypedTable(
    DatedRows Rows,
    IReadOnlyList<DateField> Dates,
    IReadOnlyList<AttributeColumn> Attributes,
    Account Account
)
{
    /// <summary>The rows whose amount is shared by several claims.</summary>
    public bool HasSharedAmounts { get; init; }
}
