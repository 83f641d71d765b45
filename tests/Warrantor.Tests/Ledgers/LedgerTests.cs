using System.Collections.ObjectModel;
using Warrantor.Claims;
using Warrantor.Fitting;
using Warrantor.Forecasting;
using Warrantor.Tests.Reading;

namespace Warrantor.Tests.Ledgers;

public class LedgerTests
{
    private const double DaysInMonth = 30.4375;

    private static readonly DateOnly AsOf = CleanLedger.AsOf;
    private static readonly Sale Sale = new(new(2024, 3, 10));
    private static readonly Claim Claim = new(0, new(2024, 9, 5));
    private static readonly ReadOnlyDictionary<string, string> None = ReadOnlyDictionary<string, string>.Empty;

    // Each is named by words that its message must have, which give the field and its value.
    private static readonly Dictionary<string, Sale?> BadSales = new()
    {
        ["is null"] = null,
        ["attributes is null"] = Sale with { Attributes = null! },
        ["count is 0, but must be from 1"] = Sale with { Count = 0 },
        ["serial has 70,000 characters"] = Sale with { Serial = new string('x', 70_000) },
        ["cover_months is -6, but must be above 0"] = Sale with { CoverMonths = -6 },
        ["cover_months is NaN"] = Sale with { CoverMonths = double.NaN },
        ["sold_within is 2"] = Sale with { SoldWithin = (DateUnit)2 },
        ["sold is 0001-01-01, but must be from 1950"] = Sale with { Sold = default },
        ["built is 1900-01-01"] = Sale with { Built = new(1900, 1, 1) },
        ["cover_end is 9999-12-31"] = Sale with { CoverEnd = DateOnly.MaxValue },
        ["sold is 2026-01-01, which is after the data end, 2025-12-31"] = Sale with { Sold = AsOf.AddDays(1) },
        ["retired is 2024-03-09, which is before the sale, 2024-03-10"] = Sale with { Retired = new(2024, 3, 9) },
        ["cover_end is 2024-03-09, which is before"] = Sale with { CoverEnd = new(2024, 3, 9) },
    };

    private static readonly Dictionary<string, Claim?> BadClaims = new()
    {
        ["is null"] = null,
        ["count is -1"] = Claim with { Count = -1 },
        ["count is 2, which makes 2 claims on the 1 sold"] = Claim with { Count = 2 },
        ["sale is 2, but must be from 0 and below the number of sales, 2"] = Claim with { Sale = 2 },
        ["sale is -1"] = Claim with { Sale = -1 },
        ["cost is -5, but must be from 0"] = Claim with { Cost = -5 },
        ["usage is Infinity"] = Claim with { Usage = double.PositiveInfinity },
        ["claimed_within is 7"] = Claim with { ClaimedWithin = (DateUnit)7 },
        ["claimed is 2024-03-09, which is before the sale, 2024-03-10"] = Claim with { Claimed = new(2024, 3, 9) },
        ["claimed is 2026-01-01, which is after the data end"] = Claim with { Claimed = AsOf.AddDays(1) },
        ["claimed is 2025-02-01, which is after the unit retired, 2025-01-31"] = Claim with
        {
            Claimed = new(2025, 2, 1),
        },
        ["reported is 2024-09-04, which is before the claim, 2024-09-05"] = Claim with { Reported = new(2024, 9, 4) },
    };

    public static TheoryData<string> SaleFaults => [.. BadSales.Keys];

    public static TheoryData<string> ClaimFaults => [.. BadClaims.Keys];

    [Fact]
    public void Records_come_back_whole_with_claims_by_sale_and_date()
    {
        Sale[] sales =
        [
            Sale with
            {
                Serial = "007 é",
                Built = new(2024, 1, 2),
                Retired = new(2025, 6, 1),
                CoverEnd = new(2027, 3, 9),
                Attributes = new Dictionary<string, string> { ["plant"] = "Leeds", ["model"] = "Compact" },
            },
            new(new(2023, 10, 1), 5_000_000_000) { SoldWithin = DateUnit.Quarter, CoverMonths = 36 },
        ];
        Claim[] claims =
        [
            Claim with
            {
                Reported = new(2024, 9, 20),
                Reference = "C-1",
                Part = "pump",
                Usage = 0,
                Cost = 12.5,
                Attributes = new Dictionary<string, string> { ["dealer"] = "North" },
            },
            new(0, new(2025, 1, 1)),
            new(1, new(2024, 2, 1), 40) { ClaimedWithin = DateUnit.Month, Cost = 0 },
        ];
        var ledger = new Ledger(sales, Enumerable.Reverse(claims), AsOf, claimEndsUnit: false);

        Assert.Equal((AsOf, false), (ledger.AsOf, ledger.ClaimEndsUnit));
        Assert.Equal(sales.Select(Shown), ledger.Sales.Select(Shown));
        Assert.Equal(claims.Select(Shown), ledger.Claims.Select(Shown));
    }

    [Fact]
    public void A_ledger_keeps_its_own_copy()
    {
        var attributes = new Dictionary<string, string> { ["plant"] = "Leeds" };
        List<Sale> sales = [Sale with { Attributes = attributes }];
        var ledger = new Ledger(sales, [], AsOf, claimEndsUnit: true);
        attributes["plant"] = "York";
        sales.Clear();

        Assert.Equal("Leeds", Assert.Single(ledger.Sales).Attributes["plant"]);
    }

    [Theory]
    [MemberData(nameof(SaleFaults))]
    public void A_bad_sale_is_named_with_its_field_and_value(string words) =>
        Refuses("sales.1", words, () => new Ledger([Sale, BadSales[words]!], [], AsOf, claimEndsUnit: true));

    [Theory]
    [MemberData(nameof(ClaimFaults))]
    public void A_bad_claim_is_named_with_its_field_and_value(string words)
    {
        Sale[] sales = [Sale with { Retired = new(2025, 1, 31) }, Sale];
        Claim[] claims = [Claim with { Sale = 1 }, BadClaims[words]!];

        Refuses("claims.1", words, () => new Ledger(sales, claims, AsOf, claimEndsUnit: true));
    }

    [Fact]
    public void Other_bad_arguments_are_named()
    {
        var ledger = new Ledger([Sale], [Claim], AsOf, claimEndsUnit: true);

        Assert.Throws<ArgumentNullException>("sales", () => new Ledger(null!, [], AsOf, true));
        Assert.Throws<ArgumentNullException>("claims", () => new Ledger([], null!, AsOf, true));
        Refuses("as_of", "is 0001-01-01", () => new Ledger([], [], default, true));
        Refuses("by", "'plant'", () => FieldData.FromLedger(ledger, "plant"));
    }

    [Fact]
    public void A_ledger_with_no_claims_has_no_answer()
    {
        Assert.Throws<NoAnswerException>(() => Fitter.Fit(new Ledger([Sale], [], AsOf, true)));
        Assert.Throws<NoAnswerException>(() => Forecaster.Forecast(new Ledger([], [], AsOf, false)));
    }

    [Theory]
    [InlineData(1, true)]
    [InlineData(2, true)]
    [InlineData(3, true)]
    [InlineData(1, false)]
    public void It_gives_what_the_same_data_give_as_CSV(int seed, bool bySerial)
    {
        var clean = new CleanLedger(seed, bySerial);
        var export = new DirtyExport(clean, [], "csv", seed);
        var ledger = new Ledger(clean.Sales, clean.Claims, AsOf, clean.ClaimEndsUnit);
        var read = Samples.Read(export.Files, export.Options with { By = CleanLedger.Model }).Data;
        var given = FieldData.FromLedger(ledger, CleanLedger.Model);
        var model = clean.ClaimEndsUnit ? "weibull" : "power-law";

        AssertAlike(read, given, model);
        Close.Relative(clean.Claims.Average(claim => claim.Cost!.Value), given.Costs!.Mean, 1e-12);
        Assert.Equal(["Compact", "Family"], given.Groups.Select(group => group.Name));
        Assert.All(given.Groups, (group, index) => AssertAlike(read.Groups[index].Data, group.Data, model));
    }

    [Fact]
    public void Dated_by_the_day_it_gives_what_a_life_table_gives()
    {
        var clean = new CleanLedger(seed: 1, bySerial: true);
        var sales = clean.Sales.ConvertAll(sale => sale with { Retired = null });
        var claims = clean
            .Claims.DistinctBy(claim => claim.Sale)
            .ToDictionary(claim => claim.Sale, claim => claim with { Reported = null });
        var lives = sales.Select(
            (sale, place) =>
                claims.TryGetValue(place, out var claim)
                    ? LifeRecord.Failed(Months(sale.Sold, claim.Claimed))
                    : LifeRecord.Running(Months(sale.Sold, AsOf))
        );

        AssertAlike(new LifeTable(lives), new Ledger(sales, claims.Values, AsOf, claimEndsUnit: true), "weibull");
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Dated_by_the_month_it_gives_what_cohorts_give(bool claimEndsUnit)
    {
        // Units are sold in the middle of their month, so a claim j months later is from age j − ½ to j + ½.
        const int Months = 12;
        List<Sale> sales = [];
        List<Claim> claims = [];
        List<Cohort> cohorts = [];
        for (var month = 0; month < Months; month++)
        {
            var sale = new Sale(new(2025, 1 + month, 1), 900 + (10 * month)) { SoldWithin = DateUnit.Month };
            var lags = Enumerable.Range(0, Months - month).ToList();
            sales.Add(sale);
            claims.AddRange(
                lags.Select(lag => new Claim(month, sale.Sold.AddMonths(lag), 1 + lag)
                {
                    ClaimedWithin = DateUnit.Month,
                })
            );
            var byAge = lags.ConvertAll(lag => new ClaimCount(Math.Max(0, lag - 0.5), lag + 0.5, 1 + lag));
            cohorts.Add(new Cohort(Months - month - 0.5, sale.Count, byAge));
        }

        AssertAlike(
            new Cohorts(cohorts, repairable: !claimEndsUnit),
            new Ledger(sales, claims, AsOf, claimEndsUnit),
            claimEndsUnit ? "weibull" : "power-law"
        );
    }

    private static double Months(DateOnly from, DateOnly to) => (to.DayNumber - from.DayNumber) / DaysInMonth;

    private static void AssertAlike(FieldData wanted, FieldData got, string model)
    {
        var options = new ForecastOptions
        {
            Model = model,
            Warranty = 30,
            Cost = 50,
        };
        var wantedFit = Fitter.Fit(wanted, options).Models[0];
        var fit = Fitter.Fit(got, options).Models[0];
        var wantedForecast = Forecaster.Forecast(wanted, options);
        var forecast = Forecaster.Forecast(got, options);

        Assert.Equal((wanted.Units, wanted.Failures), (got.Units, got.Failures));
        Close.Relative(wantedFit.LogLikelihood, fit.LogLikelihood, 1e-9);
        Assert.All(wantedFit.Parameters, parameter =>
            Close.Relative(parameter.Value, fit.Parameters[parameter.Key], 1e-6)
        );
        Assert.Equal(wantedForecast.UnitsAtRisk, forecast.UnitsAtRisk);
        Close.Relative(wantedForecast.Reserve!.Expected, forecast.Reserve!.Expected, 1e-6);
    }

    private static void Refuses(string key, string words, Func<object> call)
    {
        var problem = Assert.Single(Assert.Throws<InvalidInputException>(call).Problems);
        Assert.Equal(key, problem.Key);
        Assert.Contains(words, problem.Message, StringComparison.Ordinal);
    }

    // Records compare their attributes by reference.
    private static string Shown(Sale sale) => $"{sale with { Attributes = None }} {string.Concat(sale.Attributes)}";

    private static string Shown(Claim claim) => $"{claim with { Attributes = None }} {string.Concat(claim.Attributes)}";
}
