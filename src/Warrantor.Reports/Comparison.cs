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
            var theirs = other.Sections.OfType<Figures>().FirstOrDefault(block => block.Title == section.Title);
            return section is Figures ours && theirs is not null
                ? TableOf(ours, theirs, otherName, differences)
                : section;
        }

        var onlyTheirs = other.Result.Warnings.Except(report.Result.Warnings);
        var warnings = report.Result.Warnings.Concat(onlyTheirs.Select(warning => $"{otherName}: {warning}"));
        var both = report with
        {
            Sections = [.. report.Sections.Select(Beside)],
            Result = report.Result with { Warnings = [.. warnings] },
        };
        return (both, new Comparison(otherName, other.Result, differences));
    }

    // Adds each row's difference to the list.
    private static Table TableOf(Figures ours, Figures theirs, string otherName, List<Difference> differences)
    {
        var rows = new List<Value[]>();
        foreach (var figure in ours.Items)
        {
            var match = theirs.Items.FirstOrDefault(item => item.Label == figure.Label);
            var comparable = match?.Unit == figure.Unit;
            var theirAmount = comparable ? match!.Value.Amount : null;
            var difference = new Difference(ours.Title, figure.Label, figure.Value.Amount, theirAmount);
            differences.Add(difference);

            Value shown =
                match is null ? null
                : comparable ? match.Value
                : $"{match.Value} {match.Unit}";
            rows.Add([figure.Heading, figure.Value, shown, figure.Value.Like(difference.Change)]);
        }

        return new Table(ours.Title, ["", "This", otherName, "Difference"], rows)
        {
            IsMixed = true,
            IsDetail = ours.IsDetail,
            Leads = ours.Leads,
            Note = BothNotes(ours.Note, theirs.Note, otherName),
        };
    }

    // A note such as the rates used must not seem to hold for both columns.
    private static string? BothNotes(string? ours, string? theirs, string otherName)
    {
        static string Named(string name, string? note) => note is null ? "" : $"{name}: {note.TrimEnd('.')}.";

        return ours == theirs ? ours : $"{Named("This", ours)} {Named(otherName, theirs)}".Trim();
    }
}
