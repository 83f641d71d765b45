using System.Globalization;
using Warrantor.Files.Tables;
using Warrantor.Fitting;

namespace Warrantor.Files.Layouts;

/// <summary>Reads a repair log with the columns unit, time and event.</summary>
internal static class FieldDataReader
{
    public static FieldDataFile Read(IFileSource files, IReadOnlyList<string> paths, ReadOptions options, CancellationToken cancellation)
    {
        using var stream = files.Open(paths[0]);
        var encoding = TextDecoding.Detect(stream, options.Encoding is null ? null : TextDecoding.Named(options.Encoding));
        stream.Position = 0;
        using var reader = new StreamReader(stream, encoding);
        if (reader.ReadLine() != "unit,time,event")
        {
            throw new BadInputException(new Place(paths[0], 1), "the header must be unit,time,event");
        }

        var rows = new List<(string Unit, double Age, bool Repair)>();
        while (reader.ReadLine() is { } line)
        {
            cancellation.ThrowIfCancellationRequested();
            rows.Add(line.Split(',') is [var unit, var time, var kind and ("0" or "1")] && double.TryParse(time, CultureInfo.InvariantCulture, out var age)
                ? (unit, age, kind == "1")
                : throw new BadInputException(new Place(paths[0], rows.Count + 2), "needs a unit, an age, and 1 or 0"));
        }

        var units = rows.GroupBy(row => row.Unit).Select(unit => new UnitHistory([.. unit.Where(row => row.Repair).Select(row => row.Age)], unit.Max(row => row.Age)));
        return new FieldDataFile(new RepairLog(units), "repair-log", [$"Text in {encoding.WebName}."], []);
    }
}
