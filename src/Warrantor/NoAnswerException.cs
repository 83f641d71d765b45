namespace Warrantor;

/// <summary>The input is sound but has no answer. The message says why, and what to change.</summary>
public sealed class NoAnswerException : Exception
{
    internal NoAnswerException(string message)
        : base(message) { }

    internal static NoAnswerException Overflow() =>
        new(
            "The figures are too large to compute with. Check the rates, which compound every time unit, or use "
                + "larger units of money and time."
        );
}
