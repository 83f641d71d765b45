using Warrantor.Claims;
using Warrantor.Files;
using Warrantor.Files.Assembly;

namespace Warrantor.Tests.Reading;

/// <summary>A clean ledger, however it is dirtied and saved, is read back as it was.</summary>
public class DirtyLedgerTests
{
    private const int UsualSeeds = 12;
    private const int MostFaultsShown = 3;

    private static readonly Dirt[] Kinds = Enum.GetValues<Dirt>();

    /// <summary>WARRANTOR_DIRT_SEEDS asks for a longer search.</summary>
    public static TheoryData<int> Seeds
    {
        get
        {
            // Neighbouring seeds would give related draws.
            var random = new Random(1);
            var asked = Environment.GetEnvironmentVariable("WARRANTOR_DIRT_SEEDS");
            var count = int.TryParse(asked, out var more) ? more : UsualSeeds;
            return [.. Enumerable.Range(0, count).Select(_ => random.Next())];
        }
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Some_kinds_of_dirt_leave_the_ledger_as_it_was_in_every_format(int seed)
    {
        var random = new Random(seed);
        Check(seed, bySerial: random.Next(2) == 0, [.. Kinds.Where(_ => random.Next(2) == 0)], TableFormats.All);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Every_kind_at_once_does_too(bool bySerial) => Check(seed: 0, bySerial, [.. Kinds], TableFormats.All);

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Each_kind_alone_does_too(bool bySerial) =>
        Assert.All(Kinds, kind => Check(seed: 0, bySerial, [kind], ["xlsx"]));

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Each_language_names_every_column(bool bySerial) =>
        Assert.All(Enumerable.Range(0, Language.All.Count - 1), seed => Check(seed, bySerial, [.. Kinds], ["csv"]));

    [Fact]
    public void A_credit_with_its_own_number_reverses_the_claim_that_is_most_like_it()
    {
        const string Sales = "sold,model,quantity\n2024-01,A,50\n2024-01,B,60\n";
        const string Claims = """
            claim no,sold,model,claimed,cost
            C1,2024-01,A,2024-05-15,100
            C2,2024-01,B,2024-06-15,100
            C3,2024-01,A,2024-07-15,-100
            """;
        var files = new Dictionary<string, byte[]>
        {
            ["sales"] = TableFormats.Utf8(Sales),
            ["claims"] = TableFormats.Utf8(Claims),
        };
        var groups = Samples.Read(files, new() { By = "model" }).Data.Groups;

        Assert.Equal(["A 0", "B 1"], groups.Select(group => $"{group.Name} {group.Data.Failures}"));
    }

    // A failure names only the kinds of dirt that it needs.
    private static void Check(int seed, bool bySerial, List<Dirt> kinds, IEnumerable<string> formats)
    {
        var clean = new CleanLedger(new Random(seed).Next(), bySerial);
        foreach (var format in formats)
        {
            DirtyExport Export(IEnumerable<Dirt> some) => new(clean, some, format, seed);
            if (Faults(clean, Export(kinds)).Count == 0)
            {
                continue;
            }

            var needed = kinds;
            foreach (var kind in kinds)
            {
                var fewer = needed.FindAll(other => other != kind);
                needed = Faults(clean, Export(fewer)).Count > 0 ? fewer : needed;
            }

            var export = Export(needed);
            var form = $"{(bySerial ? "by serial" : "by month")}, {format}, {export.Language.Code}";
            Assert.Fail(
                $"Seed {seed}, {form}, with [{string.Join(", ", needed)}]:\n{string.Join('\n', Faults(clean, export))}"
            );
        }
    }

    private static List<string> Faults(CleanLedger clean, DirtyExport export)
    {
        Assembled read;
        try
        {
            read = Samples.Read(export.Files, export.Options).Assembled;
        }
        catch (BadInputException refusal)
        {
            return [.. refusal.Message.Split('\n').Take(MostFaultsShown)];
        }

        var ledger = new Ledger(read.Ledger);
        var language = export.Language;
        return
        [
            .. Differences(Accounts(export.Rows), read.Reconciliations.SelectMany(Accounts)),
            .. Differences([$"Claims end units: {clean.ClaimEndsUnit}"], [$"Claims end units: {ledger.ClaimEndsUnit}"]),
            .. Differences(
                Entries(clean.Sales, clean.Claims, CleanLedger.Model, CleanLedger.Dealer),
                Entries([.. ledger.Sales], ledger.Claims, language[Term.Model], language[Term.Dealer])
            ),
        ];
    }

    private static IEnumerable<string> Differences(IEnumerable<string> wanted, IEnumerable<string> got)
    {
        var extra = got.ToList();
        var missing = wanted.Where(line => !extra.Remove(line)).ToList();
        return
        [
            .. missing.Order().Take(MostFaultsShown).Select(line => $"wanted {line}"),
            .. extra.Order().Take(MostFaultsShown).Select(line => $"   got {line}"),
        ];
    }

    private static IEnumerable<string> Entries(List<Sale> sales, IEnumerable<Claim> claims, string model, string dealer)
    {
        var units = sales.ConvertAll(sale =>
            $"{sale.Count} of {sale.Serial} {sale.Attributes.GetValueOrDefault(model)}, built {sale.Built:O}, "
            + $"sold {sale.Sold:O} ({sale.SoldWithin}), retired {sale.Retired:O}, "
            + $"cover {sale.CoverEnd}{sale.CoverMonths}"
        );
        return units.Concat(
            claims.Select(claim =>
                $"{units[claim.Sale]}: {claim.Count} on {claim.Claimed:O} ({claim.ClaimedWithin}), "
                + $"reported {claim.Reported:O}, {claim.Part} at {claim.Usage} for {claim.Cost:F4}, "
                + claim.Attributes.GetValueOrDefault(dealer)
            )
        );
    }

    private static IEnumerable<string> Accounts(Reconciliation read) =>
        Enum.GetValues<RowFate>().Select(fate => Account(read.Subject, fate, read.Rows(fate), read.Amount(fate)));

    private static IEnumerable<string> Accounts(DirtyRows rows)
    {
        // Goods that are sent back from a lot move their units into the row of their sale.
        static RowFate FateOfUnits(SaleRow row) => row.Sale is { Serial: null, Count: < 0 } ? RowFate.Kept : row.Fate;

        foreach (var fate in Enum.GetValues<RowFate>())
        {
            var units = rows.Sales.Where(row => FateOfUnits(row) == fate).Sum(row => row.Sale.Count);
            yield return Account("sales", fate, rows.Sales.Count(row => row.Fate == fate), units);

            var claims = rows.Claims.FindAll(row => row.Fate == fate);
            yield return Account("claims", fate, claims.Count, claims.Sum(row => row.Claim.Cost!.Value));
        }
    }

    private static string Account(string subject, RowFate fate, long rows, double amount) =>
        $"{subject} {fate}: {rows} rows, {(long)Math.Round(100 * amount)} hundredths";
}
