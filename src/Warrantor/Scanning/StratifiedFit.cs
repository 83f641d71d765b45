using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Warrantor.Numerics;

namespace Warrantor.Scanning;

/// <summary>Claims whose rate is that of their stratum, times e to the sum of some parameters.</summary>
internal readonly record struct StratumRow(double Exposure, double Claims, int[] Parameters);

/// <summary>
/// Fits ratios of rates within strata, each of which has a level of its own that is never estimated. The likelihood is
/// that of where each stratum's claims fell, given their number: Σ n·xᵀθ − Σ over strata of N·ln Σ E·exp(xᵀθ), with n,
/// E and x a row's claims, exposure and parameters, and N the stratum's claims (Cox, 1972; Breslow, 1974).
/// </summary>
/// <param name="strata">The rows of each.</param>
/// <param name="start">The parameters from which to climb.</param>
internal sealed class StratifiedFit(IReadOnlyList<List<StratumRow>> strata, double[] start)
{
    private const int MostSteps = 40;
    private const int MostHalvings = 20;
    private const double SettledGain = 1e-4;

    // Far from the peak, Newton's step for a ratio of small counts overshoots.
    private const double LongestStep = 2;

    public double[] Peak { get; private set; } = start;

    /// <summary>The logarithm of the likelihood times the prior at the peak, less a constant.</summary>
    public double Height { get; private set; }

    /// <summary>The curvature at the peak.</summary>
    public Cholesky Information { get; private set; } = null!;

    /// <param name="precision">Of the parameters' normal prior, which is about 0.</param>
    public void Climb(double[][] precision)
    {
        Height = HeightAt(Peak, precision);
        for (var step = 0; step < MostSteps; step++)
        {
            if (Step(precision) < SettledGain)
            {
                return;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Weight(in StratumRow row, double[] ratios)
    {
        var weight = row.Exposure;
        foreach (var parameter in row.Parameters)
        {
            weight *= ratios[parameter];
        }

        return weight;
    }

    // One Newton step, halved until it gains. Gives the gain.
    private double Step(double[][] precision)
    {
        var gradient = Array.ConvertAll(Matrices.Times(precision, Peak), pull => -pull);
        var curvature = Array.ConvertAll(precision, row => row.ToArray());
        AddSlopes(gradient, curvature);
        Information = Cholesky.Of(curvature) ?? throw NoAnswerException.Overflow();
        var direction = Information.Solve(gradient);
        var length = Math.Min(1, LongestStep / direction.Select(Math.Abs).DefaultIfEmpty().Max());
        for (var halvings = 0; halvings < MostHalvings; halvings++)
        {
            var trial = Peak.ToArray();
            Spans.AddScaled(trial, direction, Math.ScaleB(length, -halvings));
            if (HeightAt(trial, precision) - Height is >= 0 and var gain)
            {
                Peak = trial;
                Height += gain;
                return gain;
            }
        }

        return 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddSlopes(double[] gradient, double[][] curvature)
    {
        var ratios = Array.ConvertAll(Peak, Math.Exp);
        var expected = new double[Peak.Length];
        foreach (var stratum in strata)
        {
            var rows = CollectionsMarshal.AsSpan(stratum);
            var (claims, weight) = Totals(rows, ratios);
            if (!(claims > 0 && weight > 0))
            {
                continue;
            }

            Array.Clear(expected);
            foreach (var row in rows)
            {
                var mean = claims * Weight(row, ratios) / weight;
                foreach (var one in row.Parameters)
                {
                    gradient[one] += row.Claims - mean;
                    expected[one] += mean;
                    foreach (var other in row.Parameters)
                    {
                        curvature[one][other] += mean;
                    }
                }
            }

            for (var one = 0; one < expected.Length; one++)
            {
                Spans.AddScaled(curvature[one], expected, -expected[one] / claims);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double HeightAt(double[] parameters, double[][] precision)
    {
        var ratios = Array.ConvertAll(parameters, Math.Exp);
        var height = -Spans.Dot(parameters, Matrices.Times(precision, parameters)) / 2;
        foreach (var stratum in strata)
        {
            var rows = CollectionsMarshal.AsSpan(stratum);
            var (claims, weight) = Totals(rows, ratios);
            if (!(claims > 0 && weight > 0))
            {
                continue;
            }

            height -= claims * Math.Log(weight);
            foreach (var row in rows)
            {
                foreach (var parameter in row.Parameters)
                {
                    height += row.Claims * parameters[parameter];
                }
            }
        }

        return height;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (double Claims, double Weight) Totals(ReadOnlySpan<StratumRow> rows, double[] ratios)
    {
        var claims = 0.0;
        var weight = 0.0;
        foreach (var row in rows)
        {
            claims += row.Claims;
            weight += Weight(row, ratios);
        }

        return (claims, weight);
    }
}
