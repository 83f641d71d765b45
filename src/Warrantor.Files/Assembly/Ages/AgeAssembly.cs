using System.Runtime.CompilerServices;
using Warrantor.Claims;
using Warrantor.Files.Recognition;
using Warrantor.Files.Recognition.Ages;

namespace Warrantor.Files.Assembly.Ages;

/// <summary>Stacks life tables or repair logs into one ledger.</summary>
internal sealed class AgeAssembly
{
    private const string WhyRepairLog =
        "Some units have several rows, so this is a repair log. "
        + "If each row is a unit of its own, add --layout life-table";

    private readonly IReadOnlyList<AgeTable> tables;
    private readonly ReadRequest request;
    private readonly Notes notes = new();
    private readonly ExchangeRates rates;
    private readonly StackedAges stack;
    private readonly AgeRows rows;

    private AgeAssembly(IReadOnlyList<AgeTable> tables, ReadRequest request)
    {
        this.tables = tables;
        this.request = request;
        rates = new ExchangeRates(request.Options.Exchange);
        stack = new StackedAges(tables, request, notes);
        rows = stack.Rows;
    }

    private List<Account> Accounts => rows.Sources.ConvertAll(source => source.Account);

    // Rows that give bounds are never repairs.
    private bool NamesAreUnits =>
        request.Options.Layout is null
        && tables.Any(table => table.Plan.Has(Roles.Unit))
        && !tables.Any(table => table.HasBounds)
        && !stack.NamesOnlyNumberRows;

    public static Assembled Assemble(IReadOnlyList<AgeTable> tables, ReadRequest request)
    {
        var assembly = new AgeAssembly(tables, request);
        if (tables.Count > 1)
        {
            var overlaps = new AgeOverlaps(assembly.stack);
            if (overlaps.LeftOut.Count > 0)
            {
                assembly = new AgeAssembly([.. tables.Except(overlaps.LeftOut)], request);
            }

            assembly.notes.Warnings.AddRange(overlaps.Warnings);
        }

        return assembly.Assemble();
    }

    private Assembled Assemble()
    {
        var isRepairLog = tables.Any(table => table.IsRepairLog);
        var units = new UnitRows(rows, ignoresNames: !isRepairLog && stack.NamesOnlyNumberRows);
        request.Cancellation.ThrowIfCancellationRequested();
        if (isRepairLog)
        {
            return AsRepairLog(units, why: null);
        }

        return NamesAreUnits && units.Survey() == Repeats.Usual ? AsRepairLog(units, WhyRepairLog) : AsLifeTable(units);
    }

    private Assembled AsLifeTable(UnitRows units)
    {
        stack.Report(isRepairLog: false);
        var lives = new Lives(rows, units, notes);
        lives.Settle(NamesAreUnits);
        return Close(Layout.LifeTable, lives.Build, hint: null);
    }

    private Assembled AsRepairLog(UnitRows units, string? why)
    {
        foreach (var table in tables)
        {
            RequireRepairs(table);
            table.Plan.Kind = AgeTable.RepairLog;
        }

        stack.Report(isRepairLog: true);
        var repairs = new Repairs(rows, units, notes);
        repairs.Settle();

        var gaps = repairs.Gaps.Doubt();
        notes.HowRead.AddRange(why is null ? [] : [$"{why}."]);
        notes.Warnings.AddRange(gaps is null ? [] : [$"{gaps}."]);
        string?[] hints = [gaps, why];
        var assembled = Close(Layout.RepairLog, repairs.Build, string.Join(". ", hints.OfType<string>()));
        if (request.Options.FirstFailure)
        {
            notes.HowRead.Add(OnlyFirstRepairs(assembled.Ledger.ByAge()));
        }

        return assembled;
    }

    private static void RequireRepairs(AgeTable table)
    {
        var plan = table.Plan;
        if (!plan.Has(Roles.Unit) || table.HasBounds)
        {
            throw new BadInputException(
                plan.Heading.Place,
                "this is a life table, and cannot be stacked with a repair log; give them apart, "
                    + "name its units with --column unit=HEADER, or add --layout life-table if each row is a unit"
            );
        }

        if (table.Flag is null && !plan.Has(Roles.Gap))
        {
            throw new BadInputException(
                plan.Heading.Place,
                "units have several rows, as in a repair log, but there is no column for event (1 for a repair, 0 for "
                    + "the end of observation); add one, or add --layout life-table if each row is a unit that failed"
            );
        }
    }

    private Assembled Close(Layout layout, Func<AgeAttributes, AgedLedgerBuilder> build, string? hint)
    {
        var hasCosts = tables.Any(table => table.Plan.Has(Roles.Cost));
        var reconciliation = new Reconciliation("rows", hasCosts ? "money" : null);
        var costs = new AgeCosts(rows, rates);
        costs.Convert(reconciliation, stack.UnusedMoney);

        var by = tables.Select(table => request.GroupColumn(table.Plan)?.Name).FirstOrDefault(name => name is not null);
        var attributes = new AgeAttributes(rows, stack.Attributes(by), by, request.Covariates);
        var ledger = build(attributes);
        CloseAccounts(hasData: ledger.UnitRows > 0, hint);
        costs.Close(layout == Layout.RepairLog, notes);
        CountRows(reconciliation);
        return new Assembled(attributes.Build(ledger, notes), layout, Accounts, notes)
        {
            Reconciliations = [reconciliation],
            TimeUnit = stack.Measure?.Unit,
            Measure = stack.Measure,
            By = by,
        };
    }

    // The hint tells of another way to read the tables, in which their rows may not be bad.
    private void CloseAccounts(bool hasData, string? hint)
    {
        try
        {
            Account.Close(Accounts, request.Options.SkipBadRows && hasData);
        }
        catch (BadInputException error) when (!string.IsNullOrEmpty(hint))
        {
            var first = error.Diagnostics[0] with { Message = $"{error.Diagnostics[0].Message}. {hint}" };
            throw new BadInputException([first, .. error.Diagnostics.Skip(1)], error.Total);
        }

        if (!hasData)
        {
            throw new BadInputException(tables[0].Plan.Heading.Place, WhyNoData());
        }
    }

    private string WhyNoData()
    {
        if (Accounts.Exists(account => account.FilteredRows > 0))
        {
            return "no rows of data are left after --where and --hidden; check their values";
        }

        var heading = tables[0].Plan.Heading;
        var isSpaced = heading.Sample.Rows.Any(row =>
            row.Line > heading.LastLine
            && row.Cells is [var only]
            && only.Split(' ') is [_, _, ..] parts
            && parts.Any(AgeText.IsAge)
        );
        return isSpaced
            ? "the cells seem to be separated by spaces; save the table with commas, semicolons or tabs between them"
            : "there are no rows of data under the header";
    }

    private void CountRows(Reconciliation reconciliation)
    {
        reconciliation.Add(RowFate.Joined, rows.CountOf(RowFate.Joined));
        reconciliation.Add(RowFate.SetAside, rows.CountOf(RowFate.SetAside));
        reconciliation.Add(RowFate.Kept, rows.CountOf(RowFate.Kept));
        reconciliation.Add(RowFate.Filtered, Accounts.Sum(account => account.FilteredRows));
        reconciliation.Add(RowFate.Bad, Accounts.Sum(account => account.BadRows));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private string OnlyFirstRepairs(AgeView view)
    {
        var later = 0L;
        for (var unit = 0; unit < view.UnitRows; unit++)
        {
            later += Math.Max(0, view.ClaimsOf(unit).Length - 1);
        }

        var scope = request.Options.By is null ? "" : ", in the whole and in each group";
        return $"Only each unit's first repair was used{scope}, "
            + $"which leaves out {Mentions.Counted(later, "later repair")}.";
    }
}
