using System.Runtime.CompilerServices;
using Warrantor.Claims;
using Warrantor.Rates;

namespace Warrantor.Forecasting;

/// <summary>Adds up the claims under cover that were reported between two times.</summary>
/// <param name="view">The data.</param>
/// <param name="terms">What is under cover, and how late reports are.</param>
internal sealed class OnFile(CalendarView view, Terms terms)
{
    private readonly Lazy<ReportDelay> delay = new(() => ReportDelay.Of(view, now: 0, terms.ReportLag));

    public Timeline Timeline => view.Timeline;

    /// <param name="from">The first time.</param>
    /// <param name="to">The second.</param>
    /// <param name="soldBy">Leaves out units sold after this time.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Claimed Between(double from, double to, double soldBy = 0)
    {
        var sum = default(Claimed);
        var rounding = Timeline.Rounding * Timeline.Step;
        foreach (var (number, lot) in view.Lots.Index().Where(lot => lot.Item.Sold <= soldBy + rounding))
        {
            foreach (var (_, claims) in view.ClaimsOf(number))
            {
                var share = delay.Value.OnFile(claims, to) - delay.Value.OnFile(claims, from);
                if (share > 0 && terms.Cover(claims, lot))
                {
                    sum.Add(share * claims.Ages.Count, claims.Cost);
                }
            }
        }

        return sum;
    }
}
