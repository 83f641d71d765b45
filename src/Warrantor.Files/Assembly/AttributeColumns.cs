using System.Runtime.CompilerServices;
using Warrantor.Claims;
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
    private readonly List<AttributeColumn> dropped = [];
    private AttributeColumn[] columns;

    public AttributeColumns(TablePlan plan, ReadRequest request)
    {
        // Dates are grouped by month, and a label for each day would stand in the way of that.
        var grouped = request.GroupColumn(plan);
        var isDate = grouped is not null && plan.RoleOf(grouped) is Roles.Built or Roles.Sold;
        alwaysKept = [plan[Roles.Part], isDate ? null : grouped];
        keepsEveryColumn = request.KeepsEveryColumn;
        bool IsAttribute(ColumnSample column) =>
            alwaysKept.Contains(column) || (column.Header.Length > 0 && plan.RoleOf(column) is null);

        columns =
        [
            .. from column in plan.Heading.Columns.Where(IsAttribute)
            select new AttributeColumn(column, new LabelColumn(column.Name) { IsPart = column == plan[Roles.Part] }),
        ];
    }

    public IReadOnlyList<AttributeColumn> All => columns;

    /// <summary>The columns with too many labels to keep. Their first rows still show what they hold.</summary>
    public IReadOnlyList<AttributeColumn> Dropped => dropped;

    /// <summary>Gives a row, counted from 0 by the caller, the labels of the cursor's.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Write(int row, RowCursor cursor)
    {
        foreach (var attribute in columns)
        {
            // NA is also North America.
            var cell = cursor[attribute.Column.Index];
            attribute.Labels.Write(row, cell.IsMissing && cell.Text is not "NA" ? [] : cell.Text);
            if (attribute.Labels.LabelCount > MostLabels && !keepsEveryColumn && !alwaysKept.Contains(attribute.Column))
            {
                Drop(attribute, firstRows: row + 1);
            }
        }
    }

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
                var same = stacked.Find(known =>
                    (known.IsPart && column.IsPart)
                    || known.Name.Equals(column.Name, StringComparison.OrdinalIgnoreCase)
                );
                if (same is null)
                {
                    stacked.Add(same = new LabelColumn(column.Name) { IsPart = column.IsPart });
                }

                same.Paste(firstRow, column, rows);
            }

            firstRow += rows;
        }

        return stacked;
    }

    private void Drop(AttributeColumn attribute, int firstRows)
    {
        columns = Array.FindAll(columns, other => other != attribute);
        dropped.Add(attribute with { FirstRows = firstRows });
    }
}
