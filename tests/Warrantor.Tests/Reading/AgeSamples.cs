using System.Text;
using System.Text.RegularExpressions;
using Warrantor.Files;

namespace Warrantor.Tests.Reading;

/// <summary>Reads small tables of ages, whose rows are written on one line with a slash between spaces.</summary>
internal static partial class AgeSamples
{
    public static FieldDataFile Table(string rows, ReadOptions? options = null) => Stacked([rows], options);

    public static FieldDataFile Stacked(string[] tables, ReadOptions? options = null) =>
        Samples.Read(
            tables
                .Index()
                .ToDictionary(
                    table => $"file{table.Index + 1}",
                    table => Encoding.UTF8.GetBytes(table.Item.Replace(" / ", "\n"))
                ),
            options
        );

    public static string Refused(string rows, ReadOptions? options = null) =>
        Assert.Throws<BadInputException>(() => Table(rows, options)).Message;

    /// <summary>The options that result from pasting a message's advice of --column for one role.</summary>
    public static ReadOptions Following(string message, string role) =>
        new()
        {
            Column =
            [
                ColumnAdvice()
                    .Matches(message)
                    .Select(advice => advice.Groups["value"].Value)
                    .First(value => value.StartsWith($"{role}=", StringComparison.Ordinal)),
            ],
        };

    [GeneratedRegex(@"--column (?:'(?<value>[^']*)'|(?<value>\w+=\w*))")]
    private static partial Regex ColumnAdvice();
}
