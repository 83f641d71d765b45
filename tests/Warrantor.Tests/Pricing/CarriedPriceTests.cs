namespace Warrantor.Tests.Pricing;

public sealed class CarriedPriceTests : IDisposable
{
    private const string Scenario = """
        version: 1
        kind: price
        lifetime: {distribution: weibull, scale: 175, shape: 1.2, observed_to: 24}
        repair_cost: {mean: 200}
        warranty: {length: 24}
        """;

    private readonly Scratch scratch = new();

    public CarriedPriceTests() => scratch.Write("price.yaml", Scenario);

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData(0, 26, false)]
    [InlineData(0, 36, true)]
    [InlineData(24, 6, true)]
    public void Cover_that_lies_largely_past_the_data_is_warned_of(int start, int length, bool warns)
    {
        var price = scratch.Run($"price price.yaml --json --set warranty.start={start} --set warranty.length={length}");

        Assert.Equal(warns, price.Json.Warnings().Contains("end at age 24"));
    }

    [Fact]
    public void A_price_that_earns_nothing_is_not_recommended()
    {
        var said = scratch.Run("price price.yaml --set", "buyers=[{share: 1, risk_aversion: 0}]").Output;

        Assert.Contains("No price earns a profit", said.Replace('\n', ' '));
    }
}
