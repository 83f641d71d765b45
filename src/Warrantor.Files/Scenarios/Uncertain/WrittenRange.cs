using Warrantor.Inputs;

namespace Warrantor.Files.Scenarios;

/// <summary>LOW:HIGH, as two numbers or as two rates for one period.</summary>
internal sealed record WrittenRange(Place Place, double Low, double High, RatePeriod? Period)
{
    /// <summary>Whether only whole numbers are drawn, each as often as the others.</summary>
    public bool IsWhole { get; init; }

    public static WrittenRange Read(string text, Place place, bool mayBeRates)
    {
        var ends = text.Split(':', StringSplitOptions.TrimEntries);
        double? Number(string end) => new ScalarNode(place, end).Number;
        WrittenRate? Rate(string end) => mayBeRates ? WrittenRate.Read(end) : null;
        var range = ends switch
        {
            [var one, var other] when Number(one) is { } low && Number(other) is { } high => new(
                place,
                low,
                high,
                null
            ),
            [var one, var other] when Rate(one) is { } low && Rate(other) is { } high && low.IsWrittenLike(high) =>
                new WrittenRange(place, low.Fraction, high.Fraction, low.Period),
            _ => throw new BadInputException(
                place,
                mayBeRates
                    ? "write the range as LOW:HIGH, with both ends alike, such as 3%/year:8%/year or 0.002:0.006"
                    : "write the range as LOW:HIGH, with two plain numbers such as 0.1:0.25"
            ),
        };
        return range.Low <= range.High
            ? range
            : throw new BadInputException(place, $"the low end is above the high one; write {ends[1]}:{ends[0]}");
    }

    public Node At(double share)
    {
        var value = IsWhole ? Low + Math.Floor(share * (High - Low + 1)) : double.Lerp(Low, High, share);
        return ScenarioNumbers.Written(Place, Math.Clamp(value, Low, High), Period);
    }

    public bool Leaves(Node? own, string key) =>
        (Period is null ? (own as ScalarNode)?.Number : OwnRate(own, key)) is { } value
        && (value < Low || value > High);

    private double? OwnRate(Node? own, string key) =>
        ScenarioNumbers.RateAt(key, own) is { } rate && rate.Period == Period ? rate.Fraction : null;
}
