using Warrantor.Claims;

namespace Warrantor.Scanning;

/// <summary>What a departure from the usual rate means to the reader.</summary>
internal enum Meaning
{
    /// <summary>Too many claims.</summary>
    Alert,

    /// <summary>Fewer claims, from some batch on or for some value.</summary>
    Improvement,

    /// <summary>
    /// Anything else that had to be allowed for, such as a past campaign, lest it be taken for a fault.
    /// </summary>
    Background,
}

/// <summary>A cause that stands out.</summary>
/// <param name="Trial">Its figures.</param>
/// <param name="Meaning">What it means.</param>
/// <param name="Periods">The periods of the data that its batches or its time span, if it has either.</param>
/// <param name="IsOpen">Whether they go on to the latest.</param>
/// <param name="IsLasting">Whether they also are more than a run that is scanned.</param>
internal sealed record Finding(Trial Trial, Meaning Meaning, Run? Periods, bool IsOpen, bool IsLasting)
{
    public Cause Cause => Trial.Cause;

    /// <summary>The chance that it is no false alarm.</summary>
    public double Credence { get; init; } = 1;
}

/// <summary>What stands out in a fleet's claims, as they stood at some time.</summary>
internal sealed class Scan
{
    public const double UsualFalseAlarms = 0.05;

    private const int ManyParts = 100;
    private const int ManyFindings = 8;

    // A lasting rise is news only if what came before it is this share of what there is to compare.
    private const double LeastShareBefore = 0.1;

    // Say that one fleet in three has a fault, whose statistic is anywhere within 15 of the threshold. Chance and
    // faults then give alerts with this p-value equally often.
    private const double EvenOddsAt = 0.02;

    private Scan(ScanTable table, Search search)
    {
        Table = table;
        Search = search;
        Findings = [.. search.Trials.Select(FindingOf)];
    }

    public ScanTable Table { get; }

    public Search Search { get; }

    public IReadOnlyList<Finding> Findings { get; }

    /// <summary>Whether its threshold takes a good part of a second.</summary>
    public bool HasManyParts => Table.Parts.Length > ManyParts;

    /// <summary>Whether its search does.</summary>
    public bool HasManyFindings => Findings.Count > ManyFindings;

    public IEnumerable<Finding> Alerts => Findings.Where(finding => finding.Meaning == Meaning.Alert);

    /// <summary>Null if too few claims under cover were on file.</summary>
    public static Scan? Of(ScanTable table, double falseAlarms, RunOptions run) =>
        Of(table, margins => new Threshold(table, margins, falseAlarms, run), table.Parts, run);

    private static Scan? Of(
        ScanTable table,
        Func<IReadOnlyList<Margins>, Threshold> threshold,
        int[] parts,
        RunOptions run
    ) => table.CanBeScanned ? new Scan(table, new Search(table, threshold, parts, run)) : null;

    /// <summary>
    /// A quick scan of the same data at another time: of some parts only, and by this scan's threshold.
    /// </summary>
    public Scan? Again(ScanTable table, IEnumerable<Finding> ofInterest, RunOptions run)
    {
        int[] parts = [.. table.Parts.Intersect(ofInterest.Select(finding => finding.Cause.Part))];
        return Of(table, _ => Search.Threshold, parts, run);
    }

    private Finding FindingOf(Trial trial)
    {
        var windows = Search.Judge.Windows;
        var cause = trial.Cause;
        var periods = cause.Run is { } run ? windows.StepsOf(cause).PeriodsOf(run) : (Run?)null;
        return new Finding(trial, MeaningOf(trial, windows), periods, windows.IsOpen(cause), windows.IsLasting(cause))
        {
            Credence = 1 / (1 + (Search.Threshold.Tail(trial.Statistic) / EvenOddsAt)),
        };
    }

    private Meaning MeaningOf(Trial trial, Windows windows)
    {
        var cause = trial.Cause;
        var isLasting = windows.IsLasting(cause);
        return cause switch
        {
            { Units.Values: [LabelColumn.Blank] } => Meaning.Background,
            { Periods: not null } when !trial.IsExcess => Meaning.Background,
            { Periods: { } run } when !windows.IsOpen(cause) && run.From <= Table.Periods.Last - Table.LongestRecent =>
                Meaning.Background,
            { Periods: { } run } when 2 * run.Length > Table.Periods.Count => Meaning.Background,
            { Batches: not null } when !trial.IsExcess && !windows.IsOpen(cause) => Meaning.Background,
            _ when !trial.IsExcess => Meaning.Improvement,

            // A part that has no claims before is a new part, or has a new name.
            _ when isLasting && trial.Outside < LeastShareBefore * trial.Expected => Meaning.Background,
            _ when cause.Run?.Length > windows.LongestOf(cause) && trial.Outside < 1 => Meaning.Background,
            _ => Meaning.Alert,
        };
    }
}
