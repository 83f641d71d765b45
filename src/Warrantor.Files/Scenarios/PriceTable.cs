using Warrantor.Resale;

namespace Warrantor.Files.Scenarios;

/// <summary>The short ways to write prices by age: one number, {age: price, ...}, or rows of [age, price].</summary>
internal static class PriceTable
{
    public static bool Is(Type type) => type == typeof(IReadOnlyList<PriceAtAge>);

    /// <summary>The same table as a list of blocks.</summary>
    public static Node InFull(Node table) =>
        table switch
        {
            ScalarNode { Number: not null } price => new ListNode(table.Place, [Row(null, price)]),
            MapNode prices => new ListNode(table.Place, [.. prices.Entries.Select(Row)]),
            ListNode rows => new ListNode(table.Place, [.. rows.Items.Select(Row)]),
            _ => table,
        };

    private static MapNode Row(Entry entry) => Row(new ScalarNode(entry.Place, entry.Key, quoted: false), entry.Value);

    private static Node Row(Node row) =>
        row switch
        {
            ListNode { Items: [var age, var price] } => Row(age, price),
            ScalarNode => Row(null, row),
            _ => row,
        };

    private static MapNode Row(Node? age, Node price)
    {
        var ofPrice = new Entry("price", price.Place, price);
        return new MapNode(price.Place, age is null ? [ofPrice] : [new Entry("age", age.Place, age), ofPrice]);
    }
}
