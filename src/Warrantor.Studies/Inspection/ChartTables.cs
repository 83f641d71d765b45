using System.Numerics;
using Warrantor.Claims;
using Warrantor.Files.Assembly;
using Warrantor.Files.Recognition;
using Warrantor.Reports;
using static Warrantor.Studies.Inspection.LedgerColumn;

namespace Warrantor.Studies.Inspection;

/// <summary>Lays a ledger of cohorts out as a Nevada chart of plain counts.</summary>
internal sealed class ChartTables
{
    private const string Name = "chart";

    private readonly Assembled assembled;
    private readonly LedgerContents ledger;
    private readonly AgeView ages;

    // The length of a period, in the unit of the ages.
    private readonly int step;

    public ChartTables(Assembled assembled)
    {
        this.assembled = assembled;
        ledger = assembled.Ledger;
        ages = ledger.ByAge();
        var ofClaims = Enumerable
            .Range(0, ages.ClaimRows)
            .Select(ages.Claims)
            .SelectMany(claim => new[] { claim.From, claim.To });
        var all = Cohorts.Select(cohort => cohort.Age).Concat(ofClaims).Select(age => new BigInteger(age));
        step = Math.Max(1, (int)all.Aggregate(BigInteger.GreatestCommonDivisor));
    }

    private IEnumerable<AgedUnits> Cohorts => Enumerable.Range(0, ages.UnitRows).Select(ages.Units);

    /// <summary>
    /// The ways to write it, best first. Columns of the calendar tell when each cohort's life starts, and columns of
    /// ages can stop short of the end of the data.
    /// </summary>
    public IEnumerable<LedgerTable> Forms() =>
        Axes().Select(axis => ledger.Claims.Labels.Count == 0 ? Wide(axis) : Long(axis));

    private IEnumerable<Axis> Axes()
    {
        var periods = Math.Max(1, (int)Cohorts.Max(cohort => cohort.ObservedAge) / step);
        var numbers = Enumerable.Range(1, periods).ToList();
        if (
            assembled.AsOf is { } end
            && assembled.MonthsPerAge * step is { } months
            && Enum.IsDefined((DateUnit)months)
            && step == 1
        )
        {
            foreach (var isSolar in (bool[])[false, true])
            {
                yield return new Axis(
                    Calendar(new DatePeriod(end.DayNumber, solar: isSolar), (DateUnit)months, periods),
                    IsCalendar: true
                );
            }
        }

        var unit = assembled.MonthsPerAge == (int)DateUnit.Quarter ? "quarters" : assembled.TimeUnit?.Plural();
        yield return new Axis(numbers.ConvertAll(number => $"age {number * step} {unit}".TrimEnd()), IsCalendar: false);

        if (assembled.AsOf is { } last && assembled.TimeUnit is { } length and (TimeUnit.Day or TimeUnit.Week))
        {
            var days = (int)length.Days() * step;
            var starts = numbers.Select(number => last.AddDays(1 - ((periods - number + 1) * days)));
            yield return new Axis([.. starts.Select(day => Value.Date(day).ToString())], IsCalendar: true);
        }
    }

    private static List<string> Calendar(DatePeriod lastDay, DateUnit unit, int periods)
    {
        var names = new List<string>();
        for (
            var day = lastDay;
            names.Count < periods;
            day = new DatePeriod(day.Within(unit).First - 1, solar: day.Solar)
        )
        {
            names.Add(day.Within(unit).ToString());
        }

        names.Reverse();
        return names;
    }

    private LedgerTable Wide(Axis axis)
    {
        var cells = axis.Names.Select(
            (name, period) =>
                new LedgerColumn(name, null, row => Returns(axis, row with { Period = period }, _ => true))
        );
        var rows = RowOrder.InOrder(ledger).Select(cohort => cohort.Unclaimed(0));
        return new LedgerTable(Name, [.. OfCohort(), .. cells], rows);
    }

    // Returns that have labels of their own, such as parts, share their cohort's units.
    private LedgerTable Long(Axis axis)
    {
        var kindOf = Enumerable
            .Range(0, ages.ClaimRows)
            .Select(claim => string.Join(',', ledger.Claims.Labels.Select(labels => labels.Numbers[claim])))
            .ToList();
        var kinds = Enumerable.Range(0, ages.ClaimRows).DistinctBy(claim => kindOf[claim]).ToList();
        var rows =
            from cohort in Enumerable.Range(0, ages.UnitRows)
            from kind in kinds
            from period in Enumerable.Range(0, axis.Names.Count)
            let row = new LedgerRow(cohort, kind, 0) { Period = period }
            where AgeOf(axis, row) is not null
            select row;
        var when = axis.IsCalendar ? Roles.Claimed : Roles.Time;
        List<LedgerColumn> columns =
        [
            .. OfCohort(),
            .. ledger.Claims.Labels.Select(OfClaims),
            new(axis.IsCalendar ? "return_period" : "age", when, row => axis.Names[row.Period]),
            new("returns", Roles.Count, row => Returns(axis, row, claim => kindOf[claim] == kindOf[row.Claim])),
        ];
        return new LedgerTable(Name, columns, rows);
    }

    private List<LedgerColumn> OfCohort()
    {
        var sold = ledger.Units.Labels.First(labels =>
            labels.Name.Equals(Grouping.Sold, StringComparison.OrdinalIgnoreCase)
        );
        return
        [
            .. ledger.Units.Labels.Where(labels => labels != sold).Select(OfUnits),
            Of(Roles.Period, row => sold.TextOf(row.Unit)),
            Of(Roles.Shipped, row => Value.Count(ledger.Units.Count[row.Unit])),
        ];
    }

    // The cohort's age at the end of the period, or null outside its record.
    private double? AgeOf(Axis axis, LedgerRow cell)
    {
        var cohort = ages.Units(cell.Unit);
        var periodsAfter = axis.Names.Count - 1 - cell.Period;
        var age = axis.IsCalendar ? cohort.Age - (periodsAfter * step) : (cell.Period + 1) * step;
        return age > 0 && age <= cohort.ObservedAge ? age : null;
    }

    private Value Returns(Axis axis, LedgerRow cell, Func<int, bool> isCounted)
    {
        if (AgeOf(axis, cell) is not { } age)
        {
            return default;
        }

        var returns = 0L;
        foreach (var claim in ages.ClaimsOf(cell.Unit))
        {
            returns += ages.Claims(claim).To == age && isCounted(claim) ? ages.Claims(claim).Count : 0;
        }

        return Value.Count(returns);
    }

    /// <summary>The periods of returns, from the earliest.</summary>
    private sealed record Axis(List<string> Names, bool IsCalendar);
}
