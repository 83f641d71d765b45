using Warrantor.Numerics;

namespace Warrantor.Uncertainty;

/// <summary>Carries uncertain inputs through to a study's figure and its decisions.</summary>
internal sealed class Analysis<TDraw, TChoice>
    where TDraw : class, IDraw<TChoice>
    where TChoice : class
{
    private readonly DecisionProblem<TDraw, TChoice> problem;
    private readonly UncertainInputs inputs;
    private readonly int asked;
    private readonly RunOptions run;
    private readonly Draws<TDraw, TChoice> source;
    private readonly List<string> warnings = [];

    // The draws in which the recommended decisions have an answer, and the range of each figure over them.
    private readonly PlacedDraw<TDraw>[] placed;
    private readonly TDraw[] draws;
    private readonly DrawnRange[] ranges;

    public Analysis(DecisionProblem<TDraw, TChoice> problem, UncertainInputs inputs, int asked, RunOptions run)
    {
        this.problem = problem;
        this.inputs = inputs;
        this.asked = asked;
        this.run = run;
        source = new(problem, inputs, run);

        var points = LatinHypercube.Of(asked, inputs.Keys.Count, RandomStream.Key(run.Seed, 0));
        var assessed = Workers.Map(points, run, Assess);
        var answered = assessed.OfType<Assessed>().ToList();
        if (answered.Count < asked)
        {
            LeaveOut(asked - answered.Count, points[Array.IndexOf(assessed, null)]);
        }

        placed = [.. answered.Select(each => each.Placed)];
        draws = Array.ConvertAll(placed, each => each.Draw);
        ranges = RangesOf([.. answered.Select(each => each.Figures)]);
    }

    /// <summary>Each draw's own best decisions, where it has any.</summary>
    private TChoice?[] Own => field ??= source.SolveAll(placed);

    public OutcomeRange Result()
    {
        warnings.AddRange(IdleInputs());
        var range = new OutcomeRange(ranges[0]) { Figures = problem.Figures, Warnings = warnings };
        return problem.HasDecisions ? WithDecisions(range) : range;
    }

    private UncertaintyResult WithDecisions(OutcomeRange range)
    {
        run.Progress?.Report(0.1);
        TChoice[] own = [.. Own.OfType<TChoice>()];
        if (own.Length < draws.Length)
        {
            warnings.Add(UncertaintyMessages.Unsolved(draws.Length - own.Length, draws.Length));
        }

        run.Progress?.Report(0.5);
        var (robust, robustRanges) = Robust();
        warnings.AddRange(problem.Warnings(draws, robust));

        run.Progress?.Report(0.6);
        var learner = problem.ForLearning;
        var (worth, ofAll) = learner == problem ? WorthKnowing(robust) : WorthKnowingIn(learner);
        var settings = problem.Settings(robust);
        return new UncertaintyResult(range)
        {
            OtherFigures = OtherFigures(ranges),
            Robust = new RobustChoice(
                settings.ToDictionary(setting => setting.What.Key, setting => setting.Value),
                problem.Actions(robust),
                robustRanges[0],
                OtherFigures(robustRanges)
            ),
            Decisions = own.Length == 0 ? [] : DecisionRanges(own, settings),
            WorthKnowing = [.. worth.OrderByDescending(each => each.Value)],
            WorthKnowingAll = ofAll,
            Quote = problem.Quote(draws),
            Payoff = learner.Payoff,
            IsRecommendedRobust = robust.Equals(problem.Recommended),
            IsFixed = problem.IsFixed,
        };
    }

    private Assessed? Assess(double[] point) =>
        source.At(point) is { } draw && FiguresOf(draw, problem.Recommended) is { } figures
            ? new Assessed(new(point, draw), figures)
            : null;

    private static double[]? FiguresOf(TDraw draw, TChoice choice) =>
        Attempt.Of(() => draw.Figures(choice)) is { } figures && figures.All(double.IsFinite) ? figures : null;

    private void LeaveOut(int count, double[] first)
    {
        var reason = source.WhyNone(first) ?? NoAnswerException.Overflow().Message;
        if (2 * count >= asked)
        {
            throw new NoAnswerException(UncertaintyMessages.MostUnanswered(count, asked, reason));
        }

        warnings.Add(UncertaintyMessages.LeftOut(count, asked, reason));
    }

    private DrawnRange[] RangesOf(double[][] figures) =>
        Spans.Tabulate(problem.Figures.Count, figure => new DrawnRange(figures.Select(each => each[figure])));

    private Dictionary<string, DrawnRange> OtherFigures(DrawnRange[] all) =>
        problem.Figures.Select(figure => figure.Key).Zip(all).Skip(1).ToDictionary();

    private IEnumerable<string> IdleInputs()
    {
        double[]? At(int input, double share) => Assess(source.Along(input, share))?.Figures;
        bool IsIdle(int input) =>
            At(input, 0.5 / asked) is { } low && At(input, 1 - (0.5 / asked)) is { } high && low.SequenceEqual(high);
        var idle = inputs.Keys.Where((_, input) => IsIdle(input));
        return idle.Select(key => UncertaintyMessages.Idle(key, problem.Figures[0]));
    }

    private (TChoice Choice, DrawnRange[] Ranges) Robust()
    {
        var best = BestOverAll();
        var figures = Workers.Map(draws, run, draw => FiguresOf(draw, best));
        var found = figures.Contains(null) ? null : RangesOf(figures!);
        return found is not null && problem.Confirms(found[0], ranges[0])
            ? (best, found)
            : (problem.Recommended, ranges);
    }

    private TChoice BestOverAll()
    {
        var ofMiddle = source.CandidateAt(source.Middle, Solved());
        var commonest = Own.OfType<TChoice>().CountBy(choice => choice).OrderByDescending(each => each.Value);
        return new MeanSearch<TDraw, TChoice>(problem, draws, run).Best(
            [problem.Recommended, ofMiddle ?? problem.Recommended],
            commonest.Select(each => each.Key),
            isThorough: true
        );
    }

    private List<Solved<TChoice>> Solved() =>
        [
            .. from each in placed.Zip(Own)
            where each.Second is not null
            select new Solved<TChoice>(each.First.Point, each.Second),
        ];

    private (Worth[] Each, double All) WorthKnowingIn(DecisionProblem<TDraw, TChoice> learner)
    {
        var analysis = new Analysis<TDraw, TChoice>(learner, inputs, asked, run with { Progress = null });
        return analysis.WorthKnowing(analysis.BestOverAll());
    }

    // No one input can be worth more than all of them, whose worth comes from many more draws.
    private (Worth[] Each, double All) WorthKnowing(TChoice robust)
    {
        var ofAll = Learning<TDraw, TChoice>.MeanGain(draws.Zip(Own), robust, run);
        var learning = new Learning<TDraw, TChoice>(source, Solved(), robust, run);
        Worth Of(string key, int input)
        {
            var worth = inputs.Keys.Count == 1 || ofAll == 0 ? ofAll : Math.Min(ofAll, learning.WorthOf(input));
            run.Progress?.Report(double.Lerp(0.6, 1, (input + 1.0) / inputs.Keys.Count));
            return new Worth(key, worth);
        }

        return ([.. inputs.Keys.Select(Of)], ofAll);
    }

    private Dictionary<string, DecisionRange> DecisionRanges(TChoice[] own, IReadOnlyList<Setting> robust)
    {
        var drawn = Array.ConvertAll(own, problem.Settings);
        var decisions = problem
            .Settings(problem.Recommended)
            .Select((advised, i) => new DecisionRange(advised, robust[i], Array.ConvertAll(drawn, each => each[i])));
        return decisions.ToDictionary(decision => decision.Advised.What.Key);
    }

    /// <summary>A draw with the figures of the recommended decisions.</summary>
    private sealed record Assessed(PlacedDraw<TDraw> Placed, double[] Figures);
}
