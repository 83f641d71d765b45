using Warrantor.Files.Sources;
using Warrantor.Files.Values;

namespace Warrantor.Files.Recognition;

/// <summary>A column's header and its first cells, from which to judge what it holds.</summary>
internal sealed class ColumnSample(Heading heading, int index, string header)
{
    // Allows for a stray note among the values.
    private const double Most = 0.8;
    private const int FewestNumberedRows = 3;

    public Heading Heading => heading;

    /// <summary>Its place, from 0.</summary>
    public int Index => index;

    public string Header => header;

    /// <summary>What its header says.</summary>
    public Wording Words => field ??= new Wording(header);

    /// <summary>Its name in a sentence.</summary>
    public string Quoted => header.Length > 0 ? Cell.Quote(header) : $"column {index + 1}";

    /// <summary>Its name by position, as #3.</summary>
    public string Position => $"#{index + 1}";

    /// <summary>What to call it in an option, and as an attribute.</summary>
    public string Name =>
        header.Length switch
        {
            0 or > Wording.Longest => Position,
            _ when heading.Called(header) is [_] => header,

            // A position alone would name a column in every other table too.
            _ => header + Position,
        };

    /// <summary>One for each sampled row, empty where the value is missing.</summary>
    public IReadOnlyList<string> Cells =>
        field ??= [.. heading.Rows.Select(row => new Cell(row[index]).IsMissing ? "" : row[index])];

    public IReadOnlyList<string> Filled => field ??= [.. Cells.Where(cell => cell.Length > 0)];

    /// <summary>Its different values, whatever their case.</summary>
    public IReadOnlyList<string> Distinct => field ??= [.. Filled.Distinct(StringComparer.OrdinalIgnoreCase)];

    /// <summary>
    /// One for each sampled row, NaN where there is no number. Money counts, and a doubtful mark is guessed.
    /// </summary>
    public IReadOnlyList<double> Numbers => field ??= [.. Cells.Select(NumberOf)];

    public bool IsNumeric => Numbers.Count(double.IsFinite) > Most * Filled.Count;

    public bool HoldsWholeNumbers =>
        IsNumeric && Numbers.All(number => double.IsNaN(number) || double.IsInteger(number));

    /// <summary>Whether it counts up the rows in steps of one, as a file's own row number does.</summary>
    public bool NumbersRows =>
        Numbers.Count >= FewestNumberedRows && Numbers.Zip(Numbers.Skip(1)).All(pair => pair.Second == pair.First + 1);

    /// <summary>The cells that are neither missing nor a placeholder for no date.</summary>
    public IReadOnlyList<string> Dated => field ??= [.. Filled.Where(cell => !DateText.IsPlaceholder(new Cell(cell)))];

    /// <summary>Whether its cells are dates that could not be plain numbers, as 45311 and 202401 could.</summary>
    public bool HoldsDates => IsMostly(cell => DateText.LooksLikeDate(new Cell(cell)));

    /// <summary>Whether its cells can be read as dates, if its header says that they are.</summary>
    public bool MayHoldDates => IsMostly(cell => DateText.Read(new Cell(cell)).IsDate);

    /// <summary>The option that gives it a role, for a message.</summary>
    public string Option(string role) => Advice.Column(role, Name);

    private bool IsMostly(Func<string, bool> test)
    {
        var judged = Dated.Where(cell => new Cell(cell).Fault is null).ToList();
        return 2 * judged.Count(test) > judged.Count;
    }

    private double NumberOf(string cell)
    {
        var number = NumberText.Read(cell, money: true);
        var prefersComma =
            double.IsNaN(number.WithPoint) || (heading.Grid.Delimiter == ';' && !double.IsNaN(number.WithComma));
        return prefersComma ? number.WithComma : number.WithPoint;
    }
}
