using System.Runtime.CompilerServices;

namespace Warrantor.Maintenance.Search;

/// <summary>What some actions take, in <see cref="BreakRules"/>' whole units.</summary>
/// <param name="Cost">Without the set-up or a penalty.</param>
/// <param name="Time">For a few workers, the sum.</param>
/// <param name="Jobs">None, unless there are a few workers.</param>
internal readonly record struct Load(double Cost, double Time, Jobs Jobs)
{
    public static Load None => new(0, 0, Jobs.None);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsWithin(in Load other) =>
        Cost <= other.Cost && Time <= other.Time && (Jobs.IsEmpty || Jobs.FitIn(other.Jobs));
}

/// <summary>The time that a load keeps the whole crew, idle or not.</summary>
/// <param name="Found">By the best rota found.</param>
/// <param name="Least">By any rota.</param>
/// <param name="Steps">The work of finding out.</param>
internal readonly record struct CrewTime(double Found, double Least, int Steps = 0);
