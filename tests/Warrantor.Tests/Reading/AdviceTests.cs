namespace Warrantor.Tests.Reading;

/// <summary>An option that is pasted from a message about sales and claims settles it, and loses no data.</summary>
public class AdviceTests
{
    public static TheoryData<string> Names => [.. AdviceCases.All.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void Advice_works_when_followed(string name)
    {
        var advice = AdviceCases.All[name];
        using var scratch = new Scratch();
        var command = $"forecast {Save(advice, scratch)} --periods 1 --json";
        var said = Messages(scratch.Run($"{command} {advice.Given}"));
        var message = said.Find(each => each.Contains(advice.Words, StringComparison.Ordinal));
        Assert.True(message is not null, $"Nothing says '{advice.Words}' in:\n{string.Join('\n', said)}");

        var offered = message[message.IndexOf(advice.Words, StringComparison.Ordinal)..];
        var options = Pasted.Options(offered, advice.Follow, advice.Own);
        var model = advice.Wanted.MeanLife is null ? "power-law" : "exponential";
        var followed = scratch.Run($"{command} {advice.Kept ?? advice.Given} --model {model}", [.. options]);

        Assert.True(followed.Exit == 0, $"{message}\n{string.Join(' ', options)} gives:\n{followed.Error}");
        Assert.DoesNotContain(advice.Words, followed.Json.Warnings(), StringComparison.Ordinal);
        Check(advice.Wanted, followed);
    }

    private static string Save(AdviceCase advice, Scratch scratch)
    {
        File.WriteAllBytes(scratch.PathOf("b"), advice.Saved ?? TableFormats.Utf8(advice.Claims));
        return advice.Sales is null ? "b" : $"{scratch.Write("a", advice.Sales)} b";
    }

    private static List<string> Messages(Outcome outcome) =>
        [.. (outcome.Exit == 0 ? outcome.Json.Warnings() : outcome.Error).Split('\n')];

    private static void Check(Figures wanted, Outcome outcome)
    {
        var result = outcome.Json;
        Assert.Equal(wanted.Units, result.Number("data.units"));
        Assert.Equal(wanted.Failures, result.Number("data.failures"));
        Assert.Equal(0, result.Number("data.skipped_rows"));
        Assert.Equal(wanted.Cost ?? double.NaN, (double?)result["cost_per_claim"] ?? double.NaN, tolerance: 1e-9);
        if (wanted.MeanLife is { } mean)
        {
            Close.Relative(mean, result.Number("model.parameters.scale"), 1e-6, "The mean life");
        }
    }
}
