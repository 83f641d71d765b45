using System.Text.Json;
using Warrantor.Files;
using Warrantor.Files.Scenarios;

namespace Warrantor.Workbench;

/// <summary>A scenario's values, to be restated in another unit of time.</summary>
internal sealed record UnitChange(JsonElement Value, string To)
{
    /// <summary>The uploads that it names.</summary>
    public Dictionary<string, string> Files { get; init; } = [];

    public Reply Apply(FileStore store, CancellationToken cancellation)
    {
        var fits = new FittedLifetimes(new MemoryFiles(store.Get(Files)), "", cancellation);
        var conversion = new TimeConversion(JsonNodes.Block(Value), UnitNamed(To), fits);
        var converted = conversion.Result();
        return Exchange.Json(new { Value = JsonNodes.Plain(converted), conversion.HasRounded });
    }

    public static TimeUnit UnitNamed(string name) =>
        Enum.GetValues<TimeUnit>().Cast<TimeUnit?>().FirstOrDefault(unit => unit!.Value.Singular() == name)
        ?? throw new BadInputException(new Place("time_unit"), $"must be {Form.Describe(typeof(TimeUnit))}");
}
