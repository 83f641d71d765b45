namespace Warrantor.Reports.Describing;

internal static class InspectReport
{
    private const int LongestSample = 24;

    // With a header and a role beside them, the samples then fit a terminal.
    private const int LongestSamples = 56;

    public static Report Describe(InspectResult result) =>
        new(
            "Inspection",
            Summary(result.Data),
            [
                .. result.Reconciliations.Select(Reconciliation),
                .. result.Tables.Select(Columns),
                new Notes("How the data were read", result.Data.HowRead),
            ],
            result
        )
        {
            Headlines = [new("Units", Value.Count(result.Data.Units)), new("Claims", Value.Count(result.Data.Claims))],
        };

    /// <summary>A column's commonest values on one line, with their counts if any repeats.</summary>
    public static string Samples(InspectedColumn column)
    {
        var repeats = column.Samples.Any(sample => sample.Rows > 1);
        var shown = new List<string>();
        foreach (var (value, rows) in column.Samples)
        {
            var text = value.Length > LongestSample ? value[..(LongestSample - 1)] + "…" : value;
            text = repeats ? $"{text} ({rows})" : text;
            if (string.Join(" | ", shown.Append(text)).Length > LongestSamples)
            {
                break;
            }

            shown.Add(text);
        }

        var more = column.DistinctValues > shown.Count ? " | …" : "";
        return shown.Count == 0 ? "(empty)" : string.Join(" | ", shown) + more;
    }

    private static string Summary(InspectedData data)
    {
        static string Counted(long count, string noun) => $"{Value.Count(count)} {noun}{(count == 1 ? "" : "s")}";

        var until = data.AsOf is null ? "" : $" up to {Value.Date(data.AsOf)}";
        var pattern = data.ClaimEndsUnit ? "A claim ends its unit." : "A unit stays in service after a claim.";
        return $"The data hold {Counted(data.Units, "unit")} and {Counted(data.Claims, "claim")}{until}, "
            + $"in the {data.Layout} layout. {pattern}";
    }

    public static Table Reconciliation(ReconciledRows account)
    {
        string[] terms =
        [
            "Kept",
            "+ Lines joined",
            "+ Reversed",
            "+ Filtered",
            "+ Late",
            "+ Set aside",
            "+ Bad",
            "= Read",
        ];
        var rows = InOrder(account.Rows);
        var amounts = account.Amounts is null ? null : InOrder(account.Amounts);
        Value[] Line(string term, int at) =>
            amounts is null ? [term, Value.Count(rows[at])] : [term, Value.Count(rows[at]), Sum(amounts[at])];
        Value Sum(double amount) => account.Measure == "money" ? Value.ToTheCent(amount) : Value.Count(amount);

        return new Table(
            $"What became of the {account.Subject}",
            account.Measure is null ? ["Fate", "Rows"] : ["Fate", "Rows", Words.Capital(account.Measure)],
            [.. terms.Select(Line)]
        );
    }

    private static T[] InOrder<T>(Fates<T> fates) =>
        [fates.Kept, fates.Joined, fates.Reversed, fates.Filtered, fates.Late, fates.SetAside, fates.Bad, fates.Read];

    public static Table Columns(InspectedTable table) =>
        Table.Of(
            $"{table.Source}, read as {table.ReadAs}",
            table.Columns,
            ("#", column => Value.Count(column.Position)),
            ("Header", column => column.Header),
            ("Role", column => column.Role),
            (table.RowsSampled < table.RowsRead ? $"Values in the first {table.RowsSampled} rows" : "Values", column =>
                Samples(column)
            )
        ) with
        {
            ShowsAllRows = true,
        };
}
