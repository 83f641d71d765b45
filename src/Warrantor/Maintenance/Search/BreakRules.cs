using System.Runtime.CompilerServices;
using Warrantor.Maintenance.Reliability;

namespace Warrantor.Maintenance.Search;

/// <summary>
/// The break's limit and charges, as the search sees them. Costs and times are whole numbers of a small decimal unit, so that
/// equal sums are equal whatever their order; and times that cannot differ in effect are made the same.
/// </summary>
internal sealed class BreakRules
{
    private const double Rounding = 1e-11;

    private readonly double costScale,
        timeScale;
    private readonly bool timeMatters;

    public BreakRules(SystemModel system, bool limited)
    {
        var terms = system.Scenario.Break;
        var longest = system
            .Choices.Select(choices => choices.Max(choice => choice.Action?.Time ?? 0))
            .DefaultIfEmpty()
            .ToArray();
        static double Scale(double total) =>
            Math.Pow(10, Math.Min(200, 14 - Math.Ceiling(Math.Log10(Math.Max(total, 1e-150)))));
        (costScale, timeScale) = (
            Scale(terms.SetupCost + system.Choices.Sum(choices => choices.Max(choice => choice.Action?.Cost ?? 0))),
            Scale(longest.Sum())
        );
        var (most, limit) = (
            terms.Crew == Crew.Single ? longest.Sum() : longest.Max(),
            terms.AllowedTime * (1 + terms.Overrun) * (1 + Rounding)
        );
        LimitBinds = limited && most > limit;
        timeMatters = LimitBinds || (most > terms.AllowedTime && terms.DelayPenalty > 0);
        (AddsTimes, Setup, Penalty) = (
            timeMatters && terms.Crew == Crew.Single,
            Math.Round(terms.SetupCost * costScale),
            terms.DelayPenalty * costScale / timeScale
        );
        Limit = !timeMatters ? 0 : Math.Ceiling((LimitBinds ? limit!.Value : most * (1 + Rounding)) * timeScale);
        Allowed = timeMatters && Penalty > 0 ? Math.Round(terms.AllowedTime!.Value * timeScale) : Limit;
    }

    public bool LimitBinds { get; }

    public bool AddsTimes { get; }

    /// <summary>The time that is free of penalty.</summary>
    public double Allowed { get; }

    public double Limit { get; }

    public double Penalty { get; }

    public double Setup { get; }

    public double CostOf(RepairAction? action) => Math.Round((action?.Cost ?? 0) * costScale);

    public double TimeOf(RepairAction? action) =>
        !timeMatters ? 0 : Math.Max(Math.Round((action?.Time ?? 0) * timeScale), AddsTimes ? 0 : Allowed);

    public double Budget(double money) => money * costScale * (1 + Rounding);

    public double Money(double cost) => cost / costScale;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Join(double time, double other) =>
        AddsTimes ? time + other
        : time > other ? time
        : other;

    /// <summary>The whole cost of a plan that does something.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Total(double cost, double time) =>
        cost + Setup + (time > Allowed ? Math.Round(Penalty * (time - Allowed)) : 0);
}
