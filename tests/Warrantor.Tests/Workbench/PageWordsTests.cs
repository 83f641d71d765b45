using System.Text.RegularExpressions;
using Warrantor.Files.Recognition;
using Warrantor.Inputs;
using Warrantor.Workbench.Wording;

namespace Warrantor.Tests.Workbench;

public partial class PageWordsTests
{
    [Theory]
    [InlineData(
        "If cover ends there, add --warranty 24.",
        "If cover ends there, set “Today's cover” to 24.",
        "warranty 24"
    )]
    [InlineData("Add --repairable if so.", "Tick “Repairable” if so.", "repairable true")]
    [InlineData("options such as --warranty are too", "options such as “Today's cover” are too", "")]
    [InlineData("leave out --sheet", "clear “Sheet”", "")]
    [InlineData("add --column sold=HEADER", "choose “Date of sale” above its column", "")]
    [InlineData("add --column count=.", "say that no column is “Number of claims”.", "column count=")]
    [InlineData(
        "add --where 'Claim state!=Not paid', or",
        "untick Not paid under “Claim state”, or",
        "where Claim state!=Not paid"
    )]
    [InlineData(
        "add --per 1000 --cumulative",
        "set “Returns are per” to 1000 and “Running totals”",
        "per 1000 cumulative true"
    )]
    [InlineData("Set repairs.goodwill_cost in plan.yaml", "Set “Repairs: goodwill cost” in plan.yaml", "")]
    [InlineData("'--cost' and 'unit_cost' are a user's", "'--cost' and 'unit_cost' are a user's", "")]
    public void A_message_names_fields_and_offers_what_it_advises(string typed, string said, string settings)
    {
        Assert.Equal(said, PageWords.Of(typed));
        var offered = Fix.In(typed).SelectMany(fix => fix.Settings).Select(each => $"{each.Option} {each.Value}");
        Assert.Equal(settings, string.Join(' ', offered));
    }

    [Fact]
    public void No_option_that_a_message_can_name_is_left_as_a_flag()
    {
        string[] projects = ["Warrantor", "Warrantor.Files", "Warrantor.Reports/Describing"];
        var flags =
            from project in projects
            from file in Directory.GetFiles(
                Path.Combine(Folders.Repository, "src", project),
                "*.cs",
                SearchOption.AllDirectories
            )
            from Match flag in FlagInText().Matches(File.ReadAllText(file))
            select flag.Groups[1].Value;
        Assert.Contains("--as-of", flags);
        Assert.All(flags.Distinct(), flag => Assert.DoesNotContain("--", PageWords.Of($"see {flag}.")));
    }

    [Fact]
    public void Every_role_can_be_picked() =>
        Assert.Equal(Roles.All.Order(), RoleLabels.All.Select(each => each.Role).Order());

    [Theory]
    [InlineData("buyers.0.risk_aversion", "Buyer 1: risk aversion")]
    [InlineData("components.pump_1.actions.0.cost", "Component pump_1, action 1: cost")]
    [InlineData("components.*.age", "All components: age")]
    [InlineData("demand.potential.*", "Demand: potential")]
    [InlineData("unit_cost,lifetime.scale", "Unit cost and Lifetime: scale")]
    public void A_key_has_a_label(string key, string label) => Assert.Equal(label, KeyLabels.Of(key));

    [GeneratedRegex("\"[^\"\\n]*?(--[a-z][a-z-]+)")]
    private static partial Regex FlagInText();
}
