using Warrantor.Inputs;
using Warrantor.Uncertainty;
using static Warrantor.Reports.Value;

namespace Warrantor.Reports.Describing;

internal static class UncertaintyReport
{
    private const int MostDecisionsShown = 14;
    private const int MostBars = 30;
    private const double Rounding = 1e-9;

    // Less than this share of the figure's own range is not worth a sentence.
    private const double Slight = 1e-3;

    private static readonly Quantity SavingOfQuote = new("saving", "Saving from the quote", Measure.Money);

    /// <summary>The report with what the uncertain inputs mean, straight after its first section.</summary>
    public static Report AddTo(Report report, OutcomeRange range)
    {
        var decided = range as UncertaintyResult;
        Section?[] sections =
        [
            Ranges(range, decided),
            decided is null ? null : Decisions(decided),
            decided is null ? null : Worth(decided),
        ];
        return report with
        {
            Recommendation = Words.Sentences(
                report.Recommendation,
                OfQuote(decided?.Quote),
                OfRange(range),
                OfRobust(decided),
                OfWorth(decided)
            )!,
            Sections = [.. report.Sections.Take(1), .. sections.OfType<Section>(), .. report.Sections.Skip(1)],
            Pictures = () => Charts(range).Concat(report.Pictures()),
        };
    }

    private static Value Shown(Quantity what, double? amount) =>
        what.Measure switch
        {
            Measure.Money => Money(amount),
            Measure.Share => Percent(amount, 4),
            _ => Number(amount, 3),
        };

    private static Value Shown(Setting setting) =>
        setting.Words is { } words ? words
        : setting.IsCeiling ? AtMost(setting.ValueInEffect)
        : Brief(setting.What, setting.ValueInEffect);

    private static Value Brief(Quantity what, double? amount) =>
        what.Measure == Measure.Share ? Percent(amount, 2) : Shown(what, amount);

    private static Value Gain(Quantity what, double amount) =>
        what.Measure == Measure.Money ? Money(amount) : Percent(amount, 2);

    private static string Lower(Quantity what) => what.Label.ToLowerInvariant();

    private static string OfRange(OutcomeRange range)
    {
        var figure = range.Figures[0];
        var outcome = range.Outcome;
        return outcome.Min == outcome.Max
            ? $"The {Lower(figure)} is {Shown(figure, outcome.Mean)} in every draw of the uncertain inputs."
            : $"With the inputs uncertain, the {Lower(figure)} averages {Shown(figure, outcome.Mean)}, and is from "
                + $"{Shown(figure, outcome.P05)} to {Shown(figure, outcome.P95)} in nine draws of ten.";
    }

    private static string? OfRobust(UncertaintyResult? result)
    {
        if (result is null || !HasChoice(result))
        {
            return null;
        }

        string Mean(FigureRanges each) =>
            $"a mean {Lower(each.What)} of {Shown(each.What, each.Robust!.Mean)} "
            + $"against {Shown(each.What, each.Own.Mean)}";
        static bool Differs(FigureRanges each) =>
            Shown(each.What, each.Robust!.Mean).ToString() != Shown(each.What, each.Own.Mean).ToString()
            && Math.Abs(each.Robust.Mean - each.Own.Mean) > Slight * (each.Own.P95 - each.Own.P05);
        var changed = FiguresOf(result, result).Where(Differs).ToList();
        var decisions = result.Quote is null ? "decisions were found that hold" : "work order was found that holds";
        return changed.Count == 0
            ? $"No other {decisions} up notably better."
            : $"The decisions that hold up best give {string.Join(", and ", changed.Select(Mean))}.";
    }

    private static string? OfWorth(UncertaintyResult? result)
    {
        if (result is null || !HasChoice(result))
        {
            return null;
        }

        var first = result.WorthKnowing[0];
        var payoff = FiguresOf(result, result).FirstOrDefault(each => each.What == result.Payoff)?.Own;
        var gain = Gain(result.Payoff, first.Value);
        var inWhat = result.Payoff.Measure == Measure.Money ? "" : $" of {Lower(result.Payoff)}";
        var perUnit = result.Payoff.Key.EndsWith("_per_unit", StringComparison.Ordinal) ? " a unit" : "";
        return first.Value > Slight * (payoff?.P95 - payoff?.P05 ?? 0)
            ? $"Learning “{KeyLabels.Of(first.Key)}” before deciding is worth about {gain}{inWhat}{perUnit}."
            : $"No one input is worth much to learn before deciding{(result.Quote is null ? "" : " on the work")}.";
    }

    private static string? OfQuote(QuoteFirmness? quote) =>
        quote?.ShareCheaper switch
        {
            null => null,
            0 => "The quote is the cheaper in no draw.",
            1 => "The quote is the cheaper in every draw.",
            var share => $"The choice of payment is not firm: the quote is the cheaper in {Percent(share, 2)} of the "
                + $"draws, and on average it {(quote.Saving.Mean > 0 ? "saves" : "loses")} "
                + $"{Money(Math.Abs(quote.Saving.Mean))}. Learning the inputs first is worth "
                + $"{Money(quote.WorthKnowingAll)} to that choice.",
        };

    private static bool HasChoice(UncertaintyResult result) => result.Decisions.Count > 0 && !result.IsFixed;

    private static IEnumerable<FigureRanges> FiguresOf(OutcomeRange range, UncertaintyResult? decided) =>
        range.Figures.Select(
            (what, index) =>
                index == 0
                    ? new FigureRanges(what, range.Outcome, decided?.Robust.Outcome)
                    : new FigureRanges(what, decided!.OtherFigures[what.Key], decided.Robust.OtherFigures[what.Key])
        );

    private static Table Ranges(OutcomeRange range, UncertaintyResult? decided)
    {
        var rows = new List<(Quantity What, string Label, DrawnRange Range)>();
        foreach (var figure in FiguresOf(range, decided))
        {
            rows.Add((figure.What, figure.What.Label, figure.Own));
            if (decided is { IsRecommendedRobust: false } && !figure.Robust!.Sorted.SequenceEqual(figure.Own.Sorted))
            {
                rows.Add((figure.What, $"{figure.What.Label}, holding up best", figure.Robust));
            }
        }

        if (decided?.Quote is { } quote)
        {
            rows.Add((SavingOfQuote, SavingOfQuote.Label, quote.Saving));
        }

        var table = Table.Of(
            Text.Of($"Over {range.Outcome.Sorted.Length:N0} draws of the uncertain inputs"),
            rows,
            ("Figure", row => row.Label),
            ("Mean", row => Shown(row.What, row.Range.Mean)),
            ("5 %", row => Shown(row.What, row.Range.P05)),
            ("Median", row => Shown(row.What, row.Range.P50)),
            ("95 %", row => Shown(row.What, row.Range.P95))
        );
        return table with { IsMixed = true, Leads = true };
    }

    private static Table? Decisions(UncertaintyResult result)
    {
        if (!HasChoice(result))
        {
            return null;
        }

        List<DecisionRange> decisions = [.. result.Decisions.Values];
        var hasNames = decisions[0].Advised.Words is not null;
        var table = Table.Of(
            "How firm each decision is",
            hasNames ? [.. decisions.OrderBy(decision => decision.Agreement)] : decisions,
            (hasNames ? "Component" : "Decision", decision => decision.Advised.What.Label),
            ("Recommended", decision => Shown(decision.Advised)),
            ("Holds up best", decision => Shown(decision.Robust)),
            ("5 %", decision => hasNames ? default : Brief(decision.Advised.What, decision.P05)),
            ("95 %", decision => hasNames ? default : Brief(decision.Advised.What, decision.P95)),
            ("Draws that agree", decision => Percent(Math.Round(decision.Agreement, 2), 3)),
            ("Otherwise", decision => decision.Otherwise)
        );
        return table.WithoutEmptyColumns() with
        {
            IsMixed = true,
            Leads = true,
            Highlights = [.. Enumerable.Range(0, Math.Min(MostDecisionsShown, decisions.Count))],
            Note = hasNames
                ? "Each draw is solved afresh."
                : "Each draw is solved afresh, and agrees if its own best is within about 5 % of the recommended.",
        };
    }

    private static Table? Worth(UncertaintyResult result)
    {
        if (!HasChoice(result))
        {
            return null;
        }

        var most = result.WorthKnowing[0].Value;
        var table = Table.Of(
            "Worth learning before you decide",
            result.WorthKnowing,
            ("Input", worth => KeyLabels.Of(worth.Key)),
            ("Expected gain", worth => Gain(result.Payoff, worth.Value)),
            ("", worth => Words.Bar(worth.Value, most))
        );
        return table with
        {
            Leads = true,
            Totals =
                result.WorthKnowing.Count > 1
                    ?
                    [
                        ["All together", Gain(result.Payoff, result.WorthKnowingAll), ""],
                    ]
                    : [],
            Note =
                $"In {Lower(result.Payoff)}. An input is worth nothing if it changes no decision, "
                + "however much it moves the outcome.",
        };
    }

    private static IEnumerable<Picture> Charts(OutcomeRange range)
    {
        var figure = range.Figures[0];
        var outcome = range.Outcome;
        if (outcome.Max - outcome.Min > Rounding * Math.Abs(outcome.Max))
        {
            yield return new Chart(
                $"{figure.Label} over the draws",
                new(figure.Label, Shown(figure, 0).Kind),
                new("Share of draws", ValueKind.Percent),
                Histogram.Of(
                    "Draws",
                    outcome.Sorted,
                    Math.Min(MostBars, (int)Math.Sqrt(outcome.Sorted.Length)),
                    outcome.P05,
                    outcome.P95
                )
            );
        }
    }

    /// <summary>One figure with the recommended decisions, and with those that hold up best.</summary>
    private sealed record FigureRanges(Quantity What, DrawnRange Own, DrawnRange? Robust);
}
