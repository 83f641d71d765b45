using Warrantor.Claims;
using Warrantor.Forecasting;
using Warrantor.Rates;
using Warrantor.Scanning;

namespace Warrantor.Monitoring;

/// <summary>The best estimate of the claims still to come on the units sold, by part and by fault.</summary>
internal sealed class ComingClaims
{
    private readonly Faults faults;
    private readonly RateOutlook outlook;

    // For each vintage and piece, the claims that there would be with no fault.
    private readonly double[][] usual;
    private readonly double[] usualByAge;

    public ComingClaims(Faults faults, RunOptions run)
    {
        this.faults = faults;
        var fleet = new RateFleet(faults.Rates.Cells);
        List<Prospect> sold = [.. fleet.Sold()];
        var left = fleet.TimeLeft(sold);
        CoverEnds = double.IsFinite(left);
        var time = CoverEnds ? Math.Max(left, faults.Rates.Cells.View.Timeline.Step) : Horizon.PeriodsWithoutEnd;
        outlook = new RateOutlook(faults.Model, null, [time], [sold], draws: 1, run);
        usual = [.. outlook.Sets[0].Select(Follow)];
        usualByAge = new double[outlook.Axes.Age.Count];
        foreach (
            var (piece, claims) in outlook.Sets[0].Zip(usual).SelectMany(each => each.First.Pieces.Zip(each.Second))
        )
        {
            usualByAge[piece.Age] += claims;
        }
    }

    public bool CoverEnds { get; }

    public Extra Of(Excess excess)
    {
        var extras = outlook.Sets[0].SelectMany(vintage => excess.Within(vintage, outlook.Axes.Age, outlook.Slices));
        return Sum(extras.Zip(usual.SelectMany(claims => claims), Times));
    }

    /// <summary>With no fault.</summary>
    public Extra OfPart(int part) =>
        Sum(
            outlook.Axes.Age.Points.Select(
                (age, level) =>
                    Times(
                        new Extra(1, faults.Curves.CostAt(part, age)),
                        usualByAge[level] * faults.Curves.ShareAt(part, age)
                    )
            )
        );

    public static Extra Sum(IEnumerable<Extra> extras) =>
        extras.Aggregate(default(Extra), (sum, next) => new Extra(sum.Claims + next.Claims, sum.Cost + next.Cost));

    public static Extra Times(Extra extra, double factor) => new(factor * extra.Claims, factor * extra.Cost);

    private double[] Follow(Vintage vintage)
    {
        var (rates, slices) = (outlook.Draws.Rates, outlook.Slices);
        var endsUnit = faults.Rates.Cells.View.Pattern == ClaimPattern.EndsUnit;
        var inService = vintage.Units;
        var claims = new double[vintage.Pieces.Length];
        foreach (var (at, piece) in vintage.Pieces.Index())
        {
            var calendar = slices.Calendar[Math.Max(0, piece.Slice)];
            var hazard =
                piece.Time
                * rates.Age[piece.Age][0]
                * rates.Expiry[piece.Expiry][0]
                * rates.Batch[vintage.Batch][0]
                * rates.Calendar[calendar][0];
            var retiring = piece.Slice >= slices.Past ? outlook.Draws.Retirement[0] * piece.Time : 0;
            var leaving = retiring + (endsUnit ? hazard * (1 + piece.Extra.Claims) : 0);
            var onAverage = Attrition.MeanShareInService(leaving);
            claims[at] = piece.Slice == Vintage.Unseen ? 0 : inService * onAverage * hazard;
            inService *= Math.Exp(-leaving);
        }

        return claims;
    }
}
