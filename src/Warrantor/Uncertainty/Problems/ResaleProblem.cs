using Warrantor.Resale;

namespace Warrantor.Uncertainty.Problems;

internal sealed class ResaleProblem(ResaleResult resale, RunOptions run) : DecisionProblem<ResaleDraw, ResaleTerms>
{
    // A best age takes many games to find.
    private const int DrawsOfOneGame = 200;
    private const int DrawsOfManyGames = 24;

    // As shares of a decision's range, or of a margin.
    private const double FirstStep = 1.0 / 8;
    private const int Halvings = 8;
    private const double LeastMarginScale = 0.1;

    private static readonly int[] Ways = [1, -1];

    private readonly ResaleScenario scenario = resale.Scenario;
    private readonly RunOptions alone = run with { Threads = 1, Progress = null };
    private readonly ResaleDraw given = new(resale.Scenario, run);

    public override int UsualDraws => scenario.Age.IsFixed ? DrawsOfOneGame : DrawsOfManyGames;

    public override double Horizon => scenario.UsefulLife;

    public override IReadOnlyList<Quantity> Figures => [Payoff];

    public override Quantity Payoff =>
        DealerLeads ? new("dealer_profit", "Dealer's profit", Measure.Money)
        : ResaleDraw.IsPerYear(scenario) ? new("cost_per_year", "Customer's cost per year", Measure.Money)
        : new("customer_cost", "Customer's cost", Measure.Money);

    public override ResaleTerms Recommended => ResaleTerms.Of(resale.Outcome, scenario);

    public override IEnumerable<double> Steps => Enumerable.Range(0, Halvings).Select(i => Math.ScaleB(FirstStep, -i));

    private bool DealerLeads => scenario.Leader == ResaleLeader.Dealer;

    public override ResaleDraw DrawOf(object scenario) => new((ResaleScenario)scenario, alone);

    public override IReadOnlyList<Setting> Settings(ResaleTerms choice)
    {
        Setting Time(string key, string label, double? value, double range) =>
            new(Quantity.Time(key, label, scenario.TimeUnit), value) { Slack = Setting.Nearness * range };
        static Setting Margin(string key, string label, double? value) =>
            new(new(key, label, Measure.Share), value) { Slack = Setting.Nearness * Math.Max(1, value ?? 0) };

        Setting?[] settings =
        [
            scenario.Age.IsFixed ? null : Time("age", "Age", choice.Age, scenario.Age.Max - scenario.Age.Min),
            Time("upgrade", "Upgrade", choice.Upgrade, resale.Age),
            Time("warranty", "Warranty", choice.Warranty, scenario.UsefulLife - resale.Age),
            DealerLeads ? Margin("sale_margin", "Sale margin", choice.SaleMargin) : null,
            DealerLeads ? Margin("repair_margin", "Repair margin", choice.RepairMargin) : null,
        ];
        return [.. settings.OfType<Setting>()];
    }

    public override IEnumerable<ResaleTerms> Moves(
        ResaleTerms origin,
        Stride stride,
        IReadOnlyList<ResaleDraw> draws
    ) => Ways.SelectMany(way => Moved(origin, way * stride.Step)).Where(to => to != origin && IsReal(to, origin));

    // An end of the range, or well clear of both.
    private static bool IsReal(double value, double most) =>
        value == 0 || value == most || value / most is >= TokenRule.LeastReal and <= 1 - TokenRule.LeastReal;

    private bool IsReal(ResaleTerms to, ResaleTerms origin)
    {
        var game = GameOf(to);
        var isInSteps = scenario.Steps?.Warranty is not null;
        return (to.Upgrade == origin.Upgrade || to.Upgrade >= TokenRule.LeastReal * game.Age || to.Upgrade == 0)
            && (to.Warranty == origin.Warranty || isInSteps || IsReal(to.Warranty, game.LifeLeft));
    }

    private Game GameOf(ResaleTerms terms) => given.GameOf(terms);

    private IEnumerable<ResaleTerms> Moved(ResaleTerms origin, double step)
    {
        var game = GameOf(origin);
        yield return origin with
        {
            Upgrade = game.Upgrades.Clamp(origin.Upgrade + (step * game.Age)),
        };
        yield return origin with
        {
            Warranty = Offered(game, origin.Warranty + (step * game.LifeLeft)),
        };
        if (DealerLeads && scenario.Decisions?.SaleMargin is null)
        {
            yield return origin with
            {
                SaleMargin = MovedMargin(origin.SaleMargin, step, scenario.MaxMargin?.Sale),
            };
        }

        if (DealerLeads && scenario.Decisions?.RepairMargin is null)
        {
            yield return origin with
            {
                RepairMargin = MovedMargin(origin.RepairMargin, step, scenario.MaxMargin?.Repair),
            };
        }
    }

    private double Offered(Game game, double warranty) =>
        scenario.Steps?.Warranty is { } step
            ? OfferSteps.Multiples(step, game.Warranties).MinBy(length => Math.Abs(length - warranty))
            : game.Warranties.Clamp(warranty);

    private static double? MovedMargin(double? margin, double step, double? cap) =>
        margin is { } share
            ? Math.Clamp(share + (step * Math.Max(share, LeastMarginScale)), 0, cap ?? double.PositiveInfinity)
            : null;
}
