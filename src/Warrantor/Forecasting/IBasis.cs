namespace Warrantor.Forecasting;

/// <summary>What a forecast's figures come from, fitted to the data as they stood at some time.</summary>
internal interface IBasis
{
    string Name { get; }

    /// <summary>The cover of a unit sold now, which may never end.</summary>
    double CoverOfNewUnits { get; }

    /// <summary>The claims that are coming, and the reserve.</summary>
    Figures Forecast();

    /// <summary>What other lengths of cover would cost. Needs the cost of a claim.</summary>
    IReadOnlyList<CoverFigures> Covers(IReadOnlyList<double> lengths);

    /// <summary>
    /// The same kind of basis, from the data as they stood so long before. Null if they were too few.
    /// </summary>
    IBasis? Earlier(double time);

    /// <summary>The claims that the units then sold are to report within some time.</summary>
    Prediction ClaimsWithin(double time);

    /// <summary>What is expected until all cover has run out, of the units then sold and of those sold since.</summary>
    Commitments Commitments();
}

/// <summary>The figures of a forecast.</summary>
/// <param name="Horizon">Its periods.</param>
/// <param name="Periods">The claims reported in each period that is shown.</param>
/// <param name="Total">Those in all of them.</param>
/// <param name="UnitsAtRisk">The units already sold that can still claim.</param>
internal sealed record Figures(Horizon Horizon, IReadOnlyList<Prediction> Periods, Prediction Total, double UnitsAtRisk)
{
    /// <summary>
    /// The expected cost in each period that is shown, at that period's prices. Null with no cost of a claim.
    /// </summary>
    public IReadOnlyList<double>? Costs { get; init; }

    public Prediction? Reserve { get; init; }

    /// <summary>The expected claims that the reserve is for.</summary>
    public double ClaimsReserved { get; init; }

    /// <summary>How they were worked out, in a sentence or two.</summary>
    public string Method { get; init; } = "";

    /// <summary>The claims in the periods held out, if any are.</summary>
    public Prediction? HeldOut { get; init; }

    /// <summary>The claims that have happened and are not yet on file. Null if reports are taken as prompt.</summary>
    public Prediction? Unreported { get; init; }

    /// <summary>The greatest age that a unit in service reaches under cover, within what is forecast.</summary>
    public double OldestAgeReached { get; init; }

    public IReadOnlyList<string> Warnings { get; init; } = [];
}

/// <summary>What one length of cover would cost, at present value.</summary>
/// <param name="OfNewUnit">
/// The mean cost of a unit sold now. Its interval leaves out chance, which many units average away.
/// </param>
/// <param name="PastData">The part of that which falls at greater ages than the data show.</param>
/// <param name="Reserve">For the units already sold, if they all had that cover.</param>
internal sealed record CoverFigures(Prediction OfNewUnit, double PastData, Prediction Reserve);

/// <summary>Expected claims and their cost in each period of a horizon, at the prices of its start.</summary>
internal sealed record Expectation(double[] Claims, double[] Cost);

/// <param name="Horizon">Periods that run until the cover of all those units has run out.</param>
/// <param name="Sold">Of the units then sold.</param>
/// <param name="SoldSince">Of those sold between then and the end of the data.</param>
/// <param name="Accruing">The same, with each unit counted as many times as money grows from then to its sale.</param>
internal sealed record Commitments(Horizon Horizon, Expectation Sold, Expectation SoldSince, Expectation Accruing);
