using System.Runtime.CompilerServices;
using Warrantor.Claims;
using Warrantor.Files.Recognition;
using Warrantor.Files.Sources;

namespace Warrantor.Files.Assembly.Dated;

internal enum SerialFault
{
    None,
    Missing,
    TooLong,
    Rounded,
    Garbled,
}

/// <summary>What can be wrong with a serial by itself.</summary>
internal static class SerialFaults
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static SerialFault Of(Cell cell) =>
        cell.Text switch
        {
            _ when cell.IsMissing || cell.Fault is not null => SerialFault.Missing,
            [.., ':'] => SerialFault.Missing,
            { Length: > TextColumn.Longest } => SerialFault.TooLong,
            [_, '.' or ',', .., 'E', '+', _, _] => SerialFault.Rounded,
            var text when text.Contains('\uFFFD') => SerialFault.Garbled,
            _ => SerialFault.None,
        };

    /// <summary>Null if nothing is wrong.</summary>
    public static string? Explain(Cell cell, ColumnSample column) =>
        Of(cell) switch
        {
            SerialFault.Missing =>
                $"{column.Quoted} is {(cell.IsEmpty ? "empty" : cell.Quoted())}; give the serial on every row",
            SerialFault.TooLong => $"the serial {cell.Quoted()} is over the limit of {TextColumn.Longest} characters",
            SerialFault.Rounded =>
                $"a spreadsheet has rounded the serial {cell.Quoted()}; export the column again as text",
            SerialFault.Garbled => $"the serial {cell.Quoted()} has bytes that are not in this encoding; "
                + "name the right one with --encoding",
            _ => null,
        };
}
