using Warrantor.Inputs;

namespace Warrantor.Fitting;

/// <summary>Units that first failed after <paramref name="Lower"/> and up to <paramref name="Upper"/>.</summary>
/// <param name="Lower">The last age at which they were known to work.</param>
/// <param name="Upper">The age by which they had failed: equal to the lower if it is known exactly, and infinite if they still run.</param>
/// <param name="Count">How many units.</param>
/// <param name="Entry">The age at which they were first seen. Units that failed younger would not be in the data.</param>
public readonly record struct LifeRecord(double Lower, double Upper, long Count = 1, double Entry = 0)
{
    /// <summary>Units that failed at this age.</summary>
    public static LifeRecord Failed(double age, long count = 1) => new(age, age, count);

    /// <summary>Units that still work at this age.</summary>
    public static LifeRecord Running(double age, long count = 1) => new(age, double.PositiveInfinity, count);

    internal bool IsSound =>
        Count >= 0
        && Entry >= 0
        && Lower >= Entry
        && Lower <= AllowedAttribute.Largest
        && Upper >= Lower
        && Upper > 0
        && (Upper <= AllowedAttribute.Largest || double.IsPositiveInfinity(Upper));
}

/// <summary>First failures, with right, left and interval censoring and late entry.</summary>
public sealed class LifeTable : FieldData
{
    /// <summary>Tallies and checks the records.</summary>
    public LifeTable(IEnumerable<LifeRecord> records)
        : this(Tally(records)) { }

    internal LifeTable(Tallies tallies)
    {
        Tallies = tallies;
        Failures = (long)tallies.Failures;
        Units = Failures + (long)tallies.Running.Total;
    }

    internal Tallies Tallies { get; }

    /// <summary>Adds a sound record to tallies of first failures.</summary>
    internal static void Add(Tallies tallies, in LifeRecord record)
    {
        if (record.Count == 0)
        {
            return;
        }

        if (double.IsPositiveInfinity(record.Upper))
        {
            tallies.Running.Add(record.Lower, record.Count);
        }
        else
        {
            tallies.AddFailures(record.Lower, record.Upper, record.Count);
        }

        if (record.Entry > 0)
        {
            tallies.Entered.Add(record.Entry, record.Count);
        }
    }

    private static Tallies Tally(IEnumerable<LifeRecord> records)
    {
        ArgumentNullException.ThrowIfNull(records);
        var (tallies, index) = (new Tallies(recurring: false), 0L);
        foreach (var record in records)
        {
            Add(
                tallies,
                record.IsSound
                    ? record
                    : throw new InvalidInputException(
                        Text.Of($"records.{index}"),
                        "needs 0 ≤ entry ≤ lower ≤ upper, with upper above 0, and a count of 0 or more"
                    )
            );
            index++;
        }

        return tallies;
    }
}
