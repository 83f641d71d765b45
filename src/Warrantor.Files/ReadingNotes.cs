using Warrantor.Claims;
using Warrantor.Files.Assembly;
using Warrantor.Files.Sources;
using Warrantor.Files.Values;
using Warrantor.Fitting;

namespace Warrantor.Files;

/// <summary>Gathers all that a reading has to tell, and adds what is the same for every layout.</summary>
internal static class ReadingNotes
{
    public static Notes Of(Assembled assembled, FieldData data, ReadRequest request)
    {
        var notes = new Notes();
        AddTables(assembled.Tables, notes);
        notes.Add(assembled.Notes);
        AddFilters(assembled, request, notes);
        if ((assembled.By ?? request.Options.By) is { } by)
        {
            AddGroups(Grouping.Find(assembled.Ledger, by)!, assembled.Ledger, data.Groups, notes);
        }

        if (Vocabulary.OwnFile is { } words)
        {
            notes.HowRead.Add($"Further words came from {words}.");
        }

        notes.Warnings.AddRange(IdleOptions(assembled, request.Options));
        return notes;
    }

    private static void AddTables(IReadOnlyList<Account> tables, Notes notes)
    {
        if (tables is [var only])
        {
            notes.HowRead.AddRange(only.HowRead);
            notes.Warnings.AddRange(only.Warnings);
            return;
        }

        foreach (var table in tables)
        {
            notes.HowRead.Add($"{table.Source} was read as {table.Plan.Kind}. {string.Join(' ', table.HowRead)}");
            notes.Warnings.AddRange(table.Warnings.Select(warning => $"{table.Source}: {warning}"));
        }
    }

    private static void AddFilters(Assembled assembled, ReadRequest request, Notes notes)
    {
        foreach (var rows in assembled.Reconciliations.Where(rows => rows.Rows(RowFate.Filtered) > 0))
        {
            var of = rows.Measure is null ? "" : $" of {rows.Subject}";
            notes.HowRead.Add(
                $"Filtered out {rows.Rows(RowFate.Filtered):N0} of {Mentions.Counted(rows.RowsRead, "row")}{of}."
            );
        }

        foreach (var filter in request.Filters)
        {
            if (filter.Unseen.Select(Cell.Quote).ToList() is { Count: > 0 } unseen)
            {
                notes.Warnings.Add(
                    $"No row has {string.Join(" or ", unseen)} in {Cell.Quote(filter.Column)}. "
                        + "Check the spelling in --where."
                );
            }

            var kinds = assembled
                .Tables.Where(table => filter.In(table.Plan) is not null)
                .Select(table => table.Plan.Kind)
                .ToHashSet();
            foreach (
                var table in assembled.Tables.Where(table =>
                    kinds.Contains(table.Plan.Kind) && filter.In(table.Plan) is null
                )
            )
            {
                notes.Warnings.Add(
                    $"{table.Source} has no column {Cell.Quote(filter.Column)}, so --where kept all of its rows."
                );
            }
        }
    }

    private static void AddGroups(
        Grouping grouping,
        LedgerContents ledger,
        IReadOnlyList<DataGroup> groups,
        Notes notes
    )
    {
        var column = Cell.Quote(grouping.Labels.Name);
        var otherModes =
            ledger.Pattern == ClaimPattern.EndsUnit
                ? "are suspensions when the unit was last known to work"
                : "are ignored";
        notes.HowRead.Add(
            grouping.OfClaims
                ? $"{column} names {Mentions.Counted(groups.Count, "competing mode")} of failure: "
                    + $"each keeps all the units, and other modes' failures {otherModes}."
                : $"{column} describes the units, and divides them into {Mentions.Counted(groups.Count, "group")}."
        );
        if (groups.Any(group => group.Name == LabelColumn.BlankName))
        {
            var rows = grouping.OfClaims ? "failures" : "units";
            notes.Warnings.Add($"Some {rows} have nothing in {column}. They are the group {LabelColumn.BlankName}.");
        }

        if (
            groups
                .GroupBy(group => group.Name, StringComparer.OrdinalIgnoreCase)
                .FirstOrDefault(alike => alike.Count() > 1) is
            { } twins
        )
        {
            var names = string.Join(" and ", twins.Take(2).Select(group => Cell.Quote(group.Name)));
            notes.Warnings.Add($"{names} in {column} differ only in case, and were kept as separate groups.");
        }
    }

    private static IEnumerable<string> IdleOptions(Assembled assembled, ReadOptions options)
    {
        const string NoDates = "this layout has ages, not dates";
        const string NoChart = "it is for Nevada charts";
        var layout = assembled.Layout;
        var hasAges = layout is Layout.LifeTable or Layout.RepairLog;
        (bool IsIdle, string Option, string Reason)[] checks =
        [
            (layout != Layout.Nevada && options.ExactAges, "--exact-ages", NoChart),
            (layout != Layout.Nevada && options.Cumulative, "--cumulative", NoChart),
            (layout != Layout.Nevada && options.Per is not null, "--per", NoChart),
            (hasAges && options.AsOf is not null, "--as-of", NoDates),
            (hasAges && options.DateOrder is not null, "--date-order", NoDates),
            (options.Exchange.Count > 0 && assembled.Ledger.Claims.Cost.IsBlank, "--exchange", "no claim has a cost"),
            (
                layout == Layout.LifeTable && options.FirstFailure,
                "--first-failure",
                "a life table has only first failures"
            ),
            (
                layout == Layout.LifeTable && options.Repairable,
                "--repairable",
                "a life table has only first failures; repeated repairs need a repair log"
            ),
            (
                layout == Layout.RepairLog && options.Repairable,
                "--repairable",
                "the units of a repair log are repairable already"
            ),
            (
                layout == Layout.Nevada && options.FirstFailure,
                "--first-failure",
                "a Nevada chart does not tell a unit's first return from its later ones"
            ),
        ];
        return checks.Where(check => check.IsIdle).Select(check => $"{check.Option} was not used: {check.Reason}.");
    }
}
