namespace Warrantor.Fitting;

/// <summary>Field data as far as the warranty let them be seen. Past its end a unit makes no claim, whatever befalls it.</summary>
internal sealed class Observations
{
    private const double Rounding = 1e-12;

    private readonly double cover;

    public Observations(FieldData data, double? warranty)
    {
        cover = warranty ?? double.PositiveInfinity;
        Tallies = new(data is RepairLog or Cohorts { Repairable: true });
        switch (data)
        {
            case LifeTable table when table.Tallies.OldestAge <= cover:
                Tallies = table.Tallies;
                break;
            case LifeTable table:
                Add(table.Tallies);
                break;
            case Cohorts cohorts:
                Add(cohorts);
                break;
            case RepairLog log:
                Add(log);
                Log = Tallies.Running.Oldest < cover && LateClaims == 0 ? log : log.Until(end => Math.Min(end, cover));
                break;
        }

        Units = data.Units;
        Failures = (long)Tallies.Failures;
        OldestAge = Tallies.OldestAge;
    }

    public Tallies Tallies { get; }

    /// <summary>Each unit's own repairs, where they are known.</summary>
    public RepairLog? Log { get; }

    /// <summary>The running units whose record stops at an age before both their present one and the end of cover.</summary>
    public List<(double LastSeen, double Age, long Count)> Unrecorded { get; } = [];

    public long Units { get; }

    public long Failures { get; }

    public double OldestAge { get; }

    /// <summary>The claims after the warranty's end, which are left out.</summary>
    public long LateClaims { get; private set; }

    /// <summary>A claim in a span that straddles the warranty's end was made before it.</summary>
    public static bool IsCovered(double from, double to, double cover) =>
        from == to ? to <= cover : from < cover * (1 - Rounding);

    private void Add(Tallies table)
    {
        foreach (var (age, count) in table.Failed.Entries())
        {
            AddClaims(age, age, count);
        }

        foreach (var ((from, to), count) in table.Between)
        {
            AddClaims(from, to, count);
        }

        foreach (var (source, target) in new[] { (table.Running, Tallies.Running), (table.Entered, Tallies.Entered) })
        {
            foreach (var (age, count) in source.Entries())
            {
                target.Add(Math.Min(age, cover), count);
            }
        }
    }

    private void Add(Cohorts cohorts)
    {
        foreach (var cohort in cohorts.All)
        {
            var running = cohort.Units;
            foreach (var claim in cohort.Claims.Where(claim => claim.Count > 0))
            {
                AddClaims(claim.From, claim.To, claim.Count);
                running -= cohorts.Repairable ? 0 : claim.Count;
            }

            if (running > 0)
            {
                Tallies.Running.Add(Math.Min(cohort.ObservedAge, cover), running);
                if (cohort.ObservedAge < Math.Min(cohort.Age, cover))
                {
                    Unrecorded.Add((cohort.ObservedAge, cohort.Age, running));
                }
            }
        }
    }

    private void Add(RepairLog log)
    {
        for (var history = 0; history < log.HistoryCount; history++)
        {
            foreach (var age in log.RepairAges(history))
            {
                AddClaims(age, age, log.Count(history));
            }

            Tallies.Running.Add(Math.Min(log.EndAge(history), cover), log.Count(history));
        }
    }

    private void AddClaims(double from, double to, double count)
    {
        if (IsCovered(from, to, cover))
        {
            Tallies.AddFailures(from, Math.Min(to, cover), count);
            return;
        }

        LateClaims += (long)count;
        if (!Tallies.Recurring)
        {
            Tallies.Running.Add(cover, count);
        }
    }
}
