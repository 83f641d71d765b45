using System.Globalization;
using Warrantor.Claims;
using Warrantor.Files.Recognition;
using Warrantor.Reports;
using Warrantor.Reports.Rendering;

namespace Warrantor.Studies.Inspection;

/// <summary>A row to write: so many of a row of the ledger's units, with a row of its claims or with none.</summary>
internal readonly record struct LedgerRow(int Unit, int Claim, long Count)
{
    public const int NoClaim = -1;

    public bool HasClaim => Claim != NoClaim;

    /// <summary>In a chart with a row for each cell, the number of its period of returns.</summary>
    public int Period { get; init; }
}

/// <summary>A column to write, with the role in which it must be read if --column can give that.</summary>
internal sealed record LedgerColumn(string Header, string? Role, Func<LedgerRow, Value> Cell)
{
    /// <summary>The attribute that it holds, if any.</summary>
    public LabelColumn? Labels { get; init; }

    public static LedgerColumn Of(string role, Func<LedgerRow, Value> cell) => new(role, role, cell);

    public static LedgerColumn OfUnits(LabelColumn labels) => OfLabels(labels, row => labels.TextOf(row.Unit));

    public static LedgerColumn OfClaims(LabelColumn labels) =>
        OfLabels(labels, row => row.HasClaim ? labels.TextOf(row.Claim) : null);

    public static IEnumerable<LedgerColumn> When(bool isWanted, LedgerColumn column) => isWanted ? [column] : [];

    public static Value Number(double number) => Value.Number(double.IsFinite(number) ? number : null);

    /// <summary>Without the last binary digits, which adding lines and credits leaves astray.</summary>
    public static Value Money(double amount) =>
        Number(
            Math.Round(amount, 2) == amount
                ? amount
                : double.Parse(amount.ToString("G15", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture)
        );

    private static LedgerColumn OfLabels(LabelColumn labels, Func<LedgerRow, Value> cell) =>
        new(CsvTable.Harmless(labels.Name), Roles.Attribute, cell) { Labels = labels };
}

/// <summary>One table of a clean ledger.</summary>
internal sealed class LedgerTable(string name, IReadOnlyList<LedgerColumn> columns, IEnumerable<LedgerRow> rows)
{
    /// <summary>The columns, no two with one header. Those with a role keep theirs.</summary>
    public IReadOnlyList<LedgerColumn> Columns { get; } = WithOwnHeaders(columns);

    public IEnumerable<LedgerRow> Rows => rows;

    public DataTable Data(CancellationToken cancellation) =>
        new(name, [.. Columns.Select(column => column.Header)], Cells(cancellation));

    private static List<LedgerColumn> WithOwnHeaders(IReadOnlyList<LedgerColumn> columns)
    {
        var taken = columns
            .Where(column => column.Role != Roles.Attribute)
            .Select(column => column.Header)
            .ToHashSet(StringComparer.OrdinalIgnoreCase);
        string Free(string header) =>
            Enumerable.Range(2, columns.Count).Select(copy => $"{header} ({copy})").Prepend(header).First(taken.Add);

        return
        [
            .. columns.Select(column =>
                column.Role == Roles.Attribute ? column with { Header = Free(column.Header) } : column
            ),
        ];
    }

    private IEnumerable<Value[]> Cells(CancellationToken cancellation)
    {
        var cells = new Value[Columns.Count];
        foreach (var row in rows)
        {
            cancellation.ThrowIfCancellationRequested();
            for (var column = 0; column < cells.Length; column++)
            {
                cells[column] = Columns[column].Cell(row);
            }

            yield return cells;
        }
    }
}
