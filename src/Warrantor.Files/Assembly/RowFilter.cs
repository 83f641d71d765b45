using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;
using Warrantor.Files.Recognition;
using Warrantor.Files.Sources;

namespace Warrantor.Files.Assembly;

/// <summary>One value of --where: the rows whose cell in a column is, or is not, one of some values.</summary>
internal sealed partial class RowFilter
{
    private const string Name = "--where";

    private readonly string[] listed;
    private readonly Dictionary<string, int>.AlternateLookup<ReadOnlySpan<char>> numbers;
    private readonly bool[] seen;

    public RowFilter(string option)
    {
        var equals = option.IndexOf('=');
        if (equals <= 0)
        {
            const string Form = "should be Column=Value,Value or Column!=Value, such as Status=Paid";
            throw new BadInputException(new Place(Name), $"{Cell.Quote(option)} {Form}");
        }

        Text = option;
        Excludes = option[equals - 1] == '!';
        Column = option[..(Excludes ? equals - 1 : equals)].Trim();
        var values = option[(equals + 1)..];
        listed = [.. Separator().Split(values).Select(value => value.Replace("\\,", ",").Trim())];
        seen = new bool[listed.Length + 1];

        // The whole may be one value with commas in it.
        var byValue = new Dictionary<string, int>(StringComparer.OrdinalIgnoreCase) { [values.Trim()] = listed.Length };
        foreach (var (number, value) in listed.Index())
        {
            byValue[value] = number;
        }

        numbers = byValue.GetAlternateLookup<ReadOnlySpan<char>>();
    }

    public string Text { get; }

    public string Column { get; }

    public bool Excludes { get; }

    /// <summary>The values that no row has had so far, which may be misspelt.</summary>
    public IEnumerable<string> Unseen =>
        seen[^1] ? [] : listed.Where(value => !seen[numbers.Dictionary[value]]).Distinct();

    /// <summary>The option that keeps, or leaves out, the rows with these values.</summary>
    public static string Option(ColumnSample column, IEnumerable<string> values, bool excludes)
    {
        var name = column.Name.Contains('=') || column.Name.EndsWith('!') ? column.Position : column.Name;
        var list = string.Join(',', values.Select(value => value.Replace(",", "\\,")));
        return Advice.Option(Name, $"{name}{(excludes ? "!=" : "=")}{list}");
    }

    /// <summary>Its column in a table, by header or by role, or null if the table has none.</summary>
    public ColumnSample? In(TablePlan plan) =>
        plan.Heading.Find(Column, position => Advice.Option(Name, position + Text[Text.IndexOfAny(['!', '='])..]))
        ?? plan[Column.ToLowerInvariant()];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Keeps(Cell cell)
    {
        var found =
            numbers.TryGetValue(cell.Text, out var number) || (cell.IsMissing && numbers.TryGetValue("", out number));
        if (found)
        {
            seen[number] = true;
        }

        return found != Excludes;
    }

    [GeneratedRegex(@"(?<!\\),")]
    private static partial Regex Separator();
}
