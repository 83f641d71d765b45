using System.Text;
using static Warrantor.Tests.Reading.SmallFleet;

namespace Warrantor.Tests.Reading;

/// <summary>Files that provoke a message, the advice in it that is followed, and what should then come out.</summary>
/// <param name="Words">Words of the message that come before its advice.</param>
internal sealed record AdviceCase(string Words)
{
    /// <summary>Null where one table or workbook holds both.</summary>
    public string? Sales { get; init; } = EveryUnit("serial,sold", unit => $"{unit.Serial},{unit.Sold:O}");

    public string Claims { get; init; } =
        Claimants("serial,claimed,cost", unit => $"{unit.Serial},{unit.Claimed:O},{unit.Cost}");

    /// <summary>Stands in place of <see cref="Claims"/>.</summary>
    public byte[]? Saved { get; init; }

    public string Given { get; init; } = $"--as-of {AsOf:O}";

    /// <summary>What is given along with the advice, where that stands in place of <see cref="Given"/>.</summary>
    public string? Kept { get; init; }

    /// <summary>The options that are followed, counted from 0 after the words.</summary>
    public int[] Follow { get; init; } = [0];

    /// <summary>What the reader has to supply.</summary>
    public string[] Own { get; init; } = [];

    public Figures Wanted { get; init; } = Truth;
}

/// <summary>A case for each message about sales and claims that names an option.</summary>
internal static class AdviceCases
{
    // A header or a label that a shell would mangle unless it is quoted well.
    private const string Awkward = "Bob's $zeta!";

    private static readonly AdviceCase Plain = new("");
    private static readonly string Lots = EveryUnit("sold,quantity", unit => $"{unit.Sold:O},1");
    private static readonly string LotClaims = ClaimsOnLots("comment", _ => "");

    // A unit that never claims in the clean files.
    private static readonly string Spare = Units[1].Serial;

    public static Dictionary<string, AdviceCase> All { get; } =
        new([
            .. OfDates(),
            .. OfWriting(),
            .. OfMoney(),
            .. OfLabels(),
            .. OfCounts(),
            .. OfMatching(),
            .. OfRepeats(),
            .. OfSheets(),
        ]);

    private static Dictionary<string, AdviceCase> OfDates()
    {
        var secondSale = new AdviceCase("is a further date")
        {
            Sales = SalesWith(Awkward, unit => unit.Sold.AddDays(20)),
        };
        var secondClaim = new AdviceCase("is a further date")
        {
            Claims = ClaimsWith("Zeta date", unit => unit.Claimed!.Value.AddDays(-20)),
        };
        Figures Ending(Func<SmallUnit, bool> ends) =>
            TruthOf(Units.Select(unit => ends(unit) ? unit with { Limit = 400 / DaysInMonth } : unit));

        // Where reports take 20 days, the failures of the last 20 are not on file.
        var onFileTo = AsOf.AddDays(-20);
        return new()
        {
            ["a second date is the sale"] = secondSale with
            {
                Wanted = TruthOf(Units.Select(unit => unit with { Sold = unit.Sold.AddDays(20) })),
            },
            ["a second date of sale is dismissed"] = secondSale with { Follow = [1] },
            ["a second date is the failure"] = secondClaim with
            {
                Wanted = TruthOf(Units.Select(unit => unit with { Claimed = unit.Claimed?.AddDays(-20) }), onFileTo),
            },
            ["a second date of claim is dismissed"] = secondClaim with { Follow = [1] },
            ["a second date is the report"] = new("reached your records")
            {
                Claims = ClaimsWith("Invoice end date", unit => unit.Claimed!.Value.AddDays(20)),
                Wanted = TruthOf(Units, onFileTo),
            },
            ["a second date is a retirement"] = new("left service")
            {
                Sales = SalesWith("Zeta date", unit => unit.Number % 3 == 1 ? unit.Sold.AddDays(400) : null),
                Wanted = Ending(unit => unit.Number % 3 == 1),
            },
            ["a second date ends cover"] = new("last day of each unit's cover")
            {
                Sales = SalesWith("Zeta end", unit => unit.Sold.AddDays(400)),
                Wanted = Ending(_ => true),
            },
            ["the only date is doubtful"] = new("for want of a plainer date")
            {
                Claims = Plain.Claims.Replace("claimed", "Zeta"),
            },
            ["two dates tie"] = new("claimed could be")
            {
                Claims = ClaimsWith("Date repaired", unit => unit.Claimed!.Value.AddDays(3))
                    .Replace("claimed", "Repair date"),
            },
            ["two columns have one name"] = new("Zeta")
            {
                Claims = ClaimsWith("Zeta", unit => unit.Claimed!.Value.AddDays(3)).Replace("claimed", "Zeta"),
                Given = $"{Plain.Given} --column claimed=Zeta",
                Kept = Plain.Given,
            },
            ["neither table is plainly the sales"] = new("cannot tell which table")
            {
                Sales = EveryUnit("serial,Alpha", unit => $"{unit.Serial},{unit.Sold:O}"),
                Claims = EveryUnit("serial,Zeta", unit => $"{unit.Serial},{unit.Sold.AddDays(100):O}"),
                Follow = [0, 1],
                Own = ["Alpha", "Zeta"],
                Wanted = new(40, 40, null, 100 / DaysInMonth),
            },
            ["one table has two unknown dates"] = new("If each row is a unit")
            {
                Sales = null,
                Claims = EveryUnit("serial,Alpha,Zeta", unit => $"{unit.Serial},{unit.Sold:O},{unit.Claimed:O}"),
                Follow = [0, 1],
                Wanted = Truth with { Cost = null },
            },
            ["the end of the data is not given"] = new("were taken to end on") { Given = "", Own = [$"{AsOf:O}"] },
            ["the end of the data could be either day"] = new("could be")
            {
                Given = "--as-of 01/12/2025",
                Own = ["dmy"],
                Wanted = TruthOf(Units, new(2025, 12, 1)),
            },
        };
    }

    private static Dictionary<string, AdviceCase> OfWriting()
    {
        AdviceCase Written(string words, string sold, string claimed) =>
            new(words)
            {
                Sales = EveryUnit("serial,sold", unit => $"{unit.Serial},{unit.Sold.ToString(sold, null)}"),
                Claims = Claimants("serial,claimed,cost", unit =>
                    $"{unit.Serial},{unit.Claimed?.ToString(claimed, null)},{unit.Cost}"
                ),
            };
        var thousands = new AdviceCase("could have a decimal mark")
        {
            Claims = Claimants("serial,claimed,cost", unit => $"{unit.Serial},{unit.Claimed:O},\"1,250\""),
        };
        var borrowed = Written("though none of its own proves it", "dd/MM/yyyy", "dd/MM/yyyy");
        return new()
        {
            ["the day is first"] = Written("day or the month first", "dd/MM/yyyy", "dd/MM/yyyy"),
            ["the month is first"] = Written("day or the month first", "MM/dd/yyyy", "MM/dd/yyyy") with
            {
                Follow = [1],
            },
            ["the year is first"] = Written("two-digit years", "yy/MM/dd", "yy/MM/dd"),
            ["the order is borrowed"] = borrowed with
            {
                Sales = borrowed.Sales + "B1,25/01/2024\n",
                Own = ["dmy"],
                Wanted = TruthOf([.. Units, new(40, new(2024, 1, 25), null, 0)]),
            },
            ["a comma marks thousands"] = thousands with { Wanted = Truth with { Cost = 1250 } },
            ["a comma marks decimals"] = thousands with { Follow = [1], Wanted = Truth with { Cost = 1.25 } },
            ["serials are in another encoding"] = new("not in this encoding")
            {
                Sales = null,
                Saved = Encoding.Latin1.GetBytes(OneTable().Replace("A1", "Ä1")),
                Given = $"{Plain.Given} --encoding utf-8",
                Kept = Plain.Given,
                Own = ["latin1"],
            },
        };
    }

    private static Dictionary<string, AdviceCase> OfMoney()
    {
        var currencies = Claimants("serial,claimed,cost,currency", unit =>
            $"{unit.Serial},{unit.Claimed:O},{(unit.Number < 20 ? $"{unit.Cost},EUR" : $"{4 * unit.Cost},PLN")}"
        );
        var flagged = new AdviceCase("read by its own sign")
        {
            Claims =
                ClaimsWith("Zeta", unit => unit.Number < 20 ? "Standard" : "Goodwill")
                + $"{Spare},2025-03-01,80,Standard\n{Spare},2025-04-01,80,Reversal\n",
        };
        return new()
        {
            ["the cost is in parts"] = new("If they are parts of it")
            {
                Claims = ClaimsWith("Labour (net)", _ => 20.5).Replace("cost", "Parts"),
                Wanted = Truth with { Cost = Truth.Cost + 20.5 },
            },
            ["another amount is the cost"] = new("alone, without")
            {
                Claims = ClaimsWith("Amount requested", unit => unit.Cost + 9),
                Wanted = Truth with { Cost = Truth.Cost + 9 },
            },
            ["currencies have no rates"] = new("several currencies")
            {
                Claims = currencies,
                Follow = [0, 1],
                Own = ["1", "0.25"],
            },
            ["one currency has no rate"] = new("has no rate")
            {
                Claims = currencies,
                Given = $"{Plain.Given} --exchange PLN=0.25",
            },
            ["a label marks credits"] = flagged,
            ["a label marks no credits"] = flagged with
            {
                Follow = [1],
                Wanted = new(40, 14, ((12 * Truth.Cost) + 160) / 14, null),
            },
            ["units without claims have a cost"] = new("a cost but no claim")
            {
                Sales = null,
                Claims = EveryUnit("serial,sold,claimed,cost", unit =>
                    $"{unit.Serial},{unit.Sold:O},{unit.Claimed:O},{unit.Cost}"
                ),
                Wanted = Truth with { Cost = null },
            },
        };
    }

    private static Dictionary<string, AdviceCase> OfLabels()
    {
        var refused = $"{Units[2].Serial},2025-03-01,900,\"Rejected, won't pay\"\n";
        var statuses = new AdviceCase("To leave out")
        {
            Claims = ClaimsWith("Claim status", _ => "Paid") + refused + $"{Spare},2025-03-01,80,Pending\n",
        };
        var unknown = new AdviceCase("If some should not be")
        {
            Claims = ClaimsWith(Awkward, unit => unit.Number < 30 ? "K" : "Z"),
        };
        var plans = new AdviceCase("taken to have the same cover")
        {
            Sales = SalesWith("Warranty plan", unit => unit.Number % 2 == 0 ? 12 : 36),
        };
        return new()
        {
            ["refused and open claims are left out"] = statuses,
            ["open claims are kept"] = statuses with
            {
                Follow = [1],
                Wanted = TruthOf(
                    Units.Select(unit => unit.Number == 1 ? unit with { Claimed = new(2025, 3, 1), Cost = 80 } : unit)
                ),
            },
            ["every claim is open"] = new("If they should be") { Claims = ClaimsWith("Status", _ => "Pending") },
            ["a rare label is left out"] = unknown with
            {
                Wanted = TruthOf(Units.Select(unit => unit.Number < 30 ? unit : unit with { Claimed = null })),
            },
            ["a rare label is dismissed"] = unknown with { Follow = [1] },
            ["a blank status is left out"] = new("If some should not be")
            {
                Claims = ClaimsWith("Status", _ => "Paid") + $"{Spare},2025-03-01,80,\n",
            },
            ["demonstrators are left out"] = new("To leave out")
            {
                Sales = SalesWith("Zeta", _ => "Retail") + "B1,2024-01-05,Demo\n",
            },
            ["a column is the length of cover"] = plans with
            {
                Wanted = TruthOf(Units.Select(unit => unit with { Limit = unit.Number % 2 == 0 ? 12 : 36 })),
            },
            ["a column is not about cover"] = plans with { Follow = [1] },
            ["a length of cover cannot be read"] = new("is not a length of cover")
            {
                Sales = SalesWith("cover_length", unit => unit.Number == 4 ? "gold" : "36"),
            },
            ["other parts' claims were left out"] = new("were taken as still running")
            {
                Claims = ClaimsWith("part", unit => unit.Number < 20 ? "pump" : "seal"),
                Given = $"{Plain.Given} --where part=pump",
                Kept = Plain.Given,
            },
        };
    }

    private static Dictionary<string, AdviceCase> OfCounts()
    {
        var pairs = EveryUnit("sold,quantity", unit => $"{unit.Sold:O},2");
        var ofPairs = TruthOf([.. Units, .. Units.Select(unit => unit with { Claimed = null })]);
        var weighted = new AdviceCase("may count the claims")
        {
            Sales = pairs,
            Claims = ClaimsOnLots("Weight", _ => 2),
        };
        var doubled = Truth with { Units = 80, Failures = 24, Cost = Truth.Cost / 2 };
        return new()
        {
            ["a column counts claims"] = weighted with { Wanted = doubled },
            ["a column counts no claims"] = weighted with { Follow = [1], Wanted = ofPairs },
            ["whole numbers count claims"] = new("'Zeta'")
            {
                Sales = pairs,
                Claims = ClaimsOnLots("Zeta", _ => 2),
                Wanted = doubled,
            },
            ["a cost is of each claim"] = new("was read as their total")
            {
                Sales = pairs,
                Claims = ClaimsOnLots("count", _ => 2),
                Wanted = doubled with { Cost = 2 * doubled.Cost },
            },
            ["a quantity is of parts"] = new("If it counts parts")
            {
                Sales = pairs,
                Claims = ClaimsOnLots("Claim no,Qty", unit => $"C-{unit.Number},2"),
                Wanted = ofPairs,
            },
            ["the quantity has another name"] = new("no column for quantity")
            {
                Sales = pairs.Replace("quantity", "Zeta"),
                Claims = LotClaims,
                Own = ["Zeta"],
                Wanted = ofPairs,
            },
            ["each row of sales is one unit"] = new("no column for quantity")
            {
                Sales = EveryUnit("sold,colour", unit => $"{unit.Sold:O},red"),
                Claims = LotClaims,
                Follow = [1],
            },
            ["a serial has a count"] = new("stands for one unit")
            {
                Claims = ClaimsWith("count", unit => 1 + (unit.Number % 2)),
            },
            ["a lot has more claims than units"] = new("correct the quantity")
            {
                Sales = Lots,
                Claims = LotClaims + $"{Units[0].Sold:O},2025-03-01,{Truth.Cost},\n",
                Wanted = Truth with { Failures = 13, MeanLife = null },
            },
        };
    }

    private static Dictionary<string, AdviceCase> OfMatching()
    {
        var numbered = new AdviceCase("counts up the rows")
        {
            Sales = EveryUnit("serial,sold", unit => $"{unit.Number + 1},{unit.Sold:O}"),
            Claims = Claimants("serial,sold,claimed,cost", unit =>
                $"{(unit.Number / 3) + 1},{unit.Sold:O},{unit.Claimed:O},{unit.Cost}"
            ),
        };
        return new()
        {
            ["serials are row numbers"] = numbered with
            {
                Given = $"{Plain.Given} --skip-bad-rows",
                Kept = Plain.Given,
                Follow = [1],
            },
            ["an ID names the units"] = new("own row number")
            {
                Sales = EveryUnit("ID,sold", unit =>
                    $"{1 + (unit.Number / 3) + (20 * (unit.Number % 3))},{unit.Sold:O}"
                ),
                Claims = Claimants("ID,claimed,cost", unit => $"{1 + (unit.Number / 3)},{unit.Claimed:O},{unit.Cost}"),
            },
            ["the serial has another name"] = new("no column for serial")
            {
                Sales = EveryUnit("Zeta,sold", unit => $"{unit.Number + 1},{unit.Sold:O}"),
                Claims = Claimants("serial,claimed,cost", unit => $"{unit.Number + 1},{unit.Claimed:O},{unit.Cost}"),
                Own = ["Zeta"],
            },
            ["claims have serials and the sales none"] = new("the claims have serials but")
            {
                Sales = EveryUnit("Zeta,sold,quantity", unit => $"{unit.Number + 1},{unit.Sold:O},1"),
                Claims = Claimants("serial,claimed,cost", unit => $"{unit.Number + 1},{unit.Claimed:O},{unit.Cost}"),
                Own = ["Zeta"],
            },
            ["a claim's date of sale differs"] = new("differs from the serial's date")
            {
                Claims = ClaimsWith("sold", unit => unit.Number == 0 ? Units[1].Sold : unit.Sold),
                Wanted = TruthOf([
                    Units[0] with
                    {
                        Claimed = null,
                    },
                    Units[1] with
                    {
                        Claimed = Units[0].Claimed,
                        Cost = Units[0].Cost,
                    },
                    .. Units.Skip(2),
                ]),
            },
            ["a state is unknown"] = new("write Failed or Running")
            {
                Sales = null,
                Claims = EveryUnit("serial,start date,end date,status,Zeta", unit =>
                    $"{unit.Serial},{unit.Sold:O},{unit.Claimed ?? AsOf:O},"
                    + $"{(unit.Number == 1 ? "moved" : State(unit))},{State(unit)}"
                ),
                Own = ["Zeta"],
                Wanted = Truth with { Cost = null },
            },
        };

        static string State(SmallUnit unit) => unit.Claimed is null ? "Running" : "Failed";
    }

    private static Dictionary<string, AdviceCase> OfRepeats()
    {
        var first = Units[0];
        var twoRepairs = Truth with { Failures = 13, MeanLife = null };

        // A repeat is a stray only among fifty claims or more.
        var many = Enumerable.Range(0, 100).Select(number => Units[number % 36] with { Number = number }).ToList();
        many = many.ConvertAll(unit => unit with { Claimed = unit.Number < 60 ? unit.Sold.AddDays(90) : null });
        var stray = new AdviceCase("too few to show")
        {
            Sales = "serial,sold\n" + string.Concat(many.Select(unit => $"{unit.Serial},{unit.Sold:O}\n")),
            Claims =
                "serial,claimed,cost\n"
                + string.Concat(many[..60].Select(unit => $"{unit.Serial},{unit.Claimed:O},{unit.Cost}\n"))
                + $"{first.Serial},2025-06-01,{TruthOf(many).Cost}\n",
        };
        return new()
        {
            ["a stray repeat is a repair"] = stray with
            {
                Wanted = TruthOf(many) with { Failures = 61, MeanLife = null },
            },
            ["a stray repeat is left out"] = stray with { Follow = [1], Wanted = TruthOf(many) },
            ["rows of one day are one claim"] = new("same serial and date")
            {
                Claims = Plain.Claims + $"{first.Serial},{first.Claimed:O},24\n",
                Wanted = Truth with { Cost = Truth.Cost + 2 },
            },
            ["a number is used again"] = new("days apart")
            {
                Claims =
                    ClaimsWith("Claim no", unit => $"C-{unit.Number}")
                    + $"{first.Serial},2025-06-01,{Truth.Cost},C-0\n",
                Wanted = twoRepairs,
            },
            ["a shared value is no claim's number"] = new("Rows that share")
            {
                Claims =
                    ClaimsWith("Zeta", unit => $"Z-{unit.Number}")
                    + $"{first.Serial},{first.Claimed:O},{Truth.Cost},Z-0\n",
                Wanted = twoRepairs,
            },
        };
    }

    private static Dictionary<string, AdviceCase> OfSheets()
    {
        var claims = Sheet("Claims", Plain.Claims);
        var hiddenRows = new AdviceCase("hidden row")
        {
            Saved = Book(
                claims with
                {
                    Rows = [.. claims.Rows.Select(row => row with { IsHidden = row.Number == 2 })],
                }
            ),
        };
        var lines = Plain.Claims.Split('\n');
        var hiddenSheet = new AdviceCase("hidden")
        {
            Saved = Book(
                Sheet("New", string.Join('\n', [lines[0], .. lines[2..]])),
                Sheet("Old", string.Join('\n', lines[..2])) with
                {
                    IsHidden = true,
                }
            ),
        };
        var withoutFirst = TruthOf([Units[0] with { Claimed = null }, .. Units.Skip(1)]);
        var formulas = Units
            .Where(unit => unit.Claimed is not null)
            .Select(unit =>
                new object?[] { unit.Serial, $"{unit.Claimed:O}", unit.Cost - 30, 30, new SavedFormula(null) }
            );
        return new()
        {
            ["hidden rows are left out"] = hiddenRows with { Wanted = withoutFirst },
            ["hidden rows count"] = hiddenRows with { Follow = [1] },
            ["a hidden sheet counts"] = hiddenSheet,
            ["a hidden sheet is left out"] = hiddenSheet with { Follow = [1], Wanted = withoutFirst },
            ["stored dates look swapped"] = new("probably swapped")
            {
                Saved = Book(Sheet("Claims", Plain.Claims + $"{Spare},25/03/2025,80\n")),
                Wanted = TruthOf([Units[0], Units[1] with { Claimed = new(2025, 3, 25), Cost = 80 }, .. Units.Skip(2)]),
            },
            ["the cost is a formula with no value"] = new("if these make it up")
            {
                Saved = Book(
                    SavedSheet.Of(
                        "Claims",
                        [
                            ["serial", "claimed", "Parts", "Labour", "Cost"],
                            .. formulas,
                        ]
                    )
                ),
            },
        };
    }

    private static string ClaimsOnLots(string header, Func<SmallUnit, object> cell) =>
        Claimants($"sold,claimed,cost,{header}", unit => $"{unit.Sold:O},{unit.Claimed:O},{unit.Cost},{cell(unit)}");

    private static string OneTable() =>
        EveryUnit("serial,sold,claimed,cost", unit =>
            $"{unit.Serial},{unit.Sold:O},{unit.Claimed:O},{(unit.Claimed is null ? null : unit.Cost)}"
        );

    private static SavedSheet Sheet(string name, string csv) =>
        SavedSheet.Of(name, csv.Trim().Split('\n').Select(line => Array.ConvertAll(line.Split(','), SavedCell.Typed)));

    private static byte[] Book(params SavedSheet[] sheets) => TableFormats.Workbook("xlsx", sheets);
}
