using System.Globalization;

namespace Warrantor.Tests.Pricing;

public class PriceCommandTests
{
    [Theory]
    [InlineData("price-pro-rata")]
    [InlineData("price-two-dimensional")]
    public void The_reference_cases_match(string name) =>
        Tool.Run(Tool.Reference, $"price {name}.yaml --json").Json.Matches(name, 1e-6);

    [Theory]
    [InlineData(0.325, 0.1, 24.768, 23.42, 50.13, 72.49, 91.96, 109.22)]
    [InlineData(0.325, 0.3, 24.768, 30.10, 61.05, 90.65, 119.30, 147.20)]
    [InlineData(0.325, 0.5, 24.768, 31.43, 63.38, 94.51, 125.07, 155.19)]
    [InlineData(0.325, 0.7, 24.768, 32.00, 64.37, 96.17, 127.55, 158.61)]
    [InlineData(0.325, 1, 24.768, 32.43, 65.12, 97.41, 129.40, 161.18)]
    [InlineData(0.125, 0.5, 23.700, 27.79, 54.47, 80.34, 105.64, 130.48)]
    [InlineData(0.225, 0.5, 24.315, 30.34, 60.20, 89.25, 117.73, 145.76)]
    [InlineData(0.325, 0.5, 25.034, 31.79, 64.09, 95.59, 126.51, 156.98)]
    [InlineData(0.425, 0.5, 25.762, 32.50, 66.86, 100.41, 133.38, 165.91)]
    [InlineData(0.525, 0.5, 26.446, 32.55, 68.68, 104.00, 138.75, 173.04)]
    public void The_papers_tables_of_risk_aversion_and_failure_rate_hold(
        double rate,
        double riskAversion,
        double saving,
        params double[] prices
    ) =>
        Assert.All(prices, (price, i) =>
            Close.Absolute(price, Published(rate, 0.1, riskAversion, saving, i + 1), 0.01)
        );

    [Fact]
    public void The_papers_table_of_inflation_holds() =>
        Assert.All([69.51, 81.67, 95.79, 112.20, 131.26], (price, i) =>
            Close.Absolute(price, Published(0.325, 0.05 * i, 0.5, 25.09, 3), 0.15)
        );

    [Theory]
    [InlineData(
        "--set repair_cost.distribution=exponential --set buyers.1.risk_aversion=0.03",
        "largest usable is 0.02469"
    )]
    [InlineData("--set buyers.1.risk_aversion=50", "largest usable is 14.")]
    [InlineData("--set repair=replace --set warranty.renewing=true", "largest usable risk_aversion is 0")]
    [InlineData(
        "--set repair=replace --set warranty.renewing=true --set warranty.length=9",
        "expected cost is infinite"
    )]
    public void An_infinite_price_has_no_answer(string options, string cause) =>
        Tool.Run(Tool.Reference, $"price price-pro-rata.yaml {options}").Refuses(3, cause);

    [Theory]
    [InlineData("--set warranty.renewing=true", "repair: replace")]
    [InlineData("--set warranty.policy=combined", "free_length")]
    [InlineData("--set warranty.usage_limit=5", "usage block")]
    [InlineData("--set repair=swap", "minimal, replace, none")]
    [InlineData("--published", "saving_per_failure")]
    public void Terms_that_contradict_are_refused(string options, string remedy) =>
        Tool.Run(Tool.Reference, $"price price-pro-rata.yaml {options}").Refuses(2, remedy);

    private static double Published(double rate, double netRate, double riskAversion, double saving, int failures) =>
        Tool.Run(
                Tool.Reference,
                string.Create(
                    CultureInfo.InvariantCulture,
                    $"price price-pro-rata.yaml --json --published --set lifetime.scale={1 / rate} "
                        + $"--set discount_rate=0 --set inflation={Math.Exp(netRate) - 1} "
                        + $"--set buyers.0.risk_aversion={riskAversion} "
                        + $"--set published.failures={failures} --set published.saving_per_failure={saving}"
                )
            )
            .Json.Number("buyers.0.indifference_price");
}
