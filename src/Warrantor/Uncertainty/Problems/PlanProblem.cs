using System.Collections.Concurrent;
using Warrantor.Planning;
using Warrantor.Planning.Search;

namespace Warrantor.Uncertainty.Problems;

/// <summary>A plan under one draw. Its lots of spares are planned for that draw.</summary>
internal sealed class PlanDraw(Ledger ledger, RunOptions run) : IDraw<Decisions>
{
    public double Payoff(Decisions choice) => Model(choice).Evaluate(choice).Profit;

    public double[] Figures(Decisions choice) =>
        [ProfitModel.Exact(ledger, choice, run.Cancellation).Evaluate(choice).Profit];

    public Decisions Solve(IReadOnlyList<Decisions> nearby)
    {
        if (ledger.Scenario.Decisions.All.All(bounds => bounds.IsFixed))
        {
            return ledger.Scenario.Decisions.Lowest;
        }

        return new StructuredSearch(ledger, run).FindQuickly(nearby);
    }

    /// <summary>The same warranties and repairs at their best prices.</summary>
    public Decisions Repriced(Decisions choice) => new PriceSearch(Model(choice)).Best(choice).Decisions;

    private ProfitModel Model(Decisions choice) =>
        ProfitModel.Approximate(ledger, choice, StructuredSearch.ClimbTolerance, run.Cancellation);
}

internal sealed class PlanProblem(PlanResult plan, RunOptions run) : DecisionProblem<PlanDraw, Decisions>
{
    // As shares of a price, and of the range of the mix.
    private const double FirstStep = 1.0 / 16;
    private const double LastStepOfMix = 1.0 / 32;
    private const int Halvings = 8;
    private const int PilotDraws = 12;

    // A plan's work grows with its periods, and the usual draws suit this many.
    private const int UsualPeriods = 150;
    private const int MostDraws = 100;
    private const int FewestDraws = 24;

    private static readonly int[] Ways = [1, -1];

    private readonly DecisionBounds bounds = plan.Scenario.SearchBounds;
    private readonly RunOptions alone = run with { Threads = 1, Progress = null };
    private readonly ConcurrentDictionary<(string Lifetime, int Periods), SharedFailures> failures = new();

    public override int UsualDraws => Math.Clamp(MostDraws * UsualPeriods / plan.Periods.Count, FewestDraws, MostDraws);

    public override double Horizon => Math.Max(plan.Decisions.Cover, plan.Periods.Count / 2.0);

    public override IReadOnlyList<Quantity> Figures => [Payoff];

    public override Quantity Payoff { get; } = new("profit", "Profit", Measure.Money);

    public override Decisions Recommended => plan.Decisions;

    public override bool IsFixed => plan.Search is null;

    public override bool StartsNearby => true;

    // Each has a mix of its own, whose failures must be solved for every lifetime.
    public override int MostCandidates => 8;

    public override IEnumerable<double> Steps => Enumerable.Range(0, Halvings).Select(i => Math.ScaleB(FirstStep, -i));

    public override PlanDraw DrawOf(object scenario)
    {
        var drawn = (PlanScenario)scenario;
        var periods = drawn.SalesPeriods + drawn.ServicePeriods;
        var shared = failures.GetOrAdd((drawn.Lifetime.Written("R"), periods), _ => new(drawn.Lifetime, periods));
        return new PlanDraw(new Ledger(drawn, run.Published, shared), alone);
    }

    public override IReadOnlyList<Setting> Settings(Decisions choice) =>
        [.. Levers.All.Select(lever => SettingOf(lever, choice))];

    public override bool Confirms(DrawnRange robust, DrawnRange recommended) => robust.Mean > recommended.Mean;

    public override IEnumerable<Decisions> Moves(Decisions origin, Stride stride, IReadOnlyList<PlanDraw> draws)
    {
        var prices = Around(origin, lever => lever.IsPrice(), lever => stride.Step * Scale(origin, lever));
        var lengths = stride.Step >= LastStepOfMix ? Around(origin, lever => lever.IsLength(), _ => 1) : [];
        var mixes = stride is { IsThorough: true, Step: >= LastStepOfMix } ? OtherMixes(origin, stride.Step) : [];
        Decisions Priced(Decisions to) => Followed(origin, to, draws[0]);

        // A new mix must be solved for every lifetime, which is not worth it if none of the first few gains.
        bool Promises(Decisions to) =>
            draws.Take(PilotDraws).Any(draw => Attempt.Payoff(draw, to) > Attempt.Payoff(draw, origin));
        return prices.Concat(lengths.Select(Priced)).Concat(mixes.Select(Priced).Where(Promises));
    }

    // A price of 0 has no share to move by.
    private double Scale(Decisions origin, Lever price) =>
        origin[price] > 0 ? origin[price] : FirstStep * bounds[price].Max;

    private IEnumerable<Decisions> Around(Decisions origin, Func<Lever, bool> isMoved, Func<Lever, double> step) =>
        Levers
            .All.Where(isMoved)
            .SelectMany(
                _ => Ways,
                (lever, way) => origin.With(lever, bounds[lever].Clamp(origin[lever] + (way * step(lever))))
            )
            .Where(to => to != origin);

    private IEnumerable<Decisions> OtherMixes(Decisions origin, double step) =>
        new MixSpace(bounds)
            .Neighbours(origin, step)
            .Select(mix =>
                origin with
                {
                    RepairLevel = mix.RepairLevel,
                    PerfectShare = mix.PerfectShare,
                    ImperfectShare = mix.ImperfectShare,
                }
            );

    /// <summary>Moves the prices as far as the change moves the best prices of one draw.</summary>
    private Decisions Followed(Decisions origin, Decisions to, PlanDraw guide)
    {
        var before = guide.Repriced(origin);
        var after = guide.Repriced(to);
        return to with
        {
            Price = bounds.Price.Clamp(origin.Price + after.Price - before.Price),
            ExtendedPrice = bounds.ExtendedPrice.Clamp(
                origin.ExtendedPrice + after.ExtendedPrice - before.ExtendedPrice
            ),
        };
    }

    private Setting SettingOf(Lever lever, Decisions choice)
    {
        var key = lever.Key();
        var label = char.ToUpperInvariant(key[0]) + key[1..].Replace('_', ' ');
        var value = choice[lever];
        return lever switch
        {
            Lever.Price => Setting.OfPrice(new(key, label, Measure.Money), value),
            Lever.ExtendedPrice => Setting.OfPrice(new(key, label, Measure.Money), value) with
            {
                Matters = choice.ExtendedWarranty > 0,
                IsCeiling = plan.Scenario.ExtendedUptake?.Buyers is not null,
            },
            Lever.RepairLevel => new(new(key, label, Measure.Number), value)
            {
                Matters = choice.ImperfectShare > 0,
                Slack = Setting.Nearness,
            },
            _ when lever.IsLength() => new(Quantity.Time(key, label, plan.TimeUnit), value)
            {
                Slack = Setting.Nearness * value,
            },
            _ => new(new(key, label, Measure.Share), value) { Slack = Setting.Nearness },
        };
    }
}
