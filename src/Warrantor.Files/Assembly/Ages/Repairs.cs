using System.Runtime.CompilerServices;
using Warrantor.Claims;
using Warrantor.Files.Sources;

namespace Warrantor.Files.Assembly.Ages;

/// <summary>
/// Takes the rows as a repair log: each unit's repairs, between its entry and the end of its observation.
/// </summary>
internal sealed class Repairs(AgeRows rows, UnitRows units, Notes notes)
{
    private const int None = -1;

    // For each unit, the row that gives its last age, and its age at entry.
    private readonly Column<int> lastRows = new(None);
    private readonly Column<double> entries = new();
    private readonly Mentions repeatedEnds = new();
    private readonly Mentions withoutEnd = new();
    private readonly Mentions ties = new();
    private readonly Mentions roundedNames = new();

    public GapClues Gaps { get; } = new(rows);

    /// <summary>Gives each row its fate.</summary>
    public void Settle()
    {
        rows.Sources.ForEach(source => RepairRowChecks.Apply(rows, source));
        SettleUnits();
        Report();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public AgedLedgerBuilder Build(AgeAttributes attributes)
    {
        var ledger = new AgedLedgerBuilder(ClaimPattern.Histories, hasCalendar: true);
        for (var unit = 0; unit < units.Count; unit++)
        {
            var last = lastRows[unit];
            if (last == None)
            {
                continue;
            }

            var history = new AgedUnits(rows.Age[last]) { Entry = entries[unit] };
            if (rows.OutcomeOf(last) == Outcome.Retired)
            {
                history = history with { RecordEnd = history.Age, Retired = true };
            }

            ledger.Add(history, rows.SerialOf(last));
            foreach (var row in units[unit])
            {
                if (rows.FateOf(row) != RowFate.Bad)
                {
                    attributes.OfUnit(row, ledger.UnitRows - 1);
                }

                if (rows.FateOf(row) == RowFate.Kept && rows.IsFailure(row))
                {
                    attributes.OfClaim(row, ledger.ClaimRows);
                    ledger.Add(new AgedClaims(rows.Age[row], rows.Age[row]), rows.Cost[row]);
                }
            }
        }

        return ledger;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SettleUnits()
    {
        for (var unit = 0; unit < units.Count; unit++)
        {
            var own = units[unit];
            var end = units.AreSpells(own) ? JoinSpells(own) : ChooseEnd(own);
            entries[unit] = rows.Entry.IsBlank ? 0 : EntryOf(own);
            lastRows[unit] = CheckRepairs(own, entries[unit], end);
        }
    }

    private void Report()
    {
        Warn(
            withoutEnd.Count > 0 ? NamesInTwoCases() : new Mentions(),
            "name",
            "written in two ways, and read as separate units",
            "Write each unit's name in one case."
        );
        Warn(
            withoutEnd,
            "unit",
            "with no row for the end of observation, taken as observed to the last repair",
            "If they ran on after it, this overstates the rate of failure."
        );
        Warn(
            ties,
            "repair",
            "at the same age as another of the same unit, kept as separate",
            "Remove any that is a duplicate row."
        );
        Warn(repeatedEnds, "end row", "repeated, and counted once", "Check that repairs were not copied too.");
        Warn(
            roundedNames,
            "unit",
            "named in exponent form",
            "A spreadsheet may have rounded several serial numbers into one."
        );
    }

    private Mentions NamesInTwoCases()
    {
        var twins = new Mentions();
        var seen = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        for (var unit = 0; unit < units.Count; unit++)
        {
            var name = rows.Names[unit].ToString();
            if (!seen.Add(name) && seen.TryGetValue(name, out var first))
            {
                twins.Add($"{Cell.Quote(first)} and {Cell.Quote(name)}");
            }
        }

        return twins;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsSound(int row) => rows.FateOf(row) != RowFate.Bad;

    // A spell that ends in no repair only leads to the next. Returns the row that ends observation, if any does.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int JoinSpells(ReadOnlySpan<int> own)
    {
        units.RejectBrokenSpells(own);
        var end = None;
        foreach (var row in own)
        {
            if (IsSound(row) && end != None)
            {
                rows.SetFate(end, RowFate.Joined);
            }

            if (IsSound(row))
            {
                end = rows.IsFailure(row) ? None : row;
            }
        }

        return end;
    }

    // The latest end is kept, so that skipping bad rows does not depend on their order.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int ChooseEnd(ReadOnlySpan<int> own)
    {
        var end = None;
        for (var at = own.Length - 1; at >= 0; at--)
        {
            var row = own[at];
            if (rows.IsFailure(row) || !IsSound(row))
            {
                continue;
            }

            if (end == None)
            {
                end = row;
            }
            else if (rows.Age[row] == 0 && rows.Age[end] > 0)
            {
                // Some programs give the start of observation a row too.
                rows.SetFate(row, RowFate.Joined);
            }
            else if (rows.Age[row] == rows.Age[end])
            {
                rows.SetFate(row, RowFate.Joined);
                repeatedEnds.Add(repeatedEnds.HasRoom ? rows.Where(row, end) : null);
            }
            else
            {
                rows.Reject(row, SecondEnd(row, end));
            }
        }

        return end;
    }

    // The first spell's start, or the entry that any of the rows gives.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double EntryOf(ReadOnlySpan<int> own)
    {
        var areSpells = units.AreSpells(own);
        for (var at = 0; at < own.Length; at++)
        {
            if (IsSound(own[at]) && (areSpells || rows.Entry[own[at]] >= 0))
            {
                return rows.StartOf(own[at]);
            }
        }

        return 0;
    }

    // Returns the row that gives the unit's last age, if any row is left.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int CheckRepairs(ReadOnlySpan<int> own, double entry, int end)
    {
        var lastRepair = None;
        var isEndConfirmed = end != None;
        foreach (var row in own)
        {
            if (!rows.IsFailure(row) || !IsSound(row))
            {
                continue;
            }

            if (end != None && rows.Age[row] > rows.Age[end])
            {
                rows.Reject(row, AfterEnd(row, end));
                isEndConfirmed = false;
            }
            else if (rows.Age[row] <= entry)
            {
                rows.Reject(row, BeforeEntry(row, entry));
            }
            else
            {
                KeepRepair(row, lastRepair);
                lastRepair = row;
            }
        }

        if (!isEndConfirmed)
        {
            Gaps.Add(own);
        }

        var last = end == None ? lastRepair : end;
        if (last != None)
        {
            NoteUnit(last, hasEnd: end != None);
        }

        return last;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void KeepRepair(int row, int before)
    {
        if (rows.OutcomeOf(row) == Outcome.FailedOtherwise)
        {
            rows.SetFate(row, RowFate.Filtered);
            rows.SourceOf(row).Account.FilteredRows++;
        }
        else if (before != None && rows.Age[before] == rows.Age[row] && rows.FateOf(before) == RowFate.Kept)
        {
            ties.Add(ties.HasRoom ? rows.Where(before, row) : null);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void NoteUnit(int row, bool hasEnd)
    {
        if (!hasEnd)
        {
            withoutEnd.Add(withoutEnd.HasRoom ? rows.QuotedUnit(row) : null);
        }

        if (rows.SerialOf(row) is [_, '.' or ',', .., 'E', '+', not '0', _])
        {
            roundedNames.Add(rows.QuotedUnit(row));
        }
    }

    private string SecondEnd(int row, int end) =>
        $"unit {rows.QuotedUnit(row)} ends at age {rows.Age[row]} here and at {rows.Age[end]} on {rows.Where(end)}; "
        + "give each unit one end";

    private string AfterEnd(int row, int end) =>
        $"unit {rows.QuotedUnit(row)} is repaired at age {rows.Age[row]}, "
        + $"after its observation ends at {rows.Age[end]} on {rows.Where(end)}; correct one of them";

    private string BeforeEntry(int row, double entry) =>
        $"unit {rows.QuotedUnit(row)} is repaired at age {rows.Age[row]}, but is watched only after {entry}; "
        + "give an entry before its first repair";

    private void Warn(Mentions mentions, string noun, string what, string advice)
    {
        if (mentions.Count > 0)
        {
            notes.Warnings.Add($"{mentions.Counted(noun)} {what}: {mentions}. {advice}");
        }
    }
}
