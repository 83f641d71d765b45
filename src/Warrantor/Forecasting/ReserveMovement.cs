using Warrantor.Claims;
using Warrantor.Inputs;
using Warrantor.Numerics;
using Warrantor.Rates;

namespace Warrantor.Forecasting;

/// <summary>Rolls a reserve forward from an earlier day, as ASC 460 and IAS 37 ask accounts to.</summary>
internal static class ReserveMovement
{
    /// <summary>
    /// The time from the end of that day to the end of the data. Throws if the data cannot be cut there.
    /// </summary>
    public static double SpanSince(DateOnly since, Timeline? timeline)
    {
        if (timeline is not { EndOfDay: { } endOfDay, LastDay: { } lastDay })
        {
            throw Refusal("needs data with dates: sales and claims, or a Nevada chart whose periods are dated");
        }

        if (since.DayNumber >= lastDay)
        {
            throw Refusal(
                Text.Of($"is {since:O}, but must be before the end of the data, {DateOnly.FromDayNumber(lastDay):O}")
            );
        }

        var time = since.Year < DatePeriod.FirstYear ? double.NegativeInfinity : endOfDay(since.DayNumber);
        if (time <= timeline.Edges[0])
        {
            throw Refusal(Text.Of($"is {since:O}, before the first sale; give a day by which claims had been made"));
        }

        // Claims that are dated by the period cannot be parted within one.
        var edge = timeline.Edges.MinBy(each => Math.Abs(each - time));
        var isAtEdge = Math.Abs(edge - time) < timeline.Step / 15;
        if (timeline.HasExactAges || (isAtEdge && edge < 0))
        {
            return timeline.HasExactAges ? -time : -edge;
        }

        var periodEnd = timeline.DayAt(timeline.Edges[timeline.PeriodOf(time)]);
        throw Refusal(
            Text.Of(
                $"is {since:O}, within one of the periods by which the data are dated; "
                    + $"give a period's last day, such as {periodEnd:O}"
            )
        );
    }

    /// <param name="basis">Today's basis.</param>
    /// <param name="today">Its figures, which have a reserve.</param>
    /// <param name="meanCost">What a claim with no cost of its own is taken to have cost.</param>
    /// <param name="onFile">The claims.</param>
    /// <param name="options">The day, and the rates of money.</param>
    public static RollForward Of(IBasis basis, Figures today, double meanCost, OnFile onFile, ForecastOptions options)
    {
        var span = SpanSince(options.Since!.Value, onFile.Timeline);
        if (!today.Horizon.CoverEnds)
        {
            throw Refusal("needs a reserve that runs to the end of cover; give the warranty's length (--warranty)");
        }

        var then = basis.Earlier(span)
            ?? throw Refusal(
                Text.Of($"is {options.Since:O}, when there were too few claims for a reserve; give a later day")
            );
        var expected = new Expected(then.Commitments(), span, options);
        var opening = options.Opening ?? expected.Opening;
        var paid = Paid(onFile.Between(-span, 0), meanCost, options);
        var closing = today.Reserve!.Expected;

        // At the cost of a claim that was expected then, today's claims to come would be worth this much.
        var atOldCost = expected.ClaimsLeft > 0 ? expected.Left * today.ClaimsReserved / expected.ClaimsLeft : closing;
        return new RollForward
        {
            Since = onFile.Timeline.DayAt(-span) ?? options.Since.Value,
            Opening = opening,
            Accrued = expected.Accrued,
            Paid = paid,
            Unwinding =
                options.DiscountRate == 0 ? 0 : expected.Paid + expected.Left - expected.Opening - expected.Accrued,
            Closing = closing,
            Drivers = new EstimateDrivers
            {
                PaidOverExpected = paid - expected.Paid,
                ClaimsToCome = atOldCost - expected.Left,
                CostPerClaim = closing - atOldCost,
                OpeningBooked = expected.Opening - opening,
            },
            ClaimsSince = TrackRecord.Check(then, span, onFile)!,
        };
    }

    private static double Paid(Claimed claimed, double meanCost, ForecastOptions options) =>
        options.Cost is { } cost
            ? cost * claimed.Claims
            : claimed.Cost + (meanCost * (claimed.Claims - claimed.Costed));

    private static InvalidInputException Refusal(string problem) => new("since", problem);

    /// <summary>What the estimates of the earlier day come to, for all the units sold by the end of the data.</summary>
    private sealed class Expected
    {
        public Expected(Commitments commitments, double span, ForecastOptions options)
        {
            var horizon = commitments.Horizon;
            var prices = new MoneyRates(options.Inflation, 0);
            var money = new MoneyRates(0, options.DiscountRate);
            Opening = Spans.Dot(commitments.Sold.Cost, horizon.Worth);
            Accrued = Spans.Dot(commitments.Accruing.Cost, horizon.Worth);
            for (var period = 0; period < horizon.Ends.Length; period++)
            {
                var start = period == 0 ? 0 : horizon.Ends[period - 1];
                var end = horizon.Ends[period];
                var past = Math.Clamp((span - start) / (end - start), 0, 1);
                var cost = (commitments.Sold.Cost[period] + commitments.SoldSince.Cost[period]) * prices.Inflated(end);
                Paid += past * cost;
                Left += (1 - past) * cost * money.Discount(Math.Max(0, end - span));
                ClaimsLeft += (1 - past) * (commitments.Sold.Claims[period] + commitments.SoldSince.Claims[period]);
            }
        }

        public double Opening { get; }

        public double Accrued { get; }

        /// <summary>By the end of the data.</summary>
        public double Paid { get; }

        /// <summary>The present value, at the end of the data, of what comes after it.</summary>
        public double Left { get; }

        public double ClaimsLeft { get; }
    }
}
