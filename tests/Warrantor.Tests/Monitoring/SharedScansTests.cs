using Warrantor.Fitting;
using Warrantor.Rates;
using Warrantor.Scanning;

namespace Warrantor.Tests.Monitoring;

public class SharedScansTests
{
    private static readonly Terms Terms = new() { Warranty = PartsFleet.Warranty };

    [Fact]
    public void A_scan_is_shared_only_where_it_would_be_the_same()
    {
        var ledger = new PartsFleet
        {
            Units = 1000,
            Parts = 2,
            PumpRate = 0.1,
            MonthsOfSales = 12,
        }
            .Generate(2)
            .Ledger();
        var scans = new SharedScans();
        ScannedClaims ScanOf(Terms terms, string? by = null, double now = 0, double falseAlarms = 0.05)
        {
            var data = FieldData.FromLedger(ledger, by);
            return scans.Of(new ScanData(data, data.ByCalendar(), terms), now, falseAlarms, new());
        }

        var first = ScanOf(Terms);

        Assert.NotNull(first.Scan);
        Assert.Same(first, ScanOf(Terms with { }));
        Assert.Same(first, ScanOf(Terms, by: "plant"));
        Assert.NotSame(first, ScanOf(Terms, by: "part"));
        Assert.NotSame(first, ScanOf(Terms with { Inflation = 0.01 }));
        Assert.NotSame(first, ScanOf(Terms, now: -1));
        Assert.NotSame(first, ScanOf(Terms, falseAlarms: 0.1));
    }
}
