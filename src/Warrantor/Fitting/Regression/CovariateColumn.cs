using System.Globalization;
using System.Runtime.InteropServices;
using Warrantor.Claims;

namespace Warrantor.Fitting;

/// <summary>A covariate with its values in a ledger.</summary>
/// <param name="Covariate">The covariate.</param>
/// <param name="Labels">A label for each of the ledger's rows of units.</param>
/// <param name="Amounts">The number that each label stands for, or null if the labels are levels.</param>
/// <param name="Given">The value at which to predict, as it was written. By default the mean or the baseline.</param>
internal sealed record CovariateColumn(
    Covariate Covariate,
    LabelColumn Labels,
    Func<int, double>? Amounts,
    string? Given
)
{
    public string Name => Covariate.Column;

    /// <summary>Finds the options' covariates in the data.</summary>
    /// <exception cref="InvalidInputException">One is not there, or does not describe units.</exception>
    public static IReadOnlyList<CovariateColumn> Of(FitOptions options, FieldData data)
    {
        var given = options.Given.Select(Condition.Parse).OfType<Condition>().ToList();
        CovariateColumn Find(Covariate covariate)
        {
            var found = data.Contents is { } ledger ? Grouping.Find(ledger, covariate.Column) : null;
            var labels = found is { OfClaims: false }
                ? found.Labels
                : throw CovariateRefusals.NotOfUnits(covariate, found);
            var value = given.Find(condition => covariate.Names(condition.Column))?.Value;
            return new CovariateColumn(covariate, labels, AmountsOf(covariate, labels), value);
        }

        return [.. options.Covariate.Select(Covariate.Parse).Select(Find)];
    }

    /// <summary>The data with no two units pooled that differ in a covariate.</summary>
    public static FieldData KeepApart(FieldData data, IReadOnlyList<CovariateColumn> columns)
    {
        if (columns.Count == 0 || data.ByKinds is null)
        {
            return data;
        }

        var firstOfKind = new Column<int>();
        foreach (var column in columns)
        {
            var firsts = new Dictionary<(int Kind, int Label), int>();
            for (var row = 0; row < data.Contents!.Units.Rows; row++)
            {
                var kind = (firstOfKind[row], column.Labels.Numbers[row]);
                ref var first = ref CollectionsMarshal.GetValueRefOrAddDefault(firsts, kind, out var isKnown);
                first = isKnown ? first : row;
                firstOfKind[row] = first;
            }
        }

        return data.ByKinds(firstOfKind);
    }

    /// <summary>NaN if it is no finite number.</summary>
    public static double NumberIn(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
        && double.IsFinite(number)
            ? number
            : double.NaN;

    private static Func<int, double>? AmountsOf(Covariate covariate, LabelColumn labels)
    {
        if (labels.Amounts is { } amounts)
        {
            return label => amounts[label];
        }

        double[] numbers = [.. Enumerable.Range(0, labels.LabelCount).Select(labels.Label).Select(NumberIn)];
        var text = Array.FindIndex(numbers, LabelColumn.Blank + 1, double.IsNaN);
        if (text >= 0 && covariate.NeedsNumbers)
        {
            throw CovariateRefusals.Of(covariate, $"needs numbers, and has {Spelling.Quote(labels.Label(text))}");
        }

        return text >= 0 || covariate.Form == CovariateForm.Category ? null : label => numbers[label];
    }
}

/// <summary>One value of --given, such as load=12.</summary>
internal sealed record Condition(string Column, string Value)
{
    /// <summary>Null if the text is not of that form.</summary>
    public static Condition? Parse(string option) =>
        option.Split('=', 2, StringSplitOptions.TrimEntries) is [{ Length: > 0 } column, { Length: > 0 } value]
            ? new Condition(Covariate.Parse(column).Column, value)
            : null;
}
