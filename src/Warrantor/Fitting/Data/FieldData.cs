using Warrantor.Claims;

namespace Warrantor.Fitting;

/// <summary>What is known of the cost of a claim.</summary>
/// <param name="Claims">The claims whose cost is known.</param>
/// <param name="Mean">Their mean cost.</param>
/// <param name="Sd">The standard deviation of their costs.</param>
public sealed record ClaimCosts(long Claims, double Mean, double Sd);

/// <summary>A named part of the data, such as one component, model or plant.</summary>
/// <param name="Name">The group's name.</param>
/// <param name="Data">Its own data.</param>
public sealed record DataGroup(string Name, FieldData Data);

/// <summary>
/// Failures seen in the field: a <see cref="Ledger"/>, or where there are ages and no dates a <see cref="LifeTable"/>,
/// a <see cref="RepairLog"/> or <see cref="Cohorts"/>.
/// </summary>
public abstract class FieldData
{
    private readonly Func<AgeView> byAge;
    private Observations? lastSeen;

    private protected FieldData(AgeView view)
        : this(view.UnitCount, view.ClaimCount, () => view) { }

    private protected FieldData(long units, long failures, Func<AgeView> byAge)
    {
        Units = units;
        Failures = failures;
        this.byAge = byAge;
    }

    /// <summary>The number of units watched.</summary>
    public long Units { get; }

    /// <summary>The number of failures seen.</summary>
    public long Failures { get; }

    /// <summary>The claims' own costs, if they are known.</summary>
    public ClaimCosts? Costs { get; init; }

    /// <summary>Parts of the data that are each studied on their own as well, and ranked.</summary>
    public IReadOnlyList<DataGroup> Groups { get; init; } = [];

    /// <summary>Whether the groups share their units, and a claim in one ends its unit for all.</summary>
    internal bool GroupsCompete { get; init; }

    /// <summary>Whether the data have dates, or at least a chart's periods.</summary>
    internal bool IsDated { get; init; }

    /// <summary>Whether the ages were worked out from dates, and so are in months.</summary>
    internal bool IsInMonths { get; init; }

    /// <summary>The ledger that the data come from, if any. A group has none.</summary>
    internal LedgerContents? Contents { get; init; }

    /// <summary>What the ledger's groups are, if there are any.</summary>
    internal Grouping? Grouping { get; init; }

    /// <summary>The same data, with dated units pooled only within their kinds. Null where none are pooled.</summary>
    internal Func<Column<int>, FieldData>? ByKinds { get; init; }

    /// <summary>Lets a ledger be studied as a whole.</summary>
    public static implicit operator FieldData(Ledger ledger) => FromLedger(ledger);

    /// <summary>A ledger, to be studied as a whole and in groups.</summary>
    /// <param name="ledger">The sales and claims.</param>
    /// <param name="by">
    /// An attribute of the sales or of the claims, or <c>part</c>, <c>built</c> or <c>sold</c>.
    /// </param>
    /// <exception cref="InvalidInputException">
    /// The ledger has no such attribute, or it makes too many groups.
    /// </exception>
    public static FieldData FromLedger(Ledger ledger, string? by = null)
    {
        ArgumentNullException.ThrowIfNull(ledger);
        return LedgerData.Of(ledger.Contents.OnFile(), by);
    }

    /// <summary>The view by age. A group's may be made anew on each call.</summary>
    internal AgeView ByAge() => byAge();

    /// <summary>The data as far as cover let them be seen. The last answer is kept, since a study asks twice.</summary>
    internal Observations Observe(double? warranty, ReportDelay delay)
    {
        var known = lastSeen;
        var isSame = known is not null && known.Warranty == warranty && known.Delay == delay;
        return isSame ? known! : lastSeen = new Observations(ByAge(), warranty, delay);
    }

    /// <summary>The view on the calendar, made anew on each call. Null for a life table.</summary>
    internal CalendarView? ByCalendar() =>
        Contents is { } ledger ? ledger.ByCalendar(Grouping)
        : ByAge() is { HasCalendar: true, UnitRows: > 0 } view
            ? AgedCalendar.Of(view, new ClaimColumns(), chart: null, grouping: null)
        : null;
}
