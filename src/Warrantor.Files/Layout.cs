namespace Warrantor.Files;

/// <summary>The shapes in which warranty teams keep their data.</summary>
internal enum Layout
{
    LifeTable,
    RepairLog,
    Nevada,
    SalesClaims,
}
