using System.Runtime.CompilerServices;
using Warrantor.Maintenance.Reliability;

namespace Warrantor.Maintenance.Search;

/// <summary>
/// The break's limit and charges, as the search sees them. Costs and times are whole numbers of a small decimal unit,
/// so that equal sums are equal whatever their order; and times that cannot differ in effect are made the same. A few
/// workers are one crew with that many times the time.
/// </summary>
internal sealed class BreakRules
{
    private const double Rounding = 1e-11;

    // All costs together, and all times, are scaled to this many digits, which a double holds exactly.
    private const int Digits = 14;

    private readonly double costScale;
    private readonly double timeScale;
    private readonly bool timeMatters;

    // The workers whose time is pooled: 1 unless they share jobs.
    private readonly int pooled;

    public BreakRules(SystemModel system, bool limited)
    {
        var terms = system.Scenario.Break;
        var longest = Array.ConvertAll(system.Choices, choices => choices.Max(choice => choice.Action?.Time ?? 0));
        var dearest = system.Choices.Sum(choices => choices.Max(choice => choice.Action?.Cost ?? 0));
        costScale = ScaleFor(terms.SetupCost + dearest);
        timeScale = ScaleFor(longest.Sum());

        var workers = terms.WorkersFor(jobs: int.MaxValue);
        var takesTurns = workers == 1 || workers < longest.Count(time => time > 0);
        var most = LongestBreak(longest, takesTurns ? workers : null);
        var limit = terms.Limit * (1 + Rounding);
        LimitBinds = limited && most > limit;
        timeMatters = LimitBinds || (most > terms.AllowedTime && terms.DelayPenalty > 0);
        AddsTimes = timeMatters && takesTurns;
        pooled = AddsTimes ? workers : 1;

        Setup = Math.Round(terms.SetupCost * costScale);
        Penalty = terms.DelayPenalty * costScale / timeScale / pooled;
        var latestEnd = LimitBinds ? limit!.Value : most * (1 + Rounding);
        Limit = timeMatters ? pooled * Math.Ceiling(latestEnd * timeScale) : 0;
        Allowed = timeMatters && Penalty > 0 ? pooled * Math.Round(terms.AllowedTime!.Value * timeScale) : Limit;
    }

    public bool LimitBinds { get; }

    public bool AddsTimes { get; }

    /// <summary>Whether it matters how a few workers share the jobs.</summary>
    public bool SharesJobs => pooled > 1;

    /// <summary>The time that is free of penalty.</summary>
    public double Allowed { get; }

    public double Limit { get; }

    public double Penalty { get; }

    public double Setup { get; }

    /// <summary>The load of doing nothing.</summary>
    public Load Idle => LoadOf(null);

    public double CostOf(RepairAction? action) => Math.Round((action?.Cost ?? 0) * costScale);

    public double TimeOf(RepairAction? action) =>
        timeMatters ? Math.Max(Whole(action?.Time ?? 0), AddsTimes ? 0 : Allowed) : 0;

    public Load LoadOf(RepairAction? action) =>
        new(CostOf(action), TimeOf(action), SharesJobs ? Jobs.Of(TimeOf(action)) : Jobs.None);

    public double Whole(double time) => Math.Round(time * timeScale);

    public double Budget(double money) => money * costScale * (1 + Rounding);

    public double Money(double cost) => cost / costScale;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Join(double time, double other) =>
        AddsTimes ? time + other
        : time > other ? time
        : other;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Load Join(in Load load, in Load other) =>
        new(load.Cost + other.Cost, Join(load.Time, other.Time), SharesJobs ? load.Jobs.With(other.Jobs) : load.Jobs);

    /// <summary>The whole cost of a plan that does something.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Total(double cost, double time) =>
        cost + Setup + (time > Allowed ? Math.Round(Penalty * (time - Allowed)) : 0);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Admits(double cost, double time, double dearest) => time <= Limit && Total(cost, time) <= dearest;

    /// <summary>A time that no rota undercuts, which is quick to find.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double LeastTime(in Load load) =>
        SharesJobs ? Math.Max(load.Time, pooled * Rota.LeastLength(load.Jobs.Times, pooled)) : load.Time;

    public CrewTime RealTime(in Load load)
    {
        if (load.Jobs.IsEmpty)
        {
            return new CrewTime(load.Time, load.Time);
        }

        var rota = new Rota(load.Jobs.Times, pooled, goodEnough: Allowed / pooled);
        return new CrewTime(
            Math.Max(load.Time, pooled * rota.Length),
            Math.Max(load.Time, pooled * rota.Least),
            rota.Steps
        );
    }

    private static double ScaleFor(double total)
    {
        const double Tiny = 1e-150;
        return Math.Pow(10, Digits - Math.Ceiling(Math.Log10(Math.Max(total, Tiny))));
    }

    // With turns, the last job starts while all are busy (Graham, 1966).
    private static double LongestBreak(double[] times, int? workers)
    {
        var longest = times.DefaultIfEmpty().Max();
        return workers is { } count ? Math.Min(times.Sum(), (times.Sum() / count) + longest) : longest;
    }
}
