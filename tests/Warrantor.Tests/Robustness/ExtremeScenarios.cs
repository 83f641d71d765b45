namespace Warrantor.Tests.Robustness;

/// <summary>Scenarios of each kind whose every number lies in its allowed range, often at the far end of it.</summary>
internal sealed class ExtremeScenarios(Dice dice)
{
    private const string Name = "s.yaml";

    public FuzzCase Of(string kind)
    {
        var body = kind switch
        {
            "plan" => Plan(),
            "price" => Price(),
            "resale" => Resale(),
            _ => Maintain(),
        };
        var options = kind == "plan" ? PlanOptions() : "";
        var command = dice.Chance(0.04) ? Sweep(kind) : $"{kind} {Name} {options} {Comparison()}";
        var published = dice.Maybe("--published", 0.15);
        var unit = dice.Pick("hour", "day", "week", "month", "year");
        var text = $"version: 1\nkind: {kind}\ntime_unit: {unit}\n{body}\n";
        return new FuzzCase($"{command} {published}", new FuzzFile(Name, text));
    }

    /// <summary>A scenario of any kind, with one or two of its numbers uncertain.</summary>
    public FuzzCase Uncertain()
    {
        var kind = dice.Pick("plan", "price", "resale", "maintain");
        var inputs = InputsOf(kind);
        string Option((string Key, double Usual) input)
        {
            double[] ends = [dice.Value(input.Usual), dice.Value(input.Usual)];
            return $"--uncertain {input.Key}={Dice.Show(ends.Min())}:{Dice.Show(ends.Max())}";
        }

        var options = string.Join(' ', new[] { dice.Pick(inputs), dice.Pick(inputs) }.Distinct().Select(Option));
        var certain = Of(kind);
        return certain with { Command = $"{kind} {Name} {options} --draws {dice.Pick(2, 5, 9)}" };
    }

    // Keys that every scenario of a kind has here. The first is a cost.
    private static (string Key, double Usual)[] InputsOf(string kind) =>
        kind switch
        {
            "plan" => [("unit_cost", 100), ("repairs.goodwill_cost", 10), ("lifetime.scale", 12)],
            "price" => [("repair_cost.mean", 30), ("warranty.deductible", 10), ("lifetime.scale", 6)],
            "resale" => [("repair_cost", 100), ("demand.price_elasticity", 7), ("lifetime.scale", 3)],
            _ => [("break.setup_cost", 100), ("mission.duration", 10), ("components.0.age", 30)],
        };

    /// <summary>Entries, of which any may be empty, as a block on one line.</summary>
    private static string Block(params string[] entries) =>
        $"{{{string.Join(", ", entries.Where(entry => entry.Length > 0))}}}";

    private string Sweep(string kind) =>
        $"sweep {Name} --vary {InputsOf(kind)[0].Key}={dice.Number(10)},{dice.Number(100)}";

    private string Comparison() =>
        dice.Pick("--sensitivity", $"--compare {Name}", $"--compare {Name}").Only(dice.Chance(0.04));

    private string Lifetime(double scale) =>
        dice.Below(9) switch
        {
            0 => Block("distribution: exponential", $"scale: {dice.Positive(scale)}"),
            1 => Block(
                "distribution: lognormal",
                $"mu: {dice.Number(Math.Log(scale), -690, 690)}",
                $"sigma: {dice.Number(0.8, 1e-6, 1e3)}"
            ),
            < 6 => Block(
                $"distribution: {dice.Pick("weibull", "weibull", "gamma", "loglogistic")}",
                $"scale: {dice.Positive(scale)}",
                $"shape: {dice.Number(dice.Pick(0.7, 2, 2), 1e-3, 1e6)}"
            ),
            6 => Block("distribution: weibull-defective", Weibull(scale, ""), Fraction(most: 1)),
            7 => dice.Chance(0.5)
                ? Block("distribution: weibull-bathtub", Pair(scale))
                : Block("distribution: weibull-mixture", Pair(scale), Fraction(most: 0.999)),
            _ => dice.Chance(0.5)
                ? Block("distribution: gompertz", $"scale: {dice.Positive(scale)}", $"shape: {dice.Positive(0.1)}")
                : Block("distribution: combined", $"modes: [{Lifetime(scale)}, {Lifetime(scale)}]"),
        };

    private string Fraction(double most) => $"fraction: {dice.Number(0.3, 1e-300, most)}";

    private string Weibull(double scale, string number) =>
        $"scale{number}: {dice.Positive(scale)}, shape{number}: {dice.Number(dice.Pick(0.7, 2, 5), 1e-3, 1e6)}";

    private string Pair(double scale) => $"{Weibull(scale / 4, "_1")}, {Weibull(scale, "_2")}";

    private string Rates() =>
        $"inflation: {dice.Number(0.003, -0.99, 100)}\n".Only(dice.Chance(0.5))
        + $"discount_rate: {dice.Number(0.005, -0.99, 100)}".Only(dice.Chance(0.5));

    private string Buyers(int count) => Dice.List(count, _ => Buyer());

    private string Buyer()
    {
        var attitude = dice.Chance(0.2)
            ? $"would_pay: {dice.Number(25)}"
            : $"risk_aversion: {dice.Number(dice.Pick(0, 0.005), -1e100)}";
        var ownCost = dice.Maybe($", repair_cost: {dice.Number(40)}");
        var belief = dice.Maybe($", perceived_lifetime: {Lifetime(8)}", 0.3);
        return $"{{share: {dice.Share()}, {attitude}{ownCost}{belief}}}";
    }

    private string Tariff() =>
        $"{{minimal: {dice.Number(30)}, perfect: {dice.Number(80)}, imperfect_factor: {dice.Number(0.7)}}}";

    private string PlanOptions()
    {
        var simulation = dice.Maybe($"--simulate {dice.Pick(1, 2, 20)}", 0.25);
        var search =
            $"--optimizer {dice.Pick("oio", "pso")} --evaluations {dice.Pick(2, 20)} "
            + $"--population {dice.Pick(2, 5, 50)} {dice.Maybe("--method monte-carlo")}";
        return $"{simulation} {dice.Maybe(search, 0.2)}";
    }

    private string Plan()
    {
        var sales = dice.Pick(1, 2, 6);
        var basic = dice.Pick(0, 1, 4);
        var extended = dice.Pick(0, 1, 3);
        return $$"""
            sales_periods: {{sales}}
            service_periods: {{basic + extended + dice.Pick(0, 1, 5)}}
            {{Rates()}}
            unit_cost: {{dice.Number(100)}}
            price_decline: {{dice.Number(0.5, -1e100)}}
            lifetime: {{Lifetime(12)}}
            demand: {{{Demand(sales, basic)}}}
            extended_uptake: {{{Uptake(extended)}}}
            repairs:
              kijima: {{dice.Pick(1, 2)}}
              cost: {{Tariff()}}
              price: {{Tariff()}}
              out_of_warranty_share: {{dice.Share()}}
              goodwill_cost: {{dice.Number(10)}}
              {{dice.Maybe($"parts: {Parts()}")}}
            spares:
              setup_cost: {{dice.Number(300)}}
              unit_cost: {{dice.Number(40)}}
              holding_cost: {{dice.Number(0.5)}}
              {{dice.Maybe($"refurbished_share: {dice.Share(0.3)}")}}
              {{dice.Maybe($"shortage_cost: {dice.Number(60)}", 0.3)}}
              {{dice.Maybe($"service_level: {dice.Number(0.8, 1e-300, 1 - 1e-16)}", 0.3)}}
              {{dice.Maybe($"last_production_period: {dice.Pick(1, 3, int.MaxValue)}", 0.3)}}
            decisions:
              price: {{dice.Bounds(150, 350)}}
              base_warranty: {min: {{dice.Pick(0, basic)}}, max: {{basic}}}
              extended_warranty: {min: {{dice.Pick(0, extended)}}, max: {{extended}}}
              extended_price: {{dice.Bounds(5, 60)}}
              repair_level: {{dice.Bounds(0.3, 0.7, 1)}}
              perfect_share: {{dice.Bounds(0.2, 0.7, 1)}}
              imperfect_share: {{dice.Bounds(dice.Pick(0, 0.2), 0.6, 1)}}
            """;
    }

    private string Demand(int periods, int baseWarranty)
    {
        var effects = $"price_effect: {dice.Number(0.8)}, warranty_effect: {dice.Number(3)}";
        var elasticities =
            $"price_elasticity: {dice.Number(3, 0, 100)}, warranty_elasticity: {dice.Number(0.2, 0, 100)}";
        return dice.Below(3) switch
        {
            0 => $"potential: {Dice.List(periods, _ => dice.Number(400))}, {effects}",
            1 => $"market: {dice.Positive(900)}, initial: {dice.Positive(400)}, growth: {dice.Number(0.03)}, "
                + $"peak_period: {dice.Number(3)}, {effects}",
            _ => $"today: {{units: {dice.Number(400)}, price: {dice.Positive(250)}, base_warranty: {baseWarranty}, "
                + $"{elasticities}}}",
        };
    }

    private string Uptake(int longest) =>
        dice.Below(4) switch
        {
            0 => $"buyers: {Buyers(dice.Pick(1, 2))}",
            1 => $"today: {{length: {Math.Max(1, longest)}, price: {dice.Positive(30)}, share: {dice.Share(0.2)}, "
                + $"elasticity: {dice.Number(2, 0, 100)}}}",
            _ => $"max_share: {dice.Share()}, slope: {dice.Number(0.2)}",
        };

    private string Parts() => $"{{minimal: {dice.Share(0.1)}, imperfect: {dice.Pick("proportional", dice.Share())}}}";

    private string Price()
    {
        var length = dice.Value(4);
        var repair = dice.Pick("minimal", "replace", "none", RepairMix());
        var used = dice.Chance(0.3);
        return $$"""
            {{Rates()}}
            lifetime: {{Lifetime(6)}}
            warranty:
              length: {{Dice.Show(length)}}
              policy: {{dice.Pick("free-repair", "pro-rata", $"combined\n  free_length: {dice.Number(1, 0, length)}")}}
              {{"renewing: true".Only(repair == "replace" && dice.Chance(0.5))}}
              {{$"usage_limit: {dice.Positive(40)}".Only(used && dice.Chance(0.7))}}
              {{dice.Maybe($"start: {dice.Number(2)}", 0.3)}}
              {{dice.Maybe($"deductible: {dice.Number(10)}", 0.3)}}
            {{$"preventive: {Preventive()}".Only(repair == "minimal" && dice.Chance(0.5))}}
            {{dice.Maybe($"target_margin: {dice.Number(0.3, 0, 1 - 1e-16)}", 0.3)}}
            repair: {{repair}}
            repair_cost: {mean: {{dice.Number(30)}}{{dice.Maybe(", distribution: exponential")}}}
            {{$"usage: {Usage()}".Only(used)}}
            {{dice.Maybe($"units: {(long)dice.Value(1000, 1, 1e15)}")}}
            buyers: {{Buyers(dice.Pick(0, 0, 1, 2))}}
            {{dice.Maybe($"published: {PublishedTerms()}")}}
            """;
    }

    private string RepairMix()
    {
        var perfect = dice.Value(0.3, 0, 1);
        return Block(
            $"perfect_share: {Dice.Show(perfect)}",
            $"imperfect_share: {dice.Number(0.4, 0, 1 - perfect)}",
            $"repair_level: {dice.Share()}",
            $"kijima: {dice.Pick(1, 2)}"
        );
    }

    private string Usage() =>
        Block(
            $"rate: {Lifetime(10)}",
            $"nominal_rate: {dice.Positive(10)}",
            $"acceleration: {dice.Number(dice.Pick(0, 1), 0, 10)}"
        );

    private string PublishedTerms() =>
        Block($"failures: {(int)dice.Value(3, 1, 1e6)}", $"saving_per_failure: {dice.Number(20)}");

    private string Preventive() =>
        $"{{every: {dice.Bounds(0.5, 3)}, cost: {dice.Number(2)}, age_factor: {dice.Share()}}}";

    private string Resale()
    {
        var life = dice.Value(10, 1e-100);
        var age = life * dice.Value(0.4, 0, 1 - 1e-9);
        return $$"""
            useful_life: {{Dice.Show(life)}}
            age: {{(dice.Chance(0.15) ? $"{{min: {Dice.Show(age)}, max: {Dice.Show(life)}}}" : Dice.Show(age))}}
            new_price: {{dice.Positive(2500)}}
            repair_cost: {{dice.Number(100)}}
            lifetime: {{Lifetime(3)}}
            upgrade:
              setup_cost: {{dice.Number(10)}}
              cost: {{dice.Number(50)}}
              level_exponent: {{dice.Number(0.6, 0, 20)}}
              age_exponent: {{dice.Number(0.4, 0, 20)}}
              {{dice.Maybe($"effect: {{alpha: {dice.Number(2, 1e-4, 1e7)}, beta: {dice.Number(3, 1e-4, 1e7)}}}")}}
            {{dice.Maybe($"purchase_price: [[{Dice.Show(age)}, {dice.Positive(1500)}]]", 0.3)}}
            {{dice.Maybe($"unit_margin: {dice.Number(0.1, 0, 1e9)}", 0.3)}}
            {{dice.Maybe($"stock: {dice.Positive(100)}", 0.3)}}
            {{dice.Maybe($"steps: {{warranty: {dice.Number(life / 20, 1e-6)}}}", 0.2)}}
            demand: {{ResaleDemand()}}
            {{dice.Maybe($"max_margin: {{sale: {dice.Number(0.5, 0, 1e9)}, repair: {dice.Number(2, 0, 1e9)}}}")}}
            leader: {{dice.Pick("customer", "customer", "dealer")}}
            age_objective: {{dice.Pick("cost", "cost-per-year")}}
            {{dice.Maybe($"decisions: {ResaleDecisions(age, life)}", 0.3)}}
            """;
    }

    private string ResaleDecisions(double age, double life) =>
        Block($"upgrade: {dice.Bounds(age / 4, age / 2, age)}", $"warranty: {dice.Bounds(0, life / 4, life - age)}");

    private string ResaleDemand() =>
        Block(
            ResaleMarket(),
            $"price_elasticity: {dice.Number(7, 0, 1000)}",
            $"repair_elasticity: {dice.Number(2.5, 0, 1000)}",
            $"repair_offset: {dice.Number(300)}"
        );

    private string ResaleMarket() =>
        dice.Chance(0.5)
            ? $"scale: {dice.Number(1e32, 1e-300, 1e300)}"
            : $"today: {{units: {dice.Positive(90)}, price: {dice.Positive(2000)}, repair_bill: {dice.Number(300)}}}";

    private string Maintain()
    {
        var count = dice.Pick(1, 2, 4, 7);
        var contract = $"contract: {Contract()}";
        return $$"""
            mission: {duration: {{dice.Positive(10)}}}
            break: {{Break()}}
            goal: {{{dice.Pick($"reliability: {dice.Share(0.4)}", $"budget: {dice.Number(2000)}", Risk())}}}
            {{dice.Maybe($"quote: {Quote()}", 0.3)}}
            structure: {{Structure(0, count)}}
            components: {{Dice.List(count, Component)}}
            {{dice.Maybe(contract)}}
            """;
    }

    private string Contract() =>
        Block(
            $"revenue_rate: {dice.Number(900)}",
            $"market_scale: {dice.Positive(0.7)}",
            $"market_shape: {dice.Positive(4)}",
            $"elasticity: {dice.Number(1.5, 1 + 1e-12, 1e6)}",
            $"price_factor: {dice.Positive(10)}",
            $"reliability_cost: {dice.Number(45)}",
            $"development_cost: {dice.Positive(700)}",
            $"labour_factor: {dice.Number(36000)}"
        );

    private string Break()
    {
        var limit = $"allowed_time: {dice.Number(3)}, overrun: {dice.Number(1)}, delay_penalty: {dice.Number(500)}";
        return Block(
            dice.Maybe(limit),
            $"setup_cost: {dice.Number(100)}",
            $"crew: {dice.Pick("single", "parallel", "2", "3")}"
        );
    }

    private string Risk() => $"failure_cost: {dice.Number(9000)}";

    private string Quote() => $"{{fee: {dice.Number(900)}, labour_rate: {dice.Number(80)}{dice.Maybe($", {Risk()}")}}}";

    private string Structure(int first, int count)
    {
        if (count == 1)
        {
            return dice.Chance(0.8) ? $"c{first}" : $"{{series: [c{first}]}}";
        }

        var split = 1 + dice.Below(count - 1);
        var left = Structure(first, split);
        var right = Structure(first + split, count - split);
        var repeated = dice.Maybe(", c0", 0.1).Only(first > 0);
        var gate = dice.Pick("series", "parallel", "at_least: 1, of", "at_least: 2, of");
        return Block($"{gate}: [{left}, {right}{repeated}]");
    }

    private string Component(int index)
    {
        var state = dice.Pick(0, 1, 2, 2, 2);
        var actions = Dice.List(dice.Pick(state == 0 ? 1 : 0, 1, 3), step => Action(from: state, to: 3 + step));
        var component = Block(
            $"name: c{index}",
            $"state: {state}",
            $"age: {dice.Number(30)}",
            $"lifetime: {Lifetime(100)}",
            $"replacement_cost: {dice.Positive(900)}",
            $"age_exponent: {dice.Positive(1.5)}",
            dice.Maybe($"coverage: {{propagated: {dice.Share(0.05)}}}"),
            dice.Maybe("depends_on: [c0]", 0.2).Only(index > 0),
            $"actions: {actions}"
        );
        return $"\n  {component}";
    }

    private string Action(int from, int to) =>
        Block(
            $"from: {from}",
            $"to: {to}",
            $"cost: {dice.Number(400)}",
            $"time: {dice.Number(0.7)}",
            dice.Maybe($"age_factor: {dice.Share()}")
        );
}
