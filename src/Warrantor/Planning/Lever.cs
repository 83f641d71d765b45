using Warrantor.Inputs;

namespace Warrantor.Planning;

/// <summary>One of a plan's seven decisions.</summary>
internal enum Lever
{
    Price,
    BaseWarranty,
    ExtendedWarranty,
    ExtendedPrice,
    RepairLevel,
    PerfectShare,
    ImperfectShare,
}

internal static class Levers
{
    public static IReadOnlyList<Lever> All { get; } = Enum.GetValues<Lever>();

    /// <summary>As a scenario names it.</summary>
    public static string Key(this Lever lever) => InputKey.SnakeCase(lever.ToString());

    public static bool IsPrice(this Lever lever) => lever is Lever.Price or Lever.ExtendedPrice;

    public static bool IsLength(this Lever lever) => lever is Lever.BaseWarranty or Lever.ExtendedWarranty;

    /// <summary>Whether it changes how units fail.</summary>
    public static bool IsOfMix(this Lever lever) => !lever.IsPrice() && !lever.IsLength();

    /// <summary>For one of the two shares of repairs, the other.</summary>
    public static Lever? OtherShare(this Lever lever) =>
        lever switch
        {
            Lever.PerfectShare => Lever.ImperfectShare,
            Lever.ImperfectShare => Lever.PerfectShare,
            _ => null,
        };
}
