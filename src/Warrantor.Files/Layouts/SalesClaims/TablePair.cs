using Warrantor.Files.Sources;
using Warrantor.Files.Tables;
using Warrantor.Files.Values;

namespace Warrantor.Files.Layouts.SalesClaims;

/// <summary>The header of the sales and the header of the claims, found among files or sheets in any order.</summary>
internal sealed record TablePair(Header Sales, Header Claims, IReadOnlyList<string> Warnings)
{
    private const int RowsSearched = 200;

    private const string Wanted =
        "Sales need sold (a date or a month) with serial or quantity, and claims need claimed (a date or a month) with serial or sold. "
        + "If a column is there under another name, add --column ROLE=HEADER";

    /// <summary>Whether a claim finds its sale by serial, and not by the date of sale.</summary>
    public bool BySerial => Sales.ColumnOf(Roles.Serial) >= 0 && Claims.ColumnOf(Roles.Serial) >= 0;

    public bool IsOneTable => Sales.Grid == Claims.Grid;

    /// <summary>The header of a table with both dates, and the share of its units that have no claim. Null if all have one: those are claims alone.</summary>
    public static (Header Header, double Unclaimed)? InOneTable(TableFile file, ReadOptions options)
    {
        var choices = Choices(options);
        if (
            Candidates([file], choices)
                .Select(table => As(table.Row, Roles.OfUnits, choices))
                .Where(header => Has(header, Roles.Sold) && Has(header, Roles.Claimed))
                .ToList()
                is not [var both]
            || Has(both, Roles.Count)
        )
        {
            return null;
        }

        var (row, units, unclaimed) = (both.Grid.Open(), 0L, 0L);
        var (sold, claimed) = (both.Candidates(Roles.Sold)[0], both.Candidates(Roles.Claimed)[0]);
        while (row.Read())
        {
            if (row.Line > both.Line && DateText.Read(row[sold]).IsDate)
            {
                (units, unclaimed) = (units + 1, unclaimed + (row[claimed].IsMissing ? 1 : 0));
            }
        }

        return unclaimed > 0 ? (both, (double)unclaimed / units) : null;
    }

    public static bool Exists(IReadOnlyList<TableFile> files, ReadOptions options) =>
        Pairs(Candidates(files, Choices(options)), files.Count).Count > 0;

    public static TablePair Find(IReadOnlyList<TableFile> files, ReadOptions options)
    {
        var choices = Choices(options);
        var tables = Candidates(files, choices);
        var pairs = Pairs(tables, files.Count);
        var one = pairs.Count == 0 && files is [var file] ? InOneTable(file, options) : null;
        if (one is { Header: var both })
        {
            pairs.Add((As(both, [Roles.Serial, Roles.SoldInClaims], choices), both, 0));
        }
        else if (pairs.Count == 0)
        {
            throw NoPair(files, tables);
        }

        var (sales, claims) = (pairs[0].Sales, pairs[0].Claims);
        if (pairs.Count > 1 && pairs[1].Score == pairs[0].Score)
        {
            throw new BadInputException(
                sales.Place,
                $"cannot tell which table has the sales and which the claims among {string.Join(", ", tables.Select(table => table.Grid.Source))}; give one of each, with the dates headed sold and claimed"
            );
        }

        foreach (
            var (role, name) in choices.Where(choice =>
                sales.Chosen.GetValueOrDefault(choice.Key) != choice.Value
                && claims.Chosen.GetValueOrDefault(choice.Key) != choice.Value
            )
        )
        {
            throw new BadInputException(
                new Place("--column"),
                $"there is no column {Cell.Quote(name)} for {role}, or {role} has two in one table; {Columns(sales, claims)}"
            );
        }

        var unused = tables.Where(table =>
            table.Grid != sales.Grid && table.Grid != claims.Grid && (table.Sales ?? table.Claims) is not null
        );
        var warnings = unused
            .Select(table => $"{table.Grid.Source} looks like sales or claims too, and was not read.")
            .ToList();
        if (one?.Unclaimed < 0.5)
        {
            warnings.Add(
                $"{claims.Grid.Source} was read as every unit sold, though most of its rows have a claim. If it lists only the units that came back, give the file of sales too."
            );
        }

        (sales, claims, _) = Linked(sales, claims, options.By);
        claims = UnreadColumns.Review(Reviewed(WithYears(claims)));
        return new(
            one is null
                ? UnreadColumns.Review(WithYears(sales))
                : sales.AlsoReading([.. Enumerable.Range(0, claims.Names.Length).Except(claims.Unused)]),
            claims,
            warnings
        );
    }

    private static Header WithYears(Header header) =>
        header.AlsoReading([
            .. header
                .Candidates(Roles.Sold)
                .Concat(header.Candidates(Roles.Claimed))
                .Select(column => DateField.YearBeside(header, column))
                .Where(year => year >= 0),
        ]);

    // A row with a serial or a number of its own is one claim, and a quantity beside it is as likely to be of parts.
    private static Header Reviewed(Header claims)
    {
        claims = CostChoice.Settle(claims, Roles.Cost);
        return Has(claims, Roles.Serial) ? claims
            : !Has(claims, Roles.Reference) ? CountClues.Check(claims, Roles.Count, "claim", anySize: true)
            : !claims.Chosen.ContainsKey(Roles.Count.Name)
            && ColumnSample.Of(claims, claims.Candidates(Roles.Count)) is [var count]
            && count.Numbers.Exists(value => value > 1)
                ? claims.Warning(
                    $"{count.Name} was read as the units that failed, though each row has a claim number. If it counts parts, add --column count=."
                )
            : CountClues.Check(claims, Roles.Count, "claim", anySize: false);
    }

    // In one table of both, a column that is filled only on claims says nothing of the units.
    private static bool DescribesClaimsAlone(Header claims, string by) =>
        ColumnSample.Of(claims, [claims.GroupedBy(by).GroupColumn, claims.ColumnOf(Roles.Claimed)])
            is [var group, var claimed]
        && group
            .Cells.Zip(claimed.Cells)
            .Where(row => row.Second.Length == 0)
            .Select(row => row.First)
            .DefaultIfEmpty()
            .All(value => value is "" || (value is null && group.Words.HasAny("mode", "cause", "part")));

    // A role may be given twice, since the two tables may head it differently.
    private static List<KeyValuePair<string, string>> Choices(ReadOptions options) =>
        [.. options.Column.SelectMany(option => Header.Choices([option], Roles.All))];

    private static TablePair Linked(Header sales, Header claims, string? by)
    {
        var bySerial = Has(sales, Roles.Serial) && Has(claims, Roles.Serial);
        if (!bySerial && !Has(claims, Roles.Sold))
        {
            throw new BadInputException(
                claims.Place,
                $"the claims have serials but the sales in {sales.Grid.Source} have none; add serials to the sales, or the date of sale to the claims. {Wanted}"
            );
        }

        var (inSales, inClaims) = by is { Length: > 0 }
            ? (Holds(sales, by, Roles.By), Holds(claims, by, Roles.By))
            : (false, false);
        inSales = inSales && !(sales.Grid == claims.Grid && DescribesClaimsAlone(claims, by!));
        if (by is not null && !inSales && !inClaims)
        {
            throw new BadInputException(
                new Place("--by"),
                $"there is no column {Cell.Quote(by)}; {Columns(sales, claims)}"
            );
        }

        if (inSales && !inClaims && !bySerial)
        {
            throw new BadInputException(
                claims.Place,
                $"without serials in both tables, --by needs the column {Cell.Quote(by!)} in the claims too"
            );
        }

        return new(
            Final(sales, sales.Roles, inSales ? by : null),
            Final(
                claims,
                claims.Roles.Select(role => bySerial && role.Name == Roles.Sold.Name ? role with { Hints = [] } : role),
                inClaims && !(inSales && bySerial) ? by : null
            ),
            []
        );
    }

    // The roles that the table depends on become required, so that only a true repeat of the header is taken for one.
    // A date of sale that serials have made needless has no hints, and may lose its column.
    private static Header Final(Header found, IEnumerable<Role> roles, string? by)
    {
        List<Role> kept =
        [
            .. roles.Select(role =>
                role with
                {
                    Required =
                        role.Name is "serial" or "sold" or "claimed" or "quantity"
                        && role.Hints.Length > 0
                        && Has(found, role),
                }
            ),
        ];
        var chosen = found.Chosen.Where(choice => kept.Exists(role => role.Name == choice.Key)).ToDictionary();
        if (by is not null)
        {
            kept.Add(Roles.By);
            chosen[Roles.By.Name] = by;
        }

        var header = new Header(found.Grid, found.Line, found.Names, kept, chosen);
        return header.Missing is [var lost, ..]
            ? throw new BadInputException(
                found.Place,
                $"{Cell.Quote(by!)} cannot be both {lost.Name} and the column for --by; copy it under another header"
            )
            : header;
    }

    private static List<Candidate> Candidates(
        IReadOnlyList<TableFile> files,
        List<KeyValuePair<string, string>> choices
    )
    {
        var tables = new List<Candidate>();
        foreach (var (index, file) in files.Index())
        {
            var (found, failure) = (new List<Candidate>(), (BadInputException?)null);
            foreach (var grid in file.Grids)
            {
                try
                {
                    found.Add(Search(index, grid, choices));
                }
                catch (BadInputException error) when (grid.Sheet is null)
                {
                    // Text split at the wrong delimiter may not split at all.
                    failure ??= error;
                }
            }

            if (failure is not null && found.TrueForAll(table => (table.Sales ?? table.Claims) is null))
            {
                throw failure;
            }

            tables.AddRange(
                file.Grids[0].Sheet is null
                    ? [found.MaxBy(table => ((table.Sales ?? table.Claims) is not null, table.Width))!]
                    : found
            );
        }

        return tables;
    }

    private static Candidate Search(int file, Grid grid, List<KeyValuePair<string, string>> choices)
    {
        var (rows, widest) = (grid.Open(), Row(0, []));
        for (var searched = 0; searched < RowsSearched && rows.Read(); searched += rows.IsBlank() ? 0 : 1)
        {
            var table = Row(rows.Line, rows.ToArray());
            var row = table.Row;
            var sales = Roles
                .OfSales.Select(roles => As(row, roles, choices))
                .FirstOrDefault(header =>
                    Has(header, Roles.Sold) && (Has(header, Roles.Serial) || Has(header, Roles.Quantity))
                );
            var claims = Roles
                .OfClaims.Select(roles => As(row, roles, choices))
                .FirstOrDefault(header =>
                    Has(header, Roles.Claimed) && (Has(header, Roles.Serial) || Has(header, Roles.Sold))
                );
            if ((sales ?? claims) is not null)
            {
                return table with { Sales = sales, Claims = claims };
            }

            widest = table.Width > widest.Width ? table : widest;
        }

        return widest;

        Candidate Row(long line, string[] cells) =>
            new(file, new Header(grid, line, cells, [], new Dictionary<string, string>()));
    }

    private static Header As(Header row, Role[] roles, List<KeyValuePair<string, string>> choices)
    {
        var own = choices.Where(choice =>
            roles.Any(role => role.Name == choice.Key)
            && (
                choice.Value.Length == 0
                || Holds(row, choice.Value, choice.Key == Roles.Cost.Name ? Roles.Cost : Roles.By)
            )
        );
        return new(row.Grid, row.Line, row.Names, roles, own.DistinctBy(choice => choice.Key).ToDictionary());
    }

    private static bool Holds(Header header, string name, Role role) =>
        new Header(
            header.Grid,
            header.Line,
            header.Names,
            [role],
            new Dictionary<string, string> { [role.Name] = name }
        )
            .Missing
            .Count == 0;

    // Unlike ColumnOf, this does not throw where several columns could play the role.
    private static bool Has(Header header, Role role) => header.Candidates(role).Count > 0;

    private static List<(Header Sales, Header Claims, int Score)> Pairs(List<Candidate> tables, int files) =>
        [
            .. from sales in tables
            from claims in tables
            where
                sales.Sales is not null
                && claims.Claims is not null
                && sales.Grid != claims.Grid
                && (files == 1 || sales.File != claims.File)
            let score = claims.Leaning - sales.Leaning
            orderby score descending
            select (sales.Sales, claims.Claims, score),
        ];

    private static BadInputException NoPair(IReadOnlyList<TableFile> files, List<Candidate> tables)
    {
        var odd = tables.Find(table =>
            (table.Sales ?? table.Claims) is null
            && tables.TrueForAll(other => other.File != table.File || (other.Sales ?? other.Claims) is null)
        );
        if (odd is not null)
        {
            var ages = odd.Row.Names.Any(name =>
                Role.Key(name) is "age" or "time" or "days" or "months" or "hours" or "ageatfailure" or "ageatclaim"
            )
                ? " Ages will not do for dates: give them as a life table instead."
                : "";
            return new(
                odd.Row.Place,
                $"found neither sales nor claims among the columns {odd.Row.Listed}.{ages} {Wanted}, here perhaps --column {Lacking(odd.Row, tables.Exists(table => table.Leaning > 0 && table.Claims is not null)).Name}=HEADER"
            );
        }

        var lacking = tables.Exists(table => table.Claims is { } && table.Leaning > 0) ? "sales" : "claims";
        return new(
            new Place(files[^1].Path),
            $"found no table of {lacking}; give sales and claims as two files, or as two sheets of one workbook. {Wanted}"
        );
    }

    private static Role Lacking(Header row, bool asSales) =>
        asSales
            ? Has(As(row, Roles.OfSales[0], []), Roles.Sold)
                ? Roles.Quantity
                : Roles.Sold
            : Has(As(row, Roles.OfClaims[0], []), Roles.Claimed)
                ? Roles.Serial
                : Roles.Claimed;

    private static string Columns(Header sales, Header claims) =>
        $"the sales have {sales.Listed}, and the claims have {claims.Listed}";

    /// <summary>A table, with its header seen as sales and as claims where it can be.</summary>
    private sealed record Candidate(int File, Header Row, Header? Sales = null, Header? Claims = null)
    {
        public Grid Grid => Row.Grid;

        public int Width => Row.Names.Count(name => name.Length > 0);

        /// <summary>Above 0 for a table more like claims than sales. The headers count for more than the table's name.</summary>
        public int Leaning =>
            (
                Sales is null || Means(Claims, Roles.Claimed) ? 4
                : Claims is null || Means(Sales, Roles.Sold) ? -4
                : 0
            )
            + (Claims is not null && Has(Claims, Roles.Cost) ? 1 : 0)
            + (IsCalled("claim", "return", "fail", "repair") ? 2 : 0)
            - (IsCalled("sale", "sold", "ship") ? 2 : 0);

        private static bool Means(Header? header, Role role) =>
            header is not null
            && (header.Chosen.ContainsKey(role.Name) || header.Names.Any(name => role.Match(Role.Key(name)) == 2));

        private bool IsCalled(params string[] words) =>
            words.Any(word => Path.GetFileName(Grid.Source).Contains(word, StringComparison.OrdinalIgnoreCase));
    }
}
