using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using Warrantor.Claims;
using Warrantor.Numerics;
using Warrantor.Rates;

namespace Warrantor.Scanning;

/// <summary>Units of one kind that were no longer at risk after some age.</summary>
internal readonly record struct KindExit(int Kind, double Age, double Units);

/// <summary>Where a cell lies: its stratum of age and nearness to expiry, and its steps.</summary>
internal readonly record struct Place(int Stratum, int Batch, int Period);

/// <summary>Exposure by cell, and each part's claims, as they stood at some time.</summary>
internal sealed class ScanTable
{
    private const double MonthsOfRun = 6;
    private const double MonthsOfRecent = 3;
    private const int FewLabels = 6;
    private const int RowsToSplitClaim = 32;

    private readonly CellTrace trace;
    private readonly List<PlacedClaims>[] byPart;
    private readonly ConcurrentDictionary<string, Layers> layers = new();
    private readonly ConcurrentDictionary<int, Observed> observed = new();

    public ScanTable(ScanData data, double now, CancellationToken cancellation)
    {
        Data = data;
        trace = new CellTrace(followsUnits: data.Kinds.Columns.Count > 0);

        // A few claims fall in two cells, and a list that then grew would be twice too large.
        trace.Claims.Capacity = data.View.ClaimRows + (data.View.ClaimRows / RowsToSplitClaim);
        Cells = Cells.Of(data.View, data.Terms, now, cancellation, trace);
        var grid = Cells.Grid;
        var built = data.View.Lots.Where(lot => lot.Sold < now).Select(lot => lot.Batch).Distinct();
        Batches = new Steps(Cells.Axes.Batch.Points, built.Select(batch => (grid.BatchOf(batch), batch)));
        var past = Enumerable.Range(0, grid.PastEdges.Length - 1);
        Periods = new Steps(Cells.Axes.Calendar.Points, past.Select(period => (grid.CalendarOfPast(period), period)));

        var strata = new Axis();
        Place PlaceOf(ByEffect<int> levels) =>
            new(
                strata.LevelOf((levels.Age * Cells.Axes.Expiry.Count) + levels.Expiry),
                Batches.OfLevel[levels.Batch],
                Periods.OfLevel[levels.Calendar]
            );
        Places = [.. Cells.All.Select(cell => PlaceOf(cell.Levels))];
        Strata = strata.Count;
        var byPeriod = Enumerable.Range(0, Places.Length).ToLookup(cell => Places[cell].Period);
        CellsByPeriod = Spans.Tabulate(Periods.Count, period => byPeriod[period].ToArray());

        byPart = data.HasParts ? ByPart(trace.Claims, data) : [trace.Claims];
        Totals = Array.ConvertAll(byPart, TotalOf);
        Total = Totals.Sum();
        Parts = [.. PartsToScan()];
        Exits = [.. ExitsBy(now)];
    }

    public ScanData Data { get; }

    public Cells Cells { get; }

    public Steps Batches { get; }

    public Steps Periods { get; }

    /// <summary>Cell for cell.</summary>
    public Place[] Places { get; }

    public int[][] CellsByPeriod { get; }

    /// <summary>How many strata there are.</summary>
    public int Strata { get; }

    /// <summary>Each part's claims.</summary>
    public double[] Totals { get; }

    public double Total { get; }

    /// <summary>Whether there are claims enough for an alert.</summary>
    public bool CanBeScanned => Math.Round(Total) >= Kulldorff.FewestClaims;

    /// <summary>The parts that are scanned on their own, in order of name.</summary>
    public int[] Parts { get; }

    /// <summary>Empty if the units have no attributes.</summary>
    public KindExit[] Exits { get; }

    /// <summary>The most batches in a run that is scanned.</summary>
    public int LongestRun => StepsIn(MonthsOfRun);

    /// <summary>The most periods that count as recent.</summary>
    public int LongestRecent => Math.Min(StepsIn(MonthsOfRecent), Periods.Count / 2);

    public List<PlacedClaims> ClaimsOf(int part) => part == ScanData.AllParts ? trace.Claims : byPart[part];

    /// <summary>The claims of a cause's part that are in its window.</summary>
    public IEnumerable<PlacedClaims> ClaimsIn(Cause cause) =>
        ClaimsOf(cause.Part).Where(placed => Holds(cause, placed));

    /// <summary>The same, added up by the ledger's row of units.</summary>
    public IEnumerable<KeyValuePair<int, double>> ClaimsByRow(Cause cause) =>
        ClaimsIn(cause)
            .AggregateBy(placed => Data.View.Units.OfClaim(placed.Row), 0.0, (sum, placed) => sum + placed.Claims);

    public Observed ObservedOf(int part) => observed.GetOrAdd(part, _ => Observed.Of(this, part));

    public PlacedLife[] LifeOf(int lot) => trace.Lives[lot];

    public Layers LayersOf(IEnumerable<Cause> causes)
    {
        var selections = causes.Select(cause => cause.Units).OfType<Selection>().SelectMany(Parted).Distinct();
        Selection[] ordered = [.. selections.OrderBy(selection => selection.Key, StringComparer.Ordinal)];
        var key = string.Join(' ', ordered.Select(selection => selection.Key));
        return layers.GetOrAdd(key, _ => new Layers(this, ordered));
    }

    /// <summary>Whether some claims are in a cause's window, whatever their part.</summary>
    public bool Holds(Cause cause, in PlacedClaims claims) =>
        Holds(cause, claims.Cell) && cause.Units?.Holds(Data.Kinds, Data.Kinds.OfClaim(claims.Row)) != false;

    /// <summary>Whether a cell is among a cause's batches and periods.</summary>
    public bool Holds(Cause cause, int cell) =>
        cause.Batches?.Holds(Places[cell].Batch) != false && cause.Periods?.Holds(Places[cell].Period) != false;

    /// <summary>Whether a lot is of a cause's batches, had been sold, and was under cover in its periods.</summary>
    public bool HoldsLot(Cause cause, int number)
    {
        var lot = Data.View.Lots[number];
        var start = cause.Periods is { } run
            ? Cells.Grid.PastEdges[Periods.PeriodsOf(run).From]
            : double.NegativeInfinity;
        return lot.Sold <= Cells.Grid.Now + (Timeline.Rounding * Data.View.Timeline.Step)
            && cause.Batches?.Holds(Batches.StepOf(lot.Batch)) != false
            && lot.Sold + lot.Ages.Cover(Data.Terms.Warranty) > start;
    }

    public bool HoldsKind(Cause cause, int kind) =>
        cause.Units?.Holds(Data.Kinds, kind) != false && HoldsLot(cause, Data.Kinds.Lots[kind]);

    /// <summary>The units in a cause's window, whatever has become of them.</summary>
    public double UnitsOf(Cause cause) => Data.Kinds.Counts.Where((_, kind) => HoldsKind(cause, kind)).Sum();

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static List<PlacedClaims>[] ByPart(List<PlacedClaims> all, ScanData data)
    {
        var sizes = new int[data.PartCount];
        foreach (var placed in all)
        {
            sizes[data.PartOf(placed.Row)]++;
        }

        var byPart = Array.ConvertAll(sizes, size => new List<PlacedClaims>(size));
        foreach (var placed in all)
        {
            byPart[data.PartOf(placed.Row)].Add(placed);
        }

        return byPart;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double TotalOf(List<PlacedClaims> claims)
    {
        var total = 0.0;
        foreach (var placed in claims)
        {
            total += placed.Claims;
        }

        return total;
    }

    // A column with few values has a layer for each, so that the same layers serve whichever of them is tried.
    private IEnumerable<Selection> Parted(Selection selection) =>
        Data.Kinds.Columns[selection.Column].LabelCount is <= FewLabels and var labels
            ? Enumerable.Range(0, labels).Select(label => new Selection(selection.Column, [label]))
            : [selection];

    private int StepsIn(double months) =>
        (int)Math.Max(1, Math.Round(months / Math.Max(1, Data.View.Timeline.MonthsInStep)));

    // A lone part is the same as all together.
    private IEnumerable<int> PartsToScan() =>
        Enumerable
            .Range(0, Totals.Length)
            .Where(part => part != LabelColumn.Blank && Totals[part] >= Kulldorff.FewestClaims && Totals[part] < Total)
            .OrderBy(Data.NameOf, StringComparer.Ordinal);

    private IEnumerable<KindExit> ExitsBy(double now)
    {
        var view = Data.View;
        var retired =
            from row in Data.Kinds.Retired
            where view.Lots[view.Units.LotOf(row.Row)].Sold + row.Units.Age <= now + (view.Timeline.Grain / 2)
            select new RowExit(row.Row, row.Units.Age, row.Units.Count);
        return trace
            .Exits.Concat(retired)
            .Select(exit => new KindExit(Data.Kinds.OfRow(exit.Row), exit.Age, exit.Units));
    }
}
