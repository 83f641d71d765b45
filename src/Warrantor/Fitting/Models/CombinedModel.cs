using Warrantor.Lifetimes;
using Warrantor.Numerics;

namespace Warrantor.Fitting.Models;

/// <summary>
/// Competing modes, each already fitted to its own failures. Their likelihoods multiply, so the coordinates are those
/// of one mode after another.
/// </summary>
internal sealed class CombinedModel(IReadOnlyList<Estimate> modes) : FailureModel
{
    public override string Name => CombinedLifetime.Name;

    public override DataKinds Suits => DataKinds.FirstFailures;

    public override IReadOnlyList<Parameter> Parameters => [];

    public override IModelLikelihood LikelihoodOf(FitData data) => new Likelihood(modes);

    public override IEnumerable<double[]> Starts(FitData data) =>
        [
            [.. modes.SelectMany(mode => mode.Peak.At)],
        ];

    public override Estimate Fit(FitData data)
    {
        var curvature = Cholesky.OfBlocks(modes.Select(mode => mode.Peak.Curvature));
        var peak = new Peak(Starts(data).Single(), modes.Sum(mode => mode.Peak.Value), curvature);
        return new Estimate(this, LikelihoodOf(data), peak);
    }

    // Odds that were multiplied over many modes would leave one draw with all the weight, so each is resampled.
    public override IReadOnlyList<LawDraw> Draws(Estimate estimate, int count, ulong key, RunOptions run)
    {
        var byMode = modes.Select((mode, i) => Resampled(mode, count, RandomStream.Key(key, i), run)).ToList();
        LawDraw Together(int draw) =>
            new(
                new FailureLaw(Lifetime.Combined(byMode.Select(draws => draws[draw].Law.Lifetime))),
                [.. byMode.SelectMany(draws => draws[draw].At)],
                Odds: 1
            );
        return Spans.Tabulate(count, Together);
    }

    /// <summary>Draws of equal odds, in random order.</summary>
    private static LawDraw[] Resampled(Estimate mode, int count, ulong key, RunOptions run)
    {
        var draws = mode.Draws(count, key, run).DefaultIfEmpty(new LawDraw(mode.Law, mode.Peak.At, Odds: 1)).ToList();
        var oddsOfEach = draws.Sum(draw => draw.Odds) / count;
        var taken = new LawDraw[count];
        var next = 0;
        var oddsSoFar = draws[0].Odds;
        for (var draw = 0; draw < count; draw++)
        {
            while (oddsSoFar < (draw + 0.5) * oddsOfEach && next + 1 < draws.Count)
            {
                oddsSoFar += draws[++next].Odds;
            }

            taken[draw] = draws[next];
        }

        var random = new RandomStream(RandomStream.Key(key, -1));
        Array.Sort(Spans.Tabulate(count, _ => random.NextDouble()), taken);
        return taken;
    }

    private sealed class Likelihood(IReadOnlyList<Estimate> modes) : IModelLikelihood
    {
        public long Cost => modes.Sum(mode => mode.Likelihood.Cost);

        public double Value(double[] at) => Each(at, (likelihood, own) => likelihood.Value(own)).Sum();

        public double[] Gradient(double[] at) =>
            [.. Each(at, (likelihood, own) => likelihood.Gradient(own)).SelectMany(slopes => slopes)];

        public FailureLaw? LawAt(double[] at)
        {
            var lifetimes = Each(at, (likelihood, own) => likelihood.LawAt(own)?.Lifetime).OfType<Lifetime>().ToList();
            return lifetimes.Count == modes.Count ? new FailureLaw(Lifetime.Combined(lifetimes)) : null;
        }

        private IEnumerable<T> Each<T>(double[] at, Func<IModelLikelihood, double[], T> figure)
        {
            var first = 0;
            foreach (var mode in modes)
            {
                var end = first + mode.Peak.At.Length;
                yield return figure(mode.Likelihood, at[first..end]);
                first = end;
            }
        }
    }
}
