using Warrantor.Numerics;

namespace Warrantor.Tests.Numerics;

public class SearchAndSortTests
{
    [Theory]
    [InlineData(30)]
    [InlineData(30_000)]
    public void The_radix_sort_agrees_with_a_stable_comparison_sort(int count)
    {
        var random = new Random(count);
        var keys = Spans.Tabulate(count, i => (i % 3) switch
            {
                0 => random.Next(5),
                1 => Math.Exp(random.Between(-200, 200)),
                _ => 1 + (1e-13 * random.NextDouble()),
            });
        var items = Spans.Tabulate(count, i => (double)i);
        var expected = keys.Zip(items).OrderBy(pair => pair.First).ToArray();
        RadixSort.Ascending(keys, items);
        Assert.Equal(expected, keys.Zip(items));
    }

    [Fact]
    public void A_line_search_finds_smooth_peaks_quickly_and_kinks_surely()
    {
        var evaluations = 0;
        Close.Absolute(2, LineSearch.Maximise(x => (x * Math.Exp(-x / 2)) + (0 * evaluations++), 0, 9, 1e-7).At, 1e-6);
        Assert.InRange(evaluations, 1, 20);
        Close.Absolute(0.3, LineSearch.Maximise(x => -Math.Abs(x - 0.3), -1, 1, 1e-9).At, 1e-8);
    }
}
