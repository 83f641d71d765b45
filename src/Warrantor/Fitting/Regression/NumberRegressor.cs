using System.Runtime.CompilerServices;

namespace Warrantor.Fitting;

/// <summary>
/// A covariate of numbers. It is centred and scaled, so that its coordinate is of order 1 in any unit.
/// </summary>
internal sealed class NumberRegressor : Regressor
{
    // A range this narrow, beside the values themselves, is only rounding.
    private const double Rounding = 1e-12;

    // The words for an Arrhenius coefficient compare two temperatures this far apart.
    private const double DegreesApart = 10;

    private readonly Extent all = new();
    private readonly Extent ofFailures = new();
    private readonly double given;
    private readonly bool isGiven;

    /// <exception cref="InvalidInputException">The data cannot show its effect, or a value is out of range.</exception>
    public NumberRegressor(CovariateColumn column, UnitRow[] rows)
        : base(column)
    {
        RequireLabels(rows);
        Survey(column.Amounts!, rows);
        if (all.IsConstant)
        {
            throw CovariateRefusals.Constant(Covariate, Text.Of($"{Covariate.FromLine(all.Mean):G6}"));
        }

        if (ofFailures.IsConstant && (ofFailures.Lowest == all.Lowest || ofFailures.Highest == all.Highest))
        {
            throw CovariateRefusals.FailsOnlyAt(Covariate, Covariate.FromLine(ofFailures.Mean));
        }

        Standardise(column.Amounts!);
        isGiven = column.Given is not null;
        given = column.Given is { } text ? AmountIn(text) : Covariate.FromLine(all.Mean);
    }

    public override int Width => 1;

    public override string Given => Text.Of($"{given}");

    public override IEnumerable<string> Warnings
    {
        get
        {
            double[] ends = [Covariate.FromLine(ofFailures.Lowest), Covariate.FromLine(ofFailures.Highest)];
            var x = Covariate.ToLine(given);
            var isOutside = isGiven && (x < ofFailures.Lowest || x > ofFailures.Highest);
            return isOutside ? [CovariateWords.Outside(Name, given, ends.Min(), ends.Max())] : [];
        }
    }

    public override double ShiftAtGiven(ReadOnlySpan<double> coordinates) =>
        coordinates[0] * (Covariate.ToLine(given) - all.Mean) / all.Deviation;

    public override IEnumerable<KeyValuePair<string, Coefficient>> Describe(
        Fitted[] own,
        double z,
        IReadOnlyDictionary<int, double> bounds
    )
    {
        var coefficient = Coefficient.Around(own[0].Value / all.Deviation, own[0].Error / all.Deviation, z);
        var roundStep = Math.Pow(10, Math.Floor(Math.Log10(2 * all.Deviation)));
        var words = Covariate.Form switch
        {
            CovariateForm.Log => CovariateWords.Effect($"Doubling {Name}", coefficient, Math.Log(2)),
            CovariateForm.Arrhenius => CovariateWords.OfHeat(
                coefficient,
                from: given,
                to: given + DegreesApart,
                Covariate.ToLine(given + DegreesApart) - Covariate.ToLine(given)
            ),
            _ => CovariateWords.Effect(Text.Of($"Each rise of {roundStep:G6} in {Name}"), coefficient, roundStep),
        };
        return [new(Name, coefficient with { Words = words })];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Survey(Func<int, double> amounts, UnitRow[] rows)
    {
        foreach (var row in rows)
        {
            var amount = amounts(LabelOf(row.Origin));
            if (Covariate.Reject(amount) is { } reason)
            {
                throw CovariateRefusals.Of(Covariate, Text.Of($"is {amount} for some units, and {reason}"));
            }

            var x = Covariate.ToLine(amount);
            all.Add(x, row.Units);
            if (row.HasFailed)
            {
                ofFailures.Add(x, row.Units);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Standardise(Func<int, double> amounts)
    {
        var deviation = all.Deviation;
        for (var label = 0; label < Values.Length; label++)
        {
            Values[label] = (Covariate.ToLine(amounts(label)) - all.Mean) / deviation;
        }
    }

    private double AmountIn(string text)
    {
        var amount = CovariateColumn.NumberIn(text);
        var reason = double.IsNaN(amount) ? "must be a plain number, such as 12.5" : Covariate.Reject(amount);
        return reason is null ? amount : throw CovariateRefusals.OfGiven(Covariate, text, reason);
    }

    /// <summary>The range, mean and spread of some values, by West's weighted update (1979).</summary>
    private sealed class Extent
    {
        private double units;
        private double squares;

        public double Lowest { get; private set; } = double.PositiveInfinity;

        public double Highest { get; private set; } = double.NegativeInfinity;

        public double Mean { get; private set; }

        public double Deviation => Math.Sqrt(squares / units);

        public bool IsConstant => !(Highest - Lowest > Rounding * Math.Abs(Mean) && Deviation > 0);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Add(double value, double count)
        {
            Lowest = value < Lowest ? value : Lowest;
            Highest = value > Highest ? value : Highest;
            units += count;
            var step = value - Mean;
            Mean += step * (count / units);
            squares += count * step * (value - Mean);
        }
    }
}
