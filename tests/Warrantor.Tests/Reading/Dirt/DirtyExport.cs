using Warrantor.Claims;
using Warrantor.Files;

namespace Warrantor.Tests.Reading;

/// <summary>Writes dirty rows as a firm's files, and knows the options that settle them.</summary>
internal sealed class DirtyExport
{
    private const string BadDate = "2024-02-31";

    private static readonly string[] Placeholders = ["00.00.0000", "1900-01-01", "9999-12-31"];
    private static readonly Money[] Currencies = [new("USD", 1), new("PLN", 0.25), new("BRL", 0.2)];

    private readonly CleanLedger clean;
    private readonly HashSet<Dirt> dirt;
    private readonly string format;
    private readonly Random random;
    private readonly bool shortMonths;
    private readonly string placeholder;

    public DirtyExport(CleanLedger clean, IEnumerable<Dirt> kinds, string format, int seed)
    {
        this.clean = clean;
        this.format = format;
        dirt = kinds.Where(CanHold).ToHashSet();
        random = new Random(seed);
        shortMonths = random.Next(2) == 0;
        placeholder = Placeholders[random.Next(Placeholders.Length)];
        Language = Language.All[Has(Dirt.OtherLanguage) ? 1 + (seed % (Language.All.Count - 1)) : 0];
        Rows = new DirtyRows(clean, dirt, random.Next());
        Files = Save([
            .. Tables(Rows.Sales, SaleCells, row => row.IsHidden, Term.Quantity),
            .. Tables(Rows.Claims, ClaimCells, row => row.IsHidden, Term.Cost),
        ]);
    }

    public Language Language { get; }

    public DirtyRows Rows { get; }

    public Dictionary<string, byte[]> Files { get; }

    public ReadOptions Options =>
        new()
        {
            AsOf = $"{CleanLedger.AsOf:O}",
            Where = Has(Dirt.RefusedClaims) ? [$"{Language[Term.Status]}={ClaimRow.Paid},{ClaimRow.Approved}"] : [],
            Exchange = Has(Dirt.Currencies) ? [.. Currencies.Select(money => $"{money.Code}={money.Rate}")] : [],
            Hidden = Has(Dirt.HiddenRows) ? Hidden.Exclude : null,
            SkipBadRows = Has(Dirt.BadRows),
        };

    private bool IsWorkbook => TableFormats.Workbooks.Contains(format);

    private bool Has(Dirt kind) => dirt.Contains(kind);

    private bool CanHold(Dirt kind) =>
        kind switch
        {
            Dirt.HiddenRows or Dirt.OneWorkbook => IsWorkbook,
            Dirt.Titles => format != "parquet",
            _ => true,
        };

    private IEnumerable<Field> SaleCells(SaleRow row)
    {
        var sale = row.Sale;
        if (clean.BySerial)
        {
            yield return new(Term.Serial, sale.Serial!);
            yield return new(Term.Built, Day(sale.Built));
            if (Has(Dirt.ShipDates))
            {
                yield return new(Term.Shipped, Day(sale.Built!.Value.AddDays(5)));
            }

            yield return new(Term.Sold, row.HasBadDate ? BadDate : Day(sale.Sold));
            yield return new(Term.Retired, Day(sale.Retired));
        }
        else
        {
            yield return new(Term.MonthSold, row.HasBadDate ? BadDate : Month(sale.Sold));
        }

        yield return new(Term.Model, sale.Attributes[CleanLedger.Model]);
        if (!clean.BySerial || Has(Dirt.ReturnedGoods))
        {
            yield return new(Term.Quantity, $"{sale.Count}");
        }
    }

    private IEnumerable<Field> ClaimCells(ClaimRow row)
    {
        var claim = row.Claim;
        yield return new(Term.Reference, claim.Reference!);
        if (clean.BySerial)
        {
            yield return new(Term.Serial, Serial(row.Sale));
        }
        else
        {
            yield return new(Term.MonthSold, Month(row.Sale.Sold));
            yield return new(Term.Model, row.Sale.Attributes[CleanLedger.Model]);
        }

        yield return new(Term.Reported, Day(claim.Reported));
        yield return new(Term.Repaired, row.HasBadDate ? BadDate : Day(claim.Claimed));
        yield return new(Term.Part, claim.Part!);
        yield return new(Term.Usage, $"{claim.Usage}");
        yield return new(Term.Dealer, claim.Attributes[CleanLedger.Dealer]);
        if (Has(Dirt.RefusedClaims))
        {
            yield return new(Term.Status, row.Status);
        }

        var money = Currencies[Has(Dirt.Currencies) ? random.Next(Currencies.Length) : 0];
        yield return new(Term.Cost, Amount(claim.Cost!.Value / money.Rate));
        if (Has(Dirt.Currencies))
        {
            yield return new(Term.Currency, money.Code);
        }

        if (Has(Dirt.CreditsByFlag))
        {
            yield return new(Term.Sign, Language[claim.Cost < 0 ? Term.Credit : Term.Debit]);
        }
    }

    private string Amount(double amount)
    {
        var size = $"{Math.Abs(amount):F2}";
        string[] negatives = [$"-{size}", $"{size}-", $"({size})"];
        return amount > 0 || Has(Dirt.CreditsByFlag) ? size : negatives[random.Next(negatives.Length)];
    }

    private string Serial(Sale sale)
    {
        var serial = sale.Serial!;
        string[] spellings = [serial, serial.ToLowerInvariant(), serial.Insert(2, " "), serial.TrimStart('0')];
        return spellings[Has(Dirt.UntidySerials) ? random.Next(spellings.Length) : 0];
    }

    private string Day(DateOnly? date) =>
        date switch
        {
            { } day => Has(Dirt.MonthNames) ? Language.Day(day, shortMonths) : $"{day:O}",
            null => Has(Dirt.Placeholders) ? placeholder : "",
        };

    private string Month(DateOnly date) => Has(Dirt.MonthNames) ? Language.Month(date, shortMonths) : $"{date:yyyy-MM}";

    private IEnumerable<List<Line>> Tables<T>(
        List<T> rows,
        Func<T, IEnumerable<Field>> cells,
        Func<T, bool> isHidden,
        Term summed
    )
    {
        var tables = Has(Dirt.SeveralTables) ? random.Next(2, 4) : 1;
        var terms = cells(rows[0]).Select(field => field.Term).ToList();
        return rows.Select(row => new Line([.. cells(row).Select(field => field.Text)], isHidden(row)))
            .Chunk((rows.Count + tables - 1) / tables)
            .Select(lines => Furnished(terms, lines, summed));
    }

    private List<Line> Furnished(List<Term> terms, Line[] rows, Term summed)
    {
        List<Line> lines = [new([.. terms.Select(term => Language[term])]), .. rows];
        if (Has(Dirt.RowNumbers))
        {
            lines = [.. lines.Select((line, row) => line with { Cells = [row == 0 ? "ID" : $"{row}", .. line.Cells] })];
        }

        if (Has(Dirt.Totals))
        {
            lines.Add(TotalOf(lines, Array.IndexOf(lines[0].Cells, Language[summed])));
        }

        return Has(Dirt.Titles)
            ? [new(["Example Appliances"]), new(["Printed 2026-05-04"]), new([""]), .. lines]
            : lines;
    }

    // As a spreadsheet sums a column: cells of text count for nothing.
    private Line TotalOf(List<Line> lines, int column)
    {
        var cells = Array.ConvertAll(lines[0].Cells, _ => "");
        cells[0] = Language[Term.Total];
        if (column >= 0)
        {
            cells[column] = $"{lines.Select(line => SavedCell.Typed(line.Cells[column])).OfType<double>().Sum():0.##}";
        }

        return new Line(cells);
    }

    // No name tells sales from claims.
    private Dictionary<string, byte[]> Save(List<List<Line>> tables)
    {
        if (Has(Dirt.OneWorkbook))
        {
            return new() { ["book"] = TableFormats.Workbook(format, [.. tables.Select(Sheet)]) };
        }

        byte[] Bytes(List<Line> lines) =>
            IsWorkbook
                ? TableFormats.Workbook(format, [Sheet(lines, 0)])
                : TableFormats.Write(format, lines.ConvertAll(line => line.Cells));
        return tables.Index().ToDictionary(table => $"file{table.Index + 1}", table => Bytes(table.Item));
    }

    private static SavedSheet Sheet(List<Line> lines, int place) =>
        new(
            $"Sheet{place + 1}",
            [
                .. lines.Select(
                    (line, row) =>
                        SavedRow.Of(row + 1, Array.ConvertAll(line.Cells, SavedCell.Typed)) with
                        {
                            IsHidden = line.IsHidden,
                        }
                ),
            ]
        );

    private sealed record Money(string Code, double Rate);

    private sealed record Field(Term Term, string Text);

    private sealed record Line(string[] Cells, bool IsHidden = false);
}
