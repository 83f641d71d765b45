using Warrantor.Studies;
using Warrantor.Reports;

namespace Warrantor.Workbench;

/// <summary>An answer set beside a pinned one, with their key figures and the inputs in which they differ.</summary>
internal sealed record Pin(Answer Answer, Table Figures, Table Inputs)
{
    private const string Name = "Pinned";

    public static Pin Of(Answer answer, Answer pinned)
    {
        var (ours, theirs) = (answer.Describe(), pinned.Describe());
        var (report, comparison) = Comparison.Of(ours, theirs, Name);
        var figures = (Table)Comparison.Of(KeyFigures(ours), KeyFigures(theirs), Name).Report.Sections[0];
        var (now, then) = (ByName(answer), ByName(pinned));
        var inputs = new Table(
            "Inputs that differ from the pinned",
            ["", "This", Name],
            [
                .. now
                    .Keys.Union(then.Keys)
                    .Select(key => new Value[] { key, now.GetValueOrDefault(key), then.GetValueOrDefault(key) })
                    .Where(row => row[1] != row[2]),
            ]
        );
        report = report with
        {
            Sections = [figures, .. inputs.Rows.Count > 0 ? new[] { inputs } : [], .. report.Sections],
        };
        return new(
            answer with
            {
                Result = report.Result,
                Describe = () => report,
                Comparison = comparison,
            },
            figures,
            inputs
        );
    }

    private static Report KeyFigures(Report report) =>
        report with
        {
            Sections = [new Figures("Key figures against the pinned", report.Headlines)],
        };

    private static Dictionary<string, string> ByName(Answer answer) =>
        answer
            .Inputs.GroupBy(input => input.Name)
            .ToDictionary(group => group.Key, group => string.Join(", ", group.Select(input => input.Value.Exact())));
}
