using Warrantor.Numerics;

namespace Warrantor.Pricing;

/// <summary>
/// Finds the cheapest interval of preventive service. The cost drops wherever one service fewer fits into the warranty,
/// and is smooth between, so each number of services is a piece of its own.
/// </summary>
internal sealed class ServiceSearch(PriceScenario scenario, Preventive service, RunOptions run)
{
    private const int PiecesRefined = 3;

    // As a share of a piece.
    private const double Tolerance = 1e-5;

    /// <summary>The scenario with one interval, or with no service.</summary>
    public static PriceScenario Settle(PriceScenario scenario, RunOptions run) =>
        scenario.Preventive is { Every.IsFixed: false } service
            ? new ServiceSearch(scenario, service, run).Cheapest()
            : scenario;

    private PriceScenario Cheapest()
    {
        var none = new Trial(Every: null, CostOf(With(null)));
        var pieces = Pieces(notAbove: none.Cost).OrderBy(piece => piece.AtEnds.Cost).Take(PiecesRefined);
        return With(pieces.Select(Refine).Prepend(none).MinBy(trial => trial.Cost)!.Every);
    }

    // From the fewest services, until those alone cost more than the best so far.
    private List<Piece> Pieces(double notAbove)
    {
        var length = scenario.Warranty.Length;
        var pieces = new List<Piece>();
        for (var services = 1; length / services > service.Every.Min; services++)
        {
            var low = Math.Max(service.Every.Min, length / (services + 1));
            var high = Math.Min(service.Every.Max, length / services);
            if (low > high)
            {
                continue;
            }

            var coverage = CoverageOf(With(low));
            var shortest = new Trial(low, coverage.Mean(Payment.OfMaker(scenario)).Value);
            var longest = high == service.Every.Max ? new Trial(high, CostOf(With(high))) : shortest;
            pieces.Add(new Piece(low, high, longest.Cost < shortest.Cost ? longest : shortest));
            notAbove = Math.Min(notAbove, shortest.Cost);
            if (coverage.ServiceCost(Payment.OfMaker(scenario)) > notAbove)
            {
                break;
            }
        }

        return pieces;
    }

    private Trial Refine(Piece piece)
    {
        var (every, saving) = LineSearch.Maximise(
            each => -CostOf(With(each)),
            piece.Low,
            piece.High,
            Tolerance * piece.High
        );
        return -saving < piece.AtEnds.Cost ? new Trial(every, -saving) : piece.AtEnds;
    }

    private PriceScenario With(double? every) =>
        scenario with
        {
            Preventive = every is { } interval ? service with { Every = interval } : null,
        };

    private Coverage CoverageOf(PriceScenario trial)
    {
        run.Cancellation.ThrowIfCancellationRequested();
        return new Coverage(trial, trial.Lifetime, run);
    }

    private double CostOf(PriceScenario trial) => CoverageOf(trial).Mean(Payment.OfMaker(trial)).Value;

    private sealed record Trial(double? Every, double Cost);

    /// <summary>The intervals that give one number of services, and the cheaper of their ends.</summary>
    private sealed record Piece(double Low, double High, Trial AtEnds);
}
