using Warrantor.Files;
using Warrantor.Files.Assembly;
using Warrantor.Files.Recognition;
using Warrantor.Files.Recognition.Dated;
using Warrantor.Reports;
using Warrantor.Reports.Describing;
using Warrantor.Reports.Rendering;
using Warrantor.Studies;
using Warrantor.Studies.Inspection;

namespace Warrantor.Workbench;

/// <summary>
/// The first rows of each table, with as much as can be told of how they are read, even if they cannot be.
/// </summary>
internal static class DataPreview
{
    private const int RowsShown = 5;
    private const int MostColumns = 80;
    private const int MostTables = 40;
    private const int LongestCell = 40;

    // A column with more values than this is no status.
    private const int MostInSample = 12;
    private const int MostValues = 30;

    public static Reply Of(Request request)
    {
        var reading = Try(() => new ReadRequest(request.Read<ReadOptions>(), request.Run));
        var usable = reading ?? new ReadRequest(new ReadOptions(), request.Run);
        using var open = new OpenFiles(request.Files, request.Paths, usable);
        var plans = Try(() => new Recogniser(open.Samples, usable.Options, usable.Choices).Recognise())?.Plans ?? [];
        var tables =
            from sample in open.Samples.Take(MostTables)
            let plan = plans.FirstOrDefault(each => each.Heading.Sample == sample)
            let heading = plan?.Heading ?? DatedHeader.Find(sample, usable.Choices)?.Heading ?? sample.Widest
            where heading is not null
            select Describe(heading, plan, request.Cancellation);

        var file = reading is null ? null : Try(() => FieldDataReader.Read(request.Files, request.Paths, reading));
        var accounts = file is null ? [] : Findings.Of(file, []).Reconciliations;
        return Exchange.Json(
            new
            {
                Tables = tables.ToList(),
                IsRead = file is not null,
                file?.AsOf,
                Kept = string.Join(", and ", accounts.Select(Kept)),
                Reconciliation = string.Concat(
                    accounts.Select(InspectReport.Reconciliation).Select(SectionHtml.Render)
                ),
            }
        );
    }

    // The study itself says what is wrong.
    private static T? Try<T>(Func<T> step)
        where T : class
    {
        try
        {
            return step();
        }
        catch (BadInputException)
        {
            return null;
        }
    }

    private static string Kept(ReconciledRows account) =>
        $"{Value.Count(account.Rows.Kept + account.Rows.Joined)} of {Value.Count(account.Rows.Read)} "
        + (account.Subject == "rows" ? "rows" : $"rows of {account.Subject}");

    private static PreviewTable Describe(Heading heading, TablePlan? plan, CancellationToken cancellation)
    {
        var columns = heading
            .Columns.Where(each => each.Header.Length > 0 || each.Filled.Count > 0)
            .Take(MostColumns)
            .ToList();
        var tallies = columns
            .Where(column => MayBeStatus(column, plan?.RoleOf(column)))
            .ToDictionary(column => column.Index, _ => new Dictionary<string, long>(StringComparer.OrdinalIgnoreCase));
        var rows = Count(heading, tallies, cancellation);
        PreviewColumn ColumnOf(ColumnSample column) =>
            new(
                column.Header,
                column.Name,
                plan?.RoleOf(column),
                [.. heading.Rows.Take(RowsShown).Select(row => Shortened(row[column.Index]))],
                tallies.GetValueOrDefault(column.Index) is { Count: > 1 and <= MostValues } tally
                    ? [.. tally.OrderByDescending(each => each.Value).Select(each => new Tallied(each.Key, each.Value))]
                    : []
            );

        var lacksHeader = plan is null && columns.Exists(column => HeaderRows.IsValue(column.Header));
        return new(heading.Grid.Source, heading.TableName, plan?.Kind, rows, lacksHeader, columns.ConvertAll(ColumnOf));
    }

    private static bool MayBeStatus(ColumnSample column, string? role) =>
        role is null or Roles.Part or Roles.Credit or Roles.Currency
        && column.Distinct.Count <= MostInSample
        && (column.Distinct.Count < column.Cells.Count || !column.IsNumeric)
        && !column.HoldsDates;

    // Every row is counted, since a rare status need not be among the first.
    private static long Count(
        Heading heading,
        Dictionary<int, Dictionary<string, long>> tallies,
        CancellationToken cancellation
    )
    {
        var rows = 0L;
        var cursor = heading.Grid.Open();
        while (cursor.Read())
        {
            cancellation.ThrowIfCancellationRequested();
            if (cursor.Line <= heading.LastLine || cursor.IsBlank())
            {
                continue;
            }

            rows++;
            foreach (var (index, tally) in tallies.Where(each => each.Value.Count <= MostValues))
            {
                var value = cursor[index].IsMissing ? "" : cursor[index].ToString();
                tally[value] = tally.GetValueOrDefault(value) + 1;
            }
        }

        return rows;
    }

    private static string Shortened(string cell) => cell.Length > LongestCell ? $"{cell[..LongestCell]}…" : cell;

    private sealed record Tallied(string Value, long Rows);

    /// <param name="Header">As written.</param>
    /// <param name="Name">What an option calls it.</param>
    /// <param name="Role">The role that it plays, if the tables were recognised.</param>
    /// <param name="Cells">Its first few.</param>
    /// <param name="Values">All its values, if it has few.</param>
    private sealed record PreviewColumn(string Header, string Name, string? Role, string[] Cells, Tallied[] Values);

    private sealed record PreviewTable(
        string Source,
        string Name,
        string? ReadAs,
        long Rows,
        bool LacksHeader,
        List<PreviewColumn> Columns
    );
}
