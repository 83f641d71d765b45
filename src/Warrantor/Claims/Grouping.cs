namespace Warrantor.Claims;

/// <summary>A view by age, with a label for each of its rows of units, or for each of its rows of claims.</summary>
internal sealed record LabelledAges(AgeView View, Column<int> Labels);

/// <summary>The attribute by which a ledger is studied in groups.</summary>
/// <param name="Labels">Its labels.</param>
/// <param name="OfClaims">
/// True if it describes claims, as a part does: each group is then a competing mode, and has all the units.
/// False if it describes units, as a plant does, and so divides them.
/// </param>
internal sealed record Grouping(LabelColumn Labels, bool OfClaims)
{
    public const string Part = "part";
    public const string Built = "built";
    public const string Sold = "sold";

    /// <summary>The attribute with this name, or the part, or the month built or sold. Null if there is none.</summary>
    public static Grouping? Find(LedgerContents ledger, string name)
    {
        bool Is(string other) => other.Equals(name, StringComparison.OrdinalIgnoreCase);

        if (ledger.Units.Labels.FirstOrDefault(labels => Is(labels.Name)) is { } ofUnits)
        {
            return new Grouping(ofUnits, OfClaims: false);
        }

        var ofClaims = ledger.Claims.Labels.FirstOrDefault(labels => Is(labels.Name))
            ?? ledger.Claims.Labels.FirstOrDefault(labels => labels.IsPart && Is(Part));
        if (ofClaims is not null)
        {
            return new Grouping(ofClaims, OfClaims: true);
        }

        if (Is(Built) && !ledger.Units.Built.IsBlank)
        {
            return ByMonth(Built, ledger.Units.Built, ledger.Units.Rows);
        }

        return Is(Sold) && !ledger.Units.Sold.IsBlank ? ByMonth(Sold, ledger.Units.Sold, ledger.Units.Rows) : null;
    }

    /// <summary>The label of a claim: its own, or that of its unit.</summary>
    public int LabelOfClaim(ClaimColumns claims, int row) => Labels.Numbers[OfClaims ? row : claims.Unit[row]];

    private static Grouping ByMonth(string name, Column<DatePeriod> dates, int rows)
    {
        var labels = new LabelColumn(name);
        var months = new Dictionary<DatePeriod, string>();
        for (var row = 0; row < rows; row++)
        {
            var date = dates[row];
            if (date.IsDate && !months.ContainsKey(date))
            {
                months[date] = (date.Unit == DateUnit.Day ? date.Month : date).ToString();
            }

            labels.Write(row, months.GetValueOrDefault(date));
        }

        return new Grouping(labels, OfClaims: false);
    }
}
