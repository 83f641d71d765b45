namespace Warrantor.Claims;

/// <summary>Between a program's <see cref="Sale"/> and <see cref="Claim"/> records and a ledger's columns.</summary>
internal static class LedgerRecords
{
    public static LedgerContents Read(
        IEnumerable<Sale> sales,
        IEnumerable<Claim> claims,
        DateOnly asOf,
        bool claimEndsUnit
    )
    {
        ArgumentNullException.ThrowIfNull(sales);
        ArgumentNullException.ThrowIfNull(claims);
        if (RecordRules.OutOfCalendar(asOf) is { } problem)
        {
            throw new InvalidInputException("as_of", problem);
        }

        var units = ReadSales(sales, asOf);
        var unsorted = ReadClaims(claims, units, asOf, claimEndsUnit);
        var sorted = unsorted.Gather(unsorted.InLedgerOrder(units.Rows));
        return new LedgerContents(units, sorted, PatternOf(units, sorted, claimEndsUnit)) { LastDay = asOf.DayNumber };
    }

    public static Sale SaleAt(UnitColumns units, int row) =>
        new(DateOnly.FromDayNumber(units.Sold[row].First), units.Count[row])
        {
            SoldWithin = units.Sold[row].Unit,
            Serial = units.Serial.TextOf(row),
            Built = units.Built[row].Start,
            Retired = units.Retired[row].Start,
            CoverEnd = units.CoverEnd[row].IsDate ? DateOnly.FromDayNumber(units.CoverEnd[row].Last) : null,
            CoverMonths = Known(units.CoverMonths[row]),
            Attributes = AttributesAt(units.Labels, row),
        };

    public static Claim ClaimAt(ClaimColumns claims, int row) =>
        new(claims.Unit[row], DateOnly.FromDayNumber(claims.Claimed[row].First), claims.Count[row])
        {
            ClaimedWithin = claims.Claimed[row].Unit,
            Reported = claims.Reported[row].Start,
            Reference = claims.Reference.TextOf(row),
            Part = claims.Labels.FirstOrDefault(labels => labels.IsPart)?.TextOf(row),
            Usage = Known(claims.Usage[row]),
            Cost = Known(claims.Cost[row]),
            Attributes = AttributesAt(claims.Labels, row),
        };

    private static UnitColumns ReadSales(IEnumerable<Sale> sales, DateOnly asOf)
    {
        var units = new UnitColumns();
        var labels = new List<LabelColumn>();
        var row = 0;
        foreach (var sale in sales)
        {
            if (RecordRules.ProblemOf(sale, asOf) is { } problem)
            {
                throw new InvalidInputException(Text.Of($"sales.{row}"), problem);
            }

            units.Count[row] = sale.Count;
            units.Serial.Write(row, sale.Serial);
            units.Sold[row] = DatePeriod.Holding(sale.Sold, sale.SoldWithin);
            units.Built[row] = DatePeriod.Holding(sale.Built, DateUnit.Day);
            units.Retired[row] = DatePeriod.Holding(sale.Retired, DateUnit.Day);
            units.CoverEnd[row] = DatePeriod.Holding(sale.CoverEnd, DateUnit.Day);
            units.CoverMonths[row] = sale.CoverMonths ?? double.NaN;
            WriteAttributes(labels, row, sale.Attributes);
            row++;
        }

        return units with
        {
            Rows = row,
            Labels = labels,
        };
    }

    private static ClaimColumns ReadClaims(IEnumerable<Claim> all, UnitColumns units, DateOnly asOf, bool claimEndsUnit)
    {
        var claims = new ClaimColumns();
        var parts = new LabelColumn(Grouping.Part) { IsPart = true };
        var labels = new List<LabelColumn>();
        var claimsOnSale = new Column<long>();
        var row = 0;
        foreach (var claim in all)
        {
            var problem = RecordRules.ProblemOf(claim, units, asOf);
            if (problem is null && claimEndsUnit && (claimsOnSale[claim.Sale] += claim.Count) > units.Count[claim.Sale])
            {
                problem = RecordRules.TooMany(claim, claimsOnSale[claim.Sale], units.Count[claim.Sale]);
            }

            if (problem is not null)
            {
                throw new InvalidInputException(Text.Of($"claims.{row}"), problem);
            }

            claims.Unit[row] = claim.Sale;
            claims.Count[row] = claim.Count;
            claims.Reference.Write(row, claim.Reference);
            claims.Claimed[row] = DatePeriod.Holding(claim.Claimed, claim.ClaimedWithin);
            claims.Reported[row] = DatePeriod.Holding(claim.Reported, claim.ClaimedWithin);
            claims.Usage[row] = claim.Usage ?? double.NaN;
            claims.Cost[row] = claim.Cost ?? double.NaN;
            parts.Write(row, claim.Part);
            WriteAttributes(labels, row, claim.Attributes);
            row++;
        }

        return claims with
        {
            Rows = row,
            Labels = parts.Numbers.IsBlank ? labels : [parts, .. labels],
        };
    }

    // Histories are known if every claim is one of a single unit.
    private static ClaimPattern PatternOf(UnitColumns units, ClaimColumns claims, bool claimEndsUnit)
    {
        if (claimEndsUnit)
        {
            return ClaimPattern.EndsUnit;
        }

        var single = Enumerable
            .Range(0, claims.Rows)
            .All(row => claims.Count[row] == 1 && units.Count[claims.Unit[row]] == 1);
        return single ? ClaimPattern.Histories : ClaimPattern.Counts;
    }

    private static double? Known(double value) => double.IsNaN(value) ? null : value;

    public static void WriteAttributes(
        List<LabelColumn> columns,
        int row,
        IReadOnlyDictionary<string, string> attributes
    )
    {
        foreach (var (name, label) in attributes)
        {
            var column = columns.Find(known => known.Name == name);
            if (column is null)
            {
                columns.Add(column = new LabelColumn(name));
            }

            column.Write(row, label);
        }
    }

    private static Dictionary<string, string> AttributesAt(IReadOnlyList<LabelColumn> columns, int row)
    {
        var attributes = new Dictionary<string, string>();
        foreach (var column in columns.Where(column => !column.IsPart))
        {
            if (column.TextOf(row) is { } label)
            {
                attributes.TryAdd(column.Name, label);
            }
        }

        return attributes;
    }
}
