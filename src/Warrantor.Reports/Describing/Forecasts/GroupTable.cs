using Warrantor.Forecasting;
using static Warrantor.Reports.Value;

namespace Warrantor.Reports.Describing;

/// <summary>Each group's forecast, and their total.</summary>
internal static class GroupTable
{
    private const double RelativeRounding = 1e-6;

    public static Table? Of(ForecastResult forecast)
    {
        if (forecast.Groups.Count == 0)
        {
            return null;
        }

        Value Reserve(double? amount) => MoneyWithin(amount, forecast.Reserve?.Expected);
        Value[] Row(string name, string model, ForecastResult? of) =>
            [
                name,
                model,
                Count(of?.Total.Expected),
                Count(of?.Total.Lower),
                Count(of?.Total.Upper),
                Reserve(of?.Reserve?.Expected),
            ];

        var claims = forecast.Groups.Sum(group => group.Forecast?.Total.Expected);
        var reserve = forecast.Reserve is null ? null : forecast.Groups.Sum(group => group.Forecast?.Reserve?.Expected);
        var addUp = Agree(claims, forecast.Total.Expected) && Agree(reserve, forecast.Reserve?.Expected);
        Value[] sum = ["Sum of the groups", "", Count(claims), "", "", Reserve(reserve)];
        return new Table(
            "Groups, most claims first",
            ["Group", "Model", "Expected", "Lower", "Upper", "Reserve"],
            [.. forecast.Groups.Select(group => Row(group.Name, group.Forecast?.Basis ?? "no answer", group.Forecast))]
        )
        {
            Totals = addUp ? [Row("Total", "", forecast)] : [sum, Row("Overall forecast", "", forecast)],
            Leads = true,
            Note = addUp ? "Expected values add up to the whole; the ends of intervals do not." : WhyNot(forecast),
        };
    }

    private static bool Agree(double? sum, double? whole) =>
        whole is null || Math.Abs(sum.GetValueOrDefault() - whole.Value) <= RelativeRounding * whole;

    private static string WhyNot(ForecastResult forecast) =>
        ForecastBasis.RestsOnRates(forecast)
            ? "The overall forecast also has claims whose group is not known, such as those on future sales."
            : "Each group has its own model, so the groups need not add up to the overall forecast.";
}
