using Warrantor.Rates;

namespace Warrantor.Scanning;

/// <summary>
/// A claim-rate model of the claims that there would be with no fault, and what each known fault adds.
/// </summary>
internal sealed record RatesAndFaults(ClaimRates Rates, IReadOnlyList<Excess> Excesses);
