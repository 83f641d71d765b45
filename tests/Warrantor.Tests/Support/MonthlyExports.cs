namespace Warrantor.Tests.Support;

/// <summary>A generated fleet with a bad batch, as its firm would export it at the end of a month.</summary>
internal static class MonthlyExports
{
    public const string November = "2025-11-30";
    public const string December = "2025-12-31";

    // Every so many claims has a rejected twin a unit further on.
    private const int RejectedEvery = 8;

    public static PartsFleet.Generated Fleet { get; } =
        new PartsFleet
        {
            Units = 12_000,
            Parts = 3,
            UsualRate = 0.04,
            PumpRate = 0.04,
            Faults = [new Fault(8) { Built = (-10, -9) }],
        }.Generate(3);

    /// <summary>Under plain headers, and with no rejected claim.</summary>
    public static string[] Clean(Scratch folder, string end) =>
        [
            Write(folder, $"sales-{end}.csv", "serial,built,sold", Sales(end)),
            Write(folder, $"claims-{end}.csv", "serial,claimed,reported,part,cost", Claims(end)),
        ];

    /// <summary>Under headers that mean nothing, and with rejected claims among the others.</summary>
    public static string[] Coded(Scratch folder, string end, string claimHeaders = "K1,K2,K3,K4,K5,K6")
    {
        var rejected = Claims(end).Where((_, at) => at % RejectedEvery == 0).Select(claim => $"{claim}1,ABG");
        return
        [
            Write(folder, $"one-{end}.csv", "Z1,Z2,Z3", Sales(end)),
            Write(folder, $"two-{end}.csv", claimHeaders, Claims(end).Select(claim => $"{claim},OK").Concat(rejected)),
        ];
    }

    private static IEnumerable<string> Sales(string end) =>
        from sale in Fleet.Sales
        where sale.Sold <= DateOnly.Parse(end, null)
        select $"{sale.Serial},{sale.Built:O},{sale.Sold:O}";

    private static IEnumerable<string> Claims(string end) =>
        from claim in Fleet.Claims
        where claim.Reported <= DateOnly.Parse(end, null)
        select $"{Fleet.Sales[claim.Sale].Serial},{claim.Claimed:O},{claim.Reported:O},{claim.Part},{claim.Cost:F2}";

    private static string Write(Scratch folder, string name, string header, IEnumerable<string> rows) =>
        folder.PathOf(folder.Write(name, string.Join('\n', rows.Prepend(header)) + "\n"));
}
