namespace Warrantor;

/// <summary>One thing wrong with an input.</summary>
/// <param name="Key">The value's dotted path as a scenario file spells it, such as <c>decisions.price</c>.</param>
/// <param name="Message">What is wrong, and what would be right.</param>
public sealed record InputProblem(string Key, string Message);

/// <summary>An input is out of range or contradicts another.</summary>
public sealed class InvalidInputException : ArgumentException
{
    internal InvalidInputException(IReadOnlyList<InputProblem> problems)
        : base(string.Join('\n', problems.Select(problem => $"{problem.Key}: {problem.Message}"))) =>
        Problems = problems;

    internal InvalidInputException(string key, string message)
        : this([new InputProblem(key, message)]) { }

    /// <summary>Every problem found.</summary>
    public IReadOnlyList<InputProblem> Problems { get; }
}
