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
        Lifetime.Gompertz(13, 0.004),
        Lifetime.Gompertz(2, 1e-20),
        Lifetime.Gompertz(500, 30),
        Lifetime.WeibullMixture(0.2, 8, 1.5, 60, 3.5),
        Lifetime.WeibullMixture(0.6, 3, 6, 400, 0.8),
        Lifetime.WeibullBathtub(400, 0.5, 70, 5),
        Lifetime.WeibullBathtub(1e4, 0.3, 10, 20),
        Lifetime.WeibullDefective(20, 2, 1),
        Lifetime.Combined([Lifetime.Lognormal(4, 0.5), Lifetime.Gamma(90, 0.7), Lifetime.WeibullDefective(5, 2, 0.1)]),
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

    [Theory]
    [InlineData(0.5)]
    [InlineData(9)]
    [InlineData(70)]
    public void The_lifetimes_that_are_made_of_others_are_their_plain_formulas(double age)
    {
        var first = Math.Exp(-Math.Pow(age / 8, 1.5));
        var second = Math.Exp(-Math.Pow(age / 60, 3.5));
        Close.Relative(
            (0.2 * first) + (0.8 * second),
            Lifetime.WeibullMixture(0.2, 8, 1.5, 60, 3.5).Survival(age),
            1e-13
        );
        Close.Relative(first * second, Lifetime.WeibullBathtub(8, 1.5, 60, 3.5).Survival(age), 1e-13);
        Close.Relative(0.8 + (0.2 * first), Lifetime.WeibullDefective(8, 1.5, 0.2).Survival(age), 1e-13);
        Close.Relative(Math.Exp(-0.1 * (Math.Exp(age / 20) - 1)), Lifetime.Gompertz(20, 0.1).Survival(age), 1e-13);
    }

    [Fact]
    public void A_defective_lifetime_never_passes_its_fraction()
    {
        Lifetime[] modes = [Lifetime.WeibullDefective(8, 1.5, 0.2), Lifetime.WeibullDefective(30, 3, 0.5)];
        var both = Lifetime.Combined(modes);
        Close.Relative(0.19, modes[0].FailureProbability(modes[0].Quantile(0.19)), 1e-12);
        Close.Relative(0.59, both.FailureProbability(both.Quantile(0.59)), 1e-12);
        Assert.All([modes[0].Quantile(0.21), both.Quantile(0.61), modes[0].Mean, both.Mean], age =>
            Assert.Equal(double.PositiveInfinity, age)
        );
    }

    [Fact]
    public void A_bad_parameter_is_named_with_its_value_and_range() =>
        Assert.Equal(
            "shape: is -2, but must be at least 0.001 and at most 1000000",
            Assert.Throws<InvalidInputException>(() => Lifetime.Weibull(1, -2)).Message
        );
}
