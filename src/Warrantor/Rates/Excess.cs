namespace Warrantor.Rates;

/// <summary>Further claims and their cost at today's prices, for each claim that a model expects.</summary>
internal readonly record struct Extra(double Claims, double Cost);

/// <summary>Claims that a known fault adds to those of a model that was fitted without them.</summary>
/// <param name="ShareOf">Gives the share of some units that have the fault.</param>
/// <param name="At">Gives what it adds at a point on the axis of ages.</param>
internal sealed record Excess(Func<Prospect, double> ShareOf, Func<double, Extra> At)
{
    /// <summary>The time before which it adds nothing.</summary>
    public double Since { get; init; } = double.NegativeInfinity;

    /// <summary>The claims that it has added so far.</summary>
    public double SoFar { get; init; }

    /// <summary>The standard deviation of the logarithm of those to come.</summary>
    public double Doubt { get; init; }

    /// <summary>What it adds to each of a vintage's pieces.</summary>
    public Extra[] Within(Vintage vintage, Axis ages, Slices slices)
    {
        var share = vintage.Members.Sum(units => units.Units * ShareOf(units)) / vintage.Units;
        Extra Of(Piece piece)
        {
            var applies = share > 0 && (piece.Slice == Vintage.Unseen || slices.Edges[piece.Slice + 1] > Since);
            var (claims, cost) = applies ? At(ages.Points[piece.Age]) : default;
            return new Extra(share * claims, share * cost);
        }

        return Array.ConvertAll(vintage.Pieces, Of);
    }
}
