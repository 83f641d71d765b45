using Warrantor.Inputs;

namespace Warrantor.Studies;

/// <summary>What reports and forms call each option.</summary>
internal static class OptionLabels
{
    // The others are called by their keys.
    private static readonly Dictionary<string, string> Labels = new()
    {
        ["warranty"] = "Today's cover",
        ["cover"] = "Cover to try",
        ["as_of"] = "Data end on",
        ["since"] = "Movement since",
        ["opening"] = "Opening reserve",
        ["cost"] = "Cost of a claim",
        ["margin"] = "Margin on a unit",
        ["level"] = "Level of intervals",
        ["by"] = "Group by",
        ["at"] = "Chance of failure by",
        ["fix"] = "Known shape",
        ["given"] = "Covariates' values",
        ["column"] = "Roles of columns",
        ["where"] = "Rows to keep",
        ["exchange"] = "Exchange rates",
        ["hidden"] = "Hidden rows",
        ["decimal"] = "Decimal mark",
        ["per"] = "Returns are per",
        ["cumulative"] = "Running totals",
        ["first_failure"] = "First failures only",
        ["holdout"] = "Periods held out",
        ["published"] = "Published formulas",
        ["simulate"] = "Runs to simulate",
        ["set"] = "Changed",
        ["vary"] = "Sweep",
        ["uncertain"] = "Uncertain inputs",
    };

    public static string Of(string option) => Labels.GetValueOrDefault(option) ?? KeyLabels.Of(option);
}
