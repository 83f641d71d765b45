using MathNet.Numerics.Distributions;

namespace Warrantor.Numerics;

internal static class Sampling
{
    // So few trials are quicker to draw one by one.
    private const int FewTrials = 16;

    /// <summary>
    /// A binomial count in O(log n), where Math.NET flips n coins: split at the middle order statistic, which is a
    /// beta variate (Devroye, 1986, section X.4.3).
    /// </summary>
    public static long Binomial(RandomStream random, long trials, double probability)
    {
        long successes = 0;
        while (trials > FewTrials && probability is > 0 and < 1)
        {
            var rank = (trials + 1) / 2;
            var split = Beta.Sample(random, rank, trials + 1 - rank);
            if (split <= probability)
            {
                successes += rank;
                trials -= rank;
                probability = (probability - split) / (1 - split);
            }
            else
            {
                trials = rank - 1;
                probability /= split;
            }
        }

        if (probability is <= 0 or >= 1)
        {
            return probability <= 0 ? successes : successes + trials;
        }

        for (; trials > 0; trials--)
        {
            successes += random.NextDouble() < probability ? 1 : 0;
        }

        return successes;
    }
}
