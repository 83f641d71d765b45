namespace Warrantor.Numerics;

/// <summary>Union and find over the numbers below a count.</summary>
internal sealed class DisjointSets(int count)
{
    private readonly int[] parents = [.. Enumerable.Range(0, count)];

    public int Find(int item)
    {
        while (parents[item] != item)
        {
            item = parents[item] = parents[parents[item]];
        }

        return item;
    }

    public void Join(int one, int other) => parents[Find(one)] = Find(other);
}
