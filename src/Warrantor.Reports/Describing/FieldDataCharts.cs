using Warrantor.Fitting;
using Warrantor.Numerics;
using Warrantor.Repairs;

namespace Warrantor.Reports.Describing;

internal static class FieldDataCharts
{
    private const int MostDots = 250,
        CurvePoints = 60;

    public static IEnumerable<Picture> Of(FitResult fit, CancellationToken cancellation)
    {
        var (best, points) = (fit.Models[0], fit.Nonparametric.Points);
        var seen = points
            .Where((_, i) => i < 30 || (points.Count - 1 - i) % (1 + (points.Count / MostDots)) == 0)
            .ToList();
        var (age, interval) = (
            new Axis(fit.Data.TimeUnit is { } unit ? $"Age ({unit.Plural()})" : "Age (in the data's unit)"),
            $"{Value.Percent(fit.Level)} interval"
        );
        var even = Spans.Evenly(0, fit.Data.OldestAge, CurvePoints);
        Series Band() =>
            new(
                interval,
                Mark.Band,
                [
                    .. seen.Where(point => point.Upper is not null)
                        .Select(point => new Spot(point.Age, point.Upper!.Value, point.Lower!.Value)),
                ],
                3
            );
        if (fit.Data.Repairable)
        {
            var law = best.Estimate.Law;
            var repairs = new RepairMix
            {
                ImperfectShare = 1,
                RepairLevel = law.RepairLevel,
                Kijima = law.Kijima,
            };
            var expected = new FailureSolver(law.Lifetime, even[1..]).Approximate(repairs, 3e-3, 121, cancellation);
            yield return new Chart(
                "Mean cumulative function",
                age,
                new("Repairs per unit") { FromZero = true },
                [
                    Band(),
                    Series.Of(
                        "Observed",
                        Mark.Steps,
                        seen.Prepend(new(0, 0, null, null, null)),
                        point => point.Age,
                        point => point.Value
                    ),
                    new(
                        best.Name,
                        Mark.Dashes,
                        expected.Error < 0.02
                            ? [.. even.Zip(expected.Values.Prepend(0), (x, y) => new Spot(x, y))]
                            : [],
                        1
                    ),
                ]
            );
        }
        else
        {
            var logs = Array.ConvertAll(
                Spans.Evenly(Math.Log(0.8 * points[0].Age), Math.Log(1.2 * fit.Data.OldestAge), CurvePoints),
                Math.Exp
            );
            Series Curve(FittedModel model, double[] ages, Mark mark, int colour) =>
                Series.Of(
                    model.Name,
                    mark,
                    ages,
                    at => at,
                    at => model.Estimate.Law.Lifetime.FailureProbability(at),
                    colour
                );
            Spot Bounds(double at) =>
                best.Estimate.HazardBand(at, fit.Level) is { } band
                    ? new(at, -LogSpace.ExpM1(-band.Upper), -LogSpace.ExpM1(-band.Lower))
                    : new(at, double.NaN);
            yield return new Chart(
                "Probability plot",
                age with
                {
                    Scale = Scale.Log,
                },
                new("Units failed", ValueKind.Percent, Scale.Weibull),
                [
                    new(interval, Mark.Band, [.. logs.Select(Bounds)]),
                    Curve(best, logs, Mark.Line, 0),
                    Series.Of("Observed", Mark.Dots, seen, point => point.Age, point => point.Value, 1),
                ]
            )
            {
                Note = "On these scales a Weibull is a straight line, and its slope is the shape.",
            };
            var ahead = Spans.Evenly(0, 2 * fit.Data.OldestAge, CurvePoints);
            yield return new Chart(
                "The best models, to twice the oldest age seen",
                age,
                new("Units failed", ValueKind.Percent),
                [
                    .. fit
                        .Models.Where((model, rank) => rank == 0 || model.OnBound is null)
                        .Take(3)
                        .Select(
                            (model, rank) =>
                                Curve(model, ahead, rank == 0 ? Mark.Line : Mark.Dashes, rank == 0 ? 0 : rank + 1)
                        ),
                    Series.Of(
                        "Observed",
                        Mark.Steps,
                        seen.Prepend(new(0, 0, null, null, null)),
                        point => point.Age,
                        point => point.Value,
                        1
                    ),
                ]
            );
        }

        if (fit.Groups.Where(group => group.Error is null).Take(6).ToList() is { Count: > 1 } groups)
        {
            yield return new Chart(
                "The most failure-prone groups",
                age,
                new("Units failed", ValueKind.Percent),
                [
                    .. groups.Select(
                        (group, rank) =>
                            Series.Of(
                                group.Name,
                                Mark.Line,
                                even,
                                at => at,
                                at => group.Models[0].Estimate.Law.Lifetime.FailureProbability(at),
                                rank
                            )
                    ),
                ]
            );
        }
    }
}
