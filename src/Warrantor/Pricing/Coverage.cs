using Warrantor.Lifetimes;
using Warrantor.Numerics;
using Warrantor.Repairs;

namespace Warrantor.Pricing;

/// <summary>A warranty's cover across all rates of use, for one view of the lifetime.</summary>
internal sealed class Coverage
{
    // The cumulative hazard of a rate of use that hardly any buyer passes.
    private const double HeaviestUse = 20;

    private const double NegligibleTail = 1e-5;

    // In quadrature points. A risk aversion that is solved for takes a dozen valuations.
    private const double UsualWork = 2e8;
    private const double WorkPerBuyer = 3e7;
    private const double WorkPerSolvedBuyer = 3e8;

    // A rare rate of use needs less accuracy: this much for each unit of its weight, though no less than the second.
    private const double ErrorPerWeight = 2e-6;
    private const double RoughestTolerance = 0.1;

    // Rates of use with this weight need about the same accuracy as the commonest, and so about as much work.
    private const double CommonWeight = 0.02;

    // A rate of use can stretch or shorten life by this factor at most.
    private const double MostStretch = 1e100;

    // Exponents up to this keep their digits without a shift.
    private const double SmallExponent = 20;

    private readonly RunOptions run;

    public Coverage(PriceScenario scenario, Lifetime lifetime, RunOptions run, GridBudget? budget = null)
    {
        var ofBuyers = scenario.Buyers.Sum(buyer => buyer.WouldPay is null ? WorkPerBuyer : WorkPerSolvedBuyer);
        Budget = budget ?? new(UsualWork + ofBuyers);
        this.run = run;

        var terms = scenario.Warranty;
        var solving = new Solving(FailureSolver.Accuracy / 2, Budget, run);
        var useMatters = scenario.Usage is { } usage && (usage.Acceleration != 0 || terms.UsageLimit is not null);
        Covers =
            useMatters && terms.Length > 0
                ? ByRateOfUse(scenario, lifetime, solving)
                : [(Cover.Of(scenario, lifetime, terms.Length, solving), 1)];
    }

    /// <summary>Shared with the buyers' own views, so that it bounds the whole study.</summary>
    public GridBudget Budget { get; }

    /// <summary>In ascending order of use, with weights that sum to 1.</summary>
    public (Cover Cover, double Weight)[] Covers { get; }

    private (Cover Cover, double Weight) Commonest => Covers.MaxBy(each => each.Weight);

    public double Average(Func<Cover, double> figure) => Covers.Sum(each => each.Weight * figure(each.Cover));

    public Approximation Mean(Payment payment) => Average(Each(cover => cover.Mean(payment)));

    /// <summary>
    /// Whether the commonest rate of use alone brings more relative error into the mean than this. Trying it first
    /// spares dozens of recursions that would each run to their finest grid in vain.
    /// </summary>
    public bool IsOutOfReach(Payment payment, double worstError)
    {
        var mean = Commonest.Cover.Mean(payment);
        return Commonest.Weight * mean.Error > worstError * Math.Abs(mean.Value);
    }

    /// <summary>
    /// Tries the mean, the variance and the means by some times on the commonest rate of use, and refuses if as much
    /// work for the others would pass the budget.
    /// </summary>
    public void RequireAffordable(Payment payment, double[] times, double worstError)
    {
        if (Covers.Length == 1 || Commonest.Cover is not RepairedCover cover)
        {
            return;
        }

        var before = Budget.Spent;
        var others = Covers.Count(each => each.Weight >= CommonWeight) - 1;
        void RequireRoom(int passes) => Budget.RequireRoomFor((double)passes * others * (Budget.Spent - before));

        // A mean that is infinite or inaccurate has a better reason to be refused.
        if (!double.IsFinite(cover.Mean(payment).Value) || IsOutOfReach(payment, worstError))
        {
            return;
        }

        // The means by times take at least the work of the mean again.
        RequireRoom(passes: times.Length > 0 ? 2 : 1);
        cover.Variance(payment);
        if (times.Length > 0)
        {
            cover.MeansBy(payment, times);
        }

        RequireRoom(passes: 1);
    }

    public double ServiceCost(Payment payment) => Average(cover => cover.ServiceCost(payment));

    public double[] MeansBy(Payment payment, double[] times)
    {
        var total = new double[times.Length];
        var parts = Each(cover => cover.MeansBy(payment, times).Values);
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
        // One infinite part settles it, and the likeliest to be is the rate of use that claims most.
        var riskiest = Covers.MaxBy(each => each.Cover.ExpectedClaims).Cover;
        var ofRiskiest = riskiest.CertaintyEquivalent(payment, riskAversion);
        if (double.IsPositiveInfinity(ofRiskiest.Value))
        {
            return ofRiskiest;
        }

        var parts = Each(cover => cover == riskiest ? ofRiskiest : cover.CertaintyEquivalent(payment, riskAversion));
        if (parts.Length == 1 || riskAversion == 0 || !parts.All(part => double.IsFinite(part.Value)))
        {
            return Average(parts);
        }

        // Shifted by the largest term, or not at all while every exponent is small enough to keep its digits.
        var shift = parts.Select((part, i) => (riskAversion * part.Value) + Math.Log(Covers[i].Weight)).Max();
        shift = Math.Abs(shift) < SmallExponent ? 0 : shift;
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

    private static (Cover Cover, double Weight)[] ByRateOfUse(
        PriceScenario scenario,
        Lifetime lifetime,
        Solving solving
    )
    {
        var terms = scenario.Warranty;
        var usage = scenario.Usage!;
        Cover CoverAt(double rate, double weight)
        {
            var stretch = usage.Acceleration == 0 ? 1 : Math.Pow(usage.NominalRate!.Value / rate, usage.Acceleration);
            var own = Scaled(lifetime, Math.Clamp(stretch, 1 / MostStretch, MostStretch));
            var end = terms.UsageLimit is { } limit
                ? Math.Clamp((limit / rate) - terms.Start, 0, terms.Length)
                : terms.Length;
            var tolerance = Math.Clamp(ErrorPerWeight / weight, solving.Tolerance, RoughestTolerance);
            return Cover.Of(scenario, own, end, solving with { Tolerance = tolerance });
        }

        var isClosedForm =
            terms.Renewing || scenario.Repair.EndsAtFirstFailure || scenario.Repair.ChangesNothingOn(lifetime);
        var rule = isClosedForm ? TanhSinh.Rule(0.1, reach: 3.2) : TanhSinh.Rule(0.35, reach: 2.8);
        var cuts = RatesThatMatter(scenario);
        var points = cuts.Zip(cuts.Skip(1), (from, to) => RatesBetween(from, to, usage.Rate, rule))
            .SelectMany(each => each);
        return [.. points.Select(point => (CoverAt(point.Rate, point.Weight), point.Weight))];
    }

    // Those at which the limit on usage is reached just as cover starts, ends or stops being free, or as a service
    // falls due.
    private static double[] RatesThatMatter(PriceScenario scenario)
    {
        var terms = scenario.Warranty;
        var rate = scenario.Usage!.Rate;
        double[] times = [0, terms.FreeUntil, terms.Length, .. scenario.Preventive?.TimesBefore(terms.Length) ?? []];
        var atLimit = times.Select(time => terms.UsageLimit / (terms.Start + time) ?? 0);
        var bends = rate.Bends(rate.AgeAtCumulativeHazard(HeaviestUse));
        return [.. atLimit.Concat(bends).Append(0).Append(double.PositiveInfinity).Distinct().Order()];
    }

    // Tanh-sinh in the chance of a higher rate.
    private static IEnumerable<(double Rate, double Weight)> RatesBetween(
        double from,
        double to,
        Lifetime rate,
        (double Node, double Complement, double Weight)[] rule
    )
    {
        const double LeastChance = 1e-200;
        const double LowestRate = 1e-300;
        var worn = rate.CumulativeHazard(from);
        var ahead = double.IsFinite(to) ? rate.CumulativeHazard(to) - worn : to;
        var within = -LogSpace.ExpM1(-ahead);
        var chance = Math.Exp(-worn) * within;
        foreach (var (node, complement, weight) in chance > LeastChance ? rule : [])
        {
            var exposure =
                within * node < 0.5
                    ? -LogSpace.Log1P(-within * node)
                    : -Math.Log(Math.Exp(-ahead) + (within * complement));
            yield return (Math.Max(LowestRate, rate.AgeAtCumulativeHazard(worn + exposure)), chance * weight);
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
