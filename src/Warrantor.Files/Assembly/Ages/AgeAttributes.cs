using System.Runtime.CompilerServices;
using Warrantor.Claims;
using Warrantor.Files.Sources;
using Warrantor.Fitting;

namespace Warrantor.Files.Assembly.Ages;

/// <summary>
/// Gives each of the other columns to the units, which it divides, or to the claims, whose modes it names.
/// </summary>
/// <param name="rows">The rows.</param>
/// <param name="columns">A label for each of them.</param>
/// <param name="by">The name of the column that --by stands for, or null.</param>
/// <param name="covariates">The columns that are known to describe units.</param>
internal sealed class AgeAttributes(
    AgeRows rows,
    IReadOnlyList<LabelColumn> columns,
    string? by,
    IReadOnlyList<Covariate> covariates
)
{
    private const int None = -1;

    private readonly bool hasColumns = columns.Count > 0;
    private readonly Column<int> unitOfRow = new(None);
    private readonly Column<int> suspensionsOfRow = new(None);
    private readonly Column<int> rowOfClaim = new();

    /// <summary>Notes that a row describes a row of the ledger's units.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void OfUnit(int row, int unit)
    {
        if (hasColumns)
        {
            Note(unitOfRow, row, unit);
        }
    }

    /// <summary>Notes that a row describes the same units as another.</summary>
    public void OfSameUnit(int row, int other) => unitOfRow[row] = unitOfRow[other];

    /// <summary>
    /// Notes the further row of the ledger's units that holds the suspensions beside a row's failures.
    /// </summary>
    public void OfSuspensions(int row, int unit) => suspensionsOfRow[row] = unit;

    /// <summary>Notes that a row gave a row of the ledger's claims.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void OfClaim(int row, int claim)
    {
        if (hasColumns)
        {
            Note(rowOfClaim, claim, row);
        }
    }

    public LedgerContents Build(AgedLedgerBuilder ledger, Notes notes)
    {
        var ofUnits = new List<LabelColumn>();
        var ofClaims = new List<LabelColumn>();
        foreach (var labels in columns)
        {
            var isCovariate = covariates.Any(covariate => covariate.Names(labels.Name));
            var division = Divide(labels, mayNameModes: !isCovariate);
            if (!isCovariate && NamesModes(labels, division, notes))
            {
                ofClaims.Add(OnClaims(labels, ledger.ClaimRows));
            }
            else if (division.Conflict is { } conflict && (isCovariate || IsBy(labels)))
            {
                throw TwoValues(labels, conflict);
            }
            else
            {
                ofUnits.Add(labels.Renumbered(division.Numbers));
            }
        }

        return ledger.Build(ofUnits, ofClaims);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Note(Column<int> column, int row, int value) => column[row] = value;

    private bool IsBy(LabelColumn labels) => labels.Name.Equals(by, StringComparison.OrdinalIgnoreCase);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Division Divide(LabelColumn labels, bool mayNameModes)
    {
        var numbers = new Column<int>();
        var use = mayNameModes ? new LabelUse(labels) : null;
        Conflict? conflict = null;
        for (var row = 0; row < rows.Length; row++)
        {
            var unit = unitOfRow[row];
            if (unit == None)
            {
                continue;
            }

            var label = labels.Numbers[row];
            use?.Add(label, rows.IsFailure(row));
            if (suspensionsOfRow[row] is not None and var suspensions)
            {
                numbers[suspensions] = label;
                use?.Add(label, isFailure: false);
            }

            if (numbers[unit] == LabelColumn.Blank)
            {
                numbers[unit] = label;
            }
            else if (label != LabelColumn.Blank && !labels.AreSame(label, numbers[unit]))
            {
                conflict ??= new Conflict(row, numbers[unit]);
            }
        }

        return new Division(numbers, use, conflict);
    }

    private bool NamesModes(LabelColumn labels, Division division, Notes notes)
    {
        // A column that changes within a unit cannot divide the units. It is kept on the claims, unless it is wanted.
        if (division.Use is not { IsOnlyOnFailures: true })
        {
            return division.Conflict is not null && !IsBy(labels);
        }

        if (division.Use.HasSurvivors || division.Conflict is not null || labels.IsPart)
        {
            return true;
        }

        var isMode = LabelUse.IsHeadedAsMode(labels.Name);
        if (IsBy(labels))
        {
            notes.Warnings.Add(OnlyHeaderTells(labels, isMode));
        }

        return isMode;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private LabelColumn OnClaims(LabelColumn labels, int claims)
    {
        var numbers = new Column<int>();
        for (var claim = 0; claim < claims; claim++)
        {
            numbers[claim] = labels.Numbers[rowOfClaim[claim]];
        }

        return labels.Renumbered(numbers);
    }

    private static string OnlyHeaderTells(LabelColumn labels, bool isMode) =>
        $"Every row is a failure, so only its header tells that {Cell.Quote(labels.Name)} "
        + (isMode ? "names modes of failure" : "describes the units")
        + $". If that is wrong, rename it to {(isMode ? "group" : "mode")}.";

    private BadInputException TwoValues(LabelColumn labels, Conflict conflict) =>
        new(
            rows.PlaceOf(conflict.Row),
            $"{Cell.Quote(labels.Name)} is {Cell.Quote(labels.TextOf(conflict.Row)!)} here and "
                + $"{Cell.Quote(labels.Label(conflict.Earlier))} on another row of the same unit; give a unit one "
                + "value, or if these are modes of failure leave the column empty on rows that end observation"
        );

    private sealed record Conflict(int Row, int Earlier);

    private sealed record Division(Column<int> Numbers, LabelUse? Use, Conflict? Conflict);
}
