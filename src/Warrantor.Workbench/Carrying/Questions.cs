using Warrantor.Files.Scenarios;

namespace Warrantor.Workbench.Carrying;

/// <summary>A figure that the data do not give.</summary>
/// <param name="Key">Its name among the answers.</param>
/// <param name="Label">What is asked.</param>
/// <param name="Choices">The words to choose from, or none for a number.</param>
/// <param name="Problem">What is wrong with the answer that it was given.</param>
internal sealed record Question(string Key, string Label, IReadOnlyList<string> Choices, string? Problem);

/// <summary>Gathers what has to be asked. Until a question has its answer, a stand-in lets the work go on.</summary>
internal sealed class Questions(Dictionary<string, string> answers)
{
    private const double Largest = 1e15;

    public List<Question> All { get; } = [];

    public bool AreOpen { get; private set; }

    /// <summary>A number above 0.</summary>
    public double Number(string key, string label)
    {
        var answer = answers.GetValueOrDefault(key)?.Trim() ?? "";
        var number = new ScalarNode(default, answer).Number is > 0 and < Largest and var given ? given : (double?)null;
        var isWrong = number is null && answer.Length > 0;
        Ask(new(key, label, [], isWrong ? "Give a plain number above 0, such as 1250.5." : null), number is not null);
        return number ?? 1;
    }

    public TimeUnit Unit(string key, string label)
    {
        var choices = Form.Choices(typeof(TimeUnit));
        var answer = choices.FirstOrDefault(choice => choice == answers.GetValueOrDefault(key));
        Ask(new(key, label, choices, null), answer is not null);
        return answer is null ? TimeUnit.Month : UnitChange.UnitNamed(answer);
    }

    private void Ask(Question question, bool isAnswered)
    {
        All.Add(question);
        AreOpen |= !isAnswered;
    }
}
