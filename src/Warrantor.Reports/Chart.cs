namespace Warrantor.Reports;

internal enum Scale
{
    Linear,
    Log,

    /// <summary>
    /// Shares placed at ln(−ln(1 − share)), on which a Weibull is straight against the log of the age.
    /// </summary>
    Weibull,
}

internal enum Mark
{
    Line,
    Dashes,
    Steps,
    Dots,

    /// <summary>Stacked on any earlier bars at the same place.</summary>
    Bars,

    /// <summary>The area between each point's low and its Y.</summary>
    Band,

    /// <summary>The point that the answer chose.</summary>
    Chosen,
}

/// <summary>An axis. One of dates takes day numbers.</summary>
internal sealed record Axis(string Label, ValueKind Kind = ValueKind.Number, Scale Scale = Scale.Linear)
{
    public bool FromZero { get; init; }

    /// <summary>For dates that stand for a time of any year.</summary>
    public bool OmitsYears { get; init; }

    /// <summary>For an axis of words: the one at each whole number from 0.</summary>
    public IReadOnlyList<string>? Categories { get; init; }
}

/// <summary>A place on a chart. A Y that is not a number breaks a line.</summary>
internal readonly record struct Spot(double X, double Y, double Low = 0);

internal sealed record Series(string Name, Mark Mark, IReadOnlyList<Spot> Spots, int Colour = 0)
{
    public static Series Of<T>(
        string name,
        Mark mark,
        IEnumerable<T> items,
        Func<T, double> x,
        Func<T, double?> y,
        int colour = 0
    ) => new(name, mark, [.. items.Select(item => new Spot(x(item), y(item) ?? double.NaN))], colour);

    public static Series Chosen(string name, double x, double y) => new(name, Mark.Chosen, [new(x, y)], 1);
}

/// <summary>Something to look at, which a terminal or a spreadsheet does without.</summary>
internal abstract record Picture(string Title)
{
    public string? Note { get; init; }

    /// <summary>Null on the first page.</summary>
    public string? Chapter { get; init; }
}

internal sealed record Chart(string Title, Axis X, Axis Y, IReadOnlyList<Series> Series) : Picture(Title);

internal sealed record HeatMap(
    string Title,
    string Across,
    string Down,
    IReadOnlyList<string> Columns,
    IReadOnlyList<(string Label, Value[] Cells)> Rows
) : Picture(Title);

internal sealed record ParetoBar(string Label, double SoFar, double ToCome);

/// <summary>Amounts so far and to come, the largest first, with their running share of the whole.</summary>
internal sealed record Pareto(string Title, IReadOnlyList<ParetoBar> Bars) : Picture(Title);

/// <summary>For each input, the answer with it lower and with it higher.</summary>
internal sealed record Tornado(
    string Title,
    Value Centre,
    IReadOnlyList<(string Label, double? Lower, double? Higher)> Bars
) : Picture(Title);

/// <summary>What a plan leaves a component as.</summary>
internal enum Condition
{
    Untouched,
    WorkedOn,
    Down,
}

/// <summary>A part of a system in a block diagram.</summary>
internal abstract record DiagramPart;

internal sealed record DiagramUnit(string Name, string? Work, Condition Condition) : DiagramPart;

/// <summary>Works if so many of its parts do: all in series, and fewer side by side.</summary>
internal sealed record DiagramGroup(int Needed, IReadOnlyList<DiagramPart> Parts) : DiagramPart;

internal sealed record BlockDiagram(string Title, DiagramPart System) : Picture(Title);
