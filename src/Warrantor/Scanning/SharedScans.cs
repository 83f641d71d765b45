using System.Collections.Concurrent;
using Warrantor.Claims;
using Warrantor.Rates;

namespace Warrantor.Scanning;

/// <summary>The claims as they stood at some time, and their scan, which is null if they were too few.</summary>
internal sealed record ScannedClaims(ScanTable Table, Scan? Scan);

/// <summary>
/// The scans of one fleet in one run. Studies that ask for the same scan share it, as the forecast and the monitor of a
/// review do when their options agree. Thread-safe.
/// </summary>
internal sealed class SharedScans
{
    private readonly ConcurrentDictionary<Question, Lazy<ScannedClaims>> made = new();

    public ScannedClaims Of(ScanData data, double now, double falseAlarms, RunOptions run)
    {
        ScannedClaims Make()
        {
            var table = new ScanTable(data, now, run.Cancellation);
            return new ScannedClaims(table, Scan.Of(table, falseAlarms, run));
        }

        var question = new Question(data.View.Grouping, data.Terms, now, falseAlarms);
        return made.GetOrAdd(question, new Lazy<ScannedClaims>(Make)).Value;
    }

    /// <summary>All in which two scans of a fleet can differ.</summary>
    private sealed record Question(Grouping? Grouping, Terms Terms, double Now, double FalseAlarms);
}
