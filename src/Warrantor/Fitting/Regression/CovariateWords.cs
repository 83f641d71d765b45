namespace Warrantor.Fitting;

/// <summary>What a regression says in sentences.</summary>
internal static class CovariateWords
{
    private const int MostListed = 5;

    /// <param name="change">A change in the covariate, as the subject of a sentence.</param>
    /// <param name="coefficient">The coefficient.</param>
    /// <param name="step">The size of that change, in the x that the coefficient multiplies.</param>
    public static string Effect(string change, Coefficient coefficient, double step)
    {
        if (coefficient is not { Value: { } value, Interval: { } interval })
        {
            return coefficient.LowerBound is { } bound
                ? Text.Of($"{change} multiplies life by at least {Ratio(bound)}: no such unit has failed.")
                : $"{change} has no known effect: no such unit has failed, or run long enough to tell.";
        }

        double[] ends = [interval.Lower * step, interval.Upper * step];
        var doubt = ends.Min() < 0 && ends.Max() > 0 ? ", which may be chance" : "";
        var range = $"{Ratio(ends.Min())} to {Ratio(ends.Max())}";
        return $"{change} multiplies life by {Ratio(value * step)} ({range}){doubt}.";
    }

    public static string OfHeat(Coefficient coefficient, double from, double to, double step) =>
        Effect(Text.Of($"Going from {from:G4} to {to:G4} °C"), coefficient, step)
        + Text.Of($" The activation energy is {coefficient.Value:G3} eV.");

    public static string Outside(string column, double given, double lowest, double highest) =>
        Text.Of($"Failures were seen with {column} from {lowest:G4} to {highest:G4}, so the figures at {given:G4} ")
        + "are an extrapolation. They hold only if units fail there in the same way.";

    public static string Unfailed(string column, IReadOnlyList<string> levels, string? newBaseline)
    {
        var more = levels.Count > MostListed ? Text.Of($" or {levels.Count - MostListed} more") : "";
        var baseline = newBaseline is null
            ? ""
            : $" The baseline is {Spelling.Quote(newBaseline)}, the first that has any.";
        var listed = string.Join(", ", levels.Take(MostListed).Select(Spelling.Quote));
        return $"There are no failures where {column} is {listed}{more}, "
            + $"so the life there has a lower bound and no estimate.{baseline}";
    }

    public static string GivenIsUnfailed(string column, string level) =>
        $"The figures for {column} {Spelling.Quote(level)} take the shortest life that its units allow, "
        + "and so are pessimistic.";

    public static string DifferInCase(string column, string one, string other) =>
        $"{Spelling.Quote(one)} and {Spelling.Quote(other)} were taken as two levels of {column}. "
        + "If they are one, spell them alike.";

    private static string Ratio(double shift) => Text.Of($"{Math.Exp(shift):G3}");
}
