using Warrantor.Fitting;
using Warrantor.Numerics;
using Warrantor.Repairs;

namespace Warrantor.Reports.Describing;

/// <summary>A fit's models beside what the data show.</summary>
internal sealed class FitCharts(FitResult fit, CancellationToken cancellation)
{
    private const int CurvePoints = 90;
    private const int MostDots = 250;
    private const int MostModels = 3;
    private const int MostGroups = 6;

    // A probability plot spreads the earliest failures widest, so these are never thinned.
    private const int EarliestKept = 30;

    // The expected repairs are only drawn, so they may be rough, though not as rough as the last.
    private const double Tolerance = 3e-3;
    private const int MostSteps = 121;
    private const double LargestError = 0.02;

    // Colours.
    private const int OfBest = 0;
    private const int OfData = 1;
    private const int OfInterval = 3;

    private readonly FittedModel best = fit.Models[0];
    private readonly Axis age = new(
        fit.Data.TimeUnit is { } unit ? $"Age ({unit.Plural()})" : "Age (in the data's unit)"
    );
    private readonly string interval = $"{Value.Percent(fit.Level)} interval";
    private readonly double[] evenAges = Spans.Evenly(0, fit.Data.OldestAge, CurvePoints);

    private static Axis Failed => new("Units failed", ValueKind.Percent);

    private string? OfConditions =>
        FitReport.Conditions(fit) is { } given ? $"Each unit's age is moved to what it would be at {given}." : null;

    public IEnumerable<Picture> All()
    {
        Picture?[] pictures =
            fit.Data.Failures == 0 ? [Bound()]
            : fit.Data.Repairable ? [MeanCumulative(), ProbabilityPlot(), Hazard(), Groups()]
            : [ProbabilityPlot(), Hazard(), Rivals(), Groups()];
        return pictures.OfType<Picture>();
    }

    private static List<CurvePoint> Thinned(NonparametricEstimate estimate)
    {
        var points = estimate.Points;
        var stride = 1 + (points.Count / MostDots);
        return [.. points.Where((_, i) => i < EarliestKept || (points.Count - 1 - i) % stride == 0)];
    }

    private static Series Steps(List<CurvePoint> points, int colour) =>
        new("Observed", Mark.Steps, [new(0, 0), .. points.Select(point => new Spot(point.Age, point.Value))], colour);

    private static Series Curve(string name, FittedModel model, double[] ages, Mark mark, int colour) =>
        Series.Of(name, mark, ages, at => at, at => model.Lifetime!.FailureProbability(at), colour);

    private Chart Bound() =>
        new(
            "The most that may fail, to twice the oldest age seen",
            age,
            Failed,
            [Curve("Upper bound", best, Ahead(), Mark.Line, OfBest)]
        );

    private double[] Ahead() => Spans.Evenly(0, 2 * Math.Max(fit.Data.OldestAge, OldestBand()), CurvePoints);

    // With covariates, ages that were moved may reach further than any real one.
    private double OldestBand() => fit.Observed.Bands is [.., var last] ? last.To : fit.Data.OldestAge;

    private Chart MeanCumulative()
    {
        var law = best.Estimate.Law;
        var repairs = new RepairMix
        {
            ImperfectShare = 1,
            RepairLevel = law.RepairLevel,
            Kijima = law.Kijima,
        };
        var ages = Spans.Evenly(0, OldestBand(), CurvePoints);
        var expected = new FailureSolver(law.Lifetime, ages[1..]).Approximate(
            repairs,
            Tolerance,
            MostSteps,
            cancellation
        );
        var modelled =
            expected.Error < LargestError ? ages.Zip(expected.Values.Prepend(0), (x, y) => new Spot(x, y)) : [];

        var seen = Thinned(fit.Observed.Adjusted);
        var band = seen.Where(point => point.Upper is not null)
            .Select(point => new Spot(point.Age, point.Upper!.Value, point.Lower!.Value));
        Series[] series =
        [
            new(interval, Mark.Band, [.. band], OfInterval),
            Steps(seen, colour: 0),
            new(best.Name, Mark.Dashes, [.. modelled], Colour: 1),
        ];
        return new Chart("Mean cumulative function", age, new("Repairs per unit") { FromZero = true }, series)
        {
            Note = OfConditions,
        };
    }

    private Chart? ProbabilityPlot()
    {
        const double Margin = 1.2;
        if (fit.Observed.FirstFailures is not { Points: [var first, ..] } observed)
        {
            return null;
        }

        Spot Bounds(double at) =>
            best.Estimate.HazardBand(at, fit.Level) is { } band
                ? new(at, -LogSpace.ExpM1(-band.Upper), -LogSpace.ExpM1(-band.Lower))
                : new(at, double.NaN);

        // Repaired units may run on long after the last of them has failed for the first time.
        var oldest = observed.Points[^1] is { Value: 1 } last ? last.Age : OldestBand();
        var logAges = Spans.Evenly(Math.Log(first.Age / Margin), Math.Log(Margin * oldest), CurvePoints);
        var ages = Array.ConvertAll(logAges, Math.Exp);
        Series[] series =
        [
            new(interval, Mark.Band, [.. ages.Select(Bounds)]),
            Curve(best.Name, best, ages, Mark.Line, OfBest),
            Series.Of("Observed", Mark.Dots, Thinned(observed), point => point.Age, point => point.Value, OfData),
        ];
        var title = fit.Data.Repairable ? "Probability plot of first failures" : "Probability plot";
        return new Chart(title, age with { Scale = Scale.Log }, Failed with { Scale = Scale.Weibull }, series)
        {
            Note = Words.Sentences(
                "On these scales a Weibull is a straight line, and its slope is the shape.",
                OfConditions
            ),
        };
    }

    // Where repairs take off age, the model has no one hazard at a real age, and is shown by band too.
    private Chart Hazard()
    {
        var bands = fit.Observed.Bands.Where(band => band.TimeAtRisk > 0).ToList();
        Spot[] Across(Func<AgeBand, Spot> figure) =>
            [
                .. bands.SelectMany(band =>
                    new[] { figure(band) with { X = band.From }, figure(band) with { X = band.To } }
                ),
            ];
        Spot Range(AgeBand band)
        {
            var (lower, upper) = PoissonMeans.Of((long)Math.Round(band.Failures), fit.Level);
            return new Spot(0, upper / band.TimeAtRisk, lower / band.TimeAtRisk);
        }

        var highest = bands.Max(band => Range(band).Y);
        Spot OnCurve(double at) =>
            new(at, best.Lifetime!.Hazard(at) is var rate && rate <= highest ? rate : double.NaN);
        var modelled =
            best.Estimate.Law.RepairLevel < 1
                ? Across(band => new Spot(0, band.Expected / band.TimeAtRisk))
                : [.. Spans.Evenly(0, OldestBand(), 2 * CurvePoints).Skip(1).Select(OnCurve)];
        Series[] series =
        [
            new(interval, Mark.Band, Across(Range), OfData),
            new("Observed", Mark.Line, Across(band => new Spot(0, band.Failures / band.TimeAtRisk)), OfData),
            new(best.Name, Mark.Line, modelled, OfBest),
        ];
        var events = fit.Data.Repairable ? "Repairs" : "Failures";
        var rate = $"{events} per unit, per {fit.Data.TimeUnit?.Singular() ?? "unit of age"}";
        return new Chart("Hazard plot", age, new Axis(rate) { FromZero = true }, series)
        {
            Note = Words.Sentences("A falling hazard means early failures, and a rising one wear-out.", OfConditions),
        };
    }

    private Chart Rivals()
    {
        var ahead = Ahead();
        var models = fit.Models.Where((model, rank) => rank == 0 || model.OnBound is null).Take(MostModels);
        var curves = models.Select(
            (model, rank) =>
                rank == 0
                    ? Curve(model.Name, model, ahead, Mark.Line, OfBest)
                    : Curve(model.Name, model, ahead, Mark.Dashes, OfData + rank)
        );
        var title = "The best models, to twice the oldest age seen";
        return new Chart(title, age, Failed, [.. curves, Steps(Thinned(fit.Observed.Adjusted), OfData)])
        {
            Note = OfConditions,
        };
    }

    private Chart? Groups()
    {
        var groups = fit.Groups.Where(group => group.FailureProbability is not null).Take(MostGroups);
        Series[] series =
        [
            .. groups.Select((group, rank) => Curve(group.Name, group.Models[0], evenAges, Mark.Line, rank)),
        ];
        return series.Length > 1 ? new Chart("The most failure-prone groups", age, Failed, series) : null;
    }
}
