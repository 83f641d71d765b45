using System.Runtime.CompilerServices;

namespace Warrantor.Claims;

/// <summary>An attribute of units or of claims, such as plant or part: for each row, the number of its label.</summary>
internal sealed class LabelColumn
{
    /// <summary>The number of a row that has no label.</summary>
    public const int Blank = 0;

    public const string BlankName = "(blank)";

    private readonly NameIndex names;

    public LabelColumn(string name)
        : this(name, new NameIndex(), new Column<int>()) => names.NumberOf(BlankName);

    private LabelColumn(string name, NameIndex names, Column<int> numbers)
    {
        Name = name;
        this.names = names;
        Numbers = numbers;
    }

    /// <summary>The column's header.</summary>
    public string Name { get; }

    /// <summary>Whether it names the part that failed.</summary>
    public bool IsPart { get; init; }

    /// <summary>What each label stands for, in a column that holds numbers and no text. Otherwise null.</summary>
    public NumberIndex? Amounts { get; init; }

    public Column<int> Numbers { get; }

    /// <summary>How many labels there are, with the blank.</summary>
    public int LabelCount => Amounts?.Count ?? names.Count;

    public string Label(int number) =>
        Amounts is null || number == Blank ? names[number].ToString() : Text.Of($"{Amounts[number]}");

    public bool AreSame(int one, int other) => one == other || (Amounts is not null && Amounts[one] == Amounts[other]);

    /// <summary>The row's label, or null if it has none.</summary>
    public string? TextOf(int row) => Numbers[row] == Blank ? null : Label(Numbers[row]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int NumberOf(ReadOnlySpan<char> label) => label.IsEmpty ? Blank : names.NumberOf(label);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Write(int row, ReadOnlySpan<char> label) => Numbers[row] = NumberOf(label);

    /// <summary>For a column of <see cref="Amounts"/>. NaN is the blank.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Write(int row, double amount) => Numbers[row] = Amounts!.NumberOf(amount);

    /// <summary>A column of these rows, in this order.</summary>
    public LabelColumn Gather(ReadOnlySpan<int> rows) => Renumbered(Numbers.Gather(rows));

    /// <summary>The same labels, given to other rows.</summary>
    public LabelColumn Renumbered(Column<int> numbers) =>
        new(Name, names, numbers) { IsPart = IsPart, Amounts = Amounts };

    /// <summary>Writes the first rows of another column into this one, from a row on.</summary>
    public void Paste(int firstRow, LabelColumn source, int rows)
    {
        var own = new int[source.LabelCount];
        for (var number = 0; number < own.Length; number++)
        {
            own[number] = Amounts?.NumberOf(source.Amounts![number]) ?? names.NumberOf(source.Label(number));
        }

        for (var row = 0; row < rows; row++)
        {
            Numbers[firstRow + row] = own[source.Numbers[row]];
        }
    }
}
