namespace Warrantor.Resale;

/// <summary>The keys of a resale scenario that must agree with each other.</summary>
internal static class ResaleRules
{
    // Each length is a search of its own. This allows months over twenty years.
    private const int MostSteps = 240;
    private const double Rounding = 1e-12;

    public static IEnumerable<InputProblem> Broken(ResaleScenario scenario) =>
        OfAges(scenario)
            .Take(1)
            .Concat(OfSteps(scenario))
            .Concat(OfPrices(scenario).Take(1))
            .Concat(OfMargins(scenario));

    private static IEnumerable<InputProblem> OfAges(ResaleScenario scenario)
    {
        var life = scenario.UsefulLife;
        var youngest = Math.Max(scenario.Age.Min, scenario.LeastUpgrade);
        if (scenario.Age.Min >= life || scenario.Age.Max > life)
        {
            yield return new(
                "age",
                Text.Of($"reaches {scenario.Age.Max}, but must be below the useful_life of {life}")
            );
        }

        if (scenario.LeastUpgrade > scenario.Age.Max)
        {
            yield return new(
                "decisions.upgrade",
                Text.Of($"is {scenario.LeastUpgrade}, but must be at most the unit's age, {scenario.Age.Max}")
            );
        }

        if (youngest + scenario.ShortestWarranty > life * (1 + Rounding))
        {
            yield return new(
                "decisions.warranty",
                Text.Of(
                    $"is {scenario.ShortestWarranty}, but must be at most the useful life left, {life - youngest:G12}"
                )
            );
        }

        if (scenario.Demand.Today?.Age >= life)
        {
            yield return new("demand.today.age", Text.Of($"must be below the useful_life of {life}"));
        }
    }

    private static IEnumerable<InputProblem> OfSteps(ResaleScenario scenario)
    {
        if (scenario.Steps?.Warranty is not { } step)
        {
            yield break;
        }

        var longest = Math.Min(
            scenario.UsefulLife - scenario.Age.Min,
            scenario.Decisions?.Warranty?.Max ?? double.MaxValue
        );
        if ((longest - scenario.ShortestWarranty) / step > MostSteps + 1)
        {
            yield return new(
                "steps.warranty",
                Text.Of($"gives over {MostSteps} lengths; make it larger, bound decisions.warranty, or leave it out")
            );
        }

        if (scenario.Decisions?.Warranty is { } range && !OfferSteps.Fits(step, range))
        {
            yield return new("decisions.warranty", Text.Of($"must allow a whole number of steps.warranty, {step}"));
        }
    }

    private static IEnumerable<InputProblem> OfPrices(ResaleScenario scenario)
    {
        const string Key = "purchase_price";
        if (scenario.PurchasePrice is not { } table)
        {
            yield break;
        }

        if (table.Count == 0 || (table.Count > 1 && table.Any(row => row.Age is null)))
        {
            yield return new(Key, "must be a number, or rows that each have an age and a price");
        }

        if (table is [{ Age: null }] && !scenario.Age.IsFixed)
        {
            yield return new(Key, "is one number, but age is a range; give a table such as {2: 1800, 6: 700}");
        }

        if (table.GroupBy(row => row.Age).FirstOrDefault(rows => rows.Count() > 1) is { } twice)
        {
            yield return new(Key, Text.Of($"has two prices for age {twice.Key}; keep one"));
        }
    }

    private static IEnumerable<InputProblem> OfMargins(ResaleScenario scenario)
    {
        (string Name, double? Fixed, double? Cap)[] margins =
        [
            ("sale", scenario.Decisions?.SaleMargin, scenario.MaxMargin?.Sale),
            ("repair", scenario.Decisions?.RepairMargin, scenario.MaxMargin?.Repair),
        ];
        return from margin in margins
            where margin.Fixed > margin.Cap
            select new InputProblem(
                $"decisions.{margin.Name}_margin",
                Text.Of($"is {margin.Fixed}, but must be at most max_margin.{margin.Name}, {margin.Cap}")
            );
    }
}
