using Warrantor.Files.Layouts.Nevada;
using Warrantor.Files.Layouts.SalesClaims;
using Warrantor.Files.Sources;
using Warrantor.Files.Tables;
using Warrantor.Files.Values;
using static Warrantor.Files.Layouts.CommonRoles;

namespace Warrantor.Files.Layouts;

/// <summary>Tells the layout of one table from its headers and its shape, and reads it.</summary>
internal sealed class Recogniser(TableFile file, ReadOptions options, CancellationToken cancellation)
{
    private static readonly string[] SalesWords = ["sold", "sale", "ship", "purchase", "deliver", "فروش"];
    private static readonly string[] FailureWords = ["mode", "cause", "fail", "repair"];
    private static readonly string[] ClaimWords = ["claim", "return", "ادعا"];

    private readonly Dictionary<string, string> chosen = Header.Choices(
        options.Column,
        [.. RolesOf(options.Layout).DistinctBy(role => role.Name)]
    );

    // The headers that lacked something, from which to explain a refusal.
    private readonly List<Header> tried = [];
    private BadInputException? unsplit;

    public FieldDataFile Read()
    {
        var read = options.Layout switch
        {
            Layout.RepairLog => Find(RepairLogLayout.Roles) is { } header ? ReadRepairs(header) : null,
            Layout.LifeTable => ReadAges(Find(LifeRoles.Flagged)) ?? ReadBareAges(),
            Layout.Nevada => ReadChart(Find(ChartHeader.Roles)),
            _ => ReadAny(),
        };
        return read ?? throw Unrecognised();
    }

    private static IEnumerable<Role> RolesOf(Layout? layout) =>
        layout switch
        {
            Layout.RepairLog => [.. RepairLogLayout.Roles, EventWords.Censored],
            Layout.LifeTable => [.. LifeRoles.Tallied, .. LifeRoles.Bounded, Event, EventWords.Censored],
            Layout.Nevada => ChartHeader.Roles,
            _ => [.. RolesOf(Layout.LifeTable), .. ChartHeader.Roles],
        };

    // A chart goes first, since its margins may be headed like an age and a flag.
    private FieldDataFile? ReadAny()
    {
        var flagged = Find(LifeRoles.Flagged);
        return ReadChart(Form(flagged, ChartHeader.Roles))
            ?? (
                flagged is not null && IsHalfOfPair(flagged)
                    ? ReadDates()
                    : ReadAges(flagged) ?? ReadDates() ?? ReadBareAges()
            );
    }

    private FieldDataFile? ReadDates() =>
        SalesClaimsLayout.IsOneTable(file, options) ? SalesClaimsLayout.Read([file], options, cancellation) : null;

    // A file of claims may have a mileage and a status, and still be no life table.
    private static bool IsHalfOfPair(Header flagged) =>
        MissingHalf(flagged) is not null
        && flagged.Sample() is var sample
        && !flagged
            .Candidates(LifeRoles.Failed)
            .Any(column =>
                sample.Exists(row => EventWords.IsFailure(row.ElementAtOrDefault(column), reversed: false) is not null)
            );

    private FieldDataFile? ReadChart(Header? header) =>
        header is not null && ChartHeader.Near(header, options.By) is { } chart
            ? NevadaLayout.Read(chart, options)
            : null;

    // Once a header is known there is no need to search the file again.
    private Header? Form(Header? known, IReadOnlyList<Role> roles) =>
        known is null ? Find(roles) : Beside(known, roles);

    private FieldDataFile? ReadAges(Header? flagged)
    {
        // Beside an age and a flag, columns called start and end are more likely dates than bounds.
        var bounded = Form(flagged, LifeRoles.Bounded);
        if (
            bounded is not null
            && (
                flagged is null
                || LifeRoles.Lower.Match(Role.Key(bounded.Names[bounded.ColumnOf(LifeRoles.Lower)])) == 2
            )
        )
        {
            return LifeTableLayout.Read(bounded, mayBeRepairs: false, options, cancellation);
        }

        if ((Form(flagged, LifeRoles.Tallied) ?? flagged) is not { } lives)
        {
            return null;
        }

        // A repair log has no late entry, and would drop the column.
        var repairs = options.Layout is null && lives.Candidates(LifeRoles.Entry).Count == 0 ? AsRepairs(lives) : null;
        if (repairs is not null && IsHeadedAsRepairs(repairs))
        {
            return ReadRepairs(repairs);
        }

        if (
            options.Layout is null
            && repairs is null
            && MayHideUnits(lives)
            && UnitClues.Find(lives.GroupedBy(options.By), options.Decimal) is { } clues
        )
        {
            var name = Cell.Quote(lives.OptionFor(clues.Column));
            if (
                clues.IsCertain
                && chosen.TryAdd(Unit.Name, lives.OptionFor(clues.Column))
                && AsRepairs(lives) is { } shaped
            )
            {
                return ReadRepairs(
                    shaped.Warning(
                        $"Each {name} has one end of observation, at its greatest age, so this was read as a repair log of those units. If each row is a unit of its own, add --layout life-table."
                    )
                );
            }

            lives = lives.Warning(
                $"Each row was read as a unit of its own, but {name} repeats as the units of a repair log do. If it names the units, add {lives.Option(Unit.Name, clues.Column)}."
            );
        }

        if (LifeTableLayout.Read(lives, repairs is not null, options, cancellation) is { } table)
        {
            return table;
        }

        const string Reason =
            "Some units have several rows, so this is a repair log. If each row is a unit of its own, add --layout life-table";
        try
        {
            var log = ReadRepairs(repairs!);
            return log with { HowRead = [.. log.HowRead, $"{Reason}."] };
        }
        catch (BadInputException error)
        {
            throw new BadInputException(
                [
                    error.Diagnostics[0] with
                    {
                        Message = $"{error.Diagnostics[0].Message}. {Reason}",
                    },
                    .. error.Diagnostics.Skip(1),
                ],
                error.Total
            );
        }
    }

    private bool MayHideUnits(Header lives) =>
        !chosen.ContainsKey(Unit.Name)
        && new[] { LifeRoles.Count, LifeRoles.Entry, LifeRoles.Suspended }.All(role =>
            lives.Candidates(role).Count == 0
        );

    private Header? AsRepairs(Header lives) =>
        Beside(lives, RepairLogLayout.Roles) is not { } repairs ? null
        : repairs.Candidates(Event).Count == 0 && lives.Candidates(LifeRoles.Failed) is [var flag]
            ? repairs.Choosing(Event, flag)
        : repairs;

    private bool IsHeadedAsRepairs(Header header) =>
        header.Names.Any(name => Role.Key(name) == "event")
        && (chosen.ContainsKey(Unit.Name) || header.Names.Any(name => Role.Key(name) == "unit"));

    private FieldDataFile ReadRepairs(Header header) =>
        RepairLogLayout.Read(header.GroupedBy(options.By), options, cancellation);

    // Taking every row for a failure is safe only if nothing in the file says otherwise.
    private FieldDataFile? ReadBareAges()
    {
        var flagRefused = chosen.GetValueOrDefault(LifeRoles.Failed.Name) is "";
        if (
            Find(flagRefused ? [.. LifeRoles.Bare, LifeRoles.Failed with { Required = false }] : LifeRoles.Bare)
                is not { } header
            || (options.Layout is null && MissingHalf(header) is not null)
        )
        {
            return null;
        }

        // "Running" is headed like an age, and may be a flag.
        var others = ColumnSample.Of(
            header,
            flagRefused ? [] : header.Unused.Concat(header.Candidates(Time) is [_, _, ..] ages ? ages : [])
        );
        if (
            others.FindAll(sample => EventWords.IsPlainFlag(header, sample)) is [var flag]
            && chosen.TryAdd(LifeRoles.Failed.Name, header.OptionFor(flag.Column))
        )
        {
            return ReadAges(Beside(header, LifeRoles.Flagged));
        }

        foreach (var sample in others)
        {
            var (column, values) = (sample.Column, sample.Cells);
            if (
                values.Contains("")
                && values.Exists(value => value.Length > 0)
                && FailureWords.Any(word => header.Names[column].Contains(word, StringComparison.OrdinalIgnoreCase))
            )
            {
                throw new BadInputException(
                    header.Place,
                    $"no column says which units failed, and the gaps in {Cell.Quote(header.Names[column])} suggest that some did not; add a column called failed, or --column failed= if every unit failed"
                );
            }

            if (
                EventWords.IsTicked(sample)
                || values.Count(value =>
                    value is "T" or "t" || EventWords.IsFailure(value, reversed: false) is not null
                ) * 2
                    > values.Count(value => value.Length > 0)
            )
            {
                throw new BadInputException(
                    header.Place,
                    $"no header says which units failed, but {sample.Name} may; add {header.Option("failed", column)} if 1, yes or a mark there is a failure, {header.Option("censored", column)} if it is a unit still running, or --column failed= if every unit failed"
                );
            }
        }

        return LifeTableLayout.Read(
            header,
            options.Layout is null && header.Candidates(Unit).Count > 0,
            options,
            cancellation
        )
            ?? throw new BadInputException(
                header.Place,
                "units have several rows, as in a repair log, but there is no column for event (1 for a repair, 0 for the end of observation); add one, or add --layout life-table if each row is a unit that failed"
            );
    }

    // Null unless the layout has every role of --column. The flag goes by any of its names, and censored is kept to say that it is reversed.
    private Dictionary<string, string>? ChoicesFor(IReadOnlyList<Role> roles)
    {
        var flag = roles.FirstOrDefault(role => role.Name is "event" or "failed")?.Name;
        var renamed = chosen
            .Select(choice => (Role: choice.Key is "event" or "failed" or "censored" ? flag : choice.Key, choice.Value))
            .ToList();
        return
            renamed.TrueForAll(choice => roles.Any(role => role.Name == choice.Role))
            && renamed.DistinctBy(choice => choice.Role).Count() == renamed.Count
            ? renamed
                .Select(choice => KeyValuePair.Create(choice.Role!, choice.Value))
                .Concat(chosen.Where(choice => choice.Key == EventWords.Censored.Name))
                .ToDictionary()
            : null;
    }

    private Header? Beside(Header found, IReadOnlyList<Role> roles) =>
        ChoicesFor(roles) is { } choices
        && new Header(found.Grid, found.Line, found.Names, roles, choices) is var header
        && (header.Missing.Count == 0 || (header.Missing is [var only] && only == Event))
            ? header
            : null;

    private Header? Find(IReadOnlyList<Role> roles)
    {
        if (ChoicesFor(roles) is not { } choices)
        {
            return null;
        }

        if (Header.Find(file, roles, choices, ref unsplit) is not { } header)
        {
            return null;
        }

        tried.Add(header);
        return header.Missing.Count == 0 ? header : null;
    }

    // The other of sales and claims, if this looks like one of them.
    private static string? MissingHalf(Header header)
    {
        var keys = Array.ConvertAll(header.Names, Role.Key);
        bool Mentions(string[] words) =>
            keys.Any(key => words.Any(word => key.Contains(word, StringComparison.Ordinal)) && Cost.Match(key) == 0);
        return Mentions(ClaimWords) ? "sales"
            : Mentions(SalesWords)
            || (
                keys.Any(key => key is "month" or "date" or "period")
                && keys.Any(key => key is "quantity" or "qty" or "units")
            )
                ? "claims"
            : null;
    }

    private BadInputException Unrecognised()
    {
        if (unsplit is not null)
        {
            return unsplit;
        }

        if (
            tried
                .OrderBy(header => header.Missing.Count - header.Roles.Count(role => header.Candidates(role).Count > 0))
                .FirstOrDefault()
            is not { } nearest
        )
        {
            return chosen.Count > 0
                ? new BadInputException(
                    new Place("--column"),
                    $"no layout has all of the roles {string.Join(", ", chosen.Keys)}; give the roles of one layout"
                )
                : new BadInputException(new Place(file.Path), "is empty; it needs a header and rows of data");
        }

        if (
            nearest.Missing.FirstOrDefault(role => nearest.Chosen.GetValueOrDefault(role.Name) is { Length: > 0 }) is
            { } misnamed
        )
        {
            return new BadInputException(
                nearest.Place,
                $"there is no column {Cell.Quote(nearest.Chosen[misnamed.Name])} for --column {misnamed.Name}; the columns are {nearest.Listed}"
            );
        }

        var names = Array.FindAll(nearest.Names, name => name.Length > 0);
        var missing = nearest.Missing.Select(role => role.Name).ToList();
        var advice =
            names.All(name => NumberText.Read(name).IsNumber) ? "Add a header row"
            : missing.Contains("time") && names.Any(name => name.Contains("date", StringComparison.OrdinalIgnoreCase))
                ? "Dates will not do for ages: add a column with the time since each unit was new"
            : missing.Count == 0 && nearest.Roles == ChartHeader.Roles
                ? "Head each column of returns with its period, such as 2025-06 or 3"
            : $"If a column is there under another name, add --column {missing.FirstOrDefault("time")}=HEADER";
        if (options.Layout is { } layout)
        {
            return new BadInputException(
                nearest.Place,
                $"found no column for {string.Join(" or ", missing.DefaultIfEmpty("returns"))} among {nearest.Listed}; {Needs(layout)}. {advice}"
            );
        }

        var half = MissingHalf(nearest) is { } other
            ? $"this looks like {(other == "sales" ? "claims" : "sales")} alone, which need the file of {other} too: give both files. Otherwise "
            : "";
        return new BadInputException(
            nearest.Place,
            $"{half}the layout cannot be told from the columns {nearest.Listed}: {string.Join("; ", Enum.GetValues<Layout>().Select(Needs))}. {advice}, and name the layout with --layout"
        );
    }

    private static string Needs(Layout layout) =>
        layout switch
        {
            Layout.LifeTable => "life-table needs time and failed, or lower and upper",
            Layout.RepairLog => "repair-log needs unit, time and event",
            Layout.Nevada => "nevada needs period and shipped, then a column of returns for each period",
            _ => "sales-claims needs two files or sheets, one of sales and one of claims",
        };
}
