using Warrantor.Reports;
using Warrantor.Studies;

namespace Warrantor.Workbench;

/// <summary>An input that differs from the pinned one.</summary>
internal sealed record InputChange(string Key, string Label, string Now, string Then);

/// <summary>An answer set beside a pinned one, with their key figures and the inputs in which they differ.</summary>
internal sealed record Pin(Answer Answer, Table Figures, IReadOnlyList<InputChange> Changes)
{
    private const string Name = "Pinned";

    public static Pin Of(Answer answer, Answer pinned)
    {
        var ours = answer.Describe();
        var theirs = pinned.Describe();
        var (report, comparison) = Comparison.Of(ours, theirs, Name);
        var figures = (Table)Comparison.Of(KeyFigures(ours), KeyFigures(theirs), Name).Report.Sections[0];
        var changes = ChangesOf(answer.Inputs, pinned.Inputs);
        var inputs = Table.Of(
            "Inputs that differ from the pinned",
            changes,
            ("", change => change.Label),
            ("This", change => change.Now),
            (Name, change => change.Then)
        );
        Section[] first = changes.Count > 0 ? [figures, inputs] : [figures];
        var whole = report with { Sections = [.. first, .. report.Sections] };
        var compared = answer with { Result = report.Result, Describe = () => whole, Comparison = comparison };
        return new Pin(compared, figures, changes);
    }

    private static Report KeyFigures(Report report) =>
        report with
        {
            Sections = [new Figures("Key figures against the pinned", report.Headlines)],
        };

    private static List<InputChange> ChangesOf(IEnumerable<ReportInput> now, IEnumerable<ReportInput> then)
    {
        var ours = now.ToLookup(input => input.Key);
        var theirs = then.ToLookup(input => input.Key);
        static string Shown(IEnumerable<ReportInput> inputs) =>
            string.Join(", ", inputs.Select(input => input.Value.Exact()).DefaultIfEmpty(default(Value).ToString()));
        var changes = now.Concat(then)
            .DistinctBy(input => input.Key)
            .Select(input => new InputChange(input.Key, input.Label, Shown(ours[input.Key]), Shown(theirs[input.Key])));
        return [.. changes.Where(change => change.Now != change.Then)];
    }
}
