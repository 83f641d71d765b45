using Warrantor.Claims;

namespace Warrantor.Tests.Ledgers;

public class NameIndexTests
{
    [Fact]
    public void Names_are_numbered_as_a_dictionary_would_number_them()
    {
        var random = new Random(1);
        var index = new NameIndex();
        var twin = new Dictionary<string, int>();
        for (var i = 0; i < 50_000; i++)
        {
            var name = $"é{random.Next(i % 2 == 0 ? 3 : 20_000)}";
            twin.TryAdd(name, twin.Count);
            Assert.Equal(twin[name], index.NumberOf(name));
        }

        Assert.Equal(twin.Count, index.Count);
        Assert.All(twin, pair => Assert.Equal(pair.Key, index[pair.Value].ToString()));
    }
}
