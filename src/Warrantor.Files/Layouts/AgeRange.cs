using System.Runtime.CompilerServices;
using Warrantor.Files.Tables;

namespace Warrantor.Files.Layouts;

/// <summary>Watches ages for the look of dates that have lost their format.</summary>
internal sealed class AgeRange
{
    private double least = double.MaxValue;
    private double most;
    private bool allWhole = true;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(double age) =>
        (least, most, allWhole) = (
            age < least ? age : least,
            age > most ? age : most,
            allWhole && double.IsInteger(age)
        );

    public void WarnIfLikeDates(Account account)
    {
        // Excel counts days from 1900, which puts 1995 to 2050 in the first range; the second is yyyymmdd.
        if (allWhole && least <= most && (least, most) is (>= 34_700, <= 55_200) or (>= 19_000_101, <= 21_001_231))
        {
            account.Warnings.Add(
                $"Every age is from {least} to {most}, as dates stored as numbers would be. An age is the time since the unit was new."
            );
        }
    }
}
