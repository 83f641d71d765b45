using System.Runtime.CompilerServices;
using Warrantor.Numerics;

namespace Warrantor.Claims;

/// <summary>Works out a dated ledger's view on the calendar. Its times are in months.</summary>
internal sealed class DatedCalendar
{
    private const double MonthsInYear = 12;

    private readonly LedgerContents ledger;
    private readonly Grouping? grouping;
    private readonly AgeScale scale;
    private readonly bool isSolar;
    private readonly DateUnit period;
    private readonly Timeline timeline;

    private DatedCalendar(LedgerContents ledger, Grouping? grouping)
    {
        this.ledger = ledger;
        this.grouping = grouping;
        scale = AgeScale.Of(ledger.Units, ledger.Claims, ledger.LastDay);
        isSolar = ledger.Units.Sold[0].Solar;
        var ofClaims = Coarsest(ledger.Claims.Claimed, ledger.Claims.Rows);
        period = ofClaims == DateUnit.Day ? DateUnit.Month : ofClaims;
        timeline = TimelineOf(ofClaims);
    }

    public static CalendarView Of(LedgerContents ledger, Grouping? grouping) =>
        ledger.Units.Rows > 0
            ? new DatedCalendar(ledger, grouping).View()
            : throw new NoAnswerException("The ledger has no units, so there is nothing to forecast.");

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int FirstDay(Column<DatePeriod> dates, int rows)
    {
        var first = int.MaxValue;
        for (var row = 0; row < rows; row++)
        {
            first = Math.Min(first, dates[row].First);
        }

        return first;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static DateUnit Coarsest(Column<DatePeriod> dates, int rows)
    {
        var coarsest = DateUnit.Day;
        for (var row = 0; row < rows && !dates.IsBlank; row++)
        {
            coarsest = dates[row].Unit > coarsest ? dates[row].Unit : coarsest;
        }

        return coarsest;
    }

    private static double MonthsIn(DateUnit unit) => unit == DateUnit.Day ? 1 / TimeUnit.Month.Days() : (int)unit;

    private Timeline TimelineOf(DateUnit ofClaims)
    {
        var units = ledger.Units;
        var firstSale = FirstDay(units.Sold, units.Rows);
        var first = new DatePeriod(firstSale, DateUnit.Day, isSolar).Within(period);
        var starts = Enumerable
            .Range(0, int.MaxValue)
            .Select(first.After)
            .TakeWhile(each => each.First <= ledger.LastDay);
        var ofSales = Coarsest(units.Sold, units.Rows);
        var ofReports = Coarsest(ledger.Claims.Reported, ledger.Claims.Rows);
        return new Timeline([.. starts.Select(each => EndOfDay(each.First - 1)), 0], MonthsIn(period))
        {
            Grain = MonthsIn(DateUnit.Day),
            DelayUnit = Math.Max(MonthsIn(ofClaims), MonthsIn(ofReports)),
            HasExactAges = ofSales == DateUnit.Day && ofClaims == DateUnit.Day,
            SellsMidPeriod = ofSales == period,
            Year = MonthsInYear,
            FirstPeriod = first,
            LastDay = ledger.LastDay,
            EndOfDay = EndOfDay,
        };
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double EndOfDay(int day) => scale.TimeAtEndOf(day, isSolar);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double TimeOf(DatePeriod date) =>
        date.Unit == DateUnit.Day
            ? EndOfDay(date.First) - (timeline.Grain / 2)
            : (
                EndOfDay(date.First - 1)
                + EndOfDay(date.First > ledger.LastDay ? date.Last : Math.Min(date.Last, ledger.LastDay))
            ) / 2;

    private CalendarView View()
    {
        var units = ledger.Units;
        var lots = new Lots(this);
        var lotOfUnit = lots.AddAll();
        var retirements = RetiredRows()
            .AggregateBy(row => (Lot: lotOfUnit[row.Row], row.Units.Age), 0L, (count, row) => count + row.Units.Count)
            .ToLookup(each => each.Key.Lot, each => new Retirement(each.Key.Age, each.Value));
        var byLot = RowBuckets.Of(LotsOfClaims(lotOfUnit), ledger.Claims.Rows, lots.Count);
        var inRows = Essentials(ledger.Claims);

        // Every count of the cells goes through the claims lot by lot, which in the ledger's order lie far apart.
        var inLots = (inRows with { Unit = new() }).Gather(byLot.Order);
        var claims = new LotClaims(
            byLot,
            row => Timed(inRows, row, units.Sold[inRows.Unit[row]]),
            [MethodImpl(MethodImplOptions.AggressiveOptimization)]
            (lot, place) => Timed(inLots, place, lots.SoldOf(lot))
        );
        return new CalendarView(timeline, lots.All(), claims, retirements)
        {
            Pattern = ledger.Pattern,
            Units = new UnitRows(
                units.Rows,
                unit => lotOfUnit[unit],
                unit => units.Count[unit],
                claim => ledger.Claims.Unit[claim],
                RetiredRows()
            ),
            HasBuildDates = !units.Built.IsBlank,
            HasReportDates = !ledger.Claims.Reported.IsBlank,
            Grouping = grouping,
        };
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Column<int> LotsOfClaims(Column<int> lotOfUnit)
    {
        var lotOfClaim = new Column<int>();
        for (var claim = 0; claim < ledger.Claims.Rows; claim++)
        {
            lotOfClaim[claim] = lotOfUnit[ledger.Claims.Unit[claim]];
        }

        return lotOfClaim;
    }

    // The only labels left are those of the groups, if claims are grouped.
    private ClaimColumns Essentials(ClaimColumns claims) =>
        claims with
        {
            Reference = new(),
            Labels = grouping is { OfClaims: true } ? [grouping.Labels] : [],
        };

    private IEnumerable<RetiredRow> RetiredRows()
    {
        var units = ledger.Units;
        var claim = 0;
        for (var unit = 0; unit < units.Rows && !units.Retired.IsBlank; unit++)
        {
            var survivors = units.Count[unit];
            for (var end = ledger.Claims.EndOfUnit(unit, claim); claim < end; claim++)
            {
                survivors -= ledger.Pattern == ClaimPattern.EndsUnit ? ledger.Claims.Count[claim] : 0;
            }

            if (units.Retired[unit] is { IsDate: true } date && date.First <= ledger.LastDay && survivors > 0)
            {
                yield return new RetiredRow(
                    unit,
                    new Retirement(scale.AgesOf(units.Sold[unit], date).Middle, survivors)
                );
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private TimedClaims Timed(ClaimColumns claims, int row, DatePeriod sold)
    {
        var ages = scale.AgesOf(sold, claims.Claimed[row], claims.Count[row]);
        return new TimedClaims(ages, TimeOf(claims.Claimed[row]))
        {
            Reported = claims.Reported[row].IsDate ? TimeOf(claims.Reported[row]) : double.NaN,
            Cost = claims.Cost[row],
            Usage = claims.Usage[row],
            Group = grouping is { OfClaims: true } ? claims.Labels[0].Numbers[row] : 0,
        };
    }

    /// <summary>Gathers rows of units into lots.</summary>
    private sealed class Lots(DatedCalendar calendar)
    {
        private const int NotBuilt = int.MinValue;

        private readonly UnitColumns units = calendar.ledger.Units;
        private readonly Column<int> groups = calendar.grouping is { OfClaims: false } by ? by.Labels.Numbers : new();
        private readonly LotCounts lots = new();

        // By day number.
        private readonly Column<int> periods = new(NotBuilt);

        public int Count => lots.Count;

        public DatePeriod SoldOf(int lot) => lots[lot].Sold;

        /// <summary>Gives the lot of each row of units.</summary>
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public Column<int> AddAll()
        {
            var lotOfUnit = new Column<int>();
            for (var unit = 0; unit < units.Rows; unit++)
            {
                var key = new LotKey(units.Sold[unit], units.CoverEnd[unit], units.CoverMonths[unit], groups[unit])
                {
                    Built = units.Built[unit].IsDate ? PeriodOf(units.Built[unit]) : NotBuilt,
                };
                lotOfUnit[unit] = lots.Add(key, units.Count[unit]);
            }

            return lotOfUnit;
        }

        // A unit with no date of building is taken to have been in stock as long as the others were.
        public UnitLot[] All()
        {
            var keys = Spans.Tabulate(Count, lot => lots[lot]);
            var inStock = keys.Where(key => key.Built != NotBuilt).Select(key => PeriodOf(key.Sold) - key.Built);
            var usual = (int)Math.Round(inStock.DefaultIfEmpty().Average());
            return Spans.Tabulate(Count, lot =>
            {
                var key = keys[lot];
                var ages = new AgedUnits(calendar.scale.Age(key.Sold), lots.UnitsOf(lot))
                {
                    OwnCover = key.CoverEnd.IsDate ? calendar.scale.CoverTo(key.Sold, key.CoverEnd) : key.CoverMonths,
                };
                return new UnitLot(ages, key.Built == NotBuilt ? PeriodOf(key.Sold) - usual : key.Built, key.Label);
            });
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private int PeriodOf(DatePeriod date) =>
            periods[date.First] is not NotBuilt and var known ? known : periods[date.First] = PeriodOfDay(date.First);

        private int PeriodOfDay(int day)
        {
            var month = new DatePeriod(day, DateUnit.Day, calendar.isSolar).MonthNumber;
            return (int)Math.Floor((month - calendar.timeline.FirstPeriod.MonthNumber) / calendar.timeline.Step);
        }
    }
}
