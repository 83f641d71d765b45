using Warrantor.Files.Sources;

namespace Warrantor.Files.Assembly;

internal static class FaultMessages
{
    /// <summary>
    /// What is wrong with a cell that holds an error or an unsaved formula, or null if it holds neither.
    /// </summary>
    public static string? Of(Cell cell, string column) =>
        cell.Fault switch
        {
            CellFault.Error => $"{column} is the error {cell.Quoted()}",
            CellFault.UnsavedFormula => $"{column} is a formula that was saved with no value, "
                + "which opening the workbook in a spreadsheet and saving it mends",
            _ => null,
        };
}
