using Warrantor.Files.Sources;
using Warrantor.Files.Values;

namespace Warrantor.Files.Recognition;

/// <summary>
/// Chooses among columns of money, so that part of a claim's cost never passes for the whole in silence.
/// </summary>
internal static class CostChoice
{
    // Every subset of these is tried as the parts of a total.
    private const int MostColumns = 10;

    private static readonly string[] NotMoney =
    [
        "not-cost",
        "date",
        "hours",
        "days",
        "usage",
        "code",
        "id",
        "number",
        "how-many",
        "things",
    ];

    /// <summary>How plainly a header is the whole cost. A later flag outweighs all the earlier ones.</summary>
    [Flags]
    private enum Merits
    {
        None = 0,
        Plain = 1,
        SaysCost = 2,
        InOwnCurrency = 4,
        NotOfEach = 8,
        Total = 16,
        NotJustAsked = 32,
    }

    /// <summary>Whether a header speaks of money that could be a claim's cost.</summary>
    public static bool IsMoney(ColumnSample column)
    {
        var words = column.Words;
        if (words.Means("cost") && words.MeansOnly("cost", "cost-part", "total"))
        {
            return true;
        }

        var saysMoney = words.Means("cost", "cost-part") || Currency.InHeader(column.Header) is not null;
        return saysMoney && !words.Means(NotMoney);
    }

    /// <summary>Whether values have the look of money, under a header that does not say what else they are.</summary>
    public static bool HoldsCents(Wording header, IReadOnlyList<string> values)
    {
        static bool HasCents(string value) =>
            value.TrimEnd('-', ')') is [.., '.' or ',', _, _] && NumberText.Read(value, money: true).IsNumber;
        var isOther = header.Means([.. NotMoney, "months", "years", "weeks", "age", "time", "description", "revision"]);
        return !isOther && 2 * values.Count(HasCents) > values.Count;
    }

    /// <summary>Whether a cost is of each claim or part on its row, and not of them all.</summary>
    public static bool IsOfEach(TablePlan plan) =>
        plan.Took(Roles.CostEach) || plan[Roles.Cost]?.Words.Means("each") == true;

    /// <summary>Gives the cost its best column, and warns of any money that it leaves out.</summary>
    public static void Settle(TablePlan plan)
    {
        if (plan.IsOpen(Roles.Cost))
        {
            Choose(plan);
        }

        if (plan[Roles.Cost] is { } cost && IsScaled(cost))
        {
            plan.Warnings.Add(
                $"{cost.Quoted} seems not to be in whole units of its currency. Its amounts were taken as written, "
                    + "so every cost and reserve is on its scale."
            );
        }
    }

    public static bool IsScaled(ColumnSample cost) => cost.Words.Means("scaled-money");

    private static void Choose(TablePlan plan)
    {
        var money = plan.Unused.Where(HoldsMoney).Take(MostColumns).ToList();
        money.RemoveAll(column => money.Exists(earlier => earlier.Index < column.Index && AreCopies(earlier, column)));

        // Lines are added up, so their claim's total beside them would count several times.
        var ofLines = money.Find(lines => money.Exists(total => CostSums.IsTotalOfLines(total, lines, plan)));
        money.RemoveAll(total => ofLines is not null && CostSums.IsTotalOfLines(total, ofLines, plan));

        var sum = CostSums.Largest(money);
        var cost = sum?.Total ?? ofLines ?? BestByHeader(plan, money);
        money.RemoveAll(column => column == cost || sum?.Parts.Contains(column) == true || IsExplainedBy(cost, column));
        if (cost is not null)
        {
            plan.Assign(Roles.Cost, cost);
        }

        if (money.Count > 0)
        {
            plan.Doubt(LeftOut(cost, money), money);
        }
    }

    private static bool HoldsMoney(ColumnSample column)
    {
        var words = column.Words;
        var showsCurrency =
            column.Filled.Count > 0 && column.IsNumeric && column.Filled.All(cell => Currency.Of(cell) is not null);
        var looksLikeMoney = (showsCurrency && !words.Means("not-cost")) || HoldsCents(words, column.Filled);
        if (column.HoldsDates || !(IsMoney(column) || IsTotalAlone(words) || looksLikeMoney))
        {
            return false;
        }

        if (column.IsNumeric || column.Filled.Count == 0)
        {
            return true;
        }

        // A header that is plainly the cost keeps its role when its cells are not numbers, which are then bad rows.
        // "Paid" may as well be yes or no.
        var hasAmounts =
            column.Numbers.Any(double.IsFinite)
            || column.Filled.All(cell => new Cell(cell).Fault is not null || cell[0] == '=');
        return MeritsOf(column) != Merits.None && (hasAmounts || !words.Means("settled"));
    }

    // As "Total" and "Line total" are.
    private static bool IsTotalAlone(Wording words) =>
        words.Means("total") && words.MeansOnly("total", "row", "claim", "repair", "warranty", "invoice");

    private static bool AreCopies(ColumnSample one, ColumnSample other) =>
        one.Numbers.Any(number => number > 0)
        && one.Numbers.SequenceEqual(other.Numbers)
        && MeritsOf(one) >= MeritsOf(other)
        && !one.Words.Means("cost-part")
        && !other.Words.Means("cost-part");

    private static ColumnSample? BestByHeader(TablePlan plan, List<ColumnSample> money)
    {
        if (money is [var only])
        {
            return MayBeWhole(only) ? only : null;
        }

        plan.AssignBest(Roles.Cost, column => money.Contains(column) ? (int)MeritsOf(column) : 0);
        return plan[Roles.Cost];
    }

    private static bool MayBeWhole(ColumnSample only)
    {
        var words = only.Words;
        if (IsTotalAlone(words))
        {
            return !only.HoldsWholeNumbers;
        }

        var isPart = words.Means("cost-part") && !words.Means("cost", "claim", "repair", "warranty");
        var isKnownAsMoney = IsMoney(only) || only.Filled.All(cell => Currency.Of(cell) is not null);
        return isKnownAsMoney && !isPart;
    }

    // What was paid outranks what was asked, a total outranks each, and a cost outranks an amount.
    private static Merits MeritsOf(ColumnSample column)
    {
        var words = column.Words;
        var others = words.Terms.Where(term => term.Key != Wording.CurrencySign && Currency.Known(term.Key) is null);
        var isPlain = others.All(term =>
            term.Means(
                "cost",
                "total",
                "claim",
                "repair",
                "warranty",
                "settled",
                "asked",
                "home",
                "currency",
                "each",
                "row",
                "scaled-money"
            )
        );
        var isTotalOfMoney = IsTotalAlone(words) && words.Terms.Count > 1 && !column.HoldsWholeNumbers;
        if (!isPlain || !(words.Means("cost") || isTotalOfMoney))
        {
            return Merits.None;
        }

        static Merits If(bool holds, Merits merit) => holds ? merit : Merits.None;
        return Merits.Plain
            | If(words.Words.Any(word => word is "cost" or "costs"), Merits.SaysCost)
            | If(words.Means("home"), Merits.InOwnCurrency)
            | If(!words.Means("each"), Merits.NotOfEach)
            | If(words.Means("total"), Merits.Total)
            | If(!words.Means("asked"), Merits.NotJustAsked);
    }

    private static bool IsExplainedBy(ColumnSample? cost, ColumnSample other) =>
        other.Filled.Count == 0 || (cost is not null && other.Words.Means("each") && cost.Words.Means("total"));

    private static string LeftOut(ColumnSample? cost, List<ColumnSample> left)
    {
        var listed = string.Join(", ", left.Select(column => column.Quoted));
        var what = cost is null
            ? $"No column was taken as the cost, so the money in {listed} was not used."
            : $"The cost is {cost.Quoted} alone, without {listed}.";

        // Adding up two versions of one amount would double it.
        List<ColumnSample> parts = cost is null
            ? left
            : [cost, .. left.Where(column => MeritsOf(column) == Merits.None)];
        if (parts.Count < 2)
        {
            return $"{what} If {left[0].Quoted} is the cost, add {left[0].Option(Roles.Cost)}.";
        }

        var sum = string.Join('+', parts.OrderBy(column => column.Index).Select(column => column.Name));
        return $"{what} If they are parts of it, add them up with {Advice.Column(Roles.Cost, sum)}; "
            + "or name the one that is the whole.";
    }
}
