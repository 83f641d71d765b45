using Warrantor.Lifetimes;
using Warrantor.Numerics;
using Warrantor.Repairs;

namespace Warrantor.Pricing;

/// <summary>A warranty's cover across all rates of use, for one view of the lifetime.</summary>
internal sealed class Coverage
{
    // The cumulative hazard of a rate of use that hardly any buyer passes.
    private const double HeaviestUse = 20;

    private const double NegligibleTail = 1e-5,
        UsualWork = 2e8,
        WorkPerBuyer = 3e7;

    private readonly RunOptions run;

    public Coverage(PriceScenario scenario, Lifetime lifetime, RunOptions run, GridBudget? budget = null)
    {
        var terms = scenario.Warranty;
        Budget = budget ?? new(UsualWork + (WorkPerBuyer * scenario.Buyers.Count));
        this.run = run;
        if (
            scenario.Usage is not { } usage
            || (usage.Acceleration == 0 && terms.UsageLimit is null)
            || terms.Length == 0
        )
        {
            Covers = [(Cover.Of(scenario, lifetime, terms.Length, FailureSolver.Accuracy / 2, Budget, run), 1)];
            return;
        }

        var isClosedForm =
            terms.Renewing || scenario.Repair.EndsAtFirstFailure || scenario.Repair.ChangesNothingOn(lifetime);
        Covers =
        [
            .. Rates(usage.Rate, terms, isClosedForm ? TanhSinh.Rule(0.1, reach: 3.2) : TanhSinh.Rule(0.35, reach: 2.8))
                .Select(point =>
                {
                    var factor =
                        usage.Acceleration == 0
                            ? 1
                            : Math.Clamp(
                                Math.Pow(usage.NominalRate!.Value / point.Rate, usage.Acceleration),
                                1e-100,
                                1e100
                            );
                    var end = Math.Min(terms.Length, (terms.UsageLimit ?? double.PositiveInfinity) / point.Rate);

                    // A rare rate of use needs less accuracy.
                    return (
                        Cover.Of(
                            scenario,
                            Scaled(lifetime, factor),
                            end,
                            Math.Clamp(2e-6 / point.Weight, FailureSolver.Accuracy / 2, 0.1),
                            Budget,
                            run
                        ),
                        point.Weight
                    );
                }),
        ];
    }

    /// <summary>Shared with the buyers' own views, so that it bounds the whole study.</summary>
    public GridBudget Budget { get; }

    /// <summary>In ascending order of use, with weights that sum to 1.</summary>
    public (Cover Cover, double Weight)[] Covers { get; }

    public double Average(Func<Cover, double> figure) => Covers.Sum(each => each.Weight * figure(each.Cover));

    public Approximation Mean(Payment payment) => Average(Each(cover => cover.Mean(payment)));

    public double[] MeansBy(Payment payment, double[] times)
    {
        var (total, parts) = (new double[times.Length], Each(cover => cover.MeansBy(payment, times).Values));
        for (var i = 0; i < parts.Length; i++)
        {
            Spans.AddScaled(total, parts[i], Covers[i].Weight);
        }

        return total;
    }

    public Approximation Variance(Payment payment)
    {
        var mean = Mean(payment).Value;
        return Average(
            Each(cover =>
            {
                var within = cover.Variance(payment);
                return within with { Value = within.Value + Math.Pow(cover.Mean(payment).Value - mean, 2) };
            })
        );
    }

    /// <summary>For a buyer who does not yet know how hard they will use the product.</summary>
    public Approximation CertaintyEquivalent(Payment payment, double riskAversion)
    {
        var parts = Each(cover => cover.CertaintyEquivalent(payment, riskAversion));
        if (parts.Length == 1 || riskAversion == 0 || !parts.All(part => double.IsFinite(part.Value)))
        {
            return Average(parts);
        }

        // Shifted by the largest term, or not at all while every exponent is small enough to keep its digits.
        var shift = parts.Select((part, i) => (riskAversion * part.Value) + Math.Log(Covers[i].Weight)).Max();
        shift = Math.Abs(shift) < 20 ? 0 : shift;
        var excess = Average(
            Array.ConvertAll(parts, part => new Approximation(
                shift == 0 ? LogSpace.ExpM1(riskAversion * part.Value) : Math.Exp((riskAversion * part.Value) - shift),
                Math.Exp((riskAversion * part.Value) - shift) * part.Error
            ))
        );
        return shift == 0
            ? new(LogSpace.Log1P(excess.Value) / riskAversion, excess.Error / (1 + excess.Value))
            : new((shift + Math.Log(excess.Value)) / riskAversion, excess.Error / excess.Value);
    }

    private static Lifetime Scaled(Lifetime lifetime, double factor)
    {
        try
        {
            return lifetime.Scaled(factor);
        }
        catch (InvalidInputException)
        {
            throw NoAnswerException.Overflow();
        }
    }

    // Tanh-sinh in the chance of a higher rate, split at the rates where the limit on usage cuts the warranty or its
    // free part.
    private static IEnumerable<(double Rate, double Weight)> Rates(
        Lifetime rate,
        Warranty terms,
        (double Node, double Complement, double Weight)[] rule
    )
    {
        double[] cuts =
        [
            .. new[]
            {
                0,
                terms.UsageLimit / terms.Length ?? 0,
                terms.UsageLimit / terms.FreeUntil ?? 0,
                double.PositiveInfinity,
            }
                .Concat(rate.Bends(rate.AgeAtCumulativeHazard(HeaviestUse)))
                .Distinct()
                .Order(),
        ];
        foreach (var (from, to) in cuts.Zip(cuts.Skip(1)))
        {
            double worn = rate.CumulativeHazard(from),
                ahead = double.IsFinite(to) ? rate.CumulativeHazard(to) - worn : to,
                within = -LogSpace.ExpM1(-ahead);
            foreach (var (node, complement, weight) in Math.Exp(-worn) * within > 1e-200 ? rule : [])
            {
                var exposure =
                    within * node < 0.5
                        ? -LogSpace.Log1P(-within * node)
                        : -Math.Log(Math.Exp(-ahead) + (within * complement));
                yield return (
                    Math.Max(1e-300, rate.AgeAtCumulativeHazard(worn + exposure)),
                    Math.Exp(-worn) * within * weight
                );
            }
        }
    }

    private T[] Each<T>(Func<Cover, T> figure) =>
        Workers.Map(
            Covers,
            Covers[0].Cover is PoissonCover or FirstFailureCover ? run with { Threads = 1 } : run,
            each => figure(each.Cover)
        );

    // If the heaviest users, one in a trillion, still matter, the true average is infinite or out of reach.
    private Approximation Average(Approximation[] parts)
    {
        var total = new Approximation(
            parts.Select((part, i) => Covers[i].Weight * part.Value).Sum(),
            parts.Select((part, i) => Covers[i].Weight * part.Error).Sum()
        );
        return
            parts.Length > 1 && Math.Abs(Covers[^1].Weight * parts[^1].Value) > NegligibleTail * Math.Abs(total.Value)
            ? new(double.PositiveInfinity)
            : total;
    }
}
