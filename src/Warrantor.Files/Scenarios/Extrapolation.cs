using Warrantor.Lifetimes;
using Warrantor.Maintenance;
using Warrantor.Planning;
using Warrantor.Pricing;
using Warrantor.Resale;

namespace Warrantor.Files.Scenarios;

/// <summary>A lifetime that a scenario took from a fit, and how far the data go.</summary>
/// <param name="Lifetime">The lifetime, as the scenario holds it.</param>
/// <param name="File">The first of its files, or null if the scenario has only its parameters.</param>
/// <param name="OldestAge">The oldest age observed, in the scenario's unit.</param>
internal sealed record FitInUse(Lifetime Lifetime, string? File, double OldestAge);

/// <summary>Warns where a study relies on a fit far past the ages that its data show.</summary>
internal static class Extrapolation
{
    // As in a forecast.
    private const double FarPast = 1.5;
    private const double MuchOfCover = 0.25;

    public static IEnumerable<string> Warnings(object scenario, IEnumerable<FitInUse> fits) =>
        from fit in fits
        let reach = Reach(scenario, fit.Lifetime)
        where reach > FarPast * fit.OldestAge || IsMuchOfCover(scenario, reach - fit.OldestAge)
        group (fit, reach) by fit.File into ofFile
        let furthest = ofFile.MaxBy(each => each.reach)
        select Message(furthest.fit, furthest.reach);

    // An extension may lie wholly past the data, though it ends soon after them.
    private static bool IsMuchOfCover(object scenario, double pastData) =>
        scenario is PriceScenario price && pastData > MuchOfCover * price.Warranty.Length;

    private static double Reach(object scenario, Lifetime lifetime) =>
        scenario switch
        {
            PlanScenario plan when ReferenceEquals(plan.Lifetime, lifetime) => ReachOf(plan),
            PriceScenario price when ReferenceEquals(price.Lifetime, lifetime) => price.Warranty.Start
                + price.Warranty.Length,
            ResaleScenario resale => resale.UsefulLife,
            MaintainScenario system => system
                .Components.Where(component => ReferenceEquals(component.Lifetime, lifetime))
                .Select(component => component.Age + system.Mission.Duration)
                .DefaultIfEmpty()
                .Max(),
            _ => 0,
        };

    // Failures after cover count only if they earn or cost something.
    private static double ReachOf(PlanScenario plan) =>
        plan.Repairs is { OutOfWarrantyShare: 0, GoodwillCost: 0 }
            ? plan.Decisions.BaseWarranty.Max + plan.Decisions.ExtendedWarranty.Max
            : plan.SalesPeriods + plan.ServicePeriods;

    private static string Message(FitInUse fit, double reach)
    {
        var source = fit.File is null ? "behind the lifetime" : $"in {fit.File}";
        var advice = fit.File is null ? "" : ": --uncertain lifetime, on a fit that names no model, shows by how much";
        return Text.Of($"The data {source} end at age {fit.OldestAge:0.##}, and this study carries their ")
            + Text.Of(
                $"{fit.Lifetime.Distribution} fit on to age {reach:0.##}. Other models may fit as well and differ "
            )
            + $"widely there{advice}.";
    }
}
