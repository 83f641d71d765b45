namespace Warrantor.Workbench;

/// <summary>Keeps the values used last, within a count and a total size.</summary>
internal sealed class Recent<T>(int mostItems, long mostSize, Func<T, long> sizeOf)
    where T : class
{
    private readonly OrderedDictionary<string, T> oldestFirst = [];

    public T? Find(string key)
    {
        lock (oldestFirst)
        {
            if (oldestFirst.Remove(key, out var value))
            {
                oldestFirst.Add(key, value);
            }

            return value;
        }
    }

    public T Keep(string key, T value)
    {
        lock (oldestFirst)
        {
            oldestFirst.Remove(key);
            oldestFirst.Add(key, value);
            while (oldestFirst.Count > mostItems || oldestFirst.Values.Sum(sizeOf) > mostSize)
            {
                oldestFirst.RemoveAt(0);
            }

            return value;
        }
    }
}
