using Warrantor.Files.Recognition;

namespace Warrantor.Workbench.Wording;

/// <summary>A part that a column can play, as the page offers it.</summary>
internal sealed record RoleLabel(string Role, string Label, string Group);

internal static class RoleLabels
{
    private const string Both = "Sales or claims";
    private const string Sales = "Sales";
    private const string Claims = "Claims";
    private const string Ages = "Tables of ages";
    private const string Charts = "Nevada charts";

    public static IReadOnlyList<RoleLabel> All { get; } =
    [
        new(Roles.Attribute, "No role", ""),
        new(Roles.Serial, "Serial number", Both),
        new(Roles.Sold, "Date of sale", Both),
        new(Roles.Built, "Date built", Both),
        new(Roles.Quantity, "Units sold", Sales),
        new(Roles.CoverLength, "Length of cover", Sales),
        new(Roles.CoverEnd, "End of cover", Sales),
        new(Roles.Retired, "Date retired", Sales),
        new(Roles.Ended, "Date failed or last seen", Sales),
        new(Roles.Claimed, "Date of failure", Claims),
        new(Roles.Reported, "Date reported", Claims),
        new(Roles.Cost, "Cost", Claims),
        new(Roles.Part, "Part", Claims),
        new(Roles.Usage, "Mileage or hours", Claims),
        new(Roles.Reference, "Claim number", Claims),
        new(Roles.Count, "Number of claims", Claims),
        new(Roles.Currency, "Currency", Claims),
        new(Roles.Credit, "Credit mark", Claims),
        new(Roles.Pieces, "Number of pieces", Claims),
        new(Roles.CostEach, "Cost of each", Claims),
        new(Roles.ClaimTotal, "Total of the claim", Claims),
        new(Roles.Time, "Age", Ages),
        new(Roles.Failed, "Failed or not", Ages),
        new(Roles.Censored, "Still running or not", Ages),
        new(Roles.Suspended, "Number still running", Ages),
        new(Roles.Unit, "Unit", Ages),
        new(Roles.Event, "Repair or end", Ages),
        new(Roles.Gap, "Time since last repair", Ages),
        new(Roles.Lower, "Last seen good", Ages),
        new(Roles.Upper, "First seen failed", Ages),
        new(Roles.Entry, "Age first seen", Ages),
        new(Roles.TimeUnit, "Unit of age", Ages),
        new(Roles.Period, "Period of sale", Charts),
        new(Roles.Shipped, "Units shipped", Charts),
    ];

    public static string Of(string role) => All.FirstOrDefault(each => each.Role == role)?.Label ?? role;
}
