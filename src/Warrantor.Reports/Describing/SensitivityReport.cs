using Warrantor.Inputs;
using static Warrantor.Reports.Value;

namespace Warrantor.Reports.Describing;

internal static class SensitivityReport
{
    private const int MostShown = 14;

    private const string Note =
        "Each input is moved by 10 % each way, one at a time, and the study is run again. "
        + "Inputs that are 0 are not moved.";

    /// <summary>The report with the effect of each input on its answer.</summary>
    public static Report AddTo(Report report, IReadOnlyList<Effect> effects)
    {
        var answer = report.Headlines[0];
        var table = TableOf(effects, answer);
        var bars = effects
            .Where(effect => effect.Swing > 0)
            .Take(MostShown)
            .Select(effect => (KeyLabels.Of(effect.Key), effect.Lower.Answer, effect.Higher.Answer));
        var tornado = new Tornado(table.Title, answer.Value, [.. bars]) { Note = Note };
        return report with
        {
            Sections = [.. report.Sections, table],
            Pictures = () => report.Pictures().Prepend(tornado),
        };
    }

    private static Table TableOf(IReadOnlyList<Effect> effects, Figure answer)
    {
        var table = Table.Of(
            $"What moves {answer.Label.ToLowerInvariant()} most",
            effects,
            ("Input", effect => KeyLabels.Of(effect.Key) + (effect.Per is null ? "" : $" per {effect.Per}")),
            ("Lower", effect => Input(effect, effect.Lower)),
            ("Higher", effect => Input(effect, effect.Higher)),
            ("Answer if lower", effect => answer.Value.Like(effect.Lower.Answer)),
            ("Answer if higher", effect => answer.Value.Like(effect.Higher.Answer)),
            ("Swing", effect => answer.Value.Like(effect.Swing)),
            ("", effect => Words.Bar(effect.Swing, effects[0].Swing))
        );
        return table with
        {
            IsMixed = true,
            Note = Note,
            Highlights = [.. Enumerable.Range(0, Math.Min(MostShown, effects.Count))],
        };
    }

    private static Value Input(Effect effect, Trial trial) =>
        effect.Per is null ? Number(trial.Value) : Percent(trial.Value, digits: 4);
}
