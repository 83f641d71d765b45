namespace Warrantor.Forecasting;

/// <summary>An outlook, with the relative standard error of its total if that had to be simulated.</summary>
internal sealed record PreciseOutlook(Outlook Outlook, double? Error);

/// <summary>Means and variances of coming claims under one set of parameters.</summary>
internal sealed class Outlook(Horizon horizon)
{
    /// <summary>Each period shown, then their total, the total held out, and the claims behind the reserve.</summary>
    public double[] Means { get; } = new double[horizon.Shown + 3];

    public double[] Variances { get; } = new double[horizon.Shown + 3];

    /// <summary>
    /// The mean in every period of the horizon, shown or not. <see cref="Corrected"/> leaves it alone.
    /// </summary>
    public double[] ByPeriod { get; } = new double[horizon.Ends.Length];

    public int Total => horizon.Shown;

    public int HeldOut => horizon.Shown + 1;

    public int Reserved => horizon.Shown + 2;

    /// <summary>Σ claims · worth, over the claims behind the reserve.</summary>
    public double Worth { get; private set; }

    /// <summary>Σ claims · worth².</summary>
    public double SquaredWorth { get; private set; }

    /// <summary>
    /// Adds units that each expect these claims by period: binomial if a unit fails only once, and otherwise Poisson.
    /// </summary>
    public void Add(ReadOnlySpan<double> claims, double units, bool alreadySold, bool failsOnce)
    {
        var total = 0.0;
        var heldOut = 0.0;
        var reserved = 0.0;
        for (var period = 0; period < claims.Length; period++)
        {
            var each = claims[period];
            ByPeriod[period] += units * each;
            if (period < horizon.Shown)
            {
                Add(period, each, units, failsOnce);
                total += each;
                heldOut += period < horizon.HeldOut ? each : 0;
            }

            if (alreadySold)
            {
                var worth = horizon.Worth[period];
                reserved += each;
                Worth += units * each * worth;
                SquaredWorth += units * each * worth * worth;
            }
        }

        Add(Total, total, units, failsOnce);
        Add(HeldOut, heldOut, units, failsOnce);
        Add(Reserved, reserved, units, failsOnce);
    }

    /// <summary>
    /// Moves the variances from the Poisson's towards the true ones, given two independent paths' counts a and b:
    /// ((a − b)² − a − b)/2 has the variance less the mean as its expectation.
    /// </summary>
    public void AddDispersion(double[] first, double[] second, double units, bool alreadySold)
    {
        void Move(int index, double a, double b) => Variances[index] += units * (((a - b) * (a - b)) - a - b) / 2;
        var firstSum = 0.0;
        var secondSum = 0.0;
        for (var period = 0; period < first.Length; period++)
        {
            firstSum += first[period];
            secondSum += second[period];
            if (period < horizon.Shown)
            {
                Move(period, first[period], second[period]);
            }

            if (period + 1 == horizon.HeldOut)
            {
                Move(HeldOut, firstSum, secondSum);
            }

            if (period + 1 == horizon.Shown)
            {
                Move(Total, firstSum, secondSum);
            }
        }

        Move(Reserved, alreadySold ? firstSum : 0, alreadySold ? secondSum : 0);
    }

    /// <summary>
    /// Corrects an outlook made on a coarse fleet by the error that the same fleet has at the fitted parameters.
    /// </summary>
    public Outlook Corrected(Outlook exact, Outlook coarse)
    {
        static double Ratio(double right, double rough) => rough > 0 ? right / rough : 1;
        for (var i = 0; i < Means.Length; i++)
        {
            if (coarse.Means[i] > 0)
            {
                Means[i] *= Ratio(exact.Means[i], coarse.Means[i]);
                Variances[i] *= Ratio(exact.Variances[i], coarse.Variances[i]);
            }
            else
            {
                Means[i] += exact.Means[i];
                Variances[i] += exact.Variances[i];
            }
        }

        Worth *= Ratio(exact.Worth, coarse.Worth);
        SquaredWorth *= Ratio(exact.SquaredWorth, coarse.SquaredWorth);
        return this;
    }

    private void Add(int index, double each, double units, bool failsOnce)
    {
        Means[index] += units * each;
        Variances[index] += units * each * (failsOnce ? Math.Max(0, 1 - each) : 1);
    }
}
