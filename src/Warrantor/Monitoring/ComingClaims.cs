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
        foreach (var (vintage, ofPieces) in outlook.Sets[0].Zip(usual))
        {
            foreach (var (piece, claims) in vintage.Pieces.Zip(ofPieces))
            {
                usualByAge[piece.Age] += claims;
            }
        }
    }

    public bool CoverEnds { get; }

    public Extra Of(Excess excess)
    {
        var extras = outlook.Sets[0].SelectMany(vintage => excess.Within(vintage, outlook.Axes.Age, outlook.Slices));
        return Sum(extras.Zip(usual.SelectMany(claims => claims), Times));
    }

    /// <summary>With no fault.</summary>
    public Extra OfPart(int part)
    {
        Extra AtAge(double age, int level)
        {
            var claims = usualByAge[level] * faults.Curves.ShareAt(part, age);
            return new Extra(claims, claims * faults.Curves.CostAt(part, age));
        }

        return Sum(outlook.Axes.Age.Points.Select(AtAge));
    }

    public static Extra Sum(IEnumerable<Extra> extras) =>
        extras.Aggregate(default(Extra), (sum, next) => new Extra(sum.Claims + next.Claims, sum.Cost + next.Cost));

    public static Extra Times(Extra extra, double factor) => new(factor * extra.Claims, factor * extra.Cost);

    // A Projection adds up the pieces of a slice, under many draws. A part's share and a fault's excess change with
    // age, so this keeps each piece apart, under the best estimate alone.
    private double[] Follow(Vintage vintage)
    {
        var rates = outlook.Draws.Rates;
        var slices = outlook.Slices;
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
