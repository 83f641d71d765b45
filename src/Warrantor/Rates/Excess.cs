namespace Warrantor.Rates;

/// <summary>Further claims and their cost at today's prices, for each claim that a model expects.</summary>
internal readonly record struct Extra(double Claims, double Cost);

/// <summary>Claims that a known fault adds to those of a model that was fitted without them.</summary>
/// <param name="ShareOf">Gives the share of some units that have the fault.</param>
/// <param name="At">Gives what it adds at a point on the axis of ages.</param>
internal sealed record Excess(Func<Prospect, double> ShareOf, Func<double, Extra> At)
{
    /// <summary>The times between which it adds anything.</summary>
    public Interval During { get; init; } = new(double.NegativeInfinity, double.PositiveInfinity);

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
            var slice = Math.Max(0, piece.Slice);
            var applies = share > 0 && slices.Edges[slice + 1] > During.Lower && slices.Edges[slice] < During.Upper;
            var (claims, cost) = applies ? At(ages.Points[piece.Age]) : default;
            return new Extra(share * claims, share * cost);
        }

        return Array.ConvertAll(vintage.Pieces, Of);
    }
}
