using Warrantor.Tests.Workbench;

namespace Warrantor.Tests.Robustness;

/// <summary>No input may crash, hang or give an impossible number. <see cref="Campaign"/> hunts longer.</summary>
public sealed class FuzzTests
{
    [Fact]
    public void Plan_answers_or_refuses_extreme_scenarios() =>
        Campaign.Run(12, dice => new ExtremeScenarios(dice).Of("plan"));

    [Fact]
    public void Price_answers_or_refuses_extreme_scenarios() =>
        Campaign.Run(9, dice => new ExtremeScenarios(dice).Of("price"));

    [Fact]
    public void Resale_answers_or_refuses_extreme_scenarios() =>
        Campaign.Run(12, dice => new ExtremeScenarios(dice).Of("resale"), slow: [3, 4]);

    [Fact]
    public void Maintain_answers_or_refuses_extreme_scenarios() =>
        Campaign.Run(40, dice => new ExtremeScenarios(dice).Of("maintain"));

    [Fact]
    public void Uncertain_inputs_are_answered_or_refused() =>
        Campaign.Run(12, dice => new ExtremeScenarios(dice).Uncertain(), slow: 6);

    [Fact]
    public void Fit_answers_or_refuses_extreme_data() => Campaign.Run(40, dice => new ExtremeData(dice).Of("fit"));

    [Fact]
    public void Forecast_answers_or_refuses_extreme_data() =>
        Campaign.Run(20, dice => new ExtremeData(dice).Of("forecast"), slow: [5, 14]);

    [Fact]
    public void Monitor_answers_or_refuses_extreme_data() =>
        Campaign.Run(20, dice => new ExtremeData(dice).Of("monitor"));

    [Fact]
    public void Review_answers_or_refuses_extreme_data() =>
        Campaign.Run(12, dice => new ExtremeData(dice).Of("review"), slow: [2, 4]);

    [Fact]
    public void Odd_options_for_data_are_answered_or_refused() =>
        Campaign.Run(25, dice => new OddOptions(dice).ForData(), slow: 11);

    [Fact]
    public void Odd_options_for_scenarios_are_answered_or_refused() =>
        Campaign.Run(30, dice => new OddOptions(dice).ForScenario(), slow: 0);

    [Fact]
    public void Odd_values_of_any_key_are_answered_or_refused() =>
        Campaign.Run(50, dice => new OddOptions(dice).ForKey(), slow: [5, 13]);

    [Fact]
    public void Damaged_scenarios_are_answered_or_refused() => Campaign.Run(90, dice => new Damaged(dice).Scenario());

    [Fact]
    public void Damaged_tables_and_trees_are_answered_or_refused() =>
        Campaign.Run(60, dice => new Damaged(dice).TableOrTree());

    [Fact]
    public void Damaged_data_are_answered_or_refused() => Campaign.Run(40, dice => new Damaged(dice).Data());

    [Fact]
    public void Damaged_files_of_every_format_are_answered_or_refused() =>
        Campaign.Run(80, dice => new Damaged(dice).AnyFormat());

    [Fact]
    public void Damaged_analyses_are_answered_or_refused() =>
        Campaign.Run(30, dice => new Damaged(dice).Analysis(), slow: 11);

    [Fact]
    public void The_workbench_answers_or_refuses_odd_requests()
    {
        using var client = new Client();
        Campaign.Run(100, dice => new OddRequests(dice, client).Any());
    }
}
