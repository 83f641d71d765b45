using static Warrantor.Reports.Value;

namespace Warrantor.Reports.Describing;

internal static class SensitivityReport
{
    /// <summary>The report with the effect of each input on its answer.</summary>
    public static Report AddTo(Report report, IReadOnlyList<Effect> effects)
    {
        const string Note =
            "Each input is moved by 10 % each way, one at a time, and the study is run again. "
            + "Inputs that are 0 are not moved.";
        var (answer, pictures) = (report.Headlines[0], report.Pictures);
        var table = Table.Of(
            $"What moves {answer.Label.ToLowerInvariant()} most",
            effects,
            ("Input", effect => effect.Per is null ? effect.Key : $"{effect.Key} per {effect.Per}"),
            ("Lower", effect => Input(effect, effect.Lower)),
            ("Higher", effect => Input(effect, effect.Higher)),
            ("Answer if lower", effect => answer.Value.Like(effect.Lower.Answer)),
            ("Answer if higher", effect => answer.Value.Like(effect.Higher.Answer)),
            ("Swing", effect => answer.Value.Like(effect.Swing)),
            ("", effect => new string(
                '█',
                effects[0].Swing > 0 ? (int)Math.Round(12 * effect.Swing / effects[0].Swing) : 0
            ))
        );
        var tornado = new Tornado(
            table.Title,
            answer.Value,
            [
                .. effects
                    .Where(effect => effect.Swing > 0)
                    .Take(14)
                    .Select(effect => (effect.Key, effect.Lower.Answer, effect.Higher.Answer)),
            ]
        )
        {
            Note = Note,
        };
        return report with
        {
            Sections =
            [
                .. report.Sections,
                table with
                {
                    IsMixed = true,
                    Note = Note,
                    Highlights = [.. Enumerable.Range(0, Math.Min(14, effects.Count))],
                },
            ],
            Pictures = () => pictures().Prepend(tornado),
        };
    }

    private static Value Input(Effect effect, Trial trial) =>
        effect.Per is null ? Number(trial.Value) : Percent(trial.Value, digits: 4);
}
