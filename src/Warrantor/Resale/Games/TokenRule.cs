namespace Warrantor.Resale;

/// <summary>
/// Keeps out a token decision: an upgrade, a warranty or a stretch of life after it so small that it only gives the
/// dealer something to mark up. In its place comes none at all, or the best of a real size.
/// </summary>
internal sealed class TokenRule(Game game)
{
    // Shares of a decision's range.
    public const double LeastReal = 0.05;
    private const double Token = 0.01;

    private readonly DealSearch search = new(game);

    private Edge[] Edges =>
        field ??= [
            new(IsUpgrade: true, At: 0, Towards: game.Age),
            new(IsUpgrade: false, At: 0, Towards: game.LifeLeft),
            new(IsUpgrade: false, At: game.LifeLeft, Towards: 0),
        ];

    public Deal Best(Bounds upgrades, Bounds warranties)
    {
        var best = search.Best(upgrades, warranties);
        var token = Array.Find(Edges, edge =>
            edge.Holds(upgrades, warranties) && edge.ShareOf(best) is > 0 and < Token
        );
        if (token is null || game.HasEndlessDemand(best))
        {
            return best;
        }

        Bounds?[] ranges = [token.At, token.Beyond(LeastReal, token.IsUpgrade ? upgrades : warranties)];
        var deals = ranges
            .OfType<Bounds>()
            .Select(range => token.IsUpgrade ? Best(range, warranties) : Best(upgrades, range));
        return deals.MinBy(deal => deal.Loss)! with { ForgoesToken = true };
    }

    /// <summary>The end of a decision's range at which a cost vanishes, and the other end.</summary>
    private sealed record Edge(bool IsUpgrade, double At, double Towards)
    {
        /// <summary>Whether the leader may choose this end. A user's own bound makes no token.</summary>
        public bool Holds(Bounds upgrades, Bounds warranties)
        {
            var range = IsUpgrade ? upgrades : warranties;
            return !range.IsFixed && At == (At < Towards ? range.Min : range.Max);
        }

        public double ShareOf(Deal deal) => ((IsUpgrade ? deal.Upgrade : deal.Warranty) - At) / (Towards - At);

        /// <summary>The part of a range that is at least this share away, if there is any.</summary>
        public Bounds? Beyond(double share, Bounds range)
        {
            var floor = At + (share * (Towards - At));
            var (low, high) = At < Towards ? (floor, range.Max) : (range.Min, floor);
            return low <= high ? Bounds.Between(low, high) : null;
        }
    }
}
