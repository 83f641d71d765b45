namespace Warrantor.Scanning;

/// <summary>Which windows there are, and which of them are worth a closer look.</summary>
internal sealed class Windows(ScanTable table)
{
    // A run that is longer than those simulated must do better by this much. So a lasting step is not cut short, or
    // turned into a fault in all that came before, by chance in the few claims at either end.
    private const double HandicapOfLongRun = 5;

    // The same for a surge that has gone on for longer than those simulated.
    private const double HandicapOfLongSurge = 1.5;

    // In the log-likelihood, for each step of a short run.
    private const double CostOfStep = 0.7;

    // A value has no such part if it has no claim where this many, plus the log of the number of values, were
    // expected; and if all such values together expected the second number.
    private const double ExpectedOfAbsent = 2;
    private const double ExpectedOfAllAbsent = 10;

    // A value that expects more than this share of the claims is the norm by which the others are judged.
    private const double ShareOfNorm = 0.75;

    // A value that expects less than this share of the claims is not in use.
    private const double Rounding = 1e-4;

    /// <summary>The units that evidently do not have a part, by each column that shows some.</summary>
    public static IEnumerable<Cause> Absences(Margins margins) =>
        from column in margins.Columns.Index()
        let values = column.Item is { } tally ? AbsentValues(tally) : []
        where values.Length > 0
        select new Cause(margins.Part) { Units = new Selection(column.Index, values), IsAbsence = true };

    public Steps StepsOf(Cause cause) => cause.Batches is null ? table.Periods : table.Batches;

    public int LongestOf(Cause cause) => cause.Batches is null ? table.LongestRecent : table.LongestRun;

    /// <summary>Whether its run goes on to the latest step.</summary>
    public bool IsOpen(Cause cause) => cause.Run?.To == StepsOf(cause).Last;

    /// <summary>Whether it has lasted from some step on, for longer than a run that is scanned.</summary>
    public bool IsLasting(Cause cause) => IsOpen(cause) && cause.Run!.Value.Length > LongestOf(cause);

    public double Handicap(Cause cause) =>
        cause switch
        {
            _ when !IsOpen(cause) => cause.Run?.Length > table.LongestRun ? HandicapOfLongRun : 0,
            { Periods: not null } when IsLasting(cause) => HandicapOfLongSurge,
            _ => 0,
        };

    /// <summary>
    /// A run at the start and the run of all later steps are the same window. The first stands for both if it is short,
    /// and otherwise the second. A run in the middle that held most steps would only say that the ends differ. The
    /// shared calendar has no windows but the latest.
    /// </summary>
    public bool Exists(Cause cause)
    {
        if (cause.Run is not { } run)
        {
            return true;
        }

        var steps = StepsOf(cause);
        var longestAtStart = Math.Min(table.LongestRun, steps.Count / 2);
        return run switch
        {
            _ when run.From < 0 || run.To > steps.Last || run.Length < 1 => false,
            _ when cause is { IsOfAll: true, Periods: not null } => IsOpen(cause) && 2 * run.Length <= steps.Count,
            { From: 0 } => run.Length <= longestAtStart,
            _ when IsOpen(cause) => run.From > longestAtStart || 2 * run.Length <= steps.Count,
            _ => run.Length <= Math.Max(table.LongestRun, steps.Count / 2),
        };
    }

    /// <summary>Of runs that fit about equally well, the shorter is the likelier.</summary>
    public double CostOfLength(Cause cause) => CostOfStep * Math.Min(cause.Run?.Length ?? 0, LongestOf(cause));

    /// <summary>The windows whose run starts or ends one step away.</summary>
    public IEnumerable<Cause> Neighbours(Cause cause)
    {
        if (cause.Run is not { From: var from, To: var to })
        {
            return [];
        }

        Run[] runs = [new(from - 1, to), new(from + 1, to), new(from, to - 1), new(from, to + 1)];
        return runs.Select(cause.Over).Where(Exists);
    }

    /// <summary>Whether it would only split a run that is known, or say it again.</summary>
    public bool Repeats(Cause cause, IEnumerable<Cause> known)
    {
        bool Overlaps(Cause other) => other.SharesAxisWith(cause) && other.Run!.Value.Overlaps(cause.Run!.Value);
        return known.Any(other => other == cause || (Overlaps(other) && !IsLasting(other) && !IsLasting(cause)));
    }

    /// <summary>
    /// The best window of each sort, for too many claims and for too few, if its statistic passes a floor.
    /// </summary>
    public IEnumerable<Cause> Shortlist(Margins margins, IReadOnlyList<Cause> known, double floor)
    {
        var blank = new Cause(margins.Part);
        var ofBatches = Runs(blank with { Batches = default(Run) }, margins.Batches, floor);
        var ofPeriods = blank.IsOfAll ? [] : Runs(blank with { Periods = default(Run) }, margins.Periods, floor);
        var ofValues = margins.Columns.SelectMany(
            (tally, column) => tally is null ? [] : Values(blank, column, tally, floor)
        );
        return from window in ofBatches.Concat(ofPeriods).Concat(ofValues)
            group window by (
                window.IsExcess,
                window.Cause.Periods is null,
                window.Cause.Units?.Column,
                IsLasting(window.Cause)
            ) into sort
            let best = sort.OrderByDescending(window => window.Statistic)
                .FirstOrDefault(window => !Repeats(window.Cause, known))
            where best is not null
            select best.Cause;
    }

    /// <summary>
    /// The latest periods of all parts, in which the shared calendar would hide any surge from a tally.
    /// </summary>
    public IEnumerable<Cause> Surges(IReadOnlyList<Cause> known) =>
        Enumerable
            .Range(0, table.LongestRecent)
            .Select(back => new Cause(ScanData.AllParts)
            {
                Periods = new Run(table.Periods.Last - back, table.Periods.Last),
            })
            .Where(surge => !Repeats(surge, known));

    private static int[] AbsentValues(Tally tally)
    {
        var fewest = ExpectedOfAbsent + Math.Log(tally.Expected.Count(claims => claims > 0));
        int[] values =
        [
            .. Enumerable.Range(0, tally.Count).Where(at => tally.Observed[at] == 0 && tally.Expected[at] >= fewest),
        ];
        return values.Sum(value => tally.Expected[value]) >= ExpectedOfAllAbsent ? values : [];
    }

    // Of two values, too few claims for one are too many for the other. That is an alert, unless the other is the norm.
    private static IEnumerable<Scored> Values(Cause blank, int column, Tally all, double floor)
    {
        var tally = all.Without(AbsentValues(all).Contains);
        var claims = tally.Observed.Sum();
        var isPair = tally.Expected.Count(expected => expected > Rounding * claims) <= 2;
        return from value in Enumerable.Range(0, tally.Count)
            let isExcess = tally.Observed[value] > tally.Expected[value]
            let share = tally.Expected[value] / claims
            where
                isExcess
                    ? tally.Observed[value] >= Kulldorff.FewestClaims && share <= ShareOfNorm
                    : !isPair || share < 1 - ShareOfNorm
            let statistic = Kulldorff.Statistic(tally.Observed[value], tally.Expected[value], claims)
            where statistic > floor
            select new Scored(blank with { Units = new Selection(column, [value]) }, statistic, isExcess);
    }

    private IEnumerable<Scored> Runs(Cause onAxis, Tally tally, double floor)
    {
        var claims = tally.Observed.Sum();
        for (var from = 0; from < tally.Count; from++)
        {
            var observed = 0.0;
            var expected = 0.0;
            for (var to = from; to < tally.Count; to++)
            {
                observed += tally.Observed[to];
                expected += tally.Expected[to];
                var statistic = Kulldorff.Statistic(observed, expected, claims);
                var isExcess = observed > expected;
                if (statistic > floor && (!isExcess || observed >= Kulldorff.FewestClaims))
                {
                    var cause = onAxis.Over(new Run(from, to));
                    if (Exists(cause))
                    {
                        yield return new Scored(cause, statistic - Handicap(cause), isExcess);
                    }
                }
            }
        }
    }

    private sealed record Scored(Cause Cause, double Statistic, bool IsExcess);
}
