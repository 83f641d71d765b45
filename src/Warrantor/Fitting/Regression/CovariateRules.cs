namespace Warrantor.Fitting;

/// <summary>What the values of --covariate and --given must be, whatever the data.</summary>
internal static class CovariateRules
{
    private const int MostCovariates = 50;

    public static IEnumerable<InputProblem> Broken(IReadOnlyList<string> options, IReadOnlyList<string> given)
    {
        var covariates = options.Select(Covariate.Parse).ToList();
        if (covariates.Count > MostCovariates || covariates.Exists(covariate => covariate.Column.Length == 0))
        {
            yield return new("covariate", Text.Of($"must name a column each time, and {MostCovariates} at most"));
        }

        if (Repeated(covariates.Select(covariate => covariate.Column)) is { } twice)
        {
            yield return new("covariate", $"{twice} is given twice, and is collinear with itself; give it once");
        }

        foreach (var option in given)
        {
            if (Condition.Parse(option) is not { } condition)
            {
                yield return new("given", $"is {Spelling.Quote(option)}, but must be COLUMN=VALUE, such as load=12");
            }
            else if (!covariates.Exists(covariate => covariate.Names(condition.Column)))
            {
                yield return new(
                    "given",
                    $"names {Spelling.Quote(condition.Column)}, which is no covariate; add it as one"
                );
            }
        }

        if (Repeated(given.Select(option => Condition.Parse(option)?.Column).OfType<string>()) is { } again)
        {
            yield return new("given", $"has two values for {again}; give one, and run again for the other");
        }
    }

    private static string? Repeated(IEnumerable<string> columns) =>
        columns
            .GroupBy(column => column, StringComparer.OrdinalIgnoreCase)
            .Where(alike => alike.Count() > 1)
            .Select(alike => Spelling.Quote(alike.Key))
            .FirstOrDefault();
}
