namespace Warrantor.Planning;

/// <summary>The words of a plan's warnings.</summary>
internal static class PlanMessages
{
    public const string PublishedRepairs =
        "Published formulas: as in the paper's pseudocode, a perfect repair returns a unit to its age after the "
        + "previous repair, not to new.";

    public const string Heuristic =
        "The paper's search is a heuristic and often stops short of the best plan. "
        + "The default optimizer usually earns more.";

    public const string LosesMoney = "This plan loses money.";

    public const string PriceFallsBelowZero =
        "The price falls below 0 before sales end. Check price_decline, which is an amount per period.";

    public const string NoPriceEffect =
        "demand.price_effect is 0, so a higher price loses no sales and the best price is simply its bound.";

    public const string DodgesParts =
        "The plan's imperfect repairs use fewer parts than minimal ones, which may be all that recommends them. "
        + "Give repairs.parts.imperfect a number no lower than minimal's, or lower the max of decisions.repair_level.";

    public const string EarnsFromFailures =
        "The maker earns more the more its product breaks: paid repairs bring in more than all failures cost. "
        + "Set repairs.goodwill_cost to what a failure costs in reputation, or lower repairs.out_of_warranty_share.";

    public static string NothingSells(bool wasSearched, Demand demand) =>
        demand.Today is not null ? "Nothing is sold. Check demand.today.units."
        : wasSearched
            ? "Nothing is sold: within the bounds either no price finds buyers, or every sale loses money. "
                + "Check the demand and the costs."
        : "Nothing sells at this price. Check demand.price_effect against the potential sales.";

    public static string IdlePeriods(int idle, int periods) =>
        Text.Of($"Nothing sells at this price in {idle} of the {periods} sales periods.");

    public static string OnBounds(IReadOnlyList<BindingBound> binding)
    {
        var bounds = string.Join(
            ", ",
            binding.Select(bound => Text.Of($"{bound.Decision} {bound.Bound} {bound.Value:G6}"))
        );
        return $"The plan sits on {(binding.Count == 1 ? "a bound" : "bounds")} ({bounds}), so there the bound decides "
            + "and not the figures. Keep a bound only if the firm really could not go past it.";
    }

    public static string Inelastic(string key) =>
        $"{key} is 1 or less, so a higher price always brings in more, and the best price is simply its bound.";

    public static string FarPrice(string what, double timesToday) =>
        Text.Of(
            $"The {what} is {timesToday:G3} times today's. An elasticity holds only near the prices at which it was "
        ) + "measured, so the sales are a guess: try the change in steps, or narrow the bounds.";

    public static string FewExtend(double uptake) =>
        Text.Of($"Only {100 * uptake:0.##} % of buyers take the extension, so it may not be worth offering.");

    public static string OnStep(double price, double uptake, double ifDearer) =>
        Text.Of($"The extended price of {price:G8} is all that some buyers will pay: a little above it, uptake drops ")
        + Text.Of($"from {100 * uptake:G3} % to {100 * ifDearer:G3} %. Never round it up.");

    public static string RenewsForNoPart(double repairs, double level) =>
        Text.Of(
            $"The plan has {repairs:N0} imperfect repairs that take off {100 * (1 - level):G3} % of the age and use "
        ) + "no spare part. If they do need parts, add 'parts: {imperfect: proportional}' under repairs.";
}
