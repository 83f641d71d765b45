namespace Warrantor.Files.Assembly.Charts;

/// <summary>Turns returns per so many units into whole numbers of returns.</summary>
internal sealed class RateCounts
{
    private const int MostDecimals = 9;
    private const double Noise = 1e-9;

    private readonly double per;

    // The most by which rounding to the chart's last decimal can have changed a rate.
    private readonly double rounding;
    private readonly Mentions inexact = new();

    public RateCounts(Chart chart, double per)
    {
        this.per = per;
        var decimals = chart.Rows.SelectMany(row => row.Cells).Where(rate => rate > 0).Select(DecimalsOf);
        rounding = 0.5 * Math.Pow(10, -decimals.Append(0).Max());
    }

    /// <param name="row">The row, with its units.</param>
    /// <param name="order">The columns, from the earliest.</param>
    /// <param name="areTotals">Whether the cells are running totals, which stay so.</param>
    public ChartRow Convert(ChartRow row, int[] order, bool areTotals)
    {
        var exact = Array.ConvertAll(row.Cells, rate => rate * row.Units / per);
        var slack = (rounding * row.Units / per) + Noise;
        var isRecovered =
            slack < 0.5 && !exact.Any(count => Math.Abs(count - Nearest(count)) > slack + (Noise * count));
        if (!isRecovered && row.Returned > 0)
        {
            inexact.Add(row.Name);
        }

        return row with
        {
            Cells = isRecovered || areTotals ? Array.ConvertAll(exact, Nearest) : Carried(exact, order),
        };
    }

    public void Report(Account account)
    {
        account.HowRead.Add(
            $"The cells are returns per {per:N0} units, and were turned into whole numbers of returns."
        );
        if (inexact.Count > 0)
        {
            account.Warnings.Add(
                $"The rates of {inexact.Counted("cohort")} do not pin down whole numbers of returns, "
                    + $"which were rounded so as to keep each cohort's total: {inexact}. "
                    + "Give the counts, or more decimals, if you can."
            );
        }
    }

    private static double Nearest(double count) => Math.Round(count, MidpointRounding.AwayFromZero);

    private static int DecimalsOf(double rate) =>
        Enumerable.Range(0, MostDecimals).FirstOrDefault(places => Math.Round(rate, places) == rate, MostDecimals);

    // Rounding the running total keeps many small rates from all becoming 0.
    private static double[] Carried(double[] exact, int[] order)
    {
        var counts = (double[])exact.Clone();
        var total = 0.0;
        foreach (var column in order.Where(column => exact[column] > 0))
        {
            counts[column] = Nearest(total + exact[column]) - Nearest(total);
            total += exact[column];
        }

        return counts;
    }
}
