namespace Warrantor.Files.Tables;

/// <summary>Whether 03/04/2025 is in April or in March.</summary>
internal enum DateOrder
{
    Dmy,
    Mdy,
}
