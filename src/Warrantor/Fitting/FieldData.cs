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

/// <summary>Failures seen in the field: a <see cref="LifeTable"/>, a <see cref="RepairLog"/> or <see cref="Cohorts"/>.</summary>
public abstract class FieldData
{
    private protected FieldData() { }

    /// <summary>The number of units watched.</summary>
    public long Units { get; private protected set; }

    /// <summary>The number of failures seen.</summary>
    public long Failures { get; private protected set; }

    /// <summary>The claims' own costs, if they are known.</summary>
    public ClaimCosts? Costs { get; init; }

    /// <summary>Parts of the data that are each studied on their own as well, and ranked.</summary>
    public IReadOnlyList<DataGroup> Groups { get; init; } = [];
}
