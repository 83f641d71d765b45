using Warrantor.Numerics;
using Warrantor.Rates;

namespace Warrantor.Forecasting;

/// <summary>Shares a claim-rate forecast out among groups, so that they add up to it.</summary>
internal sealed class RateGroups
{
    // A multiple of the widest vector. Many groups get fewer draws.
    private const int UsualDraws = 1000;
    private const int FewestDraws = 200;
    private const int ManyGroups = 40;

    private readonly RateBasis basis;
    private readonly GroupRates rates;
    private readonly Draws whole;
    private readonly bool areParts;
    private readonly RunOptions run;

    private RateGroups(RateBasis basis, int groups, RunOptions run)
    {
        this.basis = basis;
        this.run = run;
        rates = new GroupRates(basis.Rates);
        areParts = basis.Rates.Cells.View.Grouping!.OfClaims;
        var all = basis.Projected.Outlook.Draws;
        var count = Math.Min(all.Count, groups > ManyGroups ? FewestDraws : UsualDraws);
        whole = new Draws(
            all.Rates.Select(rows => Array.ConvertAll(rows, row => row[..count])),
            null,
            all.Retirement[..count]
        );
    }

    /// <summary>The figures of each group by its name. A part that had made no claim has none.</summary>
    public static Dictionary<string, Figures> Of(RateBasis ofWhole, IEnumerable<string> names, RunOptions run)
    {
        // Each group's own terms find the faults in its claims.
        var basis = ofWhole.Plain;
        var labels = basis.Rates.Cells.View.Grouping!.Labels;
        var wanted = names.ToHashSet();
        var numbers = Enumerable
            .Range(0, labels.LabelCount)
            .Where(number => wanted.Contains(labels.Label(number)))
            .ToList();
        var groups = new RateGroups(basis, numbers.Count, run);
        var own = numbers
            .Zip(Workers.Map(numbers, run, groups.FiguresOf))
            .Where(group => group.Second is not null)
            .ToList();
        var shares = new Shares(groups.FiguresOfAll(ofWhole), own.ConvertAll(group => group.Second!));
        return own.ToDictionary(group => labels.Label(group.First), group => shares.Adjust(group.Second!));
    }

    // Units still to be sold have all the parts, but no known plant or model.
    private Figures FiguresOfAll(RateBasis ofWhole)
    {
        var main = ofWhole.Projected;
        var others = areParts
            ? main.Flows.Others
            : main.Outlook.Follow(main.Outlook.VintagesOf(ofWhole.Fleet.SoldSince()), main.Outlook.Draws);
        var flows = main.Flows with { Others = others };
        return main.Figures.Of(flows, ofWhole.Cost, new UnitCounts(0, double.PositiveInfinity));
    }

    // The whole has been through every level, so its axes are only read.
    private List<Vintage> VintagesOf(IEnumerable<Prospect> prospects) => basis.Projected.Outlook.VintagesOf(prospects);

    private Figures? FiguresOf(int group)
    {
        if (rates.Fit(group, withCosts: basis.CostModel is not null, run.Cancellation) is not { } rate)
        {
            return null;
        }

        var main = basis.Projected;
        List<Prospect> sold = [.. basis.Fleet.Sold(areParts ? null : group)];
        IReadOnlyList<Prospect> others = areParts ? main.Others : [.. basis.Fleet.SoldSince(group)];
        var draws = DrawsOf(rate, RandomStream.Key(RandomStream.Key(run.Seed, 5), group));
        var flows = new SoldAndOthers(
            main.Outlook.Follow(areParts ? main.Outlook.Sets[0] : VintagesOf(sold), draws),
            main.Outlook.Follow(areParts ? main.Outlook.Sets[1] : VintagesOf(others), draws)
        );
        var cost = rate.Costs is { } own ? new CostOfClaim(own.Mean, own.Variation) : basis.Cost;
        return main.Figures.Of(flows, cost, basis.CountsOf(sold, others));
    }

    private Draws DrawsOf(GroupRate rate, ulong key)
    {
        var axes = basis.Projected.Outlook.Axes;
        var own = RateDraws.Of(rate.Ratio, axes, whole.Count, RandomStream.Key(key, 0));
        foreach (
            var (ratios, ofWhole) in own.ToArray()
                .Zip(whole.Rates.ToArray())
                .SelectMany(effect => effect.First.Zip(effect.Second))
        )
        {
            Spans.Multiply(ratios, ofWhole);
        }

        var costs = rate.Costs is null
            ? null
            : (ByEffect<double[][]>?)RateDraws.Of(rate.Costs.Fit, axes, whole.Count, RandomStream.Key(key, 1));
        return new Draws(own, costs, whole.Retirement) { AllRates = areParts ? whole.Rates : null };
    }

    /// <summary>Scales each of the groups' figures by what it takes to make them add up to the whole's.</summary>
    private sealed class Shares(Figures all, List<Figures> groups)
    {
        private readonly double[] periods = Spans.Tabulate(all.Periods.Count, period =>
            Factor(all, groups, each => each.Periods[period].Expected)
        );
        private readonly double[] costs = Spans.Tabulate(all.Periods.Count, period =>
            Factor(all, groups, each => each.Costs?[period])
        );
        private readonly double reserve = Factor(all, groups, each => each.Reserve?.Expected);
        private readonly double unreported = Factor(all, groups, each => each.Unreported?.Expected);

        public Figures Adjust(Figures group)
        {
            var claims = Spans.Tabulate(periods.Length, period => Counted(group.Periods[period], periods[period]));
            Prediction OfFirst(Prediction sum, int count) =>
                Counted(sum, sum.Expected > 0 ? claims.Take(count).Sum(period => period.Expected) / sum.Expected : 1);
            return group with
            {
                Periods = claims,
                Total = OfFirst(group.Total, claims.Length),
                HeldOut = group.HeldOut is { } heldOut ? OfFirst(heldOut, group.Horizon.HeldOut) : null,
                Costs = group.Costs?.Zip(costs, (cost, factor) => cost * factor).ToList(),
                Reserve = group.Reserve is { } money
                    ? new(reserve * money.Expected, reserve * money.Lower, reserve * money.Upper)
                    : null,
                Unreported = group.Unreported is { } late ? Counted(late, unreported) : null,
            };
        }

        private static double Factor(Figures all, List<Figures> groups, Func<Figures, double?> figure) =>
            groups.Sum(figure) is > 0 and var sum ? figure(all)!.Value / sum : 1;

        private static Prediction Counted(Prediction claims, double factor)
        {
            var expected = factor * claims.Expected;
            return new(
                expected,
                Math.Min(Math.Round(factor * claims.Lower), Math.Floor(expected)),
                Math.Max(Math.Round(factor * claims.Upper), Math.Round(expected))
            );
        }
    }
}
