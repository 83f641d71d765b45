namespace Warrantor.Files.Tables;

/// <summary>What one pass over a table has to tell: how it was read, what deserves a look, and which rows are bad.</summary>
internal sealed class Account(string source)
{
    private readonly List<Diagnostic> firstBadRows = [];

    public List<string> HowRead { get; } = [];

    public List<string> Warnings { get; } = [];

    public long BadRows { get; private set; }

    /// <summary>Counts a bad row. The earliest are kept, in whatever order they are found.</summary>
    public void Reject(long line, string message)
    {
        BadRows++;
        var position = firstBadRows.FindLastIndex(earlier => earlier.Place.Line <= line) + 1;
        if (position < BadInputException.MostShown)
        {
            firstBadRows.Insert(position, new Diagnostic(new Place(source, line), message));
            if (firstBadRows.Count > BadInputException.MostShown)
            {
                firstBadRows.RemoveAt(BadInputException.MostShown);
            }
        }
    }

    /// <summary>Throws for the bad rows, or warns of them if they may be skipped.</summary>
    public void Close(bool skipBadRows)
    {
        if (BadRows == 0)
        {
            return;
        }

        if (!skipBadRows)
        {
            throw new BadInputException(firstBadRows, BadRows);
        }

        var skipped = new Mentions();
        firstBadRows.ForEach(row => skipped.Add($"line {row.Place.Line} ({row.Message})"));
        Warnings.Insert(0, $"Skipped {Mentions.Counted(BadRows, "bad row")}: {skipped.Listed(BadRows)}.");
    }
}
