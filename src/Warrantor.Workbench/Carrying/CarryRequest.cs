using System.Text.Json;
using Warrantor.Lifetimes;
using Warrantor.Repairs;

namespace Warrantor.Workbench.Carrying;

/// <summary>A fitted model, as a result gives it.</summary>
internal sealed record CarriedModel(string Name, JsonElement Lifetime)
{
    /// <summary>A Kijima model's repair level.</summary>
    public double? Q { get; init; }

    public Lifetime Bound() => (Lifetime)MemoryFiles.BinderOfNone().Bind(typeof(Lifetime), JsonNodes.Block(Lifetime));

    /// <summary>What a repair does, for units that are repaired.</summary>
    public RepairMix Repair() =>
        (Name, Q) switch
        {
            ("renewal", _) => RepairMix.Perfect,
            (_, >= 0 and <= 1 and { } level) => new()
            {
                ImperfectShare = 1,
                RepairLevel = level,
                Kijima = Name.EndsWith('2') ? 2 : 1,
            },
            _ => RepairMix.Minimal,
        };
}

/// <summary>What field data show, to be carried into a scenario.</summary>
/// <param name="Into">The kind of scenario.</param>
/// <param name="From">A forecast of those data.</param>
/// <param name="Model">The lifetime.</param>
internal sealed record CarryRequest(string Into, RunRequest From, CarriedModel Model)
{
    /// <summary>Whether the lifetime is to be scaled, so that today's cover costs what the forecast says.</summary>
    public bool MatchesForecast { get; init; }

    /// <summary>The text of the scenario that the user has already, if any.</summary>
    public string? Onto { get; init; }

    /// <summary>The answers to an earlier reply's questions.</summary>
    public Dictionary<string, string> Given { get; init; } = [];

    /// <summary>The scenario; or questions, if figures are missing that only the user can give.</summary>
    public Reply Apply(FileStore store, CancellationToken cancellation)
    {
        var questions = new Questions(Given);
        var figures = FieldFigures.Of(From.ForStudy(store, cancellation), this, questions);
        var draft = ScenarioDraft.For(Into, Onto, figures.Unit);
        new Carrier(figures, draft, questions).Fill(Into);
        if (questions.AreOpen)
        {
            return Exchange.Json(new { Questions = questions.All });
        }

        return Exchange.Json(
            new
            {
                Text = draft.Text(),
                Value = JsonNodes.Plain(draft.Root),
                draft.IsFresh,
                Notes = figures.Notes(draft),
            }
        );
    }
}
