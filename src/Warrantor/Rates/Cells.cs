using Warrantor.Claims;

namespace Warrantor.Rates;

/// <summary>A ledger's claims and exposure by cell, as they stood at some time.</summary>
internal sealed class Cells
{
    private Cells(CalendarView view, Terms terms, double now)
    {
        View = view;
        Terms = terms;
        Grid = new Grid(view.Timeline, now);
        Delay = ReportDelay.Of(view, now, terms.ReportLag);
        Usage = terms.UsageLimit is { } limit ? UsageRates.Estimate(view, Delay, now, limit) : null;
        Survivors = new double[view.Lots.Count];
        Retired = new double[Grid.PastEdges.Length - 1];
        TimeInService = new double[Retired.Length];
    }

    public CalendarView View { get; }

    public Terms Terms { get; }

    public Grid Grid { get; }

    public ReportDelay Delay { get; }

    public UsageRates? Usage { get; }

    public ByEffect<Axis> Axes { get; } = new(new(), new(), new(), new());

    public List<Cell> All { get; private set; } = [];

    /// <summary>The claims of each part, where claims are studied in groups.</summary>
    public Dictionary<GroupInCell, Claimed> ByGroup { get; } = [];

    /// <summary>For each lot, the units that are not known to have left service.</summary>
    public double[] Survivors { get; }

    /// <summary>For each period, the units that retired under cover.</summary>
    public double[] Retired { get; }

    /// <summary>For each period, the time that units were in service under cover.</summary>
    public double[] TimeInService { get; }

    public double Claims => All.Sum(cell => cell.Claimed.Claims);

    public static Cells Of(
        CalendarView view,
        Terms terms,
        double now,
        CancellationToken cancellation,
        CellTrace? trace = null
    )
    {
        var cells = new Cells(view, terms, now);
        new CellCounter(cells, trace).CountAll(cancellation);
        return cells;
    }

    /// <summary>The same cells, with other claims in each.</summary>
    public Cells With(Claimed[] claimed)
    {
        var copy = (Cells)MemberwiseClone();
        copy.All = [.. All.Select((cell, number) => cell with { Claimed = claimed[number] })];
        return copy;
    }
}
