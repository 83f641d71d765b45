namespace Warrantor.Tests.Robustness;

/// <summary>Scenarios of each kind whose every number lies in its allowed range, often at the far end of it.</summary>
internal sealed class ExtremeScenarios(Dice dice)
{
    public FuzzCase Of(string kind)
    {
        var (body, options, varied) = kind switch
        {
            "plan" => (Plan(), PlanOptions(), "unit_cost"),
            "price" => (Price(), "", "repair_cost.mean"),
            "resale" => (Resale(), "", "repair_cost"),
            _ => (Maintain(), "", "break.setup_cost"),
        };
        var command = dice.Chance(0.04)
            ? $"sweep s.yaml --vary {varied}={dice.Number(10)},{dice.Number(100)}"
            : $"{kind} s.yaml {options} {dice.Pick("--sensitivity", "--compare s.yaml", "--compare s.yaml").Only(dice.Chance(0.04))}";
        return new(
            $"{command} {dice.Maybe("--published", 0.15)}",
            (
                "s.yaml",
                $"version: 1\nkind: {kind}\ntime_unit: {dice.Pick("hour", "day", "week", "month", "year")}\n{body}\n"
            )
        );
    }

    /// <summary>A scenario of any kind, with one or two of its numbers uncertain.</summary>
    public FuzzCase Uncertain()
    {
        var kind = dice.Pick("plan", "price", "resale", "maintain");
        (string Key, double Usual)[] inputs = kind switch
        {
            "plan" => [("unit_cost", 100), ("repairs.goodwill_cost", 10), ("lifetime.scale", 12)],
            "price" => [("repair_cost.mean", 30), ("warranty.deductible", 10), ("lifetime.scale", 6)],
            "resale" => [("repair_cost", 100), ("demand.price_elasticity", 7), ("lifetime.scale", 3)],
            _ => [("mission.duration", 10), ("break.setup_cost", 100), ("components.0.age", 30)],
        };
        string Option((string Key, double Usual) input)
        {
            double[] ends = [dice.Value(input.Usual), dice.Value(input.Usual)];
            return $"--uncertain {input.Key}={Dice.Show(ends.Min())}:{Dice.Show(ends.Max())}";
        }

        var options = string.Join(' ', new[] { dice.Pick(inputs), dice.Pick(inputs) }.Distinct().Select(Option));
        var certain = Of(kind);
        return certain with { Command = $"{kind} s.yaml {options} --draws {dice.Pick(2, 5, 9)}" };
    }

    private string Lifetime(double scale) =>
        dice.Below(9) switch
        {
            6 => $"{{distribution: weibull-defective, {Weibull(scale, "")}, fraction: {dice.Number(0.3, 1e-300, 1)}}}",
            7 => dice.Chance(0.5)
                ? $"{{distribution: weibull-bathtub, {Pair(scale)}}}"
                : $"{{distribution: weibull-mixture, {Pair(scale)}, fraction: {dice.Number(0.3, 1e-300, 0.999)}}}",
            8 => dice.Chance(0.5)
                ? $"{{distribution: gompertz, scale: {dice.Positive(scale)}, shape: {dice.Positive(0.1)}}}"
                : $"{{distribution: combined, modes: [{Lifetime(scale)}, {Lifetime(scale)}]}}",
            0 => $"{{distribution: exponential, scale: {dice.Positive(scale)}}}",
            1 =>
                $"{{distribution: lognormal, mu: {dice.Number(Math.Log(scale), -690, 690)}, sigma: {dice.Number(0.8, 1e-6, 1e3)}}}",
            _ =>
                $"{{distribution: {dice.Pick("weibull", "weibull", "gamma", "loglogistic")}, scale: {dice.Positive(scale)}, shape: {dice.Number(dice.Pick(0.7, 2, 2), 1e-3, 1e6)}}}",
        };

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

    private string PlanOptions() =>
        dice.Maybe($"--simulate {dice.Pick(1, 2, 20)} ", 0.25)
        + dice.Maybe(
            $"--optimizer {dice.Pick("oio", "pso")} --evaluations {dice.Pick(2, 20)} --population {dice.Pick(2, 5, 50)} {dice.Maybe("--method monte-carlo")}",
            0.2
        );

    private string Plan()
    {
        var (sales, basic, extended) = (dice.Pick(1, 2, 6), dice.Pick(0, 1, 4), dice.Pick(0, 1, 3));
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
        var (length, perfect) = (dice.Value(4), dice.Value(0.3, 0, 1));
        var mix =
            $"{{perfect_share: {Dice.Show(perfect)}, imperfect_share: {dice.Number(0.4, 0, 1 - perfect)}, repair_level: {dice.Share()}, kijima: {dice.Pick(1, 2)}}}";
        var (repair, used) = (dice.Pick("minimal", "replace", "none", mix), dice.Chance(0.3));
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
            {{$"usage: {{rate: {Lifetime(10)}, nominal_rate: {dice.Positive(10)}, acceleration: {dice.Number(dice.Pick(0, 1), 0, 10)}}}".Only(
                used
            )}}
            {{dice.Maybe($"units: {(long)dice.Value(1000, 1, 1e15)}")}}
            buyers: {{Buyers(dice.Pick(0, 0, 1, 2))}}
            {{dice.Maybe(
                $"published: {{failures: {(int)dice.Value(3, 1, 1e6)}, saving_per_failure: {dice.Number(20)}}}"
            )}}
            """;
    }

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
            demand: {{{ResaleMarket()}}, price_elasticity: {{dice.Number(
                7,
                0,
                1000
            )}}, repair_elasticity: {{dice.Number(2.5, 0, 1000)}}, repair_offset: {{dice.Number(300)}}}
            {{dice.Maybe($"max_margin: {{sale: {dice.Number(0.5, 0, 1e9)}, repair: {dice.Number(2, 0, 1e9)}}}")}}
            leader: {{dice.Pick("customer", "customer", "dealer")}}
            age_objective: {{dice.Pick("cost", "cost-per-year")}}
            {{dice.Maybe(
                $"decisions: "
                    + $"{{upgrade: {dice.Bounds(age / 4, age / 2, age)}, warranty: {dice.Bounds(0, life / 4, life - age)}}}",
                0.3
            )}}
            """;
    }

    private string ResaleMarket() =>
        dice.Chance(0.5)
            ? $"scale: {dice.Number(1e32, 1e-300, 1e300)}"
            : $"today: {{units: {dice.Positive(90)}, price: {dice.Positive(2000)}, repair_bill: {dice.Number(300)}}}";

    private string Maintain()
    {
        var count = dice.Pick(1, 2, 4, 7);
        var contract =
            $"contract: "
            + $"{{revenue_rate: {dice.Number(900)}, market_scale: {dice.Positive(0.7)}, market_shape: {dice.Positive(4)}, elasticity: {dice.Number(1.5, 1 + 1e-12, 1e6)}, "
            + $"price_factor: {dice.Positive(10)}, reliability_cost: {dice.Number(45)}, development_cost: "
            + $"{dice.Positive(700)}, labour_factor: {dice.Number(36000)}}}";
        return $$"""
            mission: {duration: {{dice.Positive(10)}}}
            break: {{{dice.Maybe(
                $"allowed_time: {dice.Number(3)}, overrun: {dice.Number(1)}, delay_penalty: {dice.Number(500)}, "
            )}}setup_cost: {{dice.Number(100)}}, crew: {{dice.Pick("single", "parallel", "2", "3")}}}
            goal: {{{dice.Pick($"reliability: {dice.Share(0.4)}", $"budget: {dice.Number(2000)}", Risk())}}}
            {{dice.Maybe($"quote: {Quote()}", 0.3)}}
            structure: {{Structure(0, count)}}
            components: {{Dice.List(count, Component)}}
            {{dice.Maybe(contract)}}
            """;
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
        var parts =
            $"[{Structure(first, split)}, {Structure(first + split, count - split)}{dice.Maybe(", c0", 0.1).Only(first > 0)}]";
        return $"{{{dice.Pick("series", "parallel", "at_least: 1, of", "at_least: 2, of")}: {parts}}}";
    }

    private string Component(int index)
    {
        var state = dice.Pick(0, 1, 2, 2, 2);
        var actions = Dice.List(dice.Pick(state == 0 ? 1 : 0, 1, 3), step =>
            $"{{from: {state}, to: {3 + step}, cost: {dice.Number(400)}, time: {dice.Number(0.7)}{dice.Maybe($", age_factor: {dice.Share()}")}}}"
        );
        return $"\n  {{name: c{index}, state: {state}, age: {dice.Number(30)}, lifetime: {Lifetime(100)}, replacement_cost: {dice.Positive(900)}, age_exponent: {dice.Positive(1.5)}, "
            + $"{dice.Maybe($"coverage: {{propagated: {dice.Share(0.05)}}}, ")}{dice.Maybe("depends_on: [c0], ", 0.2).Only(index > 0)}actions: {actions}}}";
    }
}
