namespace Warrantor.Files.Values;

/// <summary>What separates a number's whole part from its fraction.</summary>
internal enum DecimalMark
{
    /// <summary>1,234.5</summary>
    Point,

    /// <summary>1.234,5</summary>
    Comma,
}
