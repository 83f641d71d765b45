using Warrantor.Claims;
using Warrantor.Files;

namespace Warrantor.Studies.Inspection;

/// <summary>All that a study takes from some data, summed so that the order and size of rows do not matter.</summary>
internal sealed record Fingerprint(Fingerprint.Counts Exact, double Money)
{
    // Far above the rounding of ten million sums.
    private const double MoneyTolerance = 1e-9;

    public static Fingerprint Of(FieldDataFile file)
    {
        var claims = file.Assembled.Ledger.Claims;
        var priced = Enumerable.Range(0, claims.Rows).Where(claim => !double.IsNaN(claims.Cost[claim]));
        var ages = file.Data.ByAge();
        var counts = new Counts(
            ages.Pattern,
            ages.HasCalendar,
            file.AsOf,
            file.TimeUnit,
            Digest(ages),
            file.Data.Groups.Sum(group => (long)HashCode.Combine(Digest(group.Data.ByAge()))),
            priced.Sum(claim => claims.Count[claim])
        );
        return new Fingerprint(counts, priced.Sum(claim => claims.Count[claim] * claims.Cost[claim]));
    }

    public bool Matches(Fingerprint other) =>
        Exact == other.Exact && Math.Abs(Money - other.Money) <= MoneyTolerance * Math.Abs(Money);

    // The sum over every unit and every claim of a hash of its ages.
    private static long Digest(AgeView ages)
    {
        var sum = 0L;
        for (var row = 0; row < ages.UnitRows; row++)
        {
            // With no calendar, nothing depends on how old a unit that left service would be by now.
            var units = ages.Units(row);
            var age = units.Retired && !ages.HasCalendar ? units.ObservedAge : units.Age;
            var ofUnit = HashCode.Combine(age, units.ObservedAge, units.Entry, units.Retired, units.OwnCover);
            sum = unchecked(sum + (units.Count * ofUnit));
            foreach (var claim in ages.ClaimsOf(row))
            {
                var (from, to, count) = ages.Claims(claim);
                sum = unchecked(sum + (count * HashCode.Combine(ofUnit, from, to)));
            }
        }

        return sum;
    }

    internal sealed record Counts(
        ClaimPattern Pattern,
        bool HasCalendar,
        DateOnly? AsOf,
        TimeUnit? TimeUnit,
        long Ages,
        long Groups,
        long PricedClaims
    );
}
