using Warrantor.Files;
using Warrantor.Files.Sources;

namespace Warrantor.Tests.Sources;

/// <summary>A row as it was read, kept after its cursor has moved on.</summary>
internal sealed record ReadRow(long Line, bool IsHidden, string[] Texts, object?[] Values);

/// <summary>Reads bytes through <see cref="TableFile"/>, as a file called t.</summary>
internal sealed class Tables(byte[] bytes) : IFileSource
{
    public static TableFile Open(byte[] bytes, SourceOptions? options = null) =>
        new(new Tables(bytes), "t", options ?? new SourceOptions(), TestContext.Current.CancellationToken);

    public static byte[] Saved(string name) =>
        File.ReadAllBytes(Path.Combine(Folders.Repository, "tests", "Warrantor.Tests", "Sources", "Saved", name));

    /// <summary>The only grid, which can no longer be opened.</summary>
    public static Grid Describe(byte[] bytes)
    {
        using var file = Open(bytes);
        return Assert.Single(file.Grids);
    }

    public static List<ReadRow> Read(Grid grid)
    {
        List<ReadRow> rows = [];
        var cursor = grid.Open();
        while (cursor.Read())
        {
            var values = Enumerable.Range(0, cursor.Count).Select(column => cursor[column].Value).ToArray();
            rows.Add(new ReadRow(cursor.Line, cursor.IsHidden, cursor.ToArray(), values));
        }

        return rows;
    }

    /// <summary>The rows of the first grid.</summary>
    public static List<ReadRow> Read(byte[] bytes)
    {
        using var file = Open(bytes);
        return Read(file.Grids[0]);
    }

    public static List<string[]> Rows(Grid grid) => Read(grid).ConvertAll(row => row.Texts);

    public static List<string[]> Rows(byte[] bytes) => Read(bytes).ConvertAll(row => row.Texts);

    /// <summary>Each row of the first grid, with bars between its cells.</summary>
    public static List<string> Lines(byte[] bytes) => Rows(bytes).ConvertAll(row => string.Join('|', row));

    public static void ReadAll(byte[] bytes)
    {
        using var file = Open(bytes);
        foreach (var grid in file.Grids)
        {
            Read(grid);
        }
    }

    public static string Refusal(byte[] bytes) => Assert.Throws<BadInputException>(() => ReadAll(bytes)).Message;

    /// <summary>The message for a file that is refused before any row is asked for.</summary>
    public static string RefusalAtOnce(byte[] bytes) => Assert.Throws<BadInputException>(() => Open(bytes)).Message;

    public Stream Open(string path) => new MemoryStream(bytes);
}
