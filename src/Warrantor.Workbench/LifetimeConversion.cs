using System.Text.Json;
using Warrantor.Files;
using Warrantor.Files.Scenarios;
using Warrantor.Lifetimes;
using Warrantor.Reports.Rendering;

namespace Warrantor.Workbench;

/// <summary>A fitted lifetime, to be restated in a scenario's unit of time.</summary>
internal sealed record LifetimeConversion(JsonElement Lifetime, JsonElement From, JsonElement To)
{
    public Reply Apply()
    {
        var place = new Place("request");
        var binder = MemoryFiles.BinderOfNone();
        Entry Key(string name, JsonElement value) => new(name, place, JsonNodes.Read(value, place));
        var bound = (Bound)
            binder.Bind(typeof(Bound), new(place, [Key("lifetime", Lifetime), Key("from", From), Key("to", To)]));
        try
        {
            return new(
                "application/json",
                Exchange.Written(stream =>
                    ResultJson.Write(stream, bound.Lifetime.Scaled(bound.From.Days() / bound.To.Days()))
                )
            );
        }
        catch (InvalidInputException error)
        {
            throw new BadInputException(place, error.Message);
        }
    }

    private sealed record Bound
    {
        public required Lifetime Lifetime { get; init; }

        public required TimeUnit From { get; init; }

        public required TimeUnit To { get; init; }
    }
}
