using Warrantor.Fitting.Models;
using Warrantor.Lifetimes;
using Warrantor.Numerics;

namespace Warrantor.Fitting;

/// <summary>Fits any model of a lifetime to one set of data and covariates.</summary>
internal sealed class Regression
{
    // The shifts among which the bound of a level with no failures is sought.
    private const double FurthestBound = 50;
    private const int Halvings = 40;

    private readonly FitData data;
    private readonly double level;
    private readonly RunOptions run;
    private readonly Design design;
    private readonly KeptTerms kept;
    private readonly KeptTerms? sample;
    private readonly List<RiskTerm> ofUnfailed = [];

    /// <exception cref="InvalidInputException">A covariate is missing, constant or collinear.</exception>
    public Regression(FitData data, IReadOnlyList<CovariateColumn> columns, double level, RunOptions run)
    {
        this.data = data;
        this.level = level;
        this.run = run;
        var terms = new RiskTerms(data.Seen);
        design = new Design(columns, terms.Rows);
        if (design.Regressors.OfType<LevelRegressor>().Any(regressor => regressor.Unfailed.Any()))
        {
            var none = new double[design.Width];
            bool IsUnfailed(RiskTerm term) => double.IsNaN(design.ShiftOf(term.Origin, none));
            ofUnfailed = terms.Terms.FindAll(IsUnfailed);
            terms.Terms.RemoveAll(IsUnfailed);
        }

        kept = new KeptTerms(terms.Terms, terms.Recurring);
        sample = kept.Sample();
    }

    /// <exception cref="NoAnswerException">There is no peak.</exception>
    public Estimate Fit(FailureModel model)
    {
        var held = model as FixedModel;
        var start = model.HasOnePeak ? PlainStart(model) : StartAfterWeibull(model);
        RegressionLikelihood Whole(KeptTerms terms) =>
            new((LifetimeModel)(held?.Free ?? model), design, terms, start.Unit, run);
        IModelLikelihood Free(IModelLikelihood all) => held?.Hold(all) ?? all;

        var near = sample is null ? null : Newton.Maximise(Free(Whole(sample)), start.At, run.Cancellation);
        var whole = Whole(kept);
        var likelihood = Free(whole);
        var peak = Newton.Maximise(likelihood, near?.At ?? start.At, run.Cancellation) ?? throw NoPeak();

        var at = held?.Hold(whole).With(peak.At) ?? peak.At;
        var coefficients = at[^design.Width..];
        var effects = new Effects(design, coefficients, BoundsOf(whole.BaselineAt(at)!, coefficients));
        whole.ShiftOfBounds = effects.ShiftOfBounds;
        return likelihood.LawAt(peak.At) is null
            ? throw new InvalidInputException("given", "is so far from the data that the life there is out of range")
            : new Estimate(model, likelihood, peak) { Effects = effects };
    }

    private static NoAnswerException NoPeak() =>
        new("its likelihood has no peak, because the failures are too few to settle the effects of these covariates");

    private Start PlainStart(FailureModel model)
    {
        var own = model.Starts(data).FirstOrDefault() ?? throw NoPeak();
        return new Start([.. own, .. new double[design.Width]], data.Terms.Unit);
    }

    // The covariates themselves can look like two populations, so the peaks are sought with their effects taken out.
    private Start StartAfterWeibull(FailureModel model)
    {
        var effects = Fit(WeibullModel.Instance).Effects!;
        var adjusted = new FitData(data.Seen, run.Cancellation, effects.AdjustToBaseline(data.Seen));
        var alone = adjusted.EstimateOf(model);
        return alone.OnBound is null && alone.Model == model
            ? new Start([.. alone.Peak.At, .. effects.Values], adjusted.Terms.Unit)
            : throw new NoAnswerException("with the covariates' effects taken out, it has no peak within its bounds");
    }

    /// <summary>For each regressor, by label.</summary>
    private Dictionary<int, double>[] BoundsOf(Lifetime baseline, double[] coefficients)
    {
        Dictionary<int, double> Of(Regressor regressor) =>
            ofUnfailed
                .Where(term => double.IsNaN(regressor.ValueOf(regressor.LabelOf(term.Origin))))
                .Select(term =>
                    term with
                    {
                        LogAge = term.LogAge - design.ShiftOf(term.Origin, coefficients, regressor),
                    }
                )
                .Where(term => double.IsFinite(term.LogAge))
                .GroupBy(term => regressor.LabelOf(term.Origin))
                .Select(terms => (Label: terms.Key, Shift: LeastShift(baseline, [.. terms])))
                .Where(bound => double.IsFinite(bound.Shift))
                .ToDictionary();
        return [.. design.Regressors.Select(Of)];
    }

    /// <summary>
    /// The shift at which no failures would have had a chance of only 1 − level. NaN if there is none.
    /// </summary>
    private double LeastShift(Lifetime baseline, RiskTerm[] exits)
    {
        bool ExpectsTooMany(double shift) =>
            !(
                exits.Sum(exit => exit.Weight * baseline.CumulativeHazard(Math.Exp(exit.LogAge - shift)))
                <= -LogSpace.Log1P(-level)
            );
        var (tooShort, longEnough) = Halving.Narrow(ExpectsTooMany, -FurthestBound, FurthestBound, Halvings);
        return tooShort > -FurthestBound ? longEnough : double.NaN;
    }

    /// <param name="At">The coordinates.</param>
    /// <param name="Unit">The age that they count as 1.</param>
    private sealed record Start(double[] At, double Unit);
}
