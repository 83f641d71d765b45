using System.Runtime.CompilerServices;

namespace Warrantor.Claims;

/// <summary>One group of a ledger. Its view is made on demand, since every competing mode has all the units.</summary>
internal sealed record AgeGroup(int Label, long Units, long Claims, Func<AgeView> View);

/// <summary>Splits a view by age into groups. This is the one place that says who is at risk in each.</summary>
internal static class AgeGroups
{
    /// <summary>A group for each label of units, with those units and their claims.</summary>
    public static IEnumerable<AgeGroup> Divide(LabelledAges ages, int labelCount)
    {
        var byLabel = RowBuckets.Of(ages.Labels, ages.View.UnitRows, labelCount);
        for (var label = 0; label < labelCount; label++)
        {
            if (byLabel[label].Length > 0)
            {
                var view = Select(ages.View, byLabel[label]);
                yield return new AgeGroup(label, view.UnitCount, view.ClaimCount, () => view);
            }
        }
    }

    /// <summary>A group for each label of claims, with all the units and only those claims.</summary>
    /// <param name="ages">The labelled view.</param>
    /// <param name="labelCount">How many labels there are.</param>
    /// <param name="othersEndUnit">Whether a claim of one mode takes its unit out of the risk of every other.</param>
    public static IEnumerable<AgeGroup> Compete(LabelledAges ages, int labelCount, bool othersEndUnit)
    {
        var claims = new long[labelCount];
        for (var row = 0; row < ages.View.ClaimRows; row++)
        {
            claims[ages.Labels[row]] += ages.View.Claims(row).Count;
        }

        return Enumerable
            .Range(0, labelCount)
            .Where(mode => claims[mode] > 0)
            .Select(mode => new AgeGroup(mode, ages.View.UnitCount, claims[mode], () =>
                Mode(ages, mode, othersEndUnit)
            ));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static AgeView Select(AgeView all, ReadOnlySpan<int> unitRows)
    {
        var view = new AgeView(all.Pattern, all.HasCalendar);
        foreach (var row in unitRows)
        {
            view.Add(all.Units(row), all.OriginOf(row));
            foreach (var claim in all.ClaimsOf(row))
            {
                view.Add(all.Claims(claim));
            }
        }

        return view;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static AgeView Mode(LabelledAges ages, int mode, bool othersEndUnit)
    {
        var all = ages.View;
        var view = new AgeView(all.Pattern, all.HasCalendar);
        for (var row = 0; row < all.UnitRows; row++)
        {
            var units = all.Units(row);
            var left = units.Count - (othersEndUnit ? AddEndedByOthers(view, ages, row, mode) : 0);
            if (left == 0)
            {
                continue;
            }

            view.Add(units with { Count = left }, all.OriginOf(row));
            foreach (var claim in all.ClaimsOf(row))
            {
                if (ages.Labels[claim] == mode)
                {
                    view.Add(all.Claims(claim));
                }
            }
        }

        return view;
    }

    // Each leaves at the last age at which it is known to have worked. Returns how many did.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long AddEndedByOthers(AgeView view, LabelledAges ages, int unitRow, int mode)
    {
        var ended = 0L;
        foreach (var row in ages.View.ClaimsOf(unitRow))
        {
            if (ages.Labels[row] != mode)
            {
                var claims = ages.View.Claims(row);
                view.Add(
                    ages.View.Units(unitRow) with
                    {
                        Count = claims.Count,
                        RecordEnd = claims.From,
                        Retired = true,
                    },
                    ages.View.OriginOf(unitRow)
                );
                ended += claims.Count;
            }
        }

        return ended;
    }
}
