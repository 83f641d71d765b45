using Warrantor.Files.Scenarios;
using Warrantor.Repairs;

namespace Warrantor.Workbench.Carrying;

/// <summary>
/// Puts field figures where each kind of scenario wants them. The lifetime and the cost of a claim always go in. Cover,
/// volume and rates do not replace any that the user has given.
/// </summary>
internal sealed class Carrier(FieldFigures data, ScenarioDraft draft, Questions questions)
{
    private const string Digits = "G7";
    private const double MonthsInYear = 12;

    // An elasticity holds only near today's price.
    private const double LowestOfPrice = 0.7;
    private const double HighestOfPrice = 1.4;

    // How many of the scenario's units make one of the data's.
    private double Factor => data.Days / draft.Unit.Days();

    public void Fill(string kind)
    {
        draft.Set("lifetime", data.Lifetime.Scaled(Factor).Written(Digits));
        draft.Set($"lifetime.{LifetimeBlock.ObservedKey}", Factor * data.OldestAge);
        draft.Carried.AddRange("the lifetime", "the cost of a claim");
        Action fill = kind switch
        {
            "price" => Price,
            "plan" => Plan,
            _ => Resale,
        };
        fill();
    }

    private void Price()
    {
        draft.Set("repair", WordsFor(data.Repair));
        draft.Set("repair_cost.mean", data.CostOfClaim);
        if (!draft.Owns("warranty.length"))
        {
            draft.Set("warranty.length", Cover());
        }

        if (!draft.Owns("units") && data.SoldInYear is { } sold)
        {
            draft.Set("units", Math.Ceiling(sold));
            draft.Carried.Add("a year's sales");
        }

        Rates();
    }

    private static string WordsFor(RepairMix repair) =>
        repair switch
        {
            { EndsAtFirstFailure: true } => "none",
            { PerfectShare: 1 } => "replace",
            { ImperfectShare: 1 } => Text.Of(
                $"{{imperfect_share: 1, repair_level: {repair.RepairLevel:G7}, kijima: {repair.Kijima}}}"
            ),
            _ => "minimal",
        };

    private void Plan()
    {
        if (draft.IsFresh)
        {
            NewPlan();
        }
        else if (draft.Has("demand.today"))
        {
            TodaysSales();
        }

        // A plan of the user's own has its own dearer kinds of repair.
        draft.Set("repairs.cost.minimal", data.CostOfClaim);
        Rates();
    }

    private void NewPlan()
    {
        var price = questions.Number("price", "Today's price of a unit");
        draft.Set("unit_cost", questions.Number("unit_cost", "The cost of making one, without its warranty"));
        draft.Set("demand.today.price", price);
        var cover = TodaysSales();
        draft.Borrow("demand.today.price_elasticity", "demand.today.warranty_elasticity", "sales_periods");
        draft.Set("service_periods", cover + MonthsInYear);
        draft.Set("decisions.price.min", LowestOfPrice * price);
        draft.Set("decisions.price.max", HighestOfPrice * price);
        draft.Set("decisions.base_warranty.min", Math.Max(Math.Ceiling(cover / 2), cover - MonthsInYear));
        draft.Set("decisions.base_warranty.max", cover + MonthsInYear);

        // Repairs stay as they are in the data.
        draft.Set("repairs.cost.perfect", data.CostOfClaim);
        draft.Set("repairs.kijima", data.Repair.Kijima);
        draft.Set("decisions.repair_level", data.Repair.RepairLevel);
        draft.Set("decisions.perfect_share", data.Repair.PerfectShare);
        draft.Set("decisions.imperfect_share", data.Repair.ImperfectShare);
    }

    /// <summary>Returns the cover that it put in, or else 0.</summary>
    private double TodaysSales()
    {
        if (!draft.Owns("demand.today.units"))
        {
            var inYear = data.SoldInYear ?? questions.Number("units", "The units sold in a year");
            draft.Set("demand.today.units", Math.Round(inYear * draft.Unit.Days() / TimeUnit.Year.Days(), 1));
            draft.Carried.AddRange(data.SoldInYear is null ? [] : ["the last year's sales"]);
        }

        if (draft.Owns("demand.today.base_warranty"))
        {
            return 0;
        }

        var cover = Math.Round(Cover());
        draft.Set("demand.today.base_warranty", cover);
        return cover;
    }

    private void Resale()
    {
        draft.Set("repair_cost", data.CostOfClaim);
        if (!draft.IsFresh)
        {
            return;
        }

        (string Key, string Label)[] asked =
        [
            ("age", "The age of the used unit, in years"),
            ("useful_life", "The age at which it is scrapped, in years"),
            ("new_price", "The price of a new one"),
            ("purchase_price", "What the dealer pays for it"),
            ("demand.today.price", "What it sells for today"),
            ("demand.today.units", "How many sell at that price"),
            ("demand.today.repair_bill", "What a buyer then pays for repairs, to the end of its life"),
        ];
        foreach (var (key, label) in asked)
        {
            draft.Set(key, questions.Number(key, label));
        }

        draft.Borrow(
            "unit_margin",
            "upgrade",
            "demand.price_elasticity",
            "demand.repair_elasticity",
            "demand.repair_offset"
        );
    }

    private double Cover()
    {
        if (data.Cover is not { } cover)
        {
            return questions.Number("cover", "Today's cover, in months") * TimeUnit.Month.Days() / draft.Unit.Days();
        }

        draft.Carried.Add("today's cover");
        return Factor * cover;
    }

    private void Rates()
    {
        foreach (var rate in data.Rates.Where(rate => !draft.Owns(rate.Key)))
        {
            var converted = rate.Value is ScalarNode { Number: { } plain }
                ? TimeConversion.Written(rate.Place, TimeConversion.Compounded(plain, Factor))
                : rate.Value;
            draft.Set(rate.Key, converted);
            draft.Carried.Add($"the {rate.Key.Replace('_', ' ')}");
        }
    }
}
