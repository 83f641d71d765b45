namespace Warrantor.Tests.Reading;

/// <summary>A unit, with its claim if it made one.</summary>
internal sealed record SmallUnit(int Number, DateOnly Sold, DateOnly? Claimed, double Cost)
{
    public string Serial => $"A{101 + (7 * Number)}";

    /// <summary>The months for which it can be watched at most.</summary>
    public double Limit { get; init; } = double.PositiveInfinity;
}

/// <summary>What a forecast should say. Repaired units have no mean life.</summary>
internal sealed record Figures(long Units, long Failures, double? Cost, double? MeanLife);

/// <summary>Forty units, of which twelve claim, and the tables that can be made of them.</summary>
internal static class SmallFleet
{
    public const double DaysInMonth = 30.4375;

    public static DateOnly AsOf { get; } = new(2025, 12, 31);

    /// <summary>No date is after the 12th of its month, so that none can prove which comes first.</summary>
    public static IReadOnlyList<SmallUnit> Units { get; } =
    [
        .. from number in Enumerable.Range(0, 40)
        let sold = new DateOnly(2024, 1 + (number % 11), 2 + (number / 4))
        let claims = number % 3 == 0 && number < 36
        select new SmallUnit(number, sold, claims ? sold.AddMonths(3 + (number / 4)) : null, 100.25 + (3 * number)),
    ];

    public static Figures Truth { get; } = TruthOf(Units);

    /// <summary>An exponential life's mean is the time at risk over the failures.</summary>
    public static Figures TruthOf(IEnumerable<SmallUnit> units, DateOnly? end = null)
    {
        var all = units.ToList();
        var claims = all.FindAll(unit => unit.Claimed is not null);
        var months = all.Sum(unit =>
            Math.Min(unit.Limit, ((unit.Claimed ?? end ?? AsOf).DayNumber - unit.Sold.DayNumber) / DaysInMonth)
        );
        return new Figures(all.Count, claims.Count, claims.Average(unit => unit.Cost), months / claims.Count);
    }

    public static string EveryUnit(string header, Func<SmallUnit, string> row) => Table(header, Units.Select(row));

    public static string Claimants(string header, Func<SmallUnit, string> row) =>
        Table(header, Units.Where(unit => unit.Claimed is not null).Select(row));

    /// <summary>Sales by serial, with a further column.</summary>
    public static string SalesWith(string header, Func<SmallUnit, object?> cell) =>
        EveryUnit($"serial,sold,{header}", unit => $"{unit.Serial},{unit.Sold:O},{Text(cell(unit))}");

    /// <summary>Claims by serial, with a further column.</summary>
    public static string ClaimsWith(string header, Func<SmallUnit, object?> cell) =>
        Claimants($"serial,claimed,cost,{header}", unit =>
            $"{unit.Serial},{unit.Claimed:O},{unit.Cost},{Text(cell(unit))}"
        );

    private static string Table(string header, IEnumerable<string> rows) => $"{header}\n{string.Join('\n', rows)}\n";

    private static string Text(object? cell) => cell is DateOnly day ? $"{day:O}" : $"{cell}";
}
