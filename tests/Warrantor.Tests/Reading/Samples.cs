using System.Text;
using Warrantor.Claims;
using Warrantor.Files;
using Warrantor.Fitting;

namespace Warrantor.Tests.Reading;

/// <summary>Reads files held in memory, and shows what was read.</summary>
internal sealed class Samples(IReadOnlyDictionary<string, byte[]> files) : IFileSource
{
    public static FieldDataFile Read(string text, ReadOptions? options = null) =>
        Read(Encoding.UTF8.GetBytes(text), options);

    public static FieldDataFile Read(byte[] bytes, ReadOptions? options = null) =>
        Read(new Dictionary<string, byte[]> { ["log"] = bytes }, options);

    public static FieldDataFile Read(Dictionary<string, byte[]> files, ReadOptions? options = null) =>
        FieldDataReader.Read(
            new Samples(files),
            [.. files.Keys],
            options ?? new ReadOptions(),
            TestContext.Current.CancellationToken
        );

    public static BadInputException Refusal(string text, ReadOptions? options = null) =>
        Assert.Throws<BadInputException>(() => Read(text, options));

    public static RepairHistories Log(FieldDataFile file) => Log(file.Data);

    public static RepairHistories Log(FieldData data) =>
        Assert.IsType<RepairHistories>(new Observations(data.ByAge(), null).Log);

    /// <summary>Each unit as "repair ages|end age", sorted.</summary>
    public static string Histories(FieldDataFile file)
    {
        var log = Log(file);
        var units = Enumerable
            .Range(0, log.HistoryCount)
            .SelectMany(i =>
                Enumerable.Repeat($"{string.Join(' ', log.RepairAges(i).ToArray())}|{log.EndAge(i)}", (int)log.Count(i))
            );
        return string.Join("; ", units.Order(StringComparer.Ordinal));
    }

    /// <summary>
    /// Failures as 5x1 or 2-4x1, then running units as 7+x1, then entries as 1>x1, each with its count after the x.
    /// </summary>
    public static string Lives(FieldData data)
    {
        var tallies = new Observations(data.ByAge(), null).Tallies;
        Assert.False(tallies.Recurring);
        string[] parts =
        [
            .. tallies.Failed.Entries().Select(entry => $"{entry.Age}x{entry.Count}"),
            .. tallies
                .Between.OrderBy(entry => entry.Key)
                .Select(entry => $"{entry.Key.From}-{entry.Key.To}x{entry.Value}"),
            .. tallies.Running.Entries().Select(entry => $"{entry.Age}+x{entry.Count}"),
            .. tallies.Entered.Entries().Select(entry => $"{entry.Age}>x{entry.Count}"),
        ];
        return string.Join(' ', parts);
    }

    /// <summary>The rows of the view by age.</summary>
    public static List<Cohort> CohortsOf(FieldData data)
    {
        var view = data.ByAge();
        return [.. Enumerable.Range(0, view.UnitRows).Select(row => CohortAt(view, row))];
    }

    public Stream Open(string path) => new MemoryStream(files[path]);

    private static Cohort CohortAt(AgeView view, int row)
    {
        var units = view.Units(row);
        var claims = Enumerable.Range(view.ClaimsOf(row).Start, view.ClaimsOf(row).Length).Select(view.Claims);
        return new Cohort(
            units.Age,
            units.Count,
            [.. claims.Select(claim => new ClaimCount(claim.From, claim.To, claim.Count))]
        )
        {
            ObservedTo = double.IsFinite(units.RecordEnd) ? units.RecordEnd : null,
        };
    }
}
