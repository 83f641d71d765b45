namespace Warrantor.Claims;

/// <summary>
/// Takes down when units were at risk and when they failed. Each call names their row in a view by age.
/// </summary>
internal interface IRiskRecord
{
    /// <summary>Failures in (from, to], or at one age if the two are equal.</summary>
    void AddFailures(int row, double from, double to, double count);

    /// <summary>Units that were still at risk when observation ended.</summary>
    void AddRunning(int row, double age, double count);

    /// <summary>Units that were first seen at an age above 0.</summary>
    void AddEntered(int row, double age, double count);
}
