using System.Numerics;
using Warrantor.Files.Tables;

namespace Warrantor.Files.Layouts;

/// <summary>Chooses among columns of money, so that part of a claim's cost never passes for the whole in silence.</summary>
internal static class CostChoice
{
    private const int MostColumns = 10;

    private static readonly string[] Costs =
    [
        "cost",
        "costs",
        "amount",
        "amt",
        "paid",
        "expense",
        "expenses",
        "charge",
        "charges",
        "fee",
        "fees",
        "kosten",
        "هزینه",
        "مبلغ",
    ];
    private static readonly string[] Parts =
    [
        "labour",
        "labor",
        "parts",
        "material",
        "materials",
        "freight",
        "shipping",
        "travel",
        "handling",
        "tax",
        "vat",
        "total",
        "value",
    ];
    private static readonly string[] Others =
    [
        "hours",
        "hrs",
        "time",
        "days",
        "km",
        "miles",
        "cycles",
        "date",
        "rate",
        "code",
        "centre",
        "center",
        "id",
        "no",
        "number",
        "qty",
        "quantity",
        "count",
        "units",
        "price",
        "sale",
        "purchase",
    ];

    public static bool IsMoney(HeaderWords words) =>
        (words.HasAny(Costs) || words.HasAny(Parts) || words.NamesCurrency)
        && !words.HasAny(Others)
        && words.All is not ["total"];

    /// <summary>Whether a header says that its cost is of each claim on the row.</summary>
    public static bool IsOfEach(HeaderWords words) => words.HasAny("unit", "each", "per", "average", "avg", "mean");

    /// <summary>The header with the best column for the cost, and a warning of any money that it leaves out.</summary>
    public static Header Settle(Header header, Role cost)
    {
        if (header.Chosen.ContainsKey(cost.Name))
        {
            return header;
        }

        var known = header.Candidates(cost);
        var unused = header
            .Unused.Where(column => IsMoney(header.Words[column]) || header.Words[column].All is ["total"])
            .ToList();
        var money = ColumnSample
            .Of(header, unused.Count == 0 && known.Count < 2 ? [] : known.Concat(unused).Order().Take(MostColumns))
            .FindAll(sample => sample.IsNumeric || sample.Filled.Count == 0 || known.Contains(sample.Column));
        if (
            money
                .Select(total => (Total: total, Parts: PartsOf(total, money)))
                .OrderByDescending(sum => sum.Parts.Count)
                .FirstOrDefault() is
            { Parts.Count: > 0 } best
        )
        {
            header = header.Choosing(cost, best.Total.Column);
            money.RemoveAll(best.Parts.Contains);
        }
        else if (known.Count == 0 && money is [var only] && (only.Words.HasAny(Costs) || only.Words.NamesCurrency))
        {
            header = header.Choosing(cost, only.Column);
        }

        var used = money.Find(sample => header.Candidates(cost).Contains(sample.Column));
        var left = money.FindAll(sample =>
            sample != used
            && sample.Filled.Count > 0
            && !(used is not null && IsOfEach(sample.Words) && used.Words.HasAny("total"))
        );
        if (left.Count == 0)
        {
            return header;
        }

        var sum = string.Join(
            '+',
            money
                .Where(sample => sample == used || left.Contains(sample))
                .Select(sample => header.OptionFor(sample.Column))
        );
        var advice =
            $"Name the cost with --column cost=HEADER, or add columns up with --column 'cost={string.Concat(sum.Where(letter => !char.IsControl(letter)))}'.";
        var listed = string.Join(", ", left.Select(sample => sample.Name));
        return header.Warning(
            used is null
                ? $"No column was taken as the cost, so the money in {listed} was not used. {advice}"
                : $"The cost is {used.Name} alone, without {listed}. {advice}"
        );
    }

    // The most columns, two at least, that add up to the total on nine rows in ten, give or take the rounding of cents.
    private static List<ColumnSample> PartsOf(ColumnSample total, List<ColumnSample> money)
    {
        var others = money.FindAll(sample => sample != total);
        var rows = Enumerable.Range(0, total.Numbers.Count).Where(row => total.Numbers[row] > 0).ToList();
        return Enumerable
            .Range(0, 1 << others.Count)
            .Where(set => BitOperations.PopCount((uint)set) > 1)
            .Select(set => others.Where((_, index) => (set >> index & 1) == 1).ToList())
            .Where(parts =>
                rows.Count(row =>
                    Math.Abs(
                        parts.Sum(part => double.IsNaN(part.Numbers[row]) ? 0 : part.Numbers[row]) - total.Numbers[row]
                    )
                    <= 0.01 * parts.Count
                )
                > 0.9 * rows.Count
            )
            .MaxBy(parts => parts.Count)
            ?? [];
    }
}
