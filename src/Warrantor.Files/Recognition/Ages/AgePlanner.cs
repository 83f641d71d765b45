namespace Warrantor.Files.Recognition.Ages;

/// <summary>Tries one row as the header of a table of ages, and gives its columns their roles.</summary>
internal sealed class AgePlanner
{
    /// <summary>The roles that such a table has a place for.</summary>
    public static readonly string[] Known =
    [
        .. AgeTable.FlagRoles,
        Roles.Unit,
        Roles.Time,
        Roles.TimeUnit,
        Roles.Gap,
        Roles.Suspended,
        Roles.Lower,
        Roles.Upper,
        Roles.Entry,
        Roles.Count,
        Roles.Cost,
        Roles.Currency,
        Roles.Part,
    ];

    private readonly ReadOptions options;
    private readonly TablePlan plan;
    private readonly AgeTable table;

    public AgePlanner(Heading heading, ReadOptions options, ColumnChoices choices)
    {
        this.options = options;
        plan = new TablePlan(heading, options.Layout == Layout.RepairLog ? AgeTable.RepairLog : AgeTable.LifeTable);
        plan.Apply(choices, Known);
        table = new AgeTable(plan);
        if (plan.IsOpen(Roles.TimeUnit))
        {
            plan.Assign(Roles.TimeUnit, plan.Unused.Where(AgeHeaders.GivesMeasure).Take(1));
        }
    }

    private bool IsFlagOpen => Array.TrueForAll(AgeTable.FlagRoles, plan.IsOpen);

    private bool HasAges => plan.Has(Roles.Time) || plan.Has(Roles.Gap) || Times.Count > 0 || Gaps.Count > 0;

    private IReadOnlyList<ColumnSample> Times => Candidates(Roles.Time, AgeHeaders.Time);

    private IReadOnlyList<ColumnSample> Gaps => Candidates(Roles.Gap, AgeHeaders.Gap);

    private IReadOnlyList<ColumnSample> Units => Candidates(Roles.Unit, AgeHeaders.Unit);

    /// <summary>The table, if its headers say which units failed.</summary>
    public AgeTable? Plain()
    {
        if (Bounds() is { } bounds && !TakeAsSpells(bounds))
        {
            return Bounded(bounds);
        }

        var isHeaded =
            table.Flag is not null || (IsFlagOpen && plan.Unused.Any(IsHeadedAsFlag)) || TallyPair() is not null;
        return HasAges && isHeaded ? Flagged() : null;
    }

    /// <summary>The table, if only a column's values say which units failed, or if nothing does.</summary>
    public AgeTable? Bare()
    {
        if (plan.Heading.FirstLine == 0 && plan.Unused.Where(AgeText.Fills).ToList() is [var only] && !HasAges)
        {
            plan.Assign(Roles.Time, only);
        }

        if (Bounds() is { } bounds)
        {
            TakeAsSpells(bounds);
        }

        if (
            !plan.Has(Roles.Time)
            && Flags().All(flag => !FlagHeaders.HoldsFlags(flag))
            && !OtherLayouts.IsSalesOrClaims(plan.Heading)
        )
        {
            MissingFlag.RefuseTwoLists(plan.Heading);
        }

        if (!HasAges || IsTitle())
        {
            return null;
        }

        if (Flags() is [_])
        {
            return Flagged();
        }

        var isAsked = options.Layout is not null || plan.Has(Roles.Time) || plan.Has(Roles.Gap);
        var isLikely = Gaps.Count > 0 || Times.Any(column => AgeHeaders.Time(column) > AgeHeaders.OnePeriod);
        if (!isAsked && (!isLikely || OtherLayouts.IsSalesOrClaims(plan.Heading) || Times.Any(AgeHeaders.HoldsDates)))
        {
            return null;
        }

        AssignAges();
        if (table.IsRepairLog && !plan.Has(Roles.Gap))
        {
            return null;
        }

        AssignOthers();
        if (IsFlagOpen)
        {
            MissingFlag.RefuseHidden(plan);
        }

        return Finish();
    }

    public IReadOnlyList<string> Lacking()
    {
        if (!table.IsRepairLog && Bounds() is not null)
        {
            return [];
        }

        var flag = table.IsRepairLog ? Roles.Event : Roles.Failed;
        return
        [
            .. table.IsRepairLog && Units.Count == 0 ? [Roles.Unit] : Array.Empty<string>(),
            .. HasAges ? Array.Empty<string>() : [Roles.Time],
            .. Flags().Count > 0 ? Array.Empty<string>() : [flag],
        ];
    }

    private static bool IsHeadedAsFlag(ColumnSample column) =>
        FlagHeaders.ClueOf(column) is not (FlagClue.None or FlagClue.Values);

    // A flag headed d is not an age in days.
    private static bool HoldsZeroAndOne(ColumnSample column) => column.Numbers.ToHashSet().SetEquals([0, 1]);

    private static int FlagScore(ColumnSample column) => (int)FlagHeaders.ClueOf(column);

    private static bool IsCalled(ColumnSample? column, string role) =>
        column is not null && AgeHeaders.Main(column).Words is [var only] && only == role;

    private IReadOnlyList<ColumnSample> Candidates(string role, Func<ColumnSample, int> score) =>
        plan.IsOpen(role) ? plan.Best(score) : plan.ColumnsOf(role);

    private IReadOnlyList<ColumnSample> Flags() =>
        table.Flag is { } chosen ? [chosen]
        : IsFlagOpen ? plan.Best(FlagScore)
        : [];

    // A title may be one word, such as Lifetimes.
    private bool IsTitle() =>
        plan.Heading.Columns.Count(column => column.Header.Length > 0) == 1
        && plan.Heading.Rows is [var first, ..]
        && !first.Filled.Any(AgeText.IsAge)
        && first.Filled.Count() > 1;

    private BoundPair? Bounds()
    {
        if (plan.Has(Roles.Time) || plan.Has(Roles.Gap))
        {
            return null;
        }

        var lowers = Candidates(Roles.Lower, AgeHeaders.Lower);
        var uppers = Candidates(Roles.Upper, AgeHeaders.Upper);
        if (lowers is not [var lower, ..] || uppers.Except(lowers).FirstOrDefault() is not { } upper)
        {
            return null;
        }

        // Beside an age and a flag, columns called start and end are more likely dates or readings than bounds.
        var pair = new BoundPair(lower, upper, plan.Has(Roles.Lower) || plan.Has(Roles.Upper));
        var hasOtherAge = Times.Any(column => column != lower && column != upper);
        return !pair.IsNamed && hasOtherAge && Flags().Count > 0 ? null : pair;
    }

    private bool TakeAsSpells(BoundPair pair)
    {
        var areSpells =
            plan.IsOpen(Roles.Entry)
            && (table.IsRepairLog || pair.AreSpells(Units.ElementAtOrDefault(0), Flags().ElementAtOrDefault(0)));
        if (areSpells)
        {
            plan.Assign(Roles.Entry, pair.Lower);
            plan.Assign(Roles.Time, pair.Upper);
        }

        return areSpells;
    }

    private AgeTable? Bounded(BoundPair pair)
    {
        if (table.IsRepairLog || (!pair.IsNamed && OtherLayouts.IsSalesOrClaims(plan.Heading) && pair.MayBeDates))
        {
            return null;
        }

        plan.AssignBest(Roles.Lower, AgeHeaders.Lower);
        plan.AssignBest(Roles.Upper, AgeHeaders.Upper);
        if (!plan.Has(Roles.Upper))
        {
            return null;
        }

        if (!AssignTallies() && IsFlagOpen)
        {
            plan.AssignBest(Roles.Count, AgeHeaders.Count);
            UnusedColumns.TakeFailuresAsCount(plan);
            plan.AssignBest(Roles.Failed, column =>
                FlagHeaders.ClueOf(column) >= FlagClue.State ? FlagScore(column) : 0
            );
        }

        AssignOthers();
        return Finish();
    }

    private AgeTable? Flagged()
    {
        var isAsked = options.Layout is not null || plan.IsChosen(Roles.Time);
        var flags = TallyPair() is { } pair ? [pair.Failures] : Flags();
        if (!isAsked && Times is [var age, ..] && OtherLayouts.IsDated(plan.Heading, age, flags[0]))
        {
            return null;
        }

        if (table.IsRepairLog && Units.Count == 0)
        {
            return null;
        }

        if (!AssignTallies() && IsFlagOpen)
        {
            plan.AssignBest(flags[0].Words.Means("event") ? Roles.Event : Roles.Failed, FlagScore);
        }

        var isHeadedAsLog =
            IsCalled(table.Flag, Roles.Event)
            && (plan.Has(Roles.Unit) || Units.Any(unit => IsCalled(unit, Roles.Unit)))
            && !plan.Has(Roles.Entry)
            && Candidates(Roles.Entry, AgeHeaders.Entry).Count == 0;
        if (isHeadedAsLog && options.Layout is null)
        {
            plan.Kind = AgeTable.RepairLog;
        }

        AssignAges();
        AssignOthers();
        return Finish();
    }

    private Tallies? TallyPair()
    {
        var failures = table.Flag ?? (IsFlagOpen ? plan.Unused.FirstOrDefault(FlagHeaders.CountsFailures) : null);
        var mayTally = failures is not null && !plan.Has(Roles.Censored) && !plan.Has(Roles.Event);
        var suspensions = Candidates(Roles.Suspended, column =>
            mayTally && FlagHeaders.CountsSuspensions(column) ? 1 : 0
        );
        return failures is not null && suspensions is [var first, ..] ? new Tallies(failures, first) : null;
    }

    private bool AssignTallies()
    {
        if (TallyPair() is not { } pair)
        {
            return false;
        }

        if (table.Flag is null)
        {
            plan.AssignBest(Roles.Failed, column => FlagHeaders.CountsFailures(column) ? FlagScore(column) + 1 : 0);
        }

        plan.AssignBest(Roles.Suspended, column => FlagHeaders.CountsSuspensions(column) ? 1 : 0);
        return table.Flag is not null && plan[Roles.Suspended] == pair.Suspensions;
    }

    private void AssignAges()
    {
        if (plan.Has(Roles.Time) || plan.Has(Roles.Gap))
        {
            return;
        }

        var times = Times;
        if (times.Count == 0 || (Gaps.Count > 0 && !times.Any(AgeText.Fills)))
        {
            plan.AssignBest(Roles.Gap, AgeHeaders.Gap);
            return;
        }

        // Usage is seldom known for the units that never came back. A repair log knows it, so there the user chooses.
        Func<ColumnSample, bool>[] preferences =
        [
            AgeText.Fills,
            column => !HoldsZeroAndOne(column),
            column => !table.IsRepairLog && Measure.InHeader(column)?.Unit is not null,
            column => !table.IsRepairLog && !column.Words.Means("usage"),
        ];
        foreach (var isPreferred in preferences)
        {
            times = times.Any(isPreferred) ? [.. times.Where(isPreferred)] : times;
        }

        plan.AssignBest(Roles.Time, column => times.Contains(column) ? 1 : 0);
    }

    private void AssignOthers()
    {
        plan.AssignBest(Roles.Entry, AgeHeaders.Entry);
        plan.AssignBest(Roles.Count, AgeHeaders.Count);

        // Two names for each unit, such as a serial and a VIN, tell the same units apart.
        var units = WithoutRivalsOfRowNumber(Units);
        var areAlike = units.DistinctBy(column => column.Distinct.Count).Count() == 1;
        plan.AssignBest(Roles.Unit, column => units.Contains(column) && (!areAlike || column == units[0]) ? 1 : 0);
    }

    // Beside an "ID" that only numbers the rows, the shape of an "Asset" will tell whether it names the units.
    private IReadOnlyList<ColumnSample> WithoutRivalsOfRowNumber(IReadOnlyList<ColumnSample> units)
    {
        var rowNumbers = units.Where(unit => unit.NumbersRows && AgeHeaders.Unit(unit) == AgeHeaders.Hint).ToList();
        if (rowNumbers.Count == 0 || rowNumbers.Count == units.Count)
        {
            return units;
        }

        return table.IsRepairLog ? [.. units.Except(rowNumbers)] : rowNumbers;
    }

    private AgeTable Finish()
    {
        if (plan.Has(Roles.Gap) && options.Layout != Layout.LifeTable)
        {
            plan.Kind = AgeTable.RepairLog;
        }

        RoleConflicts.Refuse(table);
        foreach (var column in plan.Heading.Called(options.By?.Trim() ?? "").Intersect(plan.Unused).ToList())
        {
            table.Describe(column);
        }

        CostChoice.Settle(plan);
        if (plan.Has(Roles.Cost))
        {
            plan.AssignBest(Roles.Currency, column => column.Words.Means("currency") && !column.IsNumeric ? 1 : 0);
        }

        UnusedColumns.SettleEntry(table);
        return table;
    }

    private sealed record Tallies(ColumnSample Failures, ColumnSample Suspensions);
}
