using Warrantor.Files.Recognition;
using Warrantor.Fitting;

namespace Warrantor.Files.Assembly;

/// <summary>The options of one reading, with those that have a grammar taken apart.</summary>
/// <param name="Options">The options.</param>
/// <param name="Run">The threads, and the cancellation.</param>
/// <param name="CovariateOptions">The values of --covariate, for a fit that has any.</param>
internal sealed record ReadRequest(ReadOptions Options, RunOptions Run, IReadOnlyList<string>? CovariateOptions = null)
{
    public IReadOnlyList<Covariate> Covariates { get; } = Parse(CovariateOptions);

    public ColumnChoices Choices { get; } = new(Options.Column, Parse(CovariateOptions));

    public IReadOnlyList<RowFilter> Filters { get; } = [.. Options.Where.Select(option => new RowFilter(option))];

    /// <summary>Whether the ledger keeps columns of free text and of names too, which no study needs.</summary>
    public bool KeepsEveryColumn { get; init; }

    /// <summary>Whether the ledger keeps the claims' numbers at least, so that an alert can list them.</summary>
    public bool KeepsClaimNumbers { get; init; }

    public CancellationToken Cancellation => Run.Cancellation;

    /// <summary>
    /// The column that --by names in a table, by header or as the part, or null if the table has none.
    /// </summary>
    public ColumnSample? GroupColumn(TablePlan plan)
    {
        if (Options.By?.Trim() is not { Length: > 0 } name)
        {
            return null;
        }

        var byRole = name.Equals(Roles.Part, StringComparison.OrdinalIgnoreCase) ? plan[Roles.Part] : null;
        return byRole ?? plan.Heading.Find(name, position => Advice.Option("--by", position));
    }

    private static Covariate[] Parse(IReadOnlyList<string>? covariates) =>
        [.. covariates?.Select(Covariate.Parse) ?? []];
}
