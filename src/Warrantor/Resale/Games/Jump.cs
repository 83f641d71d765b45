namespace Warrantor.Resale;

/// <summary>
/// A slightest change of terms, by its signs, at which the dealer switches margins; and the cost then.
/// </summary>
internal sealed record Jump(int Upgrade, int Warranty, double CustomerCost)
{
    // As a share of the useful life.
    private const double Nudge = 1e-6;
    private const double LeastRise = 1.001;

    private static readonly (int Upgrade, int Warranty)[] Ways = [(0, -1), (0, 1), (-1, 0), (1, 0)];

    /// <summary>Nudges each decision, short of the ends at which a cost vanishes and its margin with it.</summary>
    public static List<Jump> Beside(Game game, Deal deal)
    {
        if (game.Scenario.Leader == ResaleLeader.Dealer)
        {
            return [];
        }

        var step = Nudge * game.Scenario.UsefulLife;
        bool Stays(double value, int sign, double most) =>
            sign == 0 || (Math.Min(value, value + (sign * step)) > 0 && value + (sign * step) < most);
        return
        [
            .. from way in Ways
            where way.Warranty == 0 || deal.Warranty < game.LifeLeft
            where Stays(deal.Upgrade, way.Upgrade, deal.Age) && Stays(deal.Warranty, way.Warranty, game.LifeLeft)
            let past = game.At(deal.Upgrade + (way.Upgrade * step), deal.Warranty + (way.Warranty * step))
            where past.Reply.Regime != deal.Reply.Regime && past.Reply.Total > deal.Reply.Total * LeastRise
            select new Jump(way.Upgrade, way.Warranty, past.CustomerCost),
        ];
    }
}
