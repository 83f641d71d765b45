using System.Runtime.CompilerServices;

namespace Warrantor.Files.Assembly.Ages;

/// <summary>Watches a table's ages for the look of something else: dates, times of day, or a total.</summary>
internal sealed class AgeRange
{
    private const int FewestRowsWithTotal = 5;
    private const double Rounding = 1e-9;

    private double least = double.MaxValue;
    private double most;
    private double sum;
    private double last;
    private long lastLine;
    private long rows;
    private bool allWhole = true;

    public double Most => most;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(double age, long line)
    {
        least = age < least ? age : least;
        most = age > most ? age : most;
        allWhole &= age == Math.Floor(age);
        sum += last;
        last = age;
        lastLine = line;
        rows++;
    }

    public void WarnIfLikeDates(Account account)
    {
        // Excel counts days from 1900, which puts 1995 to 2050 in the first range; the second is yyyymmdd.
        if (allWhole && rows > 0 && (least, most) is (>= 34_700, <= 55_200) or (>= 19_000_101, <= 21_001_231))
        {
            account.Warnings.Add(
                $"Every age is from {least} to {most}, as dates stored as numbers would be. "
                    + "An age is the time since the unit was new."
            );
        }
    }

    public void WarnIfEndedByTotal(Account account)
    {
        if (rows >= FewestRowsWithTotal && last > 0 && Math.Abs(sum - last) <= Rounding * last)
        {
            account.Warnings.Add(
                $"The age on line {lastLine} is the sum of all those above it, and was read as data. "
                    + "If it is a total, label it Total or remove it."
            );
        }
    }
}
