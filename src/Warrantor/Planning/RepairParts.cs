using Warrantor.Inputs;

namespace Warrantor.Planning;

/// <summary>The spares that the lesser kinds of repair use, on average. A perfect repair uses 1.</summary>
public sealed record RepairParts
{
    /// <summary>For a minimal repair.</summary>
    [Allowed(0, 100)]
    public double Minimal { get; init; }

    /// <summary>For an imperfect repair: a number, or proportional for 1 − repair_level. By default none.</summary>
    [Allowed(0, 100)]
    public ImperfectParts? Imperfect { get; init; }
}

/// <summary>The spares that an imperfect repair uses. A plain number converts to it.</summary>
public sealed record ImperfectParts : IHasNumbers
{
    private readonly double? count;

    private ImperfectParts(double? count) => this.count = count;

    /// <summary>As large a share of a spare as the repair takes off the age.</summary>
    public static ImperfectParts Proportional { get; } = new(count: null);

    IEnumerable<double> IHasNumbers.Numbers => [count ?? 0];

    /// <summary>So many, however thorough the repair is.</summary>
    public static implicit operator ImperfectParts(double count) => FromDouble(count);

    /// <summary>So many, however thorough the repair is.</summary>
    public static ImperfectParts FromDouble(double count) => new(count);

    internal double At(double repairLevel) => count ?? 1 - repairLevel;
}
