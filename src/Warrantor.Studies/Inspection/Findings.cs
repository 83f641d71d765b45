using Warrantor.Claims;
using Warrantor.Files;
using Warrantor.Files.Assembly;
using Warrantor.Files.Recognition;
using Warrantor.Inputs;
using Warrantor.Reports;

namespace Warrantor.Studies.Inspection;

/// <summary>Sums up a reading as a result.</summary>
internal static class Findings
{
    private const int MostSamples = 10;

    public static InspectResult Of(FieldDataFile file, IReadOnlyList<string> idleOptions)
    {
        var assembled = file.Assembled;
        var data = new InspectedData
        {
            Layout = InputKey.Spell(file.Layout),
            Units = file.Data.Units,
            Claims = file.Data.Failures,
            ClaimEndsUnit = file.Data.ByAge().Pattern == ClaimPattern.EndsUnit,
            TimeUnit = file.TimeUnit,
            AsOf = file.AsOf,
            SkippedRows = file.SkippedRows,
            HowRead = file.HowRead,
        };
        var hasCosts = assembled.Tables.Any(table => table.Plan.Has(Roles.Cost));
        var idle = idleOptions.Count == 0 ? "" : $", so these had no effect: {string.Join(", ", idleOptions)}";
        return new InspectResult(
            data,
            [.. assembled.Reconciliations.Select(rows => Reconciled(rows, hasCosts))],
            [.. assembled.Tables.Select(Table)]
        )
        {
            Method = $"The data were read as fit and forecast read them. Nothing was fitted{idle}.",
            Warnings = file.Warnings,
        };
    }

    /// <summary>The columns that have a header or a value.</summary>
    public static List<InspectedColumn> Columns(Heading heading, Func<ColumnSample, string?> roleOf) =>
        [
            .. from column in heading.Columns
            where column.Header.Length > 0 || column.Filled.Count > 0
            let values = column.Filled.CountBy(value => value).OrderByDescending(value => value.Value).ToList()
            select new InspectedColumn(
                column.Index + 1,
                column.Header,
                roleOf(column),
                values.Count,
                [.. values.Take(MostSamples).Select(value => new SampleValue(value.Key, value.Value))]
            ),
        ];

    private static InspectedTable Table(Account account)
    {
        var heading = account.Plan.Heading;
        return new InspectedTable(
            account.Source,
            account.Plan.Kind,
            heading.FirstLine > 0 ? heading.FirstLine : null,
            account.RowsRead,
            heading.Rows.Count,
            Columns(heading, account.Plan.RoleOf)
        );
    }

    private static ReconciledRows Reconciled(Reconciliation rows, bool hasCosts)
    {
        var measure = rows.Measure == "money" && !hasCosts ? null : rows.Measure;
        var amounts = measure is null ? null : ByFate(rows.AmountRead, rows.Amount);
        return new ReconciledRows(rows.Subject, ByFate(rows.RowsRead, rows.Rows), measure, amounts);
    }

    private static Fates<T> ByFate<T>(T read, Func<RowFate, T> of) =>
        new(
            read,
            of(RowFate.Kept),
            of(RowFate.Joined),
            of(RowFate.Reversed),
            of(RowFate.Filtered),
            of(RowFate.Late),
            of(RowFate.SetAside),
            of(RowFate.Bad)
        );
}
