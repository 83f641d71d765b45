using Warrantor.Files.Recognition;
using Warrantor.Files.Sources;

namespace Warrantor.Files.Assembly.Charts;

/// <summary>Reads what a table's other columns say of each row, and applies --where to it.</summary>
internal sealed class RowTraits
{
    private readonly TableRows table;
    private readonly ColumnSample? by;
    private readonly List<ColumnSample> columns;

    // A label that spans several rows is written on the first of them.
    private readonly Dictionary<int, string> carried;

    /// <param name="table">The rows.</param>
    /// <param name="request">How to read.</param>
    /// <param name="columns">The columns of traits, to which those of --by and --covariate are added.</param>
    /// <param name="spanning">The columns in which a blank means the same as above.</param>
    public RowTraits(
        TableRows table,
        ReadRequest request,
        IEnumerable<ColumnSample> columns,
        IEnumerable<ColumnSample> spanning
    )
    {
        this.table = table;
        by = request.GroupColumn(table.Plan);
        var covariates = request.Covariates.SelectMany(covariate => ColumnChoice.Of(covariate).In(table.Plan.Heading));
        this.columns = [.. columns.Concat(covariates).Append(by).OfType<ColumnSample>().Distinct()];
        carried = spanning.ToDictionary(column => column.Index, _ => "");
    }

    public string Group => by is null ? "" : TextOf(by);

    public bool IsFilteredOut
    {
        get
        {
            // Each filter is asked, so that it learns which values occur.
            var refusals = table.Filters.Count(bound => !bound.Filter.Keeps(new Cell(TextOf(bound.Column))));
            return refusals > 0 || table.IsExcludedAsHidden;
        }
    }

    /// <summary>Takes in the labels of the row at hand.</summary>
    public void Advance()
    {
        foreach (var column in carried.Keys.Where(column => !table.Row[column].IsEmpty))
        {
            carried[column] = table.Row[column].ToString();
        }
    }

    public List<Trait> Read() => columns.ConvertAll(column => new Trait(column.Name, TextOf(column)));

    private string TextOf(ColumnSample column)
    {
        return carried.GetValueOrDefault(column.Index) ?? AttributeColumns.LabelIn(table.Row[column.Index]).ToString();
    }
}
