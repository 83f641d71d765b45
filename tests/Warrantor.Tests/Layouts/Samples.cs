using System.Text;
using Warrantor.Files;
using Warrantor.Files.Layouts;
using Warrantor.Fitting;

namespace Warrantor.Tests.Layouts;

/// <summary>Reads a file held in memory.</summary>
internal sealed class Samples(byte[] bytes) : IFileSource
{
    public static FieldDataFile Read(string text, ReadOptions? options = null) =>
        Read(Encoding.UTF8.GetBytes(text), options);

    public static FieldDataFile Read(byte[] bytes, ReadOptions? options = null) =>
        FieldDataReader.Read(
            new Samples(bytes),
            ["log"],
            options ?? new ReadOptions(),
            TestContext.Current.CancellationToken
        );

    public static BadInputException Refusal(string text, ReadOptions? options = null) =>
        Assert.Throws<BadInputException>(() => Read(text, options));

    public static RepairLog Log(FieldDataFile file) => Assert.IsType<RepairLog>(file.Data);

    /// <summary>Each unit as "repair ages|end age", sorted.</summary>
    public static string Histories(FieldDataFile file) =>
        string.Join(
            "; ",
            Enumerable
                .Range(0, Log(file).HistoryCount)
                .SelectMany(i =>
                    Enumerable.Repeat(
                        $"{string.Join(' ', Log(file).RepairAges(i).ToArray())}|{Log(file).EndAge(i)}",
                        (int)Log(file).Count(i)
                    )
                )
                .Order(StringComparer.Ordinal)
        );

    /// <summary>Failures as 5x1 or 2-4x1, then running units as 7+x1, then entries as 1>x1, each with its count after the x.</summary>
    public static string Lives(FieldData data)
    {
        var tallies = Assert.IsType<LifeTable>(data).Tallies;
        return string.Join(
            ' ',
            tallies
                .Failed.Entries()
                .Select(entry => $"{entry.Age}x{entry.Count}")
                .Concat(
                    tallies
                        .Between.OrderBy(entry => entry.Key)
                        .Select(entry => $"{entry.Key.From}-{entry.Key.To}x{entry.Value}")
                )
                .Concat(tallies.Running.Entries().Select(entry => $"{entry.Age}+x{entry.Count}"))
                .Concat(tallies.Entered.Entries().Select(entry => $"{entry.Age}>x{entry.Count}"))
        );
    }

    public Stream Open(string path) => new MemoryStream(bytes);
}
