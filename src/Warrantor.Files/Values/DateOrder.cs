namespace Warrantor.Files.Values;

/// <summary>Whether 03/04/25 is in April 2025, in March 2025 or in April 2003.</summary>
internal enum DateOrder
{
    Dmy,
    Mdy,
    Ymd,
}
