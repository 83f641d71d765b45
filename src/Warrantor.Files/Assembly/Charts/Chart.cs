using Warrantor.Files.Recognition.Charts;
using Warrantor.Files.Sources;

namespace Warrantor.Files.Assembly.Charts;

/// <summary>A Nevada chart in memory, whatever form its table had.</summary>
/// <param name="Table">The table.</param>
/// <param name="Account">Its account.</param>
/// <param name="Heads">The periods of returns.</param>
/// <param name="Rows">The cohorts, with a cell for each of those.</param>
internal sealed record Chart(ChartTable Table, Account Account, List<ChartHead> Heads, List<ChartRow> Rows)
{
    private const long MostCells = 10_000_000;

    /// <summary>Whether a period with no returns may have no cell, and even no column.</summary>
    public bool MayOmitZeros { get; init; }

    public string Source => Account.Source;

    public BadInputException Refusal(string problem) => new(Table.Plan.Heading.Place, problem);

    public static void RequireRoom(long rows, long columns, Place place)
    {
        if (rows * columns > MostCells)
        {
            throw new BadInputException(place, "the chart is over the limit of 10 million cells; use longer periods");
        }
    }
}

/// <summary>The label of a period of returns, and the line on which it is written.</summary>
internal sealed record ChartHead(PeriodLabel Label, long Line);

/// <summary>What one of a table's other columns says of a row.</summary>
internal sealed record Trait(string Name, string Value);

/// <summary>A cohort, or those of its returns that have some traits. A blank is NaN, as a cell or as units.</summary>
/// <param name="Account">The account of its table.</param>
/// <param name="Lines">Its line, or the lines of its cells. Empty if only the sales have it.</param>
/// <param name="Label">Its period.</param>
internal sealed record ChartRow(Account Account, List<long> Lines, PeriodLabel Label)
{
    public double Units { get; init; } = double.NaN;

    public double[] Cells { get; init; } = [];

    public IReadOnlyList<Trait> Traits { get; init; } = [];

    /// <summary>Its value in the column of --by.</summary>
    public string Group { get; init; } = "";

    /// <summary>Alike on rows that count returns of the same units, or null if its units are its own.</summary>
    public string? SharedUnits { get; init; }

    /// <summary>Its header, if it is a column of its table.</summary>
    public string? Column { get; init; }

    public double Returned => Cells.Where(count => count > 0).Sum();

    /// <summary>Where it is, for a sentence.</summary>
    public string Name => Column is null && Lines.Count > 0 ? $"line {Lines[0]}" : Cell.Quote(Column ?? Label.Text);

    public void Reject(string problem)
    {
        var message = Column is null ? problem : $"in the cohort {Cell.Quote(Column)}, {problem}";
        Lines.ForEach(line => Account.Reject(line, message));
    }
}

/// <summary>A row, and the number of its period.</summary>
internal sealed record PlacedRow(ChartRow Row, int Period);
