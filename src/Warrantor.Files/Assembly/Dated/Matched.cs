using Warrantor.Claims;

namespace Warrantor.Files.Assembly.Dated;

/// <summary>The units of a ledger, and which of them made each claim.</summary>
/// <param name="Units">The units.</param>
/// <param name="Claims">The claims, in no order. One whose unit is below 0 is left out.</param>
/// <param name="SourceOf">For each of those, its row among the typed rows of claims.</param>
internal sealed record Matched(UnitColumns Units, ClaimColumns Claims, Func<int, int> SourceOf);
