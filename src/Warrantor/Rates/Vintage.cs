using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Warrantor.Rates;

/// <summary>Like units whose claims are to be forecast.</summary>
/// <param name="Sold">The time at which they were, or will be, new.</param>
/// <param name="Units">How many have not left service, as far as is known.</param>
/// <param name="Batch">The period in which they were built.</param>
/// <param name="Cover">The age at which their cover ends.</param>
internal readonly record struct Prospect(double Sold, double Units, int Batch, double Cover)
{
    /// <summary>The age up to which their claims were recorded. Past it, some may have failed unseen.</summary>
    public double RecordEnd { get; init; } = double.PositiveInfinity;

    /// <summary>Their lot in the data, if they are in the data.</summary>
    public int? Lot { get; init; }
}

/// <summary>Time at risk for each unit of a vintage, within one slice and at one level of age and of expiry.</summary>
internal readonly record struct Piece(int Slice, int Age, int Expiry, double Time)
{
    /// <summary>What known faults add. Its cost is in multiples of the mean cost of a claim.</summary>
    public Extra Extra { get; init; }
}

/// <summary>
/// Prospects of one batch that are about as old, and about as long covered, and so are followed as one.
/// </summary>
/// <param name="Batch">The level of their batch.</param>
/// <param name="Members">The prospects.</param>
/// <param name="Pieces">In order of slice. A slice below 0 is time in which they may have failed unseen.</param>
internal sealed record Vintage(int Batch, Prospect[] Members, Piece[] Pieces)
{
    public const int Unseen = -1;

    public double Units { get; } = Members.Sum(prospect => prospect.Units);

    /// <summary>Adds whatever levels the prospects reach to the axes.</summary>
    public static List<Vintage> Of(IEnumerable<Prospect> prospects, Cells cells, Slices slices, ByEffect<Axis> axes)
    {
        var grid = cells.Grid;
        var step = grid.Timeline.Step;
        var gatherer = new Gatherer(cells, slices, axes);
        return
        [
            .. from prospect in prospects
            where prospect.Units > 0
            group prospect by (
                Batch: grid.BatchOf(prospect.Batch),
                Math.Floor(prospect.Sold / step),
                Math.Round(prospect.Cover / step)
            ) into alike
            let pieces = gatherer.PiecesOf(alike)
            where pieces.Length > 0
            select new Vintage(axes.Batch.LevelOf(alike.Key.Batch), [.. alike], pieces),
        ];
    }

    private sealed class Gatherer(Cells cells, Slices slices, ByEffect<Axis> axes)
    {
        private readonly Dictionary<Place, double> times = [];
        private readonly List<Stretch> stretches = [];
        private readonly Grid grid = cells.Grid;

        public Piece[] PiecesOf(IEnumerable<Prospect> prospects)
        {
            times.Clear();
            var units = 0.0;
            foreach (var prospect in prospects)
            {
                units += prospect.Units;
                Add(prospect);
            }

            double Covered(int age) => cells.Usage?.ShareCovered(axes.Age.Points[age] * grid.Timeline.Step) ?? 1;
            return
            [
                .. from each in times
                let place = each.Key
                where each.Value > 0
                orderby place.Slice
                select new Piece(place.Slice, place.Age, place.Expiry, each.Value / units * Covered(place.Age)),
            ];
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private void Add(Prospect prospect)
        {
            var (sold, units, _, cover) = prospect;
            if (prospect.RecordEnd < grid.Now - sold && grid.Now - sold < cover)
            {
                grid.Cut(stretches, new LifeSpan(sold, prospect.RecordEnd, cover, cover), [sold, grid.Now]);
                stretches.ForEach(stretch => Add(stretch with { Slice = Unseen }, units));
            }

            grid.Cut(stretches, new LifeSpan(sold, 0, cover, cover), slices.Edges);
            foreach (var stretch in stretches)
            {
                var isPast = stretch.Slice < slices.Past;
                if (!isPast)
                {
                    Add(stretch, units);
                }
                else if (stretch.From < prospect.RecordEnd)
                {
                    Add(
                        stretch,
                        units * (1 - cells.Delay.ShareOnFile(sold + stretch.From, sold + stretch.To, grid.Now))
                    );
                }
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private void Add(Stretch stretch, double units)
        {
            var place = new Place(stretch.Slice, axes.Age.LevelOf(stretch.Age), axes.Expiry.LevelOf(stretch.Expiry));
            CollectionsMarshal.GetValueRefOrAddDefault(times, place, out _) += units * (stretch.To - stretch.From);
        }

        private readonly record struct Place(int Slice, int Age, int Expiry);
    }
}
