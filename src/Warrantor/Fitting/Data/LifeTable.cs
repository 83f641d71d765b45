using Warrantor.Claims;
using Warrantor.Inputs;

namespace Warrantor.Fitting;

/// <summary>Units that first failed after <paramref name="Lower"/> and up to <paramref name="Upper"/>.</summary>
/// <param name="Lower">The last age at which they were known to work.</param>
/// <param name="Upper">
/// The age by which they had failed: equal to the lower if it is known exactly, and infinite if they still run.
/// </param>
/// <param name="Count">How many units.</param>
/// <param name="Entry">
/// The age at which they were first seen. Units that failed younger would not be in the data.
/// </param>
public readonly record struct LifeRecord(double Lower, double Upper, long Count = 1, double Entry = 0)
{
    /// <summary>Whatever else is known of them, such as their plant or load, for use as covariates.</summary>
    public IReadOnlyDictionary<string, string>? Attributes { get; init; }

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
        : this(LedgerOf(records)) { }

    private LifeTable(LedgerContents ledger)
        : base(ledger.ByAge()) => Contents = ledger;

    private static LedgerContents LedgerOf(IEnumerable<LifeRecord> records)
    {
        const string Rule = "needs 0 ≤ entry ≤ lower ≤ upper, with upper above 0, and a count of 0 or more";
        ArgumentNullException.ThrowIfNull(records);
        var ledger = new AgedLedgerBuilder(ClaimPattern.EndsUnit, hasCalendar: false);
        var labels = new List<LabelColumn>();
        foreach (var (index, record) in records.Index())
        {
            if (!record.IsSound)
            {
                throw new InvalidInputException(Text.Of($"records.{index}"), Rule);
            }

            if (record.Count == 0)
            {
                continue;
            }

            if (record.Attributes is { } attributes)
            {
                LedgerRecords.WriteAttributes(labels, ledger.UnitRows, attributes);
            }

            var failed = double.IsFinite(record.Upper);
            ledger.Add(new AgedUnits(failed ? record.Upper : record.Lower, record.Count) { Entry = record.Entry });
            if (failed)
            {
                ledger.Add(new AgedClaims(record.Lower, record.Upper, record.Count));
            }
        }

        return ledger.Build(ofUnits: labels, ofClaims: []);
    }
}
