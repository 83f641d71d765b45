using Warrantor.Claims;
using Warrantor.Files;
using Warrantor.Files.Assembly;
using Warrantor.Files.Recognition;
using Warrantor.Files.Sources.Packing;
using Warrantor.Files.Values;
using Warrantor.Inputs;
using Warrantor.Reports;
using Warrantor.Reports.Rendering;

namespace Warrantor.Studies.Inspection;

/// <summary>
/// Writes a clean ledger, and reads it back to find the options under which it gives the same data. A user's own
/// columns can be taken for anything, so only reading can tell.
/// </summary>
internal sealed class LedgerFile(FieldDataFile original, ReadRequest request, string path)
{
    private const string Csv = ".csv";
    private const string Xlsx = ".xlsx";
    private const string Zip = ".zip";

    private readonly LedgerContents ledger = original.Assembled.Ledger;
    private readonly string extension = Path.GetExtension(path).ToLowerInvariant();

    public static IReadOnlyList<string> Extensions { get; } = [Csv, Xlsx, Zip];

    /// <summary>The options that <see cref="Write"/> may return, as they are typed.</summary>
    public static IEnumerable<string> Spell(ReadOptions options)
    {
        string?[] words =
        [
            options.AsOf is null ? null : Advice.Option("--as-of", options.AsOf),
            options.Repairable ? "--repairable" : null,
            options.FirstFailure ? "--first-failure" : null,
            options.ExactAges ? "--exact-ages" : null,
            options.By is null ? null : Advice.Option("--by", options.By),
            options.Layout is { } layout ? Advice.Option("--layout", InputKey.Spell(layout)) : null,
            options.Decimal is { } mark ? Advice.Option("--decimal", InputKey.Spell(mark)) : null,
            .. options.Column.Select(choice => Advice.Option("--column", choice)),
        ];
        return words.OfType<string>();
    }

    /// <summary>Returns the options with which to read the file, or throws if there are none.</summary>
    /// <param name="stream">An empty stream that can be read and sought in too.</param>
    public ReadOptions Write(Stream stream)
    {
        var wanted = Fingerprint.Of(original);
        foreach (var tables in Forms())
        {
            stream.SetLength(0);
            WriteTables(tables, stream);
            if (FindOptions([.. tables.SelectMany(table => table.Columns)], stream, wanted) is { } options)
            {
                return options;
            }
        }

        throw new BadInputException(new Place(path), $"was not written, since {WhyNot()}");
    }

    private static string Choice(string role, LedgerColumn column) => $"{role}={column.Header}";

    private IEnumerable<List<LedgerTable>> Forms() =>
        original.Layout switch
        {
            Layout.LifeTable =>
            [
                [new AgeTables(ledger, original.TimeUnit).Lives()],
            ],
            Layout.RepairLog =>
            [
                [new AgeTables(ledger, original.TimeUnit).Repairs()],
            ],
            Layout.Nevada => new ChartTables(original.Assembled)
                .Forms()
                .Select(table => new List<LedgerTable> { table }),
            _ => DatedForms(),
        };

    // Only one table can tie a claim with no serial to units with some cover or some end.
    private IEnumerable<List<LedgerTable>> DatedForms()
    {
        var tables = new DatedTables(ledger);
        if (extension != Csv)
        {
            yield return tables.Apart();
        }

        yield return [tables.Together()];
    }

    private void WriteTables(List<LedgerTable> tables, Stream stream)
    {
        var data = tables.ConvertAll(table => table.Data(request.Cancellation));
        switch (extension)
        {
            case Csv:
                CsvTable.Write(data.Single(), stream);
                break;
            case Zip:
                CsvTable.WriteArchive(data, stream);
                break;
            default:
                RequireRoomInSheet(tables.Max(table => table.Rows.LongCount()));
                XlsxTables.Write(data, stream);
                break;
        }
    }

    private void RequireRoomInSheet(long rows)
    {
        if (rows > XlsxTables.MostRows)
        {
            throw new BadInputException(
                new Place(path),
                $"the ledger has a table of {rows:N0} rows, and a sheet holds {XlsxTables.MostRows:N0}; "
                    + $"use {OutAs(Csv)} or {OutAs(Zip)}"
            );
        }
    }

    // Tries the fewest options, then those that mend what was misread, and then all that there are.
    private ReadOptions? FindOptions(List<LedgerColumn> columns, Stream stream, Fingerprint wanted)
    {
        bool Matches(FieldDataFile? file) => file is not null && wanted.Matches(Fingerprint.Of(file));

        var fewest = FewestOptions(columns);
        var first = TryRead(stream, fewest);
        var mended = first is null ? WithoutDoubts(fewest, columns) : Mended(fewest, first, columns);
        var isMisread = mended.Column.Count > 0 || mended.Layout is not null;
        if (isMisread && Matches(TryRead(stream, mended)))
        {
            return mended;
        }

        if (Matches(first))
        {
            return fewest;
        }

        var all = fewest with
        {
            Layout = original.Layout,
            Decimal = DecimalMark.Point,
            Column =
            [
                .. columns
                    .Where(column => column.Role is not null)
                    .Select(column => Choice(column.Role!, column))
                    .Distinct(),
            ],
        };
        return Matches(TryRead(stream, all)) ? all : null;
    }

    private ReadOptions FewestOptions(List<LedgerColumn> columns)
    {
        var given = request.Options;
        var isDated = original.Layout == Layout.SalesClaims;
        var keepsFirst = given.FirstFailure && ledger.Pattern == ClaimPattern.Histories;
        var recurs = ledger.Pattern != ClaimPattern.EndsUnit && original.Layout != Layout.RepairLog;
        var grouping = given.By is null ? null : Grouping.Find(ledger, original.Assembled.By ?? given.By)!.Labels;
        return new ReadOptions
        {
            AsOf = isDated ? Value.Date(original.AsOf).ToString() : null,
            FirstFailure = keepsFirst,
            Repairable = recurs && !keepsFirst,
            ExactAges = given.ExactAges && original.Layout == Layout.Nevada,
            By = grouping is null ? null : columns.Find(column => column.Labels == grouping)?.Header ?? grouping.Name,
        };
    }

    // For a file that was refused, which does not show what was misread.
    private ReadOptions WithoutDoubts(ReadOptions options, List<LedgerColumn> columns)
    {
        var attributes = columns.Where(column => column.Role == Roles.Attribute);
        return options with
        {
            Layout = original.Layout,
            Column = [.. attributes.Select(column => Choice(Roles.Attribute, column)).Distinct()],
        };
    }

    // Says what the columns are that were given another role than their own.
    private ReadOptions Mended(ReadOptions options, FieldDataFile misread, List<LedgerColumn> columns)
    {
        if (misread.Layout != original.Layout)
        {
            return options with { Layout = original.Layout };
        }

        var choices =
            from table in misread.Assembled.Tables
            from read in table.Plan.Heading.Columns
            join written in columns on read.Header equals written.Header
            let role = table.Plan.RoleOf(read) ?? Roles.Attribute
            where written.Role is not null && role != written.Role
            select Choice(written.Role!, written);
        return options with { Column = [.. choices.Distinct()] };
    }

    private FieldDataFile? TryRead(Stream stream, ReadOptions options)
    {
        try
        {
            return FieldDataReader.Read(new Draft(stream), [path], new ReadRequest(options, request.Run));
        }
        catch (BadInputException)
        {
            return null;
        }
    }

    private string WhyNot() =>
        original.Layout == Layout.SalesClaims && extension == Csv
            ? "one table would not read back as the same data; "
                + $"{OutAs(Xlsx)} and {OutAs(Zip)} keep the sales and the claims apart"
            : "it would not read back as the same data; go on using the original files, or inspect them one by one";

    private string OutAs(string other) => Advice.Option("--out", Path.ChangeExtension(path, other));

    private sealed class Draft(Stream stream) : IFileSource
    {
        public Stream Open(string path) => new StreamView(stream);
    }
}
