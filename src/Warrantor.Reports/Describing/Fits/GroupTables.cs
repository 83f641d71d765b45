using Warrantor.Fitting;
using static Warrantor.Reports.Value;

namespace Warrantor.Reports.Describing;

/// <summary>The tables of a fit's groups, and of its competing modes together.</summary>
internal static class GroupTables
{
    private const double Negligible = 1e-6;

    public static Table? Ranked(FitResult fit)
    {
        static string BestOf(FitGroup group) =>
            group.Models switch
            {
                [] => "no answer",
                [{ Estimate.ScaleLowerBound: { } scale }, ..] => $"scale at least {Number(scale)}",
                [var best, ..] => $"{best.Name}: {FitReport.Parameters(best)}",
            };
        var failedBy = fit.GroupsComparedAt is { } age ? $"Failed by {FitReport.Age(age, fit.Data)}" : "Failed";
        var table = Table.Of(
            "Groups, most failure-prone first",
            fit.Groups,
            ("Group", group => group.Name),
            ("Units", group => Count(group.Data.Units)),
            ("Failures", group => Count(group.Data.Failures)),
            ("Times the whole", group => Number(group.RelativeRate, 2)),
            ("At least", group => Number(group.RelativeRateInterval?.Lower, 2)),
            (failedBy, group => Percent(group.FailureProbability)),
            ("Best model", group => BestOf(group))
        );
        const string Note =
            "Groups are ranked by how bad their failures show them to be at least, so a thin one ranks low.";
        return fit.Groups.Count == 0 ? null : table.WithoutEmptyColumns() with { Note = Note };
    }

    public static Table? Combined(FitResult fit) =>
        fit.Combined is { } combined
            ? FitTables.Chances("All the modes combined", combined.At, fit) with
            {
                Note =
                    "The modes are taken as independent. For this lifetime in a scenario, give lifetime the keys fit "
                    + "and by.",
            }
            : null;

    public static Table? Removed(FitResult fit) =>
        fit.Combined is { Without.Count: > 1 } combined
            ? Table.Of(
                "What removing a mode would gain",
                combined.Without.SelectMany(mode => mode.At, (mode, gain) => (mode.Mode, Gain: gain)),
                ("Without", row => row.Mode),
                ("By age", row => Number(row.Gain.Age)),
                ("Failed", row => Share(row.Gain.FailureProbability)),
                ("Units saved", row => Share(row.Gain.Gain))
            )
            : null;

    // A column has the decimals of its smallest figure, and a mode may gain next to nothing.
    private static Value Share(double share) => share < Negligible ? Percent(0) : Percent(share);
}
