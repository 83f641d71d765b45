using System.Text;
using Warrantor.Files;
using Warrantor.Files.Layouts;
using Warrantor.Fitting;

namespace Warrantor.Tests.Layouts;

/// <summary>Reads a file held in memory.</summary>
internal sealed class Samples(byte[] bytes) : IFileSource
{
    public static FieldDataFile Read(string text, ReadOptions? options = null) => Read(Encoding.UTF8.GetBytes(text), options);

    public static FieldDataFile Read(byte[] bytes, ReadOptions? options = null) =>
        FieldDataReader.Read(new Samples(bytes), ["log"], options ?? new ReadOptions(), TestContext.Current.CancellationToken);

    public static BadInputException Refusal(string text, ReadOptions? options = null) => Assert.Throws<BadInputException>(() => Read(text, options));

    public static RepairLog Log(FieldDataFile file) => Assert.IsType<RepairLog>(file.Data);

    /// <summary>Each unit as "repair ages|end age", sorted.</summary>
    public static string Histories(FieldDataFile file) => string.Join("; ", Enumerable.Range(0, Log(file).HistoryCount)
        .SelectMany(i => Enumerable.Repeat($"{string.Join(' ', Log(file).RepairAges(i).ToArray())}|{Log(file).EndAge(i)}", (int)Log(file).Count(i)))
        .Order(StringComparer.Ordinal));

    public Stream Open(string path) => new MemoryStream(bytes);
}
