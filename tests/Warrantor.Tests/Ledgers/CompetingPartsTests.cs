using System.Text.Json.Nodes;
using Warrantor.Claims;
using Warrantor.Fitting;
using Warrantor.Forecasting;

namespace Warrantor.Tests.Ledgers;

/// <summary>Units end at their first claim, so a part is seen to fail only in those that another has spared.</summary>
public class CompetingPartsTests
{
    private const int Units = 20_000;
    private const double DaysInMonth = 30.4375;
    private const double Warranty = 48;

    // Of the generator's truth, in standard errors.
    private const double MostErrors = 3;

    private static readonly DateOnly AsOf = new(2025, 12, 31);
    private static readonly Part[] Parts = [new("pump", 35, 3), new("board", 45, 1.2)];
    private static readonly Unit[] Fleet = Generate();

    [Fact]
    public void Each_parts_lifetime_comes_back_from_serials() =>
        Check(
            Fit(
                "serial,sold\n" + string.Concat(Fleet.Select((unit, serial) => $"S{serial},{unit.Sold:O}\n")),
                "serial,claimed,part\n" + Claims((unit, serial) => $"S{serial},{unit.Failed:O},{unit.Part}\n")
            )
        );

    [Fact]
    public void And_from_monthly_counts() =>
        Check(
            Fit(
                "sold,quantity\n"
                    + string.Concat(
                        Fleet.CountBy(unit => $"{unit.Sold:yyyy-MM}").Select(lot => $"{lot.Key},{lot.Value}\n")
                    ),
                "sold,claimed,part\n" + Claims((unit, _) => $"{unit.Sold:yyyy-MM},{unit.Failed:yyyy-MM},{unit.Part}\n")
            )
        );

    [Fact]
    public void A_parts_fit_is_that_of_a_life_table_in_which_other_parts_claims_are_suspensions()
    {
        var options = new FitOptions { Model = "weibull" };
        var groups = Fitter.Fit(ByPart(), options).Groups;

        Assert.All(Parts, part =>
        {
            var wanted = Fitter.Fit(new LifeTable(Fleet.Select(unit => LifeOf(unit, part))), options).Models[0];
            var got = groups.Single(group => group.Name == part.Name).Models[0];
            Assert.All(wanted.Parameters, parameter =>
                Close.Relative(parameter.Value, got.Parameters[parameter.Key], 1e-6)
            );
        });
    }

    [Theory]
    [InlineData(1)]
    [InlineData(12)]
    public void A_part_is_forecast_only_on_the_units_that_other_parts_spare(double periodLength)
    {
        var options = new ForecastOptions
        {
            Model = "weibull",
            Warranty = Warranty,
            PeriodLength = periodLength,
            Level = 0.99,
        };
        var forecasts = Forecaster
            .Forecast(ByPart(), options)
            .Groups.ToDictionary(group => group.Name, group => group.Forecast!);
        var fitted = forecasts
            .Select(each => new Part(
                each.Key,
                each.Value.Model.Parameters["scale"],
                each.Value.Model.Parameters["shape"]
            ))
            .ToList();
        var survivors = Fleet.Where(unit => unit.Failed > AsOf).CountBy(unit => AgeOn(unit, AsOf)).ToList();

        Assert.All(fitted, part =>
        {
            var total = forecasts[part.Name].Total;
            var integrated = survivors.Sum(alike => alike.Value * Chance(part, fitted, alike.Key));
            var toCome = Fleet.Count(unit =>
                unit.Part == part.Name && unit.Failed > AsOf && AgeOn(unit, unit.Failed) <= Warranty
            );
            Close.Relative(integrated, total.Expected, 1e-3, part.Name);
            Assert.InRange(toCome, total.Lower, total.Upper);
        });
    }

    [Fact]
    public void Held_out_claims_of_each_part_are_within_their_intervals()
    {
        var options = new ForecastOptions
        {
            Model = "weibull",
            Holdout = 12,
            Level = 0.99,
        };
        var groups = Forecaster.Forecast(ByPart(), options).Groups;

        Assert.Equal(Parts.Length, groups.Count);
        Assert.All(groups.Select(group => group.Forecast!.Holdout!), held =>
            Assert.InRange(held.Actual, held.Lower, held.Upper)
        );
    }

    // The integral of the part's hazard times the survival of all parts, to the end of cover, by the midpoint rule.
    private static double Chance(Part part, List<Part> all, double age)
    {
        const int Steps = 200;
        double Survival(double at) => Math.Exp(-all.Sum(each => Math.Pow(at / each.Scale, each.Shape)));
        double Hazard(double at) => part.Shape / part.Scale * Math.Pow(at / part.Scale, part.Shape - 1);
        var width = Math.Max(0, Warranty - age) / Steps;
        var middles = Enumerable.Range(0, Steps).Select(step => age + ((step + 0.5) * width));
        return middles.Sum(at => Hazard(at) * Survival(at) * width) / Survival(age);
    }

    private static double AgeOn(Unit unit, DateOnly day) => (day.DayNumber - unit.Sold.DayNumber) / DaysInMonth;

    private static FieldData ByPart()
    {
        var claims = Fleet.Index().Where(each => each.Item.Failed <= AsOf);
        var ledger = new Ledger(
            Fleet.Select(unit => new Sale(unit.Sold)),
            claims.Select(each => new Claim(each.Index, each.Item.Failed) { Part = each.Item.Part }),
            AsOf,
            claimEndsUnit: true
        );
        return FieldData.FromLedger(ledger, "part");
    }

    private static LifeRecord LifeOf(Unit unit, Part part)
    {
        var age = AgeOn(unit, unit.Failed < AsOf ? unit.Failed : AsOf);
        return unit.Failed <= AsOf && unit.Part == part.Name ? LifeRecord.Failed(age) : LifeRecord.Running(age);
    }

    private static Unit[] Generate()
    {
        var random = new Random(35);
        var fleet = new Unit[Units];
        for (var unit = 0; unit < Units; unit++)
        {
            var sold = new DateOnly(2021, 1, 1).AddDays(random.Next(4 * 365 + 1));
            var first = Parts
                .Select(part =>
                    (part.Name, Months: part.Scale * Math.Pow(-Math.Log(1 - random.NextDouble()), 1 / part.Shape))
                )
                .MinBy(life => life.Months);
            fleet[unit] = new Unit(sold, sold.AddDays((int)Math.Ceiling(first.Months * DaysInMonth)), first.Name);
        }

        return fleet;
    }

    private static string Claims(Func<Unit, int, string> row) =>
        string.Concat(Fleet.Select((unit, serial) => unit.Failed <= AsOf ? row(unit, serial) : ""));

    private static JsonNode Fit(string sales, string claims)
    {
        using var scratch = new Scratch();
        var files = $"{scratch.Write("sales.csv", sales)} {scratch.Write("claims.csv", claims)}";
        return scratch.Run($"fit {files} --as-of {AsOf:O} --by part --model weibull --json").Json;
    }

    private static void Check(JsonNode result) => Assert.All(Parts, part =>
        {
            var group = result["groups"]!.AsArray().Single(each => (string?)each!["name"] == part.Name)!;
            Assert.Equal(Units, group.Number("data.units"));
            Near(part.Scale, group, "scale");
            Near(part.Shape, group, "shape");
        });

    private static void Near(double truth, JsonNode group, string parameter)
    {
        var error = group.Number($"models.0.standard_errors.{parameter}");
        Assert.InRange(error / truth, 0, 0.015);
        Close.Absolute(truth, group.Number($"models.0.parameters.{parameter}"), MostErrors * error, parameter);
    }

    private sealed record Part(string Name, double Scale, double Shape);

    private sealed record Unit(DateOnly Sold, DateOnly Failed, string Part);
}
