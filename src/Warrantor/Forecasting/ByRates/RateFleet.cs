using Warrantor.Claims;
using Warrantor.Rates;

namespace Warrantor.Forecasting;

/// <summary>
/// The units whose claims a claim-rate model forecasts: those sold, those sold since, and those to come.
/// </summary>
internal sealed class RateFleet
{
    private readonly Cells cells;
    private readonly double now;
    private readonly int periodsInStock;

    public RateFleet(Cells cells)
    {
        this.cells = cells;
        now = cells.Grid.Now;
        var timeline = cells.View.Timeline;
        var newest = cells.View.Lots.MaxBy(lot => lot.Sold);
        CoverOfNewUnits = cells.Terms.Warranty ?? newest.Ages.Cover(null);
        var lots = cells.View.Lots;
        var inStock = lots.Sum(lot => (double)lot.Ages.Count * (timeline.PeriodOf(lot.Sold + Rounding) - lot.Batch));
        periodsInStock = (int)Math.Round(inStock / Math.Max(1, lots.Sum(lot => (double)lot.Ages.Count)));
    }

    /// <summary>The study's warranty, or failing that the cover of the newest units.</summary>
    public double CoverOfNewUnits { get; }

    private double Rounding => Timeline.Rounding * cells.View.Timeline.Step;

    /// <summary>
    /// The units that were sold by the model's present, and had not left service; of one group, if one is given.
    /// </summary>
    public IEnumerable<Prospect> Sold(int? group = null) =>
        Lots(group)
            .Where(lot => cells.View.Lots[lot].Sold <= now + Rounding)
            .Select(lot => ProspectOf(lot, cells.Survivors[lot]));

    /// <summary>Those that the data show were sold after it.</summary>
    public IEnumerable<Prospect> SoldSince(int? group = null) =>
        Lots(group)
            .Where(lot => cells.View.Lots[lot].Sold > now + Rounding)
            .Select(lot => ProspectOf(lot, cells.View.Lots[lot].Ages.Count));

    /// <summary>Units that are new so long after the model's present.</summary>
    public Prospect New(double time, double units, double cover) =>
        new(now + time, units, cells.View.Timeline.PeriodOf(now + time + Rounding) - periodsInStock, cover);

    /// <summary>Units that are new at the start of each period after those held out. The last number repeats.</summary>
    public IEnumerable<Prospect> ToBeSold(IReadOnlyList<double> sales, Horizon horizon) =>
        Enumerable
            .Range(0, sales.Count == 0 ? 0 : horizon.Shown - horizon.HeldOut)
            .Select(period =>
                New(
                    (horizon.HeldOut + period) * horizon.Length,
                    sales[Math.Min(period, sales.Count - 1)],
                    CoverOfNewUnits
                )
            );

    public double AgeOf(Prospect units) => now - units.Sold;

    public bool CanClaim(Prospect units) => units.Units > 0 && AgeOf(units) < units.Cover - Rounding;

    /// <summary>The time until all these units' claims are on file, which may be for ever.</summary>
    public double TimeLeft(IEnumerable<Prospect> all)
    {
        var noneLeft = double.IsFinite(CoverOfNewUnits) ? 0 : double.PositiveInfinity;
        var coverLeft = all.Where(CanClaim).Select(units => units.Cover - AgeOf(units)).DefaultIfEmpty(noneLeft).Max();
        return coverLeft + cells.Delay.Tail;
    }

    private IEnumerable<int> Lots(int? group) =>
        Enumerable.Range(0, cells.View.Lots.Count).Where(lot => group is null || cells.View.Lots[lot].Group == group);

    private Prospect ProspectOf(int number, double units)
    {
        var lot = cells.View.Lots[number];
        var cover = lot.Ages.Cover(cells.Terms.Warranty);
        return new Prospect(lot.Sold, units, lot.Batch, cover)
        {
            RecordEnd = Math.Min(lot.Ages.RecordEnd, cover),
            Lot = number,
        };
    }
}
