using Warrantor.Files.Sources;
using Warrantor.Files.Tables;
using Warrantor.Files.Values;
using Warrantor.Fitting;

namespace Warrantor.Files.Layouts.SalesClaims;

/// <summary>A table of sales and a table of claims, both with dates: two files in either order, or two sheets.</summary>
internal sealed class SalesClaimsLayout
{
    private readonly TablePair tables;
    private readonly ReadOptions options;
    private readonly int? givenEnd;
    private readonly DateField sold;
    private readonly (DateField Claimed, DateField? Sold) claimDates;
    private readonly List<string> howRead = [];
    private readonly List<string> warnings = [];
    private long skippedRows;

    private SalesClaimsLayout(TablePair tables, ReadOptions options)
    {
        (this.tables, this.options, givenEnd) = (tables, options, DataEnd.Given(options));
        sold = Field(tables.Sales, Roles.Sold);
        claimDates = (Field(tables.Claims, Roles.Claimed), tables.BySerial ? null : Field(tables.Claims, Roles.Sold));

        DateField Field(Header header, Role role) => new(header, header.ColumnOf(role), options.DateOrder);
    }

    /// <summary>Two files can be nothing else. One must be a workbook with a sheet of each, or have its dates named.</summary>
    public static bool Recognises(IReadOnlyList<TableFile> files, ReadOptions options)
    {
        try
        {
            return files.Count == 2
                || options.Column.Any(option => option.Split('=')[0].Trim().ToLowerInvariant() is "sold" or "claimed")
                || (files is [{ Grids: [{ Sheet: not null }, _, ..] }] && TablePair.Exists(files, options));
        }
        catch (BadInputException)
        {
            // Such as a --column for a role of some other layout, which will give its own errors.
            return false;
        }
    }

    /// <summary>Whether a file has a row for each unit sold, with a date of claim on some rows only.</summary>
    public static bool IsOneTable(TableFile file, ReadOptions options)
    {
        try
        {
            return TablePair.InOneTable(file, options) is not null;
        }
        catch (BadInputException)
        {
            return false;
        }
    }

    public static FieldDataFile Read(
        IReadOnlyList<TableFile> files,
        ReadOptions options,
        CancellationToken cancellation
    )
    {
        if (files.Count > 2)
        {
            throw new BadInputException(
                new Place(files[2].Path),
                $"sales and claims are two files, and {files.Count} were given; join those of one kind"
            );
        }

        return options.FirstFailure && options.Repairable
            ? throw new BadInputException(
                new Place("--first-failure"),
                "leaves out the repeated claims that --repairable would count; give one or the other"
            )
            : new SalesClaimsLayout(TablePair.Find(files, options), options).Read(cancellation);
    }

    // Each new attempt follows the correction of an assumption, and there are only a few of those.
    private static T Retried<T>(Func<T> attempt)
    {
        while (true)
        {
            try
            {
                return attempt();
            }
            catch (ReadAgainException) { }
        }
    }

    private FieldDataFile Read(CancellationToken cancellation)
    {
        var (sales, claims) = Retried(ReadTables);
        var lastDay = DataEnd.Settle(givenEnd, sales, claims, warnings);
        var units = sales.Units.Where(lot => lot.Key.Day <= lastDay).ToDictionary();
        if (units.Count == 0)
        {
            throw new BadInputException(
                new Place("--as-of"),
                $"{DataEnd.Name(lastDay)} is before the first sale, {sold.Holding(sales.Units.Keys.Min(lot => lot.Day))}; give the day on which the data end"
            );
        }

        var repeats = claims.BySerial?.Repeats;
        var asRepairs = repeats is not null && !options.FirstFailure && (repeats > 0 || options.Repairable);
        claims.TallyUnits(cancellation);
        var scale = new AgeScale(sold, claims.SaleDates, claims.Dates, lastDay);
        var data = claims.Tallies.Build(units, FieldData (tally, own, groups) =>
        {
            cancellation.ThrowIfCancellationRequested();
            return asRepairs
                ? tally.ToRepairLog(own, scale, groups)
                : tally.ToCohorts(own, scale, options.Repairable, groups);
        });

        howRead.AddRange(
            tables.IsOneTable ? ["Each row is a unit sold, and one with no date of claim is still running."] : []
        );
        howRead.Add($"The data end on {DataEnd.Name(lastDay)}.");
        howRead.AddRange(scale.Describe(asRepairs));
        DescribeClaims(claims, repeats, asRepairs);
        DescribeOptions(sales, hasSerials: repeats is not null);
        return new FieldDataFile(data, Layout.SalesClaims, howRead, warnings)
        {
            TimeUnit = TimeUnit.Month,
            AsOf = DateOnly.FromDayNumber(lastDay),
            SkippedRows = skippedRows,
        };
    }

    private (Sales, Claims) ReadTables()
    {
        var (sales, salesAccount) = Retried(() =>
            Table.Read(tables.Sales, options.Decimal, table =>
                Sales.Read(table, sold, tables.IsOneTable ? tables.Claims.ColumnOf(Roles.Claimed) : -1)
            )
        );
        var (finest, pass) = (sold.Finest, (Claims?)null);
        var (claims, claimsAccount) = Retried(() =>
            sold.Finest != finest ? default : Table.Read(tables.Claims, options.Decimal, table =>
                {
                    pass?.Undo();
                    return (pass = new Claims(table, sales, claimDates, options, givenEnd ?? int.MaxValue)).Read();
                })
        );
        if (sold.Finest != finest || !SettleDates(salesAccount, claimsAccount))
        {
            throw new ReadAgainException();
        }

        Close("Sales", tables.Sales, salesAccount, options.SkipBadRows && sales.Units.Count > 0);
        if (sales.Units.Count == 0)
        {
            throw new BadInputException(tables.Sales.Place, "there are no units sold under the header");
        }

        Close(
            "Claims",
            tables.Claims,
            claimsAccount,
            options.SkipBadRows && (claims.Dates.Latest.IsDate || claims.Late > 0)
        );
        warnings.AddRange(tables.Warnings);
        return (sales, claims);
    }

    private bool SettleDates(Account sales, Account claims)
    {
        List<(DateField Field, Account Account)> columns =
        [
            (sold, sales),
            (claimDates.Claimed, claims),
            .. claimDates.Sold is { } second ? [(second, claims)] : Array.Empty<(DateField, Account)>(),
        ];
        var proven = columns.Select(column => column.Field.Dates.Proven).OfType<DateOrder>().Distinct().ToList();
        var misread = columns.FindAll(column =>
            !column.Field.Dates.Settle(column.Account, proven is [var agreed] ? agreed : null)
        );
        misread.ForEach(column => column.Field.Reconsider());
        return misread.Count == 0;
    }

    private void Close(string kind, Header header, Account account, bool skipBadRows)
    {
        account.Close(skipBadRows);
        skippedRows += account.BadRows;
        howRead.Add($"{kind} are in {header.Grid.Source}. {string.Join(' ', account.HowRead)}");
        warnings.AddRange(account.Warnings.Select(warning => $"{header.Grid.Source}: {warning}"));
    }

    private void DescribeClaims(Claims claims, long? repeats, bool asRepairs)
    {
        var tally = claims.Tallies.Pooled;
        if (tally.AtSale > 0 && claims.Dates.Unit == DateUnit.Day && claims.SaleDates.Unit == DateUnit.Day)
        {
            howRead.Add(
                $"{Mentions.Counted(tally.AtSale, "claim")} on the day of sale, placed {(asRepairs ? "at half a day" : "within the first day")}."
            );
        }

        var again = $"{Mentions.Counted(repeats ?? 0, "claim")} on a serial that had claimed before";
        howRead.Add(
            asRepairs && repeats > 0
                ? $"With {again}, the data are a repair log; --first-failure keeps only each unit's first claim."
            : asRepairs
                ? "With --repairable the data are a repair log, though no serial claims twice; --first-failure takes each claim as the end of its unit."
            : repeats > 0 ? $"With --first-failure, left out {again}."
            : options.Repairable ? "With --repairable, a unit stays in service after a claim."
            : $"Each claim was taken as the first failure of a unit{(repeats is null ? "" : ", since no serial claims twice")}; add --repairable if units are repaired and can claim again."
        );
        if (tally.Ties > 0)
        {
            warnings.Add(
                $"{Mentions.Counted(tally.Ties, "claim")} with the same serial and date as another, kept as separate repairs. If they are lines of one claim, join them or add --first-failure."
            );
        }
    }

    private void DescribeOptions(Sales sales, bool hasSerials)
    {
        if (sold.Finest != DateUnit.Day)
        {
            howRead.Add(
                $"Sales were added up by {sold.Finest.ToString().ToLowerInvariant()}, since the claims date them no more closely."
            );
        }

        if (options.By is { } by)
        {
            howRead.Add(
                sales.HasGroups
                    ? $"Each {Cell.Quote(by)} has its own units and their claims."
                    : $"Each {Cell.Quote(by)} has all the units, and only its own claims."
            );
        }

        if (options.FirstFailure && !hasSerials)
        {
            warnings.Add(
                "--first-failure has no effect: without serials, a unit's later claims cannot be told from first ones."
            );
        }

        if (options.ExactAges)
        {
            warnings.Add("--exact-ages has no effect: it is for Nevada charts, and here the dates give the ages.");
        }
    }
}
