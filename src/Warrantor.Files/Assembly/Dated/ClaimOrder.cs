using Warrantor.Claims;
using Warrantor.Files.Recognition;

namespace Warrantor.Files.Assembly.Dated;

/// <summary>Puts matched claims in a ledger's order, and settles whether a claim ends its unit.</summary>
internal static class ClaimOrder
{
    public static LedgerContents Settle(
        Matched matched,
        DatedRows claims,
        int lastDay,
        ReadRequest request,
        Notes notes
    )
    {
        var options = request.Options;
        var keepsNumbers = request.KeepsEveryColumn || request.KeepsClaimNumbers;
        var unsorted = keepsNumbers ? matched.Claims : matched.Claims with { Reference = new TextColumn() };
        var order = unsorted.InLedgerOrder(matched.Units.Rows);
        var ledger = new LedgerContents(matched.Units, unsorted.Gather(order), ClaimPattern.EndsUnit)
        {
            LastDay = lastDay,
        };
        if (claims.Serial.IsBlank)
        {
            DescribeCounts(options, notes);
            return options.Repairable ? ledger with { Pattern = ClaimPattern.Counts } : ledger;
        }

        var repeats = new Repeats(ledger.Units, ledger.Claims);
        if (!options.Repairable && repeats.AreStray(lastDay))
        {
            SetAside([.. repeats.Rows.Select(row => matched.SourceOf(order[row]))], claims, options, notes);
            return ledger.FirstClaims();
        }

        var areRepaired = options.Repairable || repeats.Count > 0;
        DescribeRepeats(repeats, options, notes);
        WarnOfTies(repeats, claims, options, notes);
        return areRepaired ? ledger with { Pattern = ClaimPattern.Histories } : ledger;
    }

    private static void SetAside(List<int> strays, DatedRows claims, ReadOptions options, Notes notes)
    {
        strays.ForEach(row => claims.SetFate(row, RowFate.SetAside));
        var named = claims.Mention(strays.Order());
        var sentence = $"Set aside {named.Counted("claim")} on a serial that had claimed before: {named}.";
        if (options.FirstFailure)
        {
            notes.HowRead.Add(sentence);
            return;
        }

        notes.Warnings.Add(
            $"{sentence} That is too few to show that units go on running, so each claim was taken to end its unit. "
                + "Add --repairable if units are repaired and can claim again, or --first-failure if not."
        );
    }

    private static void DescribeCounts(ReadOptions options, Notes notes)
    {
        notes.HowRead.Add(
            options.Repairable
                ? "With --repairable, a unit stays in service after a claim."
                : "Each claim was taken as the first failure of a unit; "
                    + "add --repairable if units are repaired and can claim again."
        );
        if (options.FirstFailure)
        {
            notes.Warnings.Add(
                "--first-failure has no effect: without serials, a unit's later claims cannot be told from first ones."
            );
        }
    }

    private static void DescribeRepeats(Repeats repeats, ReadOptions options, Notes notes)
    {
        var again = $"{Mentions.Counted(repeats.Count, "claim")} on a serial that had claimed before";
        notes.HowRead.Add(
            (repeats.Count > 0, options) switch
            {
                (true, { FirstFailure: true }) => $"With --first-failure, left out {again}.",
                (true, _) =>
                    $"With {again}, the data are a repair log; --first-failure keeps only each unit's first claim.",
                (false, { Repairable: true }) =>
                    "With --repairable the data are a repair log, though no serial claims twice; "
                        + "--first-failure takes each claim as the end of its unit.",
                _ => "Each claim was taken as the first failure of a unit, since no serial claims twice; "
                    + "add --repairable if units are repaired and can claim again.",
            }
        );
    }

    private static void WarnOfTies(Repeats repeats, DatedRows claims, ReadOptions options, Notes notes)
    {
        if (repeats.Ties == 0 || options.FirstFailure)
        {
            return;
        }

        var dates = claims
            .Tables.Select(table => table.Plan[Roles.Claimed] ?? table.Plan[Roles.Ended]!)
            .DistinctBy(column => column.Name);
        notes.Warnings.Add(
            $"{Mentions.Counted(repeats.Ties, "claim")} with the same serial and date as another, "
                + "kept as separate repairs. "
                + "If they are lines of one claim, join them with "
                + $"{string.Join(' ', dates.Select(column => column.Option(Roles.Reference)))}."
        );
    }
}
