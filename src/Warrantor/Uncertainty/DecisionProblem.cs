namespace Warrantor.Uncertainty;

/// <summary>A scenario's uncertain inputs.</summary>
/// <param name="Keys">Their names.</param>
/// <param name="ScenarioAt">
/// The scenario with each of them a share of the way through its values. It throws a <see cref="NoAnswerException"/> if
/// those make no valid scenario.
/// </param>
internal sealed record UncertainInputs(IReadOnlyList<string> Keys, Func<double[], object> ScenarioAt);

/// <summary>A study under one draw of its inputs. Any member may throw a <see cref="NoAnswerException"/>.</summary>
internal interface IDraw<TChoice>
{
    /// <summary>What the decision maker wants high. It is −∞ for decisions that cannot be carried out.</summary>
    double Payoff(TChoice choice);

    /// <summary>The values of <see cref="DecisionProblem.Figures"/>.</summary>
    double[] Figures(TChoice choice);

    /// <summary>
    /// The best decisions: by a search of the whole range, or from some that suit other draws, the most alike first.
    /// </summary>
    TChoice Solve(IReadOnlyList<TChoice> nearby);
}

/// <summary>A solved study, seen as decisions to be made before its inputs are known.</summary>
internal abstract class DecisionProblem
{
    /// <summary>As many as take a few seconds.</summary>
    public abstract int UsualDraws { get; }

    /// <summary>The age by whose failures one lifetime counts as worse than another.</summary>
    public abstract double Horizon { get; }

    /// <summary>What is reported of any decisions. The first is the study's own figure.</summary>
    public abstract IReadOnlyList<Quantity> Figures { get; }

    /// <summary>What a payoff is.</summary>
    public abstract Quantity Payoff { get; }

    public virtual bool HasDecisions => true;

    /// <summary>Whether the scenario gave them all.</summary>
    public virtual bool IsFixed => false;

    /// <exception cref="NoAnswerException">Most draws have no answer.</exception>
    public abstract OutcomeRange Analyse(UncertainInputs inputs, int draws, RunOptions run);
}

/// <typeparam name="TDraw">The study under one draw.</typeparam>
/// <typeparam name="TChoice">A set of decisions. Two that are the same are equal.</typeparam>
internal abstract class DecisionProblem<TDraw, TChoice> : DecisionProblem
    where TDraw : class, IDraw<TChoice>
    where TChoice : class
{
    public abstract TChoice Recommended { get; }

    /// <summary>Whether draws gain by starting from the decisions of others.</summary>
    public virtual bool StartsNearby => false;

    /// <summary>How many of the draws' own best decisions are tried on all of them.</summary>
    public virtual int MostCandidates => 64;

    /// <summary>How many moves one climb may try.</summary>
    public virtual int MostMoves => 400;

    /// <summary>The sizes of a climb's moves, in the order of use.</summary>
    public virtual IEnumerable<double> Steps => [1];

    /// <summary>The problem whose payoff says what knowledge is worth.</summary>
    public virtual DecisionProblem<TDraw, TChoice> ForLearning => this;

    public abstract TDraw DrawOf(object scenario);

    public abstract IReadOnlyList<Setting> Settings(TChoice choice);

    /// <summary>Other decisions that may do better over these draws.</summary>
    public abstract IEnumerable<TChoice> Moves(TChoice from, Stride stride, IReadOnlyList<TDraw> draws);

    /// <summary>What the robust decisions make highest, given the mean payoff of any.</summary>
    public virtual Func<TChoice, double> Merit(IReadOnlyList<TDraw> draws, Func<TChoice, double> meanPayoff) =>
        meanPayoff;

    /// <summary>Whether the reported figure bears out a choice that was made on rougher payoffs.</summary>
    public virtual bool Confirms(DrawnRange robust, DrawnRange recommended) => true;

    /// <summary>The work that the decisions stand for, where their settings do not say it all.</summary>
    public virtual object? Actions(TChoice choice) => null;

    /// <summary>How a shop's quote fares, if the scenario has one.</summary>
    public virtual QuoteFirmness? Quote(IReadOnlyList<TDraw> draws) => null;

    public virtual IEnumerable<string> Warnings(IReadOnlyList<TDraw> draws, TChoice robust) => [];

    public sealed override OutcomeRange Analyse(UncertainInputs inputs, int draws, RunOptions run) =>
        new Analysis<TDraw, TChoice>(this, inputs, draws, run).Result();
}

/// <summary>How far a climb looks.</summary>
/// <param name="Step">One of the problem's steps.</param>
/// <param name="IsThorough">Whether costly moves are tried too.</param>
internal readonly record struct Stride(double Step, bool IsThorough);
