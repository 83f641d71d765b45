namespace Warrantor.Uncertainty;

internal static class Attempt
{
    /// <summary>Null if it has no answer.</summary>
    public static T? Of<T>(Func<T> work)
        where T : class
    {
        try
        {
            return work();
        }
        catch (NoAnswerException)
        {
            return null;
        }
    }

    /// <summary>−∞ if it has no answer.</summary>
    public static double Payoff<TChoice>(IDraw<TChoice> draw, TChoice choice)
    {
        try
        {
            var payoff = draw.Payoff(choice);
            return double.IsFinite(payoff) ? payoff : double.NegativeInfinity;
        }
        catch (NoAnswerException)
        {
            return double.NegativeInfinity;
        }
    }
}
