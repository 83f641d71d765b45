using Warrantor.Files.Sources;
using Warrantor.Files.Values;

namespace Warrantor.Files.Recognition;

/// <summary>A header, and a sample of each column under it.</summary>
internal sealed class Heading
{
    private const int MostListed = 30;

    private readonly Lazy<IReadOnlyList<SampleRow>> rows;

    /// <param name="sample">The table.</param>
    /// <param name="names">Each column's header.</param>
    /// <param name="firstLine">The header's line, or 0 if the table has none.</param>
    /// <param name="lastLine">The line of its second row, if it has two.</param>
    public Heading(Sample sample, IEnumerable<string> names, long firstLine, long lastLine)
    {
        Sample = sample;
        FirstLine = firstLine;
        LastLine = lastLine;
        Columns = [.. names.Select((name, index) => new ColumnSample(this, index, name))];
        rows = new(() => [.. sample.Rows.Where(row => row.Line > lastLine && IsData(row)).Take(Sample.RowsJudged)]);
    }

    public Sample Sample { get; }

    public Grid Grid => Sample.Grid;

    public long FirstLine { get; }

    public long LastLine { get; }

    public Place Place => new(Grid.Source, FirstLine);

    public IReadOnlyList<ColumnSample> Columns { get; }

    /// <summary>Its sheet's name, or else its file's.</summary>
    public string TableName => Grid.Sheet ?? Path.GetFileName(Grid.Source);

    /// <summary>What the name of its sheet or file says.</summary>
    public Wording NameOfTable
    {
        get
        {
            var name = Grid.Sheet ?? Path.GetFileNameWithoutExtension(Grid.Source);
            return new Wording(string.Concat(name.Select(letter => char.IsDigit(letter) ? ' ' : letter)));
        }
    }

    /// <summary>The first rows under it, without totals and lone notes.</summary>
    public IReadOnlyList<SampleRow> Rows => rows.Value;

    /// <summary>The headers, quoted for a message.</summary>
    public string Listed
    {
        get
        {
            var named = Columns.Where(column => column.Header.Length > 0).ToList();
            var more = named.Count > MostListed ? ", …" : "";
            return string.Join(", ", named.Take(MostListed).Select(column => column.Quoted)) + more;
        }
    }

    /// <summary>
    /// The columns that a user's name best matches: as written, then by its letters and digits, then without what
    /// is in brackets or a unit at the end, and lastly as #3 for the third, or Date#3 if that is headed Date.
    /// Date@sales.csv is a column of that table alone.
    /// </summary>
    public IReadOnlyList<ColumnSample> Called(string name)
    {
        if (name.Contains('@') && name.EndsWith($"@{TableName}", StringComparison.OrdinalIgnoreCase))
        {
            return Called(name[..^(TableName.Length + 1)]);
        }

        var key = Vocabulary.KeyOf(name);
        Func<ColumnSample, bool>[] tests =
        [
            column => name.Length > 0 && column.Header.Equals(name, StringComparison.OrdinalIgnoreCase),
            column => key.Length > 0 && Vocabulary.KeyOf(column.Header) == key,
            column => key.Length > 0 && BareKey(column.Header) == key,
            column => name == column.Position || name == column.Header + column.Position,
        ];
        return tests.Select(test => Columns.Where(test).ToList()).FirstOrDefault(found => found.Count > 0) ?? [];
    }

    /// <summary>The one column with this name, or null if there is none. Throws if there are several.</summary>
    public ColumnSample? Find(string name, Func<string, string> optionFor) =>
        Called(name) switch
        {
            [] => null,
            [var only] => only,
            var several => throw new BadInputException(
                Place,
                $"several columns are called {Cell.Quote(name)}; choose by position, "
                    + $"for example {optionFor(several[0].Name)}"
            ),
        };

    private bool IsData(SampleRow row)
    {
        var isLoneNote = row.Filled.ToList() is [var only] && only.Any(char.IsLetter) && Columns.Count > 1;
        return !isLoneNote && !row.Cells.Any(cell => TotalLabels.Holds(cell));
    }

    // "Age (days)" and "age in days" are both "age".
    private static string BareKey(string header)
    {
        var bracket = header.AsSpan().IndexOfAny("([{");
        var words = new Wording(bracket > 0 ? header[..bracket] : header).Words.ToList();
        while (words.Count > 1 && IsUnit(words[^1]))
        {
            words.RemoveAt(words.Count - 1);
        }

        return string.Concat(words);
    }

    private static bool IsUnit(string word) =>
        Currency.Known(word) is not null
        || new Wording(word).Means("filler", "hours", "days", "weeks", "months", "years", "usage");
}
