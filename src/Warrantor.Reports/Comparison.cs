namespace Warrantor.Reports;

/// <summary>One figure in two results of the same kind.</summary>
internal sealed record Difference(string Section, string Figure, double? This, double? Other)
{
    public double? Change => This - Other;
}

/// <summary>Another scenario's result, set beside this one.</summary>
internal sealed record Comparison(string Scenario, object Result, IReadOnlyList<Difference> Differences)
{
    /// <summary>The report with each block of figures turned into a table of both results.</summary>
    public static (Report Report, Comparison Comparison) Of(Report report, Report other, string otherName)
    {
        var differences = new List<Difference>();
        Section Beside(Section section)
        {
            if (
                section is not Figures figures
                || other.Sections.OfType<Figures>().FirstOrDefault(block => block.Title == section.Title)
                    is not { } theirs
            )
            {
                return section;
            }

            var rows = new List<Value[]>();
            foreach (var figure in figures.Items)
            {
                var match = theirs.Items.FirstOrDefault(item => item.Label == figure.Label);
                var comparable = match?.Unit == figure.Unit;
                var difference = new Difference(
                    section.Title,
                    figure.Label,
                    figure.Value.Amount,
                    comparable ? match!.Value.Amount : null
                );
                differences.Add(difference);
                rows.Add([
                    figure.Heading,
                    figure.Value,
                    match is null ? null
                    : comparable ? match.Value
                    : $"{match.Value} {match.Unit}",
                    figure.Value.Like(difference.Change),
                ]);
            }

            return new Table(section.Title, ["", "This", otherName, "Difference"], rows)
            {
                IsMixed = true,
                IsDetail = section.IsDetail,
                Leads = section.Leads,
                Note = BothNotes(section.Note, theirs.Note, otherName),
            };
        }

        var result = report.Result with
        {
            Warnings =
            [
                .. report.Result.Warnings,
                .. other.Result.Warnings.Except(report.Result.Warnings).Select(warning => $"{otherName}: {warning}"),
            ],
        };
        return (
            report with
            {
                Sections = [.. report.Sections.Select(Beside)],
                Result = result,
            },
            new(otherName, other.Result, differences)
        );
    }

    // A note such as the rates used must not seem to hold for both columns.
    private static string? BothNotes(string? ours, string? theirs, string otherName)
    {
        static string Named(string name, string? note) => note is null ? "" : $"{name}: {note.TrimEnd('.')}.";

        return ours == theirs ? ours : $"{Named("This", ours)} {Named(otherName, theirs)}".Trim();
    }
}
