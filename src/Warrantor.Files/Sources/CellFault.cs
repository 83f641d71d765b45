namespace Warrantor.Files.Sources;

/// <summary>Why a cell that is not blank has no value.</summary>
internal enum CellFault
{
    /// <summary>An error such as #VALUE!, which is the cell's text.</summary>
    Error,

    /// <summary>A formula that was saved without its result. The cell's text starts with an equals sign.</summary>
    UnsavedFormula,
}
