namespace Warrantor.Fitting.Models;

/// <summary>The kinds of data that a model may suit.</summary>
[Flags]
internal enum DataKinds
{
    /// <summary>A failure ends its unit.</summary>
    FirstFailures = 1,

    /// <summary>Repeated repairs, without all of each unit's own: counts by cohort, or units first seen late.</summary>
    RepairCounts = 2,

    /// <summary>Every repair that each unit has had, which is what a virtual age needs.</summary>
    WholeHistories = 4,
}
