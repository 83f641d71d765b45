using System.Collections;
using System.Globalization;
using System.Numerics;
using System.Text;
using Parquet.Data;
using Parquet.Schema;
using Warrantor.Files.Sources.Sheets;

namespace Warrantor.Files.Sources.Columnar;

/// <summary>One column of one row group, whose values become cells as they are asked for.</summary>
internal sealed class ParquetColumn(RawColumnData data, DataField field, string? pandasType)
{
    private const double TicksPerNanosecond = 0.01;

    private readonly bool hasNulls = field.MaxDefinitionLevel > 0;

    /// <summary>The cell for a value, counted among those that are not null.</summary>
    public Func<int, SheetCell> ValueAt { get; } =
        data switch
        {
            RawColumnData<ReadOnlyMemory<char>> texts => at => new SheetCell(texts.Values[at].ToString()),
            RawColumnData<ReadOnlyMemory<byte>> blobs => at => new(Encoding.UTF8.GetString(blobs.Values[at].Span)),
            RawColumnData<DateTime> dates => at => SheetCell.Date(dates.Values[at]),
            RawColumnData<bool> flags => at => SheetCell.Boolean(flags.Values[at]),
            RawColumnData<double> numbers => at => Real(numbers.Values[at]),
            RawColumnData<float> numbers => at => Real(Widen(numbers.Values[at])),
            RawColumnData<decimal> numbers => at => Exact(numbers.Values[at]),
            RawColumnData<long> numbers => Integers(numbers, field, pandasType),
            RawColumnData<int> numbers => Integers(numbers, field, pandasType),
            RawColumnData<short> numbers => at => Whole(numbers.Values[at]),
            RawColumnData<sbyte> numbers => at => Whole(numbers.Values[at]),
            RawColumnData<ulong> numbers => at => Whole(numbers.Values[at]),
            RawColumnData<uint> numbers => at => Whole(numbers.Values[at]),
            RawColumnData<ushort> numbers => at => Whole(numbers.Values[at]),
            RawColumnData<byte> numbers => at => Whole(numbers.Values[at]),
            RawColumnData<Guid> ids => at => new SheetCell(ids.Values[at].ToString()),
            _ when field.SchemaElement?.ConvertedType == Parquet.Meta.ConvertedType.INTERVAL => Intervals(data),
            _ => throw new NotSupportedException(),
        };

    public bool IsNull(int row) => hasNulls && data.DefinitionLevels[row] == 0;

    // NaN is how data frames write a missing number, and inf an open bound.
    private static SheetCell Real(double number) =>
        number switch
        {
            double.NaN => default,
            double.PositiveInfinity => new SheetCell("inf"),
            double.NegativeInfinity => new SheetCell("-inf"),
            _ => SheetCell.Number(number),
        };

    // By way of its digits, so that 1.1 does not become 1.100000023841858.
    private static double Widen(float number) =>
        double.Parse(number.ToString(CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);

    // The text keeps the digits of a long serial, which the double may lose.
    private static SheetCell Exact(decimal number)
    {
        var text = number.ToString("0.############################", CultureInfo.InvariantCulture);
        return new SheetCell(text, double.Parse(text, CultureInfo.InvariantCulture));
    }

    private static SheetCell Whole<T>(T number)
        where T : IBinaryInteger<T> =>
        new(number.ToString(null, CultureInfo.InvariantCulture), double.CreateChecked(number));

    // Parquet keeps a time of day as a count, and pandas does the same with durations and periods.
    private static Func<int, SheetCell> Integers<T>(RawColumnData<T> numbers, DataField field, string? pandasType)
        where T : struct, IBinaryInteger<T>
    {
        if (TicksPerUnit(field, pandasType) is { } ticks)
        {
            return at => SheetCell.Duration(new TimeSpan((long)Math.Round(ticks * Count(at))));
        }

        var epoch = DateOnly.FromDateTime(DateTime.UnixEpoch);
        return pandasType switch
        {
            "period[D]" => at => SheetCell.Date(DateTime.UnixEpoch.AddDays(Count(at))),
            "period[M]" => at => new SheetCell($"{epoch.AddMonths((int)Count(at)):yyyy-MM}"),
            "period[Q-DEC]" => at => Quarter(epoch.AddMonths(3 * (int)Count(at))),
            "period[Y-DEC]" or "period[A-DEC]" => at => Whole(epoch.Year + (int)Count(at)),
            _ => at => Whole(numbers.Values[at]),
        };

        double Count(int at) => double.CreateChecked(numbers.Values[at]);

        static SheetCell Quarter(DateOnly start) => new($"{start.Year}-Q{(start.Month + 2) / 3}");
    }

    private static double? TicksPerUnit(DataField field, string? pandasType)
    {
        var precision = (field as TimeDataField)?.Precision;
        return (precision, pandasType) switch
        {
            (_, "timedelta64[s]") => TimeSpan.TicksPerSecond,
            (TimeUnitPrecision.Millis, _) or (_, "timedelta64[ms]") => TimeSpan.TicksPerMillisecond,
            (TimeUnitPrecision.Micros, _) or (_, "timedelta64[us]") => TimeSpan.TicksPerMicrosecond,
            (TimeUnitPrecision.Nanos, _) or (_, "timedelta64[ns]") => TicksPerNanosecond,
            _ => null,
        };
    }

    // Parquet.Net reads intervals into a type that it does not make public.
    private static Func<int, SheetCell> Intervals(RawColumnData data)
    {
        var values = (IEnumerable)Property(data, nameof(RawColumnData<>.NullableValues));
        var intervals = values.OfType<object>().ToList();
        return at => Length(Part(at, "Months"), Part(at, "Days"), (uint)Part(at, "Millis"));

        int Part(int at, string name) => (int)Property(intervals[at], name);

        static object Property(object owner, string name) =>
            owner.GetType().GetProperty(name)?.GetValue(owner) ?? throw new NotSupportedException();
    }

    // A month has no fixed length, so an interval that has any stays text.
    private static SheetCell Length(int months, int days, long milliseconds)
    {
        var duration = SheetCell.Duration(TimeSpan.FromDays(days) + TimeSpan.FromMilliseconds(milliseconds));
        return months == 0 ? duration : new SheetCell($"{months} months {duration.Text}");
    }
}
