using CsCheck;
using Warrantor.Maintenance;
using Warrantor.Maintenance.Search;

namespace Warrantor.Tests.Maintenance;

public class CrewTests
{
    private const string Station = "maintain maintain.yaml --json";

    [Fact]
    public void A_rota_is_the_shortest_of_all() =>
        Gen.Select(Gen.Int[1, 40].Array[1, 8], Gen.Int[2, 4])
            .Sample(
                (lengths, workers) =>
                {
                    double[] times = [.. lengths.OrderDescending().Select(length => (double)length)];
                    var rota = new Rota(times, workers);
                    var loads = times.Zip(rota.Workers).GroupBy(job => job.Second, job => job.First);
                    Assert.Equal(EveryPlan.ShortestBreak(times, new double[workers]), rota.Length);
                    Assert.Equal(rota.Length, loads.Max(jobs => jobs.Sum()));
                    Assert.Equal(rota.Length, rota.Least);
                },
                seed: "0000000000015",
                iter: 300
            );

    [Fact]
    public void Longest_first_is_not_taken_for_the_best() => Assert.Equal(9, new Rota([5, 5, 4, 4, 3, 3, 3], 3).Length);

    [Theory]
    [InlineData(1, "single")]
    [InlineData(8, "parallel")]
    public void One_worker_is_a_single_crew_and_enough_are_parallel(int workers, string word)
    {
        var counted = Tool.Run(Tool.Examples, $"{Station} --set break.crew={workers}").Json;
        var named = Tool.Run(Tool.Examples, $"{Station} --set break.crew={word}").Json;
        Assert.Equal(named.ToJsonString(), counted.ToJsonString());
    }

    [Theory]
    [InlineData(12, 2, true)]
    [InlineData(24, 3, false)]
    [InlineData(60, 5, true)]
    public void No_worker_has_two_jobs_at_once_and_all_end_in_time(int components, int workers, bool wholeNumbers)
    {
        var plant = RandomSystems.Plant(components, wholeNumbers);
        var allowed = plant.Break.AllowedTime / workers;
        plant = plant with
        {
            Break = new() { Workers = workers, AllowedTime = allowed },
        };
        var plan = Maintainer.Plan(plant, new() { TimeLimit = 1 }).Plan;
        Assert.InRange(plan.Time, 0.8 * allowed!.Value, allowed.Value + 1e-9);
        Assert.Equal(plan.Time, plan.Actions.Max(job => job.End));
        Assert.Equal(Enumerable.Range(1, workers), plan.Actions.Select(job => job.Worker).Distinct().Order());
        Assert.All(plan.Actions, job => Close.Absolute(job.Time, job.End - job.Start, 1e-9));
        Assert.All(plan.Actions.OrderBy(job => job.Start).GroupBy(job => job.Worker), jobs =>
            Assert.All(jobs.Zip(jobs.Skip(1)), pair => Assert.True(pair.First.End <= pair.Second.Start))
        );
    }

    [Theory]
    [InlineData("0", "at least 1")]
    [InlineData("2.5", "a whole number")]
    [InlineData("many", "or a number of workers")]
    public void A_crew_that_cannot_be_is_refused(string crew, string cause) =>
        Tool.Run(Tool.Examples, $"{Station} --set break.crew={crew}").Refuses(2, "break.crew", cause);
}
