using Warrantor.Claims;

namespace Warrantor.Tests.Reading;

/// <summary>Generated sales and claims: the truth that an export must be read back as.</summary>
internal sealed class CleanLedger
{
    public const string Model = "model";
    public const string Dealer = "dealer";

    // Enough claims for one repeat to be a stray.
    private const int Claimants = 60;
    private const int Months = 18;

    private static readonly string[] Models = ["Compact", "Family"];
    private static readonly string[] Parts = ["pump", "seal", "board"];
    private static readonly string[] Dealers = ["North", "South", "Harbour"];

    private readonly Random random;
    private readonly string serialPrefix;

    public CleanLedger(int seed, bool bySerial)
    {
        random = new Random(seed);
        BySerial = bySerial;
        ClaimEndsUnit = !bySerial || random.Next(3) > 0;
        serialPrefix = random.Next(2) == 0 ? "WX" : "";
        Sales = bySerial ? Units() : Lots();
        Claims = [.. Enumerable.Range(0, Claimants).SelectMany(ClaimsOfUnit)];
    }

    public static DateOnly Launch { get; } = new(2024, 1, 1);

    public static DateOnly AsOf { get; } = new(2025, 12, 31);

    public bool BySerial { get; }

    public bool ClaimEndsUnit { get; }

    /// <summary>In order of serial or of month.</summary>
    public List<Sale> Sales { get; }

    public List<Claim> Claims { get; }

    public string Serial(int number) => $"{serialPrefix}{1000 + (37 * number):0000000}";

    /// <summary>A claim on a sale, at least a month after it and a month before the data end.</summary>
    public Claim NewClaim(int sale, Random dice)
    {
        var earliest = Sales[sale].Sold.AddMonths(1).DayNumber;
        var claimed = DateOnly.FromDayNumber(dice.Next(earliest, AsOf.AddMonths(-1).DayNumber));
        return new Claim(sale, claimed)
        {
            Reported = claimed.AddDays(dice.Next(1, 20)),
            Part = Parts[dice.Next(Parts.Length)],
            Usage = dice.Next(100, 90_000),
            Cost = dice.Next(2_000, 90_000) / 100.0,
            Attributes = new Dictionary<string, string> { [Dealer] = Dealers[dice.Next(Dealers.Length)] },
        };
    }

    private static Dictionary<string, string> OfModel(int model) => new() { [Model] = Models[model] };

    // Every other unit among the first ones claims, and some of the rest retire.
    private List<Sale> Units() =>
        [
            .. from number in Enumerable.Range(0, random.Next(2 * Claimants, 4 * Claimants))
            let sold = Launch.AddDays(random.Next(Months * 30))
            select new Sale(sold)
            {
                Serial = Serial(number),
                Built = sold.AddDays(-random.Next(30, 90)),
                Retired = number % 10 == 1 ? sold.AddDays(random.Next(30, 150)) : null,
                Attributes = OfModel(random.Next(Models.Length)),
            },
        ];

    private List<Sale> Lots() =>
        [
            .. from month in Enumerable.Range(0, Months)
            from model in Enumerable.Range(0, Models.Length)
            select new Sale(Launch.AddMonths(month), random.Next(80, 400))
            {
                SoldWithin = DateUnit.Month,
                Attributes = OfModel(model),
            },
        ];

    private IEnumerable<Claim> ClaimsOfUnit(int claimant)
    {
        var sale = BySerial ? 2 * claimant : random.Next(Sales.Count);
        var claims = ClaimEndsUnit ? 1 : 1 + (claimant % 3);
        return Enumerable.Range(0, claims).Select(_ => NewClaim(sale, random));
    }
}
