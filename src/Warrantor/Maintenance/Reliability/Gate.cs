namespace Warrantor.Maintenance.Reliability;

/// <summary>
/// A node of the structure, which others may share: a variable, or true when enough of its inputs are.
/// </summary>
internal sealed class Gate(int needed, Gate[] inputs, int variable = -1)
{
    /// <summary>How many inputs must work.</summary>
    public int Needed => needed;

    public Gate[] Inputs => inputs;

    public int Variable => variable;

    public bool IsVariable => variable >= 0;

    public bool IsSeries => !IsVariable && needed == inputs.Length;

    public bool IsParallel => !IsVariable && needed == 1;

    public static Gate Of(int variable) => new(0, [], variable);

    /// <summary>Always true. It only keeps its inputs in one module.</summary>
    public static Gate Tie(Gate[] inputs) => new(0, inputs);

    public static Gate All(Gate[] inputs) => inputs is [var only] ? only : new(inputs.Length, inputs);

    public static Gate Any(Gate[] inputs) => inputs is [var only] ? only : new(1, inputs);

    /// <summary>Other inputs joined as this series or parallel gate joins its own.</summary>
    public Gate Alike(Gate[] others) => IsSeries ? All(others) : Any(others);
}
