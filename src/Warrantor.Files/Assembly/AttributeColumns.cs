using System.Runtime.CompilerServices;
using Warrantor.Claims;
using Warrantor.Files.Assembly.Dated;
using Warrantor.Files.Recognition;
using Warrantor.Files.Sources;

namespace Warrantor.Files.Assembly;

/// <summary>One of a table's other columns, with a label for each row that was written.</summary>
internal sealed record AttributeColumn(ColumnSample Column, LabelColumn Labels)
{
    /// <summary>For a column that was given up, how many rows have their labels. Null if all do.</summary>
    public int? FirstRows { get; init; }
}

/// <summary>
/// Gathers the columns that play no role, and those of the part and of --by, as a ledger's attributes.
/// </summary>
internal sealed class AttributeColumns
{
    // A column with more labels is free text or a name, which would take more room and time than all the rest.
    private const int MostLabels = 2000;

    private readonly ColumnSample?[] alwaysKept;
    private readonly bool keepsEveryColumn;
    private readonly CovariateCells[] covariates;
    private readonly List<AttributeColumn> dropped = [];
    private AttributeColumn[] columns;

    public AttributeColumns(TableRows table, ReadRequest request)
    {
        var plan = table.Plan;
        covariates = [.. request.Covariates.Select(each => CovariateCells.Of(each, table)).OfType<CovariateCells>()];

        // Dates are grouped by month, and a label for each day would stand in the way of that.
        var grouped = request.GroupColumn(plan);
        var isDate = grouped is not null && plan.RoleOf(grouped) is Roles.Built or Roles.Sold;
        alwaysKept = [plan[Roles.Part], isDate ? null : grouped];
        keepsEveryColumn = request.KeepsEveryColumn;
        bool IsAttribute(ColumnSample column) =>
            alwaysKept.Contains(column) || (column.Header.Length > 0 && plan.RoleOf(column) is null);

        columns =
        [
            .. from column in plan.Heading.Columns.Where(IsAttribute).Except(covariates.Select(each => each.Column))
            select new AttributeColumn(column, new LabelColumn(column.Name) { IsPart = column == plan[Roles.Part] }),
        ];
    }

    public IReadOnlyList<AttributeColumn> All =>
        [.. covariates.Select(each => new AttributeColumn(each.Column, each.Labels)), .. columns];

    /// <summary>The columns with too many labels to keep. Their first rows still show what they hold.</summary>
    public IReadOnlyList<AttributeColumn> Dropped => dropped;

    /// <summary>NA is also North America.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ReadOnlySpan<char> LabelIn(Cell cell) => cell.IsMissing && cell.Text is not "NA" ? [] : cell.Text;

    /// <summary>
    /// Reads the covariates on the cursor's row, and returns what is wrong with the first that is bad.
    /// </summary>
    /// <param name="cursor">The row.</param>
    /// <param name="mayBeBlank">Whether another row of the same unit could give a value that this one lacks.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public string? ReadCovariates(RowCursor cursor, bool mayBeBlank)
    {
        string? first = null;
        foreach (var covariate in covariates)
        {
            var problem = covariate.Read(cursor, mayBeBlank);
            first ??= problem;
        }

        return first;
    }

    /// <summary>
    /// Gives a row, counted from 0 by the caller, the labels of the cursor's. Its covariates are read first.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Write(int row, RowCursor cursor)
    {
        foreach (var covariate in covariates)
        {
            covariate.Write(row, cursor);
        }

        foreach (var attribute in columns)
        {
            attribute.Labels.Write(row, LabelIn(cursor[attribute.Column.Index]));
            if (HasTooManyLabels(attribute))
            {
                Drop(attribute, firstRows: row + 1);
            }
        }
    }

    /// <summary>The columns that are still kept, but for the covariates.</summary>
    public IEnumerable<RepetitiveColumn> InBulk() =>
        columns.Select(attribute => new RepetitiveColumn(attribute.Column.Index, attribute.Labels.Numbers, (text, _) =>
        {
            var number = attribute.Labels.NumberOf(LabelIn(new Cell(text)));
            return HasTooManyLabels(attribute) ? null : number;
        }));

    /// <summary>
    /// Joins the attributes of tables whose rows follow one another. Columns with one name are one attribute.
    /// </summary>
    /// <param name="tables">Each table's attributes and its number of rows.</param>
    public static List<LabelColumn> Stack(IReadOnlyList<(IEnumerable<LabelColumn> Labels, int Rows)> tables)
    {
        if (tables is [var only])
        {
            return [.. only.Labels];
        }

        var stacked = new List<LabelColumn>();
        var firstRow = 0;
        foreach (var (labels, rows) in tables)
        {
            foreach (var column in labels)
            {
                var same = stacked.Find(known => AreOne(known, column));
                if (same is null)
                {
                    var parts = tables.SelectMany(table => table.Labels).Where(other => AreOne(other, column));
                    var amounts = parts.All(part => part.Amounts is not null) ? new NumberIndex() : null;
                    stacked.Add(same = new LabelColumn(column.Name) { IsPart = column.IsPart, Amounts = amounts });
                }

                same.Paste(firstRow, column, rows);
            }

            firstRow += rows;
        }

        return stacked;
    }

    private static bool AreOne(LabelColumn one, LabelColumn other) =>
        (one.IsPart && other.IsPart) || one.Name.Equals(other.Name, StringComparison.OrdinalIgnoreCase);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool HasTooManyLabels(AttributeColumn attribute) =>
        attribute.Labels.LabelCount > MostLabels && !keepsEveryColumn && !alwaysKept.Contains(attribute.Column);

    private void Drop(AttributeColumn attribute, int firstRows)
    {
        columns = Array.FindAll(columns, other => other != attribute);
        dropped.Add(attribute with { FirstRows = firstRows });
    }
}
