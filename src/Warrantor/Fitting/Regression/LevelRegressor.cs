namespace Warrantor.Fitting;

/// <summary>
/// A covariate of levels. The first in ordinal order is the baseline, and each other has a coordinate. One with no
/// failures has none, since no life is too long for it: it gets a bound.
/// </summary>
internal sealed class LevelRegressor : Regressor
{
    private const int MostLevels = 200;

    private readonly List<Level> levels;
    private readonly List<Level> fitted;
    private readonly Level baseline;
    private readonly Level given;

    /// <exception cref="InvalidInputException">It has too few levels or too many, or lacks the given one.</exception>
    public LevelRegressor(CovariateColumn column, UnitRow[] rows)
        : base(column)
    {
        RequireLabels(rows);
        levels = LevelsOf(column, rows);
        if (levels.Count is 1 or > MostLevels)
        {
            throw levels is [var only]
                ? CovariateRefusals.Constant(Covariate, only.Name)
                : CovariateRefusals.TooManyLevels(Covariate, levels.Count, MostLevels);
        }

        baseline = levels.First(level => level.HasFailed);
        fitted = levels.FindAll(level => level.HasFailed && level != baseline);
        given = column.Given is { } name ? Find(name) : baseline;

        Places = new int[Values.Length];
        Array.Fill(Values, double.NaN);
        Values[baseline.Label] = 0;
        foreach (var (place, level) in fitted.Index())
        {
            Values[level.Label] = 1;
            Places[level.Label] = place;
        }
    }

    public override int Width => fitted.Count;

    public override string Given => given.Name;

    public int GivenLabel => given.Label;

    /// <summary>The labels of the levels that have no failures.</summary>
    public IEnumerable<int> Unfailed => levels.Where(level => !level.HasFailed).Select(level => level.Label);

    public override IEnumerable<string> Warnings
    {
        get
        {
            if (levels.FindAll(level => !level.HasFailed) is [_, ..] unfailed)
            {
                var movedTo = levels[0].HasFailed ? null : baseline.Name;
                yield return CovariateWords.Unfailed(Name, [.. unfailed.Select(level => level.Name)], movedTo);
            }

            if (!given.HasFailed)
            {
                yield return CovariateWords.GivenIsUnfailed(Name, given.Name);
            }

            var spellings = levels.GroupBy(level => level.Name, StringComparer.OrdinalIgnoreCase);
            if (spellings.FirstOrDefault(alike => alike.Count() > 1) is { } twins)
            {
                yield return CovariateWords.DifferInCase(Name, twins.First().Name, twins.Last().Name);
            }
        }
    }

    public override double ShiftAtGiven(ReadOnlySpan<double> coordinates) =>
        fitted.IndexOf(given) is >= 0 and var place ? coordinates[place] : 0;

    public override IEnumerable<KeyValuePair<string, Coefficient>> Describe(
        Fitted[] own,
        double z,
        IReadOnlyDictionary<int, double> bounds
    )
    {
        foreach (var level in levels.Where(level => level != baseline))
        {
            var coefficient = level.HasFailed
                ? Coefficient.Around(own[PlaceOf(level.Label)].Value, own[PlaceOf(level.Label)].Error, z)
                : new Coefficient { LowerBound = bounds.TryGetValue(level.Label, out var bound) ? bound : null };
            var change = $"Going from {baseline.Name} to {level.Name} in {Name}";
            yield return new(
                $"{Name}={level.Name}",
                coefficient with
                {
                    Words = CovariateWords.Effect(change, coefficient, 1),
                }
            );
        }
    }

    private List<Level> LevelsOf(CovariateColumn column, UnitRow[] rows)
    {
        var hasFailed = new bool?[Values.Length];
        foreach (var row in rows)
        {
            ref var known = ref hasFailed[LabelOf(row.Origin)];
            known = known == true || row.HasFailed;
        }

        return
        [
            .. Enumerable
                .Range(0, hasFailed.Length)
                .Where(label => hasFailed[label] is not null)
                .Select(label => new Level(label, column.Labels.Label(label), hasFailed[label] == true))
                .OrderBy(level => level.Name, StringComparer.Ordinal),
        ];
    }

    private Level Find(string name) =>
        levels.Find(level => level.Name == name)
        ?? levels.Find(level => level.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
        ?? throw CovariateRefusals.OfGiven(
            Covariate,
            name,
            $"no unit has; {Spelling.Suggest(name, [.. levels.Select(level => level.Name)])}"
        );

    private sealed record Level(int Label, string Name, bool HasFailed);
}
