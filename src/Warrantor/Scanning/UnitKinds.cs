using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Warrantor.Claims;
using Warrantor.Numerics;

namespace Warrantor.Scanning;

/// <summary>
/// Gathers the units that share a lot and every attribute, so that a scan need not go through them all.
/// </summary>
internal sealed class UnitKinds
{
    // An attribute is an outcome of claims, as "returned" is, if it picks out a minority that nearly all claimed and
    // that made nearly all the claims.
    private const double NearlyAll = 0.9;
    private const double Minority = 0.5;

    private readonly CalendarView view;
    private readonly int[]? kindOfRow;
    private readonly int[] kindOfClaim = [];

    public UnitKinds(CalendarView view, LedgerContents ledger)
    {
        this.view = view;
        var varied = ledger.Units.Labels.Where(Varies).ToList();
        Outcomes = varied.FindAll(IsOutcome);
        Columns = [.. varied.Except(Outcomes)];
        if (Columns.Count == 0)
        {
            Lots = [.. Enumerable.Range(0, view.Lots.Count)];
            Counts = [.. view.Lots.Select(lot => (double)lot.Ages.Count)];
            return;
        }

        kindOfRow = Spans.Tabulate(view.Units.Rows, view.Units.LotOf);
        var kinds = 0;
        foreach (var column in Columns)
        {
            kinds = Refine(column);
        }

        var anyRow = new int[kinds];
        Counts = new double[kinds];
        for (var row = 0; row < kindOfRow.Length; row++)
        {
            anyRow[kindOfRow[row]] = row;
            Counts[kindOfRow[row]] += view.Units.CountOf(row);
        }

        Lots = Array.ConvertAll(anyRow, row => view.Units.LotOf(row));
        Values = [.. Columns.Select(column => Array.ConvertAll(anyRow, row => column.Numbers[row]))];
        kindOfClaim = Spans.Tabulate(view.ClaimRows, row => kindOfRow[view.Units.OfClaim(row)]);
        Retired = [.. view.Units.Retired];
        InOrderOfLot = [.. Enumerable.Range(0, kinds)];
        Array.Sort(Lots.ToArray(), InOrderOfLot);
    }

    /// <summary>The attributes that are scanned.</summary>
    public IReadOnlyList<LabelColumn> Columns { get; }

    /// <summary>Those that are not, since they only tell whether a unit has claimed.</summary>
    public IReadOnlyList<LabelColumn> Outcomes { get; }

    public int Count => Lots.Length;

    /// <summary>Each kind's lot.</summary>
    public int[] Lots { get; }

    /// <summary>Each kind's number of units.</summary>
    public double[] Counts { get; }

    /// <summary>For each column, the number of each kind's label.</summary>
    public int[][] Values { get; } = [];

    /// <summary>Empty if there are no columns.</summary>
    public int[] InOrderOfLot { get; } = [];

    public RetiredRow[] Retired { get; } = [];

    public int OfRow(int row) => kindOfRow is null ? view.Units.LotOf(row) : kindOfRow[row];

    /// <summary>Only where there are columns.</summary>
    public int OfClaim(int row) => kindOfClaim[row];

    private bool Varies(LabelColumn column) =>
        Enumerable.Range(1, view.Units.Rows - 1).Any(row => column.Numbers[row] != column.Numbers[0]);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool IsOutcome(LabelColumn column)
    {
        var units = new double[column.LabelCount];
        var claims = new double[column.LabelCount];
        for (var row = 0; row < view.Units.Rows; row++)
        {
            units[column.Numbers[row]] += view.Units.CountOf(row);
        }

        var claimed = new double[column.LabelCount];
        for (var row = 0; row < view.ClaimRows; row++)
        {
            var unit = view.Units.OfClaim(row);
            var count = view.Claims(row).Ages.Count;
            var isRepeat = view.Pattern == ClaimPattern.Histories && row > 0 && view.Units.OfClaim(row - 1) == unit;
            claims[column.Numbers[unit]] += count;
            claimed[column.Numbers[unit]] += isRepeat ? 0 : count;
        }

        var marked = Enumerable.Range(0, units.Length).Where(at => claimed[at] > NearlyAll * units[at]).ToList();
        return marked.Sum(at => claims[at]) > NearlyAll * claims.Sum()
            && marked.Sum(at => units[at]) < Minority * units.Sum();
    }

    // Parts the kinds by one more column, and gives their number.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Refine(LabelColumn column)
    {
        var labels = column.LabelCount;
        var numbers = new Dictionary<long, int>();
        for (var row = 0; row < kindOfRow!.Length; row++)
        {
            var kindAndLabel = ((long)kindOfRow[row] * labels) + column.Numbers[row];
            ref var number = ref CollectionsMarshal.GetValueRefOrAddDefault(numbers, kindAndLabel, out var known);
            number = known ? number : numbers.Count - 1;
            kindOfRow[row] = number;
        }

        return numbers.Count;
    }
}
