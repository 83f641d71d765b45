using Warrantor.Fitting;
using Warrantor.Lifetimes;

namespace Warrantor.Tests.Support;

/// <summary>How the units of a generated life table were watched.</summary>
internal enum Watching
{
    /// <summary>From new, to an age of their own.</summary>
    Exact,

    /// <summary>The same, but looked at only twenty times over the oldest age.</summary>
    Inspected,

    /// <summary>Half of them only from some later age, if they reached it.</summary>
    EnteredLate,
}

internal static class LifeSamples
{
    private const int Inspections = 20;

    /// <summary>Units whose observation ends between a third of the oldest age and all of it.</summary>
    public static List<LifeRecord> Draw(Lifetime truth, int units, double oldest, int seed, Watching watching = default)
    {
        var random = new Random(seed);
        var records = new List<LifeRecord>();
        while (records.Count < units)
        {
            if (One(truth, oldest, watching, random) is { } record)
            {
                records.Add(record);
            }
        }

        return records;
    }

    /// <summary>Null for a unit that failed before it could be seen.</summary>
    public static LifeRecord? One(Lifetime truth, double oldest, Watching watching, Random random)
    {
        var life = truth.Quantile(random.NextDouble());
        var end = oldest * (1 + (2 * random.NextDouble())) / 3;
        if (watching == Watching.Inspected)
        {
            var gap = oldest / Inspections;
            var lastLook = Math.Ceiling(end / gap);
            var found = Math.Ceiling(life / gap);
            return found <= lastLook
                ? new LifeRecord((found - 1) * gap, found * gap)
                : LifeRecord.Running(lastLook * gap);
        }

        var entry = watching == Watching.EnteredLate && random.Next(2) == 0 ? end * random.NextDouble() : 0;
        var record = life < end ? LifeRecord.Failed(life) : LifeRecord.Running(end);
        return life > entry ? record with { Entry = entry } : null;
    }
}
