namespace Warrantor.Files.Layouts.SalesClaims;

/// <summary>The units of one group sold on one day or in one period, in four bytes that are never negative.</summary>
internal readonly record struct Lot(int Packed)
{
    /// <summary>The day number of 1 January 1950. Every date that can be read is within 65,535 days after it.</summary>
    public const int Epoch = 711_857;

    public Lot(int day, int group)
        : this((group << 16) | (day - Epoch)) { }

    public int Day => Epoch + (Packed & 0xFFFF);

    public int Group => Packed >> 16;
}
