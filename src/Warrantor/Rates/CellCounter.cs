using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Warrantor.Claims;
using Warrantor.Numerics;

namespace Warrantor.Rates;

/// <summary>
/// Fills cells, one lot at a time. A unit is at risk until it retires, its cover ends, or a claim that is on file ends
/// it.
/// </summary>
internal sealed class CellCounter(Cells cells, CellTrace? trace)
{
    // A claim on a day with no exposure, such as the very last, still needs some: this share of a step.
    private const double LeastExposure = 1e-3;

    private readonly Dictionary<Key, int> numbers = [];
    private readonly Dictionary<double, double> sharesCovered = [];
    private readonly double growth = LogSpace.Log1P(cells.Terms.Inflation);

    // Of the lot in hand.
    private readonly List<Stretch> stretches = [];
    private readonly List<int> cellsOfLot = [];
    private readonly List<double> sharesOnFile = [];
    private readonly List<Exit> exits = [];

    public void CountAll(CancellationToken cancellation)
    {
        for (var lot = 0; lot < cells.View.Lots.Count; lot++)
        {
            cancellation.ThrowIfCancellationRequested();
            AddLot(lot);
        }

        AllowForUsage();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddLot(int number)
    {
        var lot = cells.View.Lots[number];
        var cover = lot.Ages.Cover(cells.Terms.Warranty);
        cells.Grid.Cut(
            stretches,
            new LifeSpan(lot.Sold, lot.Ages.Entry, Math.Min(lot.Ages.RecordEnd, cover), cover),
            cells.Grid.PastEdges
        );
        cellsOfLot.Clear();
        exits.Clear();
        var batch = cells.Grid.BatchOf(lot.Batch);
        foreach (var stretch in stretches)
        {
            cellsOfLot.Add(CellOf(stretch, batch, lot.Group));
        }

        var wasSold = lot.Sold <= cells.Grid.Now + cells.View.Timeline.Step;
        if (wasSold)
        {
            foreach (var (row, claims) in cells.View.ClaimsOf(number))
            {
                AddClaims(row, claims, lot);
            }
        }

        foreach (var retirement in cells.View.RetirementsOf(number))
        {
            AddRetirement(retirement, lot);
        }

        cells.Survivors[number] = Math.Max(0, lot.Ages.Count - UnitsThatLeft());
        sharesOnFile.Clear();
        foreach (var stretch in stretches)
        {
            sharesOnFile.Add(cells.Delay.ShareOnFile(lot.Sold + stretch.From, lot.Sold + stretch.To, cells.Grid.Now));
        }

        AddExposure(lot);
        if (trace is { FollowsUnits: true })
        {
            trace.Lives.Add(Life());
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private PlacedLife[] Life()
    {
        var life = new PlacedLife[stretches.Count];
        for (var at = 0; at < life.Length; at++)
        {
            var (from, to, _, age, _) = stretches[at];
            life[at] = new PlacedLife(cellsOfLot[at], from, to, sharesOnFile[at] * ShareCovered(age));
        }

        return life;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double UnitsThatLeft()
    {
        var units = 0.0;
        foreach (var exit in exits)
        {
            units += exit.Units;
        }

        return units;
    }

    private double ShareCovered(double age)
    {
        ref var share = ref CollectionsMarshal.GetValueRefOrAddDefault(sharesCovered, age, out var known);
        return known ? share : share = cells.Usage?.ShareCovered(age * cells.View.Timeline.Step) ?? 1;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int CellOf(Stretch stretch, double batch, int group)
    {
        var key = new Key(
            cells.Axes.Age.LevelOf(stretch.Age),
            stretch.Expiry,
            cells.Axes.Batch.LevelOf(batch),
            stretch.Slice,
            group
        );
        ref var number = ref CollectionsMarshal.GetValueRefOrAddDefault(numbers, key, out var known);
        if (!known)
        {
            number = cells.All.Count;
            var calendar = cells.Axes.Calendar.LevelOf(cells.Grid.CalendarOfPast(stretch.Slice));
            var levels = new ByEffect<int>(key.Age, cells.Axes.Expiry.LevelOf(stretch.Expiry), key.Batch, calendar);
            cells.All.Add(
                new Cell
                {
                    Levels = levels,
                    Group = group,
                    Period = stretch.Slice,
                }
            );
        }

        return number;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddClaims(int row, in TimedClaims claims, in UnitLot lot)
    {
        var count = claims.Ages.Count * cells.Delay.OnFile(claims, cells.Grid.Now);
        if (count == 0)
        {
            return;
        }

        var ages = claims.Ages;
        var age = ages.From == ages.To ? ages.To - (cells.View.Timeline.Grain / 2) : ages.Middle;
        if (!cells.Terms.Cover(claims, lot) || stretches.Count == 0)
        {
            EndUnits(row, age, count);
            return;
        }

        var cost = growth == 0 ? claims.Cost : claims.Cost * Math.Exp(growth * (cells.Grid.Now - claims.Happened));
        var from = Math.Max(ages.From, stretches[0].From);
        var to = Math.Min(ages.To, stretches[^1].To);
        if (to <= from)
        {
            EndUnits(row, age, count);
            AddToCell(new PlacedClaims(row, cellsOfLot[StretchAt(age)], count, cost), claims.Group);
            return;
        }

        // Claims that are dated by a period are shared evenly among its stretches, and so is their units' time at risk.
        EndUnits(row, from, count / 2);
        EndUnits(row, to, count / 2);
        for (var at = StretchAt(from); at < stretches.Count && stretches[at].From < to; at++)
        {
            var overlap = Math.Min(to, stretches[at].To) - Math.Max(from, stretches[at].From);
            var share = Math.Max(0, overlap) / (to - from);
            AddToCell(new PlacedClaims(row, cellsOfLot[at], count * share, cost), claims.Group);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void EndUnits(int row, double age, double claims)
    {
        if (cells.View.Pattern == ClaimPattern.EndsUnit)
        {
            exits.Add(new Exit(age, claims));
            if (trace is { FollowsUnits: true })
            {
                trace.Exits.Add(new RowExit(cells.View.Units.OfClaim(row), age, claims));
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddToCell(PlacedClaims placed, int group)
    {
        var (_, cell, claims, cost) = placed;
        trace?.Claims.Add(placed);
        CollectionsMarshal.AsSpan(cells.All)[cell].Claimed.Add(claims, cost);
        if (cells.View.Grouping is { OfClaims: true })
        {
            CollectionsMarshal
                .GetValueRefOrAddDefault(cells.ByGroup, new GroupInCell(group, cell), out _)
                .Add(claims, cost);
        }
    }

    private void AddRetirement(Retirement retirement, UnitLot lot)
    {
        if (lot.Sold + retirement.Age > cells.Grid.Now + (cells.View.Timeline.Grain / 2))
        {
            return;
        }

        exits.Add(new Exit(retirement.Age, retirement.Count));
        if (stretches.Count > 0 && retirement.Age < lot.Ages.Cover(cells.Terms.Warranty))
        {
            cells.Retired[stretches[StretchAt(retirement.Age - (cells.View.Timeline.Grain / 2))].Slice] +=
                retirement.Count;
        }
    }

    // The first stretch that ends after an age, or the last.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int StretchAt(double age)
    {
        // Stretches are about equally long, so this guess is seldom far out.
        var all = CollectionsMarshal.AsSpan(stretches);
        var share = (age - all[0].From) / (all[^1].To - all[0].From);
        var at = Math.Clamp((int)(share * all.Length), 0, all.Length - 1);
        while (at > 0 && all[at - 1].To > age)
        {
            at--;
        }

        while (at < all.Length - 1 && all[at].To <= age)
        {
            at++;
        }

        return at;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddExposure(UnitLot lot)
    {
        // For each stretch, the units that leave in it, and the time that they spend in it first.
        Span<Leavers> leavers = new Leavers[stretches.Count];
        foreach (var exit in exits)
        {
            if (leavers.Length > 0 && exit.Age < stretches[^1].To)
            {
                var at = StretchAt(exit.Age);
                leavers[at].Units += exit.Units;
                leavers[at].Time += exit.Units * Math.Max(0, exit.Age - stretches[at].From);
            }
        }

        var all = CollectionsMarshal.AsSpan(cells.All);
        var inService = (double)lot.Ages.Count;
        for (var at = 0; at < stretches.Count; at++)
        {
            var stretch = stretches[at];
            inService -= leavers[at].Units;
            var time = leavers[at].Time + (Math.Max(0, inService) * (stretch.To - stretch.From));
            cells.TimeInService[stretch.Slice] += time;
            all[cellsOfLot[at]].Exposure += time * sharesOnFile[at];
        }
    }

    private void AllowForUsage()
    {
        var step = cells.View.Timeline.Step;
        var covered = cells.Axes.Age.Points.Select(ShareCovered).ToArray();
        foreach (ref var cell in CollectionsMarshal.AsSpan(cells.All))
        {
            cell.Exposure = Math.Max(
                cell.Exposure * covered[cell.Levels.Age],
                cell.Claimed.Claims * LeastExposure * step
            );
        }
    }

    private readonly record struct Key(int Age, int Expiry, int Batch, int Period, int Group);

    private readonly record struct Exit(double Age, double Units);

    private record struct Leavers(double Units, double Time);
}
