using System.Globalization;
using Warrantor.Inputs;
using Warrantor.Numerics;

namespace Warrantor.Files.Scenarios;

/// <summary>
/// Restates a scenario in another unit of time, so that it says the same. Whatever is no number yet is left as it is.
/// </summary>
/// <param name="root">The scenario as written.</param>
/// <param name="to">The unit.</param>
/// <param name="fits">Tells the unit of any data that it names.</param>
internal sealed class TimeConversion(MapNode root, TimeUnit to, FittedLifetimes fits)
{
    private const string UnitKey = "time_unit";
    private const string PricesKey = "purchase_price";

    // A whole number of periods may be off by this share of the length that it stands for.
    private const double MostRounding = 0.03;
    private const double Rounding = 1e-9;

    private static readonly string[] OfScale = ["scale", "scale_1", "scale_2", LifetimeBlock.ObservedKey];

    private readonly TimeUnit from = ScenarioFile.UnitOf(root) ?? TimeUnit.Month;
    private readonly string? kind = root.Text("kind");

    /// <summary>Whether a number of periods had to be rounded.</summary>
    public bool HasRounded { get; private set; }

    // How many of the new unit make one of the old.
    private double Factor => from.Days() / to.Days();

    /// <summary>A number with enough digits that sums of times still fit their limits.</summary>
    public static ScalarNode Written(Place place, double value) =>
        new(place, value.ToString("G12", CultureInfo.InvariantCulture));

    /// <summary>A rate for each old unit, as one for each new unit.</summary>
    public static double Compounded(double rate, double factor) => LogSpace.ExpM1(LogSpace.Log1P(rate) / factor);

    public MapNode Result()
    {
        if (root.Text("components") is { } table)
        {
            throw Refusal("components", $"are in {table}, whose times stay in {from.Plural()}; change them there");
        }

        var borrowed = Borrowed.In(root, root.Child(Borrowed.Key)?.Value);
        var converted = (MapNode)Convert(root.Where(key => key != Borrowed.Key), "");
        var renamed = new Override(UnitKey, new ScalarNode(root.Place, to.Singular())).ApplyTo(converted);
        return Borrowed.Mark(renamed, borrowed.Select(KeyAfter));
    }

    private static Node Times(Node node, double factor) =>
        node is ScalarNode { Number: { } number } ? Written(node.Place, number * factor) : node;

    private static MapNode WithEach(MapNode map, Func<Entry, Node> value) =>
        new(map.Place, [.. map.Entries.Select(entry => entry with { Value = value(entry) })]);

    private static Node Stretched(Node lifetime, double factor) =>
        lifetime switch
        {
            ListNode modes => new ListNode(modes.Place, [.. modes.Items.Select(mode => Stretched(mode, factor))]),
            MapNode block => WithEach(block, entry => entry switch
                {
                    { Key: "modes" } => Stretched(entry.Value, factor),
                    { Key: "mu", Value: ScalarNode { Number: { } mu } } => Written(entry.Place, mu + Math.Log(factor)),
                    _ => OfScale.Contains(entry.Key) ? Times(entry.Value, factor) : entry.Value,
                }),
            _ => lifetime,
        };

    private Node Convert(Node node, string key) =>
        node switch
        {
            MapNode block when block.Child("fit") is not null => WithUnitOfData(block, key),
            MapNode when key == "usage.rate" => Stretched(node, 1 / Factor),
            MapNode when key.EndsWith("lifetime", StringComparison.Ordinal) => Stretched(node, Factor),
            MapNode prices when key == PricesKey => new MapNode(
                prices.Place,
                [.. prices.Entries.Select(price => price with { Key = AgeAfter(price.Key) })]
            ),
            MapNode block => WithEach(block, entry => Convert(entry.Value, InputKey.Join(key, entry.Key))),
            ListNode sales when key is "demand.potential" or "demand.today.units" => ByNewPeriod(sales),
            ListNode { Items: [var age, var price] } when key.StartsWith($"{PricesKey}.", StringComparison.Ordinal) =>
                new ListNode(node.Place, [Times(age, Factor), price]),
            ListNode list => new ListNode(
                list.Place,
                [.. list.Items.Select((item, at) => Convert(item, $"{key}.{at}"))]
            ),
            ScalarNode { Number: { } number } when Converted(number, key) is var after && after != number => Written(
                node.Place,
                after
            ),
            _ => node,
        };

    private double Converted(double number, string key)
    {
        if (ScenarioNumbers.IsRate(key))
        {
            return number > -1 ? Compounded(number, Factor) : number;
        }

        // The cost of an upgrade u at age x is cost · u^level_exponent · x^age_exponent.
        if (key == "upgrade.cost")
        {
            var power = (NumberAt("upgrade.level_exponent") ?? 1) + (NumberAt("upgrade.age_exponent") ?? 0);
            return number / Math.Pow(Factor, power);
        }

        var converted = number * Math.Pow(Factor, TimePowers.Of(key, kind));
        return TimePowers.IsWhole(key, kind) ? InWholePeriods(converted, key) : converted;
    }

    // Service must outlast the longest cover, so it is never shortened, and a longest cover never lengthened.
    private double InWholePeriods(double periods, string key)
    {
        var whole =
            key == "service_periods" ? Math.Ceiling(periods - Rounding)
            : key.EndsWith(".max", StringComparison.Ordinal) ? Math.Floor(periods + Rounding)
            : Math.Round(periods);
        if (Math.Abs(whole - periods) > MostRounding * periods)
        {
            var fault = Text.Of($"would be {periods:0.##} {to.Plural()}, but a plan counts whole periods");
            throw Refusal(key, $"{fault}; change it first, or keep {from.Plural()}");
        }

        HasRounded |= Math.Abs(whole - periods) > Rounding;
        return whole;
    }

    // Each new period gets the sales of the old ones that it overlaps.
    private ListNode ByNewPeriod(ListNode sales)
    {
        var amounts = sales.Items.Select(item => (item as ScalarNode)?.Number ?? 0).ToList();
        if (amounts.Count <= 1)
        {
            return new ListNode(sales.Place, [.. sales.Items.Select(item => Times(item, 1 / Factor))]);
        }

        var periods = (int)InWholePeriods(amounts.Count * Factor, "sales_periods");
        double SoldBy(int period)
        {
            var old = (double)period * amounts.Count / periods;
            return amounts.Select((amount, at) => amount * Math.Clamp(old - at, 0, 1)).Sum();
        }

        var each = Enumerable.Range(0, periods).Select(period => SoldBy(period + 1) - SoldBy(period));
        return new ListNode(sales.Place, [.. each.Select(amount => Written(sales.Place, amount))]);
    }

    private MapNode WithUnitOfData(MapNode fit, string key)
    {
        if (key == "usage.rate")
        {
            throw Refusal(key, $"is fitted to data that give use per {from.Singular()}; keep that unit");
        }

        return fits.TakesScenarioUnit(LifetimeBlock.Of(fit))
            ? new Override(UnitKey, new ScalarNode(fit.Place, from.Singular())).ApplyTo(fit)
            : fit;
    }

    private string AgeAfter(string age) => ((ScalarNode)Times(new ScalarNode(root.Place, age), Factor)).Text;

    private string KeyAfter(string key) =>
        key.Split('.', 2) is [PricesKey, var age] && root.Child(PricesKey)?.Value is MapNode
            ? $"{PricesKey}.{AgeAfter(age)}"
            : key;

    private double? NumberAt(string key) => (root.Find(key)?.Value as ScalarNode)?.Number;

    private BadInputException Refusal(string key, string fault) => new([new(root.Locate(key), $"{key} {fault}", key)]);
}
