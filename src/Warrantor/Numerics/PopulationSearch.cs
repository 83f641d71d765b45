namespace Warrantor.Numerics;

/// <summary>
/// The planning paper's two heuristics. Each minimises a function on the unit box within a budget of evaluations.
/// </summary>
internal sealed class PopulationSearch
{
    private const int MirrorDraws = 8;
    private const double MostAberration = 0.01;

    private readonly Func<double[], double> objective;
    private readonly RandomStream random;
    private readonly double[][] points;
    private readonly double[] values;
    private readonly int dimensions;
    private readonly int moves;

    public PopulationSearch(
        Func<double[], double> objective,
        int dimensions,
        int population,
        int evaluations,
        RandomStream random
    )
    {
        this.objective = objective;
        this.dimensions = dimensions;
        this.random = random;
        points = Spans.Tabulate(Math.Min(population, evaluations), _ => RandomPoint());
        values = Array.ConvertAll(points, point => objective(point));
        moves = evaluations - points.Length;
    }

    private double[] Best => points[Array.IndexOf(values, values.Min())];

    /// <summary>
    /// Optics-inspired optimisation (Husseinzadeh Kashan, 2015): each point moves to its image in a mirror at another.
    /// </summary>
    public double[] Optics()
    {
        var worst = Math.Abs(values.Max());
        var distance = worst is > 0 and < double.MaxValue ? worst : 1;
        for (var move = 0; move < moves; move++)
        {
            var source = move % points.Length;
            var image = DrawMirror(source) is { } mirror ? Image(source, mirror, ref distance) : RandomPoint();

            // A third of the points move along one axis only.
            if (source < points.Length / 3)
            {
                var changed = random.Next(dimensions);
                image = Spans.Tabulate(dimensions, axis => axis == changed ? image[axis] : points[source][axis]);
            }

            KeepIfBetter(source, image);
        }

        return Best;
    }

    /// <summary>Particle swarm optimisation with Clerc and Kennedy's (2002) constriction coefficients.</summary>
    public double[] Swarm()
    {
        const double Inertia = 0.7298;
        const double Pull = 1.49618;
        var positions = Array.ConvertAll(points, point => (double[])[.. point]);
        var velocities = Array.ConvertAll(points, _ => new double[dimensions]);
        for (var move = 0; move < moves; move++)
        {
            var particle = move % points.Length;
            var position = positions[particle];
            var velocity = velocities[particle];
            var leader = Best;
            for (var axis = 0; axis < dimensions; axis++)
            {
                var pull =
                    (random.NextDouble() * (points[particle][axis] - position[axis]))
                    + (random.NextDouble() * (leader[axis] - position[axis]));
                var next = Math.Clamp(position[axis] + (Inertia * velocity[axis]) + (Pull * pull), 0, 1);
                velocity[axis] = next - position[axis];
                position[axis] = next;
            }

            KeepIfBetter(particle, [.. position]);
        }

        return Best;
    }

    // Spherical aberration: a mirror that is too tight for the source's offset from its axis would blur the image.
    private static bool Blurs(double radius, double offset) =>
        offset > Math.Abs(radius)
        || Math.Abs(radius) / 2 * ((1 / Math.Sqrt(1 - Math.Pow(offset / radius, 2))) - 1) > MostAberration;

    private double[] RandomPoint() => Spans.Tabulate(dimensions, _ => random.NextDouble());

    private void KeepIfBetter(int index, double[] point)
    {
        var value = objective(point);
        if (value < values[index])
        {
            points[index] = point;
            values[index] = value;
        }
    }

    // The best of several draws, which favours the better points whatever the scale of their values.
    private int? DrawMirror(int source)
    {
        var others = Enumerable.Range(0, values.Length).Where(i => values[i] != values[source]).ToArray();
        return others.Length == 0
            ? null
            : Spans.Tabulate(MirrorDraws, _ => others[random.Next(others.Length)]).MinBy(i => values[i]);
    }

    // The mirror equation: the image is F − r/(2p − r)·(O − F), for a source O at height p above a mirror F of radius
    // r.
    private double[] Image(int source, int mirror, ref double distance)
    {
        var from = points[source];
        var vertex = points[mirror];
        var concave = values[mirror] < values[source];
        var height = (concave ? values[source] - values[mirror] : 0) + random.NextBetween(0, distance);
        var radius = values[source] - values[mirror] + random.NextBetween(0, concave ? distance : -distance);
        var offset = Math.Sqrt(from.Zip(vertex, (a, b) => (a - b) * (a - b)).Sum());
        while (Blurs(radius, offset))
        {
            distance *= 2;
            radius += concave ? distance : -distance;
        }

        var magnification = radius / ((2 * height) - radius);
        return Spans.Tabulate(dimensions, axis =>
        {
            var image = vertex[axis] - (magnification * (from[axis] - vertex[axis]));
            return image is >= 0 and <= 1 ? image : random.NextDouble();
        });
    }
}
