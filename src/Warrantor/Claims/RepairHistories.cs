using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Warrantor.Claims;

/// <summary>
/// Each unit's own repairs, as far as its cover let them be seen. A history is a row of the view by age.
/// </summary>
internal sealed class RepairHistories
{
    private readonly AgeView view;
    private readonly double? warranty;
    private readonly double[] ages;
    private readonly int[] starts;
    private readonly double[] endAges;
    private readonly long[] counts;
    private readonly List<Watch> watches;
    private readonly int[] firstWatches;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public RepairHistories(AgeView view, double? warranty, Lags lags)
    {
        this.view = view;
        this.warranty = warranty;
        ages = new double[view.ClaimRows];
        starts = new int[view.UnitRows + 1];
        endAges = new double[view.UnitRows];
        counts = new long[view.UnitRows];
        watches = new(view.UnitRows);
        firstWatches = new int[view.UnitRows + 1];

        var buffer = new Watch[lags.All.Length];
        var kept = 0;
        for (var history = 0; history < view.UnitRows; history++)
        {
            var units = view.Units(history);
            var cover = units.Cover(warranty);
            foreach (var claim in view.ClaimsOf(history))
            {
                if (view.Claims(claim).AreWithin(cover))
                {
                    ages[kept++] = view.Claims(claim).To;
                    Failures += units.Count;
                }
            }

            starts[history + 1] = kept;
            foreach (var watch in lags.Watches(view, history, cover, buffer))
            {
                watches.Add(watch);
                endAges[history] = Math.Max(endAges[history], watch.EndAge);
            }

            firstWatches[history + 1] = watches.Count;
            counts[history] = units.Count;
        }
    }

    public int HistoryCount => counts.Length;

    public long Units => view.UnitCount;

    public long Failures { get; }

    /// <summary>
    /// Whether some units were first seen after they were new, so that their virtual ages are unknown.
    /// </summary>
    public bool HasLateEntry => view.HasLateEntry;

    /// <summary>In ascending order.</summary>
    public ReadOnlySpan<double> RepairAges(int history) =>
        ages.AsSpan(starts[history], starts[history + 1] - starts[history]);

    public double EntryAge(int history) => Math.Min(view.Units(history).Entry, endAges[history]);

    public double EndAge(int history) => endAges[history];

    /// <summary>The ages up to which its repairs are on file: just its end, unless reports come late.</summary>
    public ReadOnlySpan<Watch> Watches(int history) =>
        CollectionsMarshal.AsSpan(watches)[firstWatches[history]..firstWatches[history + 1]];

    public long Count(int history) => counts[history];

    public double Cover(int history) => view.Units(history).Cover(warranty);

    /// <summary>Whether the units are still in service and under cover.</summary>
    public bool CanClaim(int history) => !view.Units(history).Retired && endAges[history] < Cover(history);
}
