using Warrantor.Claims;
using Warrantor.Lifetimes;
using Warrantor.Numerics;

namespace Warrantor.Fitting;

/// <summary>Maximum likelihood for the models whose hazard depends on age alone. Each throws <see cref="NoAnswerException"/> if it has no peak.</summary>
internal sealed class LifetimeFits
{
    private readonly Observations seen;
    private readonly CancellationToken cancellation;
    private readonly Likelihood likelihood;
    private readonly Lazy<(double LogHazard, double Shape, bool Found)> roughWeibull;
    private readonly Lazy<Estimate> weibull;

    public LifetimeFits(Observations seen, CancellationToken cancellation)
    {
        (this.seen, this.cancellation, likelihood) = (seen, cancellation, Likelihood.Of(seen.Tallies));
        roughWeibull = new(() => likelihood.Weibull());
        weibull = new(() => Shaped(Family.Weibull));
    }

    public static NoAnswerException NoPeak() =>
        new(
            "its likelihood has no peak, because the failures are too few or too alike in age to settle its parameters"
        );

    public Estimate Fit(string name) =>
        name switch
        {
            "exponential" => Best(
                Family.Exponential,
                [
                    [likelihood.Weibull(shape: 1).LogHazard],
                ]
            ),
            "weibull" or "power-law" => weibull.Value with { Name = name },
            "lognormal" => Shaped(Family.Lognormal),
            "gamma" => Shaped(Family.Gamma),
            "loglogistic" => Shaped(Family.Loglogistic),
            _ => Defective(),
        };

    // Each family's shape is near the Weibull's, or a power or multiple of it, depending on how much is censored.
    private Estimate Shaped(Family family)
    {
        var (logHazard, shape, _) = roughWeibull.Value;
        double[][] starts =
        [
            .. new[] { shape, shape * shape, shape / 3, 1 }.Select(start => new[] { logHazard, Math.Log(start) }),
            [Math.Min(logHazard, 0), Math.Log(shape)],
        ];
        return Best(family, starts.OrderByDescending(start => likelihood.Log(family.At(start))));
    }

    private Estimate Best(Family family, IEnumerable<double[]> starts) =>
        Wrap(
            family,
            starts.Take(3).Select(start => Climb(family, start)).FirstOrDefault(peak => peak is not null)
                ?? throw NoPeak()
        );

    private Estimate Defective()
    {
        if (seen.Tallies.Failed.Length + seen.Tallies.Between.Count < 3)
        {
            throw new NoAnswerException("its three parameters need failures at three ages or more");
        }

        var whole = weibull.Value;
        var (logHazard, logShape) = (whole.Peak.At[0], whole.Peak.At[1]);
        var best = new[] { Math.Min(logHazard, -1), Math.Min(logHazard + 2, 0), 2 }
            .Select(logit => Climb(Family.Defective, [logHazard, logShape, logit]))
            .MaxBy(peak => peak?.Value ?? double.NegativeInfinity);
        if (best?.Value > whole.Peak.Value + 1e-7)
        {
            return Wrap(Family.Defective, best);
        }

        // The bound is the peak only if the likelihood falls on leaving it.
        return likelihood.Log(Family.Defective.At([logHazard, logShape, 6])) > whole.Peak.Value + 1e-3
            ? throw NoPeak()
            : whole with
            {
                Name = Family.Defective.Name,
                LawAt = at => whole.LawAt(at) is { } law ? new(new DefectiveLifetime(law.Lifetime, 1)) : null,
                OnBound = "fraction",
                Note = "The fraction is on its bound of 1, which is the plain Weibull.",
            };
    }

    private Peak? Climb(Family family, double[] start) =>
        Newton.Maximise(at => likelihood.Log(family.At(at)), start, cancellation);

    private Estimate Wrap(Family family, Peak peak) =>
        new(
            family.Name,
            peak,
            at => family.At(at) is { } law ? new(law.Scaled(likelihood.Unit)) : null,
            at => likelihood.Log(family.At(at))
        )
        {
            Cost = likelihood.Size,
        };
}
