namespace Warrantor.Uncertainty;

internal static class UncertaintyMessages
{
    public static string LeftOut(int count, int asked, string reason) =>
        Text.Of(
            $"{count:N0} of the {asked:N0} draws have no answer and were left out, so the true range may be wider. "
        ) + $"The first: {reason}";

    public static string MostUnanswered(int count, int asked, string reason) =>
        Text.Of($"{count:N0} of the {asked:N0} draws have no answer; narrow the ranges of --uncertain. ")
        + $"The first: {reason}";

    public static string Unsolved(int count, int draws) =>
        Text.Of($"No best decisions were found for {count:N0} of the {draws:N0} draws. They count in the outcome, but ")
        + "not in the range of the decisions, and add nothing to what is worth knowing.";

    public static string Idle(string key, Quantity figure) =>
        $"Over its range, {key} has no effect on the {figure.Label.ToLowerInvariant()} of the recommended decisions.";
}
