using Warrantor.Files.Recognition;

namespace Warrantor.Files.Assembly;

/// <summary>
/// What reading one table has to tell: how it was read, what deserves a look, and which rows are bad.
/// </summary>
internal sealed class Account(TablePlan plan)
{
    private const string OfBadRows =
        "warrantor inspect, with the same files, shows what each column holds and whether --skip-bad-rows would help.";

    private readonly List<Diagnostic> firstBadRows = [];

    public TablePlan Plan => plan;

    public string Source => plan.Heading.Grid.Source;

    public List<string> HowRead { get; } = [];

    public List<string> Warnings { get; } = [.. plan.Heading.Grid.Warnings, .. plan.Warnings];

    /// <summary>The rows of data, good or bad, without titles, totals and notes.</summary>
    public long RowsRead { get; set; }

    /// <summary>The rows that --where or --hidden left out.</summary>
    public long FilteredRows { get; set; }

    public long BadRows { get; private set; }

    /// <summary>Throws for the bad rows of all these tables, or warns of them if they may be skipped.</summary>
    /// <param name="accounts">The tables.</param>
    /// <param name="skip">Whether bad rows may be skipped, and enough is left without them.</param>
    public static void Close(IReadOnlyList<Account> accounts, bool skip)
    {
        var withBadRows = accounts.Where(account => account.BadRows > 0).ToList();
        if (withBadRows.Count > 0 && !skip)
        {
            var first = withBadRows.SelectMany(account => account.firstBadRows).ToList();
            throw new BadInputException(first, withBadRows.Sum(account => account.BadRows)) { Help = [OfBadRows] };
        }

        withBadRows.ForEach(account => account.WarnOfSkippedRows());
    }

    /// <summary>Counts a bad row. The earliest are kept, in whatever order they are found.</summary>
    public void Reject(long line, string message)
    {
        BadRows++;
        var position = firstBadRows.FindLastIndex(earlier => earlier.Place.Line <= line) + 1;
        if (position >= BadInputException.MostShown)
        {
            return;
        }

        firstBadRows.Insert(position, new Diagnostic(new Place(Source, line), message));
        if (firstBadRows.Count > BadInputException.MostShown)
        {
            firstBadRows.RemoveAt(BadInputException.MostShown);
        }
    }

    private void WarnOfSkippedRows()
    {
        const int MostCauses = 4;
        var causes = firstBadRows.GroupBy(row => row.Message, row => row.Place.Line).Take(MostCauses).ToList();
        var listed = causes.Select(lines =>
            $"line{(lines.Count() > 1 ? "s" : "")} {string.Join(", ", lines)} ({lines.Key})"
        );
        var unlisted = BadRows - causes.Sum(lines => lines.Count());
        var more = unlisted > 0 ? $" and {unlisted:N0} more" : "";
        Warnings.Insert(0, $"Skipped {Mentions.Counted(BadRows, "bad row")}: {string.Join(", ", listed)}{more}.");
    }
}
