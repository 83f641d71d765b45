using MathNet.Numerics;
using Warrantor.Lifetimes;

namespace Warrantor.Tests.Lifetimes;

/// <summary>One conformance suite for all distributions. The tables were computed with mpmath at 60 digits.</summary>
public class LifetimeTests
{
    private static readonly Lifetime[] All =
    [
        Lifetime.Weibull(42, 2.4),
        Lifetime.Weibull(90, 0.4),
        Lifetime.Exponential(7),
        Lifetime.Lognormal(3.6, 0.7),
        Lifetime.Lognormal(-2, 2),
        Lifetime.Gamma(10, 0.3),
        Lifetime.Gamma(3, 2.5),
        Lifetime.Gamma(0.1, 300),
        Lifetime.Loglogistic(30, 3),
        Lifetime.Loglogistic(5, 1.6),
    ];

    public static TheoryData<int> Each => [.. Enumerable.Range(0, All.Length)];

    [Theory]
    [MemberData(nameof(Each))]
    public void The_inverse_undoes_the_cumulative_hazard_in_both_tails(int index)
    {
        foreach (var hazard in new[] { 1e-30, 1e-9, 0.01, 0.69, 0.7, 3, 40, 299, 301, 900 })
        {
            Close.Relative(hazard, All[index].CumulativeHazard(All[index].AgeAtCumulativeHazard(hazard)), 1e-10);
        }
    }

    [Theory]
    [MemberData(nameof(Each))]
    public void The_hazard_is_the_slope_of_the_cumulative_hazard(int index)
    {
        var life = All[index];
        foreach (var age in new[] { 1e-6, 0.3, 2, 500 }.Select(life.AgeAtCumulativeHazard))
        {
            var slope =
                (life.CumulativeHazard(age * (1 + 1e-6)) - life.CumulativeHazard(age * (1 - 1e-6))) / (2e-6 * age);
            Close.Relative(slope, life.Hazard(age), 1e-6);
        }
    }

    [Theory]
    [MemberData(nameof(Each))]
    public void The_mean_is_the_area_under_the_survival_curve(int index)
    {
        var life = All[index];
        var area =
            Integrate.OnClosedInterval(
                s => life.Survival(Math.Exp(s)) * Math.Exp(s),
                -30,
                Math.Log(life.Quantile(0.5)),
                1e-12
            )
            + Integrate.OnClosedInterval(
                s => life.Survival(Math.Exp(s)) * Math.Exp(s),
                Math.Log(life.Quantile(0.5)),
                Math.Log(life.AgeAtCumulativeHazard(60)),
                1e-12
            );
        Close.Relative(area, life.Mean, 1e-7);
    }

    [Theory]
    [MemberData(nameof(Each))]
    public void Scaling_stretches_every_quantile(int index) =>
        Close.Relative(All[index].Quantile(0.1) * 24, All[index].Scaled(24).Quantile(0.1), 1e-12);

    [Theory]
    [InlineData(0.5, 1e-20, 1.128379167159175e-10)]
    [InlineData(0.5, 3, 4.24708474678559)]
    [InlineData(2.5, 1e-05, 9.515260653113218e-14)]
    [InlineData(2.5, 2000, 1988.882579274957)]
    [InlineData(40, 10, 7.341636314563166e-13)]
    [InlineData(40, 41.5, 0.9490301973660962)]
    [InlineData(0.05, 0.3, 3.087433654150016)]
    public void Gamma_matches_high_precision_values(double shape, double age, double hazard) =>
        Close.Relative(hazard, Lifetime.Gamma(1, shape).CumulativeHazard(age), 1e-12);

    [Theory]
    [InlineData(-30, 4.906713927148187e-198)]
    [InlineData(-5, 2.866516129637636e-7)]
    [InlineData(0.3, 0.9621028181688507)]
    [InlineData(10, 53.23128515051247)]
    [InlineData(24.9, 314.1404127616132)]
    [InlineData(25.1, 319.1483874058886)]
    [InlineData(200, 20006.21728089819)]
    public void Lognormal_matches_high_precision_values(double score, double hazard) =>
        Close.Relative(hazard, Lifetime.Lognormal(0, 1).CumulativeHazard(Math.Exp(score)), 1e-9);

    [Fact]
    public void A_bad_parameter_is_named_with_its_value_and_range() =>
        Assert.Equal(
            "shape: is -2, but must be at least 0.001 and at most 1000000",
            Assert.Throws<InvalidInputException>(() => Lifetime.Weibull(1, -2)).Message
        );
}
