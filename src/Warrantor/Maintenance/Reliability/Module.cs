using Warrantor.Numerics;

namespace Warrantor.Maintenance.Reliability;

/// <summary>
/// A part of the system that shares no component with the rest, and so matters to it by its outcome alone.
/// </summary>
internal abstract class Module(Module[] parts)
{
    public Module[] Parts => parts;

    /// <summary>The steps of one call to <see cref="Combine"/>.</summary>
    public abstract long Work { get; }

    public abstract Outcome Combine(Outcome[] outcomes);

    /// <summary>The steps of one call to <see cref="WithEachReplaced"/>.</summary>
    public virtual double WorkOfReplacing => (double)parts.Length * Work;

    /// <summary>Its outcome with each part's in turn replaced by one that propagates nothing.</summary>
    public virtual Outcome[] WithEachReplaced(Outcome[] outcomes, Outcome[] replacements) =>
        Spans.Tabulate(outcomes.Length, part =>
            Combine([.. outcomes[..part], replacements[part], .. outcomes[(part + 1)..]])
        );

    /// <summary>The steps of evaluating it from its components up.</summary>
    public double WholeWork() => Work + parts.Sum(part => part.WholeWork());

    public virtual IEnumerable<int> Components() => parts.SelectMany(part => part.Components());
}

internal sealed class ComponentModule(int component) : Module([])
{
    public int Component => component;

    public override long Work => 1;

    public override Outcome Combine(Outcome[] outcomes) => outcomes[0];

    public override IEnumerable<int> Components() => [component];
}
