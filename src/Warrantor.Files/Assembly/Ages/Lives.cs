using System.Runtime.CompilerServices;
using Warrantor.Claims;
using Warrantor.Files.Recognition;

namespace Warrantor.Files.Assembly.Ages;

/// <summary>Takes the rows as a life table, in which a failure ends its unit.</summary>
internal sealed class Lives(AgeRows rows, UnitRows units, Notes notes)
{
    private const int MostDecimals = 6;
    private const double Rounding = 1e-9;

    // For a spell that was joined, the row that ends its unit's life.
    private readonly Column<int> lastSpells = new();
    private readonly Mentions repeats = new();
    private long joined;
    private long failuresAtZero;
    private double? firstStep;

    /// <summary>Gives each row its fate.</summary>
    /// <param name="namesAreUnits">Whether rows with one name are one unit. If not, each is a unit of its own.</param>
    public void Settle(bool namesAreUnits)
    {
        RejectBadCounts();
        for (var unit = 0; unit < units.Count; unit++)
        {
            var own = units[unit];
            if (own.Length > 1 && (namesAreUnits || IsOneLife(own)))
            {
                KeepOneLife(own);
            }
            else if (own.Length > 1)
            {
                repeats.Add(repeats.HasRoom ? rows.Where(own[0], own[1]) : null);
            }
        }

        Report(namesAreUnits);
    }

    public AgedLedgerBuilder Build(AgeAttributes attributes)
    {
        var ledger = new AgedLedgerBuilder(ClaimPattern.EndsUnit, hasCalendar: false);
        AddRows(ledger, attributes);
        for (var row = 0; row < rows.Length && joined > 0; row++)
        {
            if (rows.FateOf(row) == RowFate.Joined)
            {
                attributes.OfSameUnit(row, lastSpells[row]);
            }
        }

        WarnOfAgeZero();
        return ledger;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddRows(AgedLedgerBuilder ledger, AgeAttributes attributes)
    {
        var hasNames = rows.Names.Count > 0;
        for (var row = 0; row < rows.Length; row++)
        {
            var count = rows.Count[row];
            if (rows.FateOf(row) != RowFate.Kept || count == 0)
            {
                continue;
            }

            var outcome = rows.OutcomeOf(row);
            var age = rows.Age[row];
            var lower = rows.Lower[row] is >= 0 and var bound ? bound : age;
            var upper = age == 0 && outcome == Outcome.Failed ? EndOfFirstStep(count) : age;

            // Those that leave do so at the last age at which they are known to have worked.
            var leaves = outcome is Outcome.Retired or Outcome.FailedOtherwise;
            var alike = new AgedUnits(upper, count)
            {
                Entry = rows.StartOf(row),
                RecordEnd = leaves ? lower : double.PositiveInfinity,
                Retired = leaves,
            };
            attributes.OfUnit(row, ledger.UnitRows);
            ledger.Add(alike, hasNames ? rows.SerialOf(row) : []);
            if (outcome == Outcome.Failed)
            {
                attributes.OfClaim(row, ledger.ClaimRows);
                ledger.Add(new AgedClaims(lower, upper, count), rows.Cost[row]);
            }

            if (rows.Suspended[row] > 0)
            {
                AddSuspensions(ledger, row, attributes);
            }
        }
    }

    private void AddSuspensions(AgedLedgerBuilder ledger, int row, AgeAttributes attributes)
    {
        attributes.OfSuspensions(row, ledger.UnitRows);
        ledger.Add(new AgedUnits(rows.Age[row], rows.Suspended[row]) { Entry = rows.StartOf(row) }, rows.SerialOf(row));
    }

    private double EndOfFirstStep(long failures)
    {
        failuresAtZero += failures;
        return firstStep ??= StepOfAges();
    }

    private void RejectBadCounts()
    {
        for (var row = 0; row < rows.Length && rows.CountProblems.LabelCount > 1; row++)
        {
            if (rows.CountProblems.TextOf(row) is { } problem)
            {
                rows.Reject(row, problem);
            }
        }
    }

    private bool IsOneLife(ReadOnlySpan<int> own)
    {
        for (var at = 1; at < own.Length; at++)
        {
            var before = own[at - 1];
            if (rows.IsFailure(before) || !units.Follows(own[at], before) || rows.Count[before] != rows.Count[own[at]])
            {
                return false;
            }
        }

        return units.AreSpells(own);
    }

    // The life ends at the first failure, or else on the last row.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void KeepOneLife(ReadOnlySpan<int> own)
    {
        RejectCopies(own);
        var areSpells = units.AreSpells(own);
        if (areSpells)
        {
            units.RejectBrokenSpells(own);
        }

        var last = -1;
        var entry = double.NaN;
        foreach (var row in own)
        {
            if (rows.FateOf(row) == RowFate.Kept && (last < 0 || !rows.IsFailure(last)))
            {
                entry = last < 0 ? rows.StartOf(row) : entry;
                last = row;
            }
        }

        var isBeforeEnd = true;
        foreach (var row in own)
        {
            isBeforeEnd &= row != last;
            if (row == last || rows.FateOf(row) != RowFate.Kept)
            {
                continue;
            }

            if (areSpells && isBeforeEnd)
            {
                Join(row, last, entry);
            }
            else
            {
                rows.SetFate(row, RowFate.SetAside);
                repeats.Add(repeats.HasRoom ? $"{rows.Where(row)} (unit {rows.QuotedUnit(row)})" : null);
            }
        }
    }

    private void Join(int spell, int last, double entry)
    {
        rows.SetFate(spell, RowFate.Joined);
        rows.Entry[last] = entry;
        lastSpells[spell] = last;
        joined++;
    }

    private void RejectCopies(ReadOnlySpan<int> own)
    {
        for (var at = 1; at < own.Length; at++)
        {
            var row = own[at];
            if (rows.FateOf(row) == RowFate.Kept && units.AreCopies(own[at - 1], row))
            {
                var earlier = rows.Where(own[at - 1]);
                rows.Reject(row, $"unit {rows.QuotedUnit(row)} is the same on {earlier}; remove the duplicate row");
            }
        }
    }

    // The step to which ages were rounded: 1 for whole numbers, 0.1 for one decimal, and else the smallest age.
    private double StepOfAges()
    {
        var ages = Enumerable.Range(0, rows.Length).Select(row => rows.Age[row]).Where(age => age > 0);
        for (var decimals = 0; decimals <= MostDecimals; decimals++)
        {
            if (ages.All(age => Math.Abs(age - Math.Round(age, decimals)) <= Rounding * age))
            {
                return 1 / Math.Pow(10, decimals);
            }
        }

        return ages.Min();
    }

    private void WarnOfAgeZero()
    {
        if (firstStep is { } step)
        {
            var failures =
                failuresAtZero == 1 ? "1 failure at age 0 was" : $"{failuresAtZero:N0} failures at age 0 were";
            notes.Warnings.Add(
                $"{failures} taken to have happened by age {step}, the smallest step of the ages. "
                    + "If such units never worked, leave them out, or give bounds with lower and upper."
            );
        }
    }

    private void Report(bool namesAreUnits)
    {
        if (joined > 0)
        {
            notes.HowRead.Add($"{Mentions.Counted(joined, "row")} of earlier spells joined the last of the same unit.");
        }

        if (repeats.Count > 0 && namesAreUnits)
        {
            notes.Warnings.Add(
                "A failure ends nearly every unit that had one, so this was read as a life table, and "
                    + $"{repeats.Counted("further row")} of the same units set aside: {repeats}. "
                    + "If units are repaired and run on, add --layout repair-log."
            );
        }
        else if (repeats.Count > 0)
        {
            var column = rows.Sources.Select(source => source.Table.Plan[Roles.Unit]).First(unit => unit is not null)!;
            notes.Warnings.Add(
                $"{column.Quoted} repeats, but each row was read as a unit of its own: {repeats}. "
                    + "Repairs of one unit need a repair log."
            );
        }
        else if (namesAreUnits && joined == 0)
        {
            notes.HowRead.Add("No unit has more than one row, so this is a life table of first failures.");
        }
    }
}
