using Warrantor.Inputs;

namespace Warrantor.Maintenance;

/// <summary>When a system or a part of it works. A name may appear any number of times.</summary>
public sealed record SystemStructure : IHasRules
{
    /// <summary>A component or a block. In a file, the name alone will do.</summary>
    public string? Name { get; init; }

    /// <summary>Works if all of these do.</summary>
    public IReadOnlyList<SystemStructure>? Series { get; init; }

    /// <summary>Works if any of these does.</summary>
    public IReadOnlyList<SystemStructure>? Parallel { get; init; }

    /// <summary>Works if this many of the parts listed under 'of' do.</summary>
    [Allowed(1)]
    public int? AtLeast { get; init; }

    /// <summary>The parts that at_least counts.</summary>
    public IReadOnlyList<SystemStructure>? Of { get; init; }

    internal IReadOnlyList<SystemStructure> Parts => Series ?? Parallel ?? Of ?? [];

    internal string PartsKey =>
        Series is not null ? "series"
        : Parallel is not null ? "parallel"
        : "of";

    /// <summary>The component or block of this name.</summary>
    public static implicit operator SystemStructure(string name) => new() { Name = name };

    IEnumerable<InputProblem> IHasRules.BrokenRules() =>
        new object?[] { Name, Series, Parallel, Of }.Count(key => key is not null) != 1
        || (Of is null) != (AtLeast is null)
            ? [new("", "must be a name, or have exactly one of series, parallel, and at_least with of")]
        : Name is null && Parts.Count == 0 ? [new(PartsKey, "is empty; list at least one part")]
        : AtLeast > Parts.Count
            ? [new("at_least", Text.Of($"is {AtLeast}, but must be at most the {Parts.Count} parts listed"))]
        : [];
}
