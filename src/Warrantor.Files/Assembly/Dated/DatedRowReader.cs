using System.Runtime.CompilerServices;
using Warrantor.Claims;
using Warrantor.Files.Recognition;
using Warrantor.Files.Recognition.Dated;
using Warrantor.Files.Sources;
using Warrantor.Files.Sources.Text;
using Warrantor.Files.Values;

namespace Warrantor.Files.Assembly.Dated;

/// <summary>Turns a table of sales, of claims or of both into typed rows. It judges each row by itself alone.</summary>
internal sealed class DatedRowReader
{
    private static readonly string[] DateRoles =
    [
        Roles.Sold,
        Roles.Claimed,
        Roles.Ended,
        Roles.Built,
        Roles.Retired,
        Roles.CoverEnd,
        Roles.Reported,
    ];

    private readonly TableRows table;
    private readonly TablePlan plan;
    private readonly DatedRows rows = new();
    private readonly Dictionary<string, DateField> dates;
    private readonly UnitCells? units;
    private readonly ClaimCells? claims;
    private readonly AttributeColumns attributes;
    private readonly BoundFilter[] filtersOfRow;
    private readonly BoundFilter[] filtersOfClaim;
    private readonly int serialColumn;
    private readonly int referenceColumn;
    private readonly int claimedColumn;
    private readonly int[] otherColumns;
    private readonly bool mayHaveSubtotals;
    private readonly DateNumbers numbers;
    private RowValues above;

    private DatedRowReader(TableRows table, ReadRequest request, bool matchesBySerial)
    {
        this.table = table;
        plan = table.Plan;
        dates = DateRoles
            .Where(plan.Has)
            .ToDictionary(role => role, role => new DateField(plan, role, request.Options.DateOrder));
        units = plan.Kind == DatedPlans.Claims ? null : new UnitCells(table, dates.GetValueOrDefault);
        claims =
            plan.Kind == DatedPlans.Sales
                ? null
                : new ClaimCells(table, dates.GetValueOrDefault, matchesBySerial, request.Options);
        attributes = new AttributeColumns(table, request);
        filtersOfClaim = Array.FindAll(table.Filters, filter =>
            plan.Kind == DatedPlans.Both && OneTable.DescribesClaims(filter.Column, plan)
        );
        filtersOfRow = [.. table.Filters.Except(filtersOfClaim)];
        serialColumn = plan.IndexOf(Roles.Serial);
        referenceColumn = plan.IndexOf(Roles.Reference);
        claimedColumn = plan.IndexOf(Roles.Claimed);
        mayHaveSubtotals = serialColumn < 0 && (plan.Has(Roles.Quantity) || plan.Has(Roles.Count));
        numbers = new DateNumbers(dates);

        // A sale with a serial is told from others by that alone.
        var needsOtherCells = plan.Kind != DatedPlans.Sales || serialColumn < 0;
        otherColumns =
        [
            .. plan.Heading.Columns.Where(column => needsOtherCells && IsOther(column)).Select(column => column.Index),
        ];
    }

    public static TypedTable Read(TablePlan plan, ReadRequest request, bool matchesBySerial) =>
        TableRows
            .Read(plan, request, table => new DatedRowReader(table, request, matchesBySerial).ReadRows(request))
            .Result;

    private bool IsOther(ColumnSample column) =>
        (column.Header.Length > 0 || column.Filled.Count > 0)
        && plan.RoleOf(column) is null or Roles.Part or Roles.Usage or Roles.Reported or Roles.Built;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private TypedTable ReadRows(ReadRequest request)
    {
        var bulk = MayBeReadInBulk(request) ? new BulkSales(table, rows, RepetitiveColumns) : null;
        while (table.Next())
        {
            if (mayHaveSubtotals && IsSubtotal(table.Row))
            {
                table.PassOverTotal();
            }
            else
            {
                ReadRow(table.Row);
            }

            if (bulk is { IsDue: true })
            {
                bulk.ReadOn((CsvCursor)table.Row, request.Run);
            }
        }

        (claims?.Credits ?? units?.Returns)?.Describe(table.Account);
        WarnOfUnread(Roles.Built, units?.WithoutBuildDate);
        WarnOfUnread(Roles.Reported, claims?.WithoutReportDate);
        WarnOfUnread(Roles.Usage, claims?.WithoutUsage);
        rows.Labels = [.. attributes.All.Select(attribute => attribute.Labels)];
        return new TypedTable(rows, [.. dates.Values], [.. attributes.All, .. attributes.Dropped], table.Account)
        {
            HasSharedAmounts = claims?.HasSharedAmounts == true,
        };
    }

    private bool MayBeReadInBulk(ReadRequest request) =>
        table is { Row: CsvCursor, Filters: [] }
        && (plan.Kind == DatedPlans.Sales && serialColumn >= 0)
        && plan.RolesPlayed.All(role => role is Roles.Serial || dates.GetValueOrDefault(role)?.IsOneCell == true)
        && units!.Returns is null
        && request.Covariates.Count == 0;

    private IEnumerable<RepetitiveColumn> RepetitiveColumns() =>
        dates.Values.Select(field => field.InBulk(mayBeBlank: field != units!.Sold)).Concat(attributes.InBulk());

    // As in "2024-01, Total, 300", whose label is in a column that is not read.
    private bool IsSubtotal(RowCursor row)
    {
        for (var column = 0; column < Math.Min(row.Count, plan.Heading.Columns.Count); column++)
        {
            if (TotalLabels.HoldsSubtotal(row[column].Text))
            {
                return true;
            }
        }

        return units?.Sold.IsSubtotal(row) == true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ReadRow(RowCursor row)
    {
        var values = new RowValues { ContinuesClaim = referenceColumn >= 0 && units is null && ContinuesClaim(row) };
        units?.Read(row, ref values);
        claims?.Read(row, ref values);
        if (!values.ContinuesClaim)
        {
            values.Problem ??= NameProblem(row);
        }

        var ofCovariates = attributes.ReadCovariates(row, mayBeBlank: claims is not null || values.IsUnsold);
        values.Problem ??= units is null ? null : ofCovariates;

        var isFiltered = (filtersOfRow.Length > 0 && !table.Passes(filtersOfRow)) || table.IsExcludedAsHidden;
        if (isFiltered && (values.Problem is null || IsPartlyData(row, values)))
        {
            table.LeaveOut();
            Store(row, values, RowFate.Filtered);
        }
        else if (values.Problem is null)
        {
            table.Accept();
            Store(row, values, values.IsUnsold ? RowFate.SetAside : RowFate.Kept);
        }
        else
        {
            Reject(row, values);
        }
    }

    // A bad row is kept too, for the sake of its money.
    private void Reject(RowCursor row, in RowValues values)
    {
        var badBefore = table.Account.BadRows;
        table.Reject(values.Problem!, IsPartlyData(row, values));
        if (table.Account.BadRows > badBefore)
        {
            Store(row, values, RowFate.Bad);
        }
    }

    private bool IsPartlyData(RowCursor row, in RowValues values)
    {
        var serial = row[serialColumn].Text;
        var namesUnit = serial.ContainsAnyInRange('0', '9') && !serial.Contains(' ') && NameProblem(row) is null;
        var hasDate = values.Sold > DateColumn.Blank || values.Claimed > DateColumn.Blank;
        var isLabelled = serial is [.., ':'];
        return namesUnit
            || (hasDate && !isLabelled)
            || (serialColumn < 0 && plan.Has(Roles.Quantity) && values.Quantity > 0);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool ContinuesClaim(RowCursor row) =>
        row[claimedColumn].IsEmpty
        && rows.Count > 0
        && rows.Fate(rows.Count - 1) != RowFate.Bad
        && rows.Reference.TextOf(rows.Count - 1) is { } reference
        && row[referenceColumn].Text.SequenceEqual(reference);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private string? NameProblem(RowCursor row)
    {
        if (row[referenceColumn].Text.Length > TextColumn.Longest)
        {
            return $"the claim number {row[referenceColumn].Quoted()} is over the limit of "
                + $"{TextColumn.Longest} characters";
        }

        var isSound = serialColumn < 0 || SerialFaults.Of(row[serialColumn]) is SerialFault.None;
        return isSound ? null : SerialFaults.Explain(row[serialColumn], plan[Roles.Serial]!);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Store(RowCursor row, RowValues values, RowFate fate)
    {
        var number = rows.Add(table.Account, row.Line);
        rows.SetFate(number, fate);
        if (values.ContinuesClaim)
        {
            values = values with { Claimed = above.Claimed, Sold = above.Sold, Reported = above.Reported };
        }

        if (values.ContinuesClaim && row[serialColumn].IsEmpty)
        {
            rows.Serial.Write(number, rows.Serial.TextOf(number - 1));
        }
        else
        {
            rows.Serial.Write(number, NameIn(row[serialColumn]));
        }

        rows.Reference.Write(number, NameIn(row[referenceColumn]));
        numbers.Write(number, values);
        rows.Quantity[number] = values.Quantity;
        rows.CoverMonths[number] = values.CoverMonths;
        rows.OtherCells[number] = HashOfOtherCells(row);
        attributes.Write(number, row);
        if (claims is not null)
        {
            rows.Claims[number] = values.Claims;
            rows.Amount[number] = values.Money.Amount;
            rows.Currency.Write(number, double.IsNaN(values.Money.Amount) ? null : values.Money.Currency);
            rows.Usage[number] = values.Usage;
            rows.ClaimIsFiltered[number] =
                filtersOfClaim.Length > 0 && values.Claimed > DateColumn.Blank && !table.Passes(filtersOfClaim);
            above = values;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ReadOnlySpan<char> NameIn(Cell cell) =>
        cell.IsMissing || cell.Text.Length > TextColumn.Longest ? [] : cell.Text;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int HashOfOtherCells(RowCursor row)
    {
        var hash = 0;
        foreach (var column in otherColumns)
        {
            hash = HashCode.Combine(hash, string.GetHashCode(row[column].Text));
        }

        return hash;
    }

    private void WarnOfUnread(string role, Mentions? unread)
    {
        if (unread is { Count: > 0 })
        {
            table.Account.Warnings.Add(
                $"{plan[role]!.Quoted} cannot be read on {unread.Counted("row")}, "
                    + $"and was taken as unknown there: {unread}."
            );
        }
    }

    /// <summary>Where each of a row's dates goes.</summary>
    private sealed class DateNumbers(Dictionary<string, DateField> dates)
    {
        private readonly Column<int>? sold = dates.GetValueOrDefault(Roles.Sold)?.Numbers;
        private readonly Column<int>? built = dates.GetValueOrDefault(Roles.Built)?.Numbers;
        private readonly Column<int>? coverEnd = dates.GetValueOrDefault(Roles.CoverEnd)?.Numbers;
        private readonly Column<int>? reported = dates.GetValueOrDefault(Roles.Reported)?.Numbers;
        private readonly Column<int>? claimed = (
            dates.GetValueOrDefault(Roles.Claimed) ?? dates.GetValueOrDefault(Roles.Ended)
        )?.Numbers;
        private readonly Column<int>? retired = dates.GetValueOrDefault(Roles.Retired)?.Numbers;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Write(int row, in RowValues values)
        {
            sold?[row] = Math.Max(values.Sold, DateColumn.Blank);
            built?[row] = Math.Max(values.Built, DateColumn.Blank);
            coverEnd?[row] = Math.Max(values.CoverEnd, DateColumn.Blank);
            reported?[row] = Math.Max(values.Reported, DateColumn.Blank);
            claimed?[row] = Math.Max(values.Claimed, DateColumn.Blank);
            retired?[row] = Math.Max(values.Retired, DateColumn.Blank);
        }
    }
}
