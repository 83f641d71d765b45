using System.Runtime.CompilerServices;
using Warrantor.Claims;
using Warrantor.Files.Sources;
using Warrantor.Files.Values;

namespace Warrantor.Files.Assembly;

/// <summary>
/// Numbers a column's different dates as it reads them, and decides what they mean after the last row, when all the
/// evidence on 03/04/2025 is in. A column of millions has only a few thousand.
/// </summary>
/// <param name="name">What messages call the column, such as its quoted header.</param>
/// <param name="given">The value of --date-order.</param>
internal sealed class DateColumn(string name, DateOrder? given)
{
    /// <summary>The number of a cell that is missing, or is a placeholder such as 00.00.0000.</summary>
    public const int Blank = 0;

    /// <summary>The number of a cell that is no date under any order.</summary>
    public const int Unreadable = -1;

    // Numbers this small are too early to be Excel's dates.
    private const double LargestAge = 25_000;

    private static readonly int FirstDay = DatePeriod.Of(DatePeriod.FirstYear, 1, 1).First;

    private readonly List<Entry> entries = [new(default, new Witness(0, ""))];
    private readonly Dictionary<DateReading, int> numbers = [];
    private readonly Column<int> numbersOfPlainDays = new();
    private readonly DateOrderEvidence evidence = new(name);
    private DateOrder order = given ?? DateOrder.Dmy;

    public string Name => name;

    /// <summary>How many numbers have been given out, with <see cref="Blank"/>.</summary>
    public int Count => entries.Count;

    /// <summary>The order that this column's dates prove, if they agree.</summary>
    public DateOrder? Proven => evidence.Proven;

    /// <summary>The order in which its dates are read.</summary>
    public DateOrder Order => order;

    /// <summary>Once settled, the date of each number.</summary>
    public IEnumerable<DatePeriod> All => entries.Select(entry => entry.Reading[order]);

    /// <summary>Once settled, the date with this number. It may be no date under the order that was found.</summary>
    public DatePeriod this[int number] => entries[number].Reading[order];

    /// <summary>The number of the cell's date, or one of the two constants.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Read(Cell cell, long line)
    {
        if (cell.IsMissing)
        {
            return Blank;
        }

        var reading = DateText.Read(cell);
        if (!reading.IsDate)
        {
            return DateText.IsPlaceholder(cell) ? Blank : Unreadable;
        }

        var date = reading.Dmy;
        if (!reading.IsCertain || date.Unit != DateUnit.Day || date.Solar)
        {
            return numbers.TryGetValue(reading, out var known) ? known : numbers[reading] = Add(reading, cell, line);
        }

        // The usual case, without hashing.
        var number = numbersOfPlainDays[date.First - FirstDay];
        return number != Blank ? number : numbersOfPlainDays[date.First - FirstDay] = Add(reading, cell, line);
    }

    /// <summary>Why a cell is <see cref="Blank"/> or <see cref="Unreadable"/>, for a row that needs a date.</summary>
    public string Explain(Cell cell)
    {
        const string Example = "such as 2025-06-30";
        if (FaultMessages.Of(cell, name) is { } fault)
        {
            return $"{fault}; give a date, {Example}";
        }

        if (cell.IsEmpty)
        {
            return $"{name} is empty; give a date, {Example}";
        }

        var isSmall =
            NumberText.Read(cell.Text) is { WithPoint: >= 0 and < LargestAge } or { WithComma: >= 0 and < LargestAge };
        return isSmall
            ? $"{cell.Quoted()} in {name} is not a date, and numbers this small look like ages; give dates, {Example}, "
                + "or put the ages in a life table"
            : $"{cell.Quoted()} in {name} is not a date; write it as, for example, 2025-06-30 or 2025-06";
    }

    /// <summary>Why a number is no date, once the order is settled.</summary>
    public string Explain(int number) =>
        $"{Quoted(number)} in {name} is not a date under --date-order {order.ToString().ToLowerInvariant()}";

    /// <summary>The first cell that had this number, as it was written.</summary>
    public string Quoted(int number) => entries[number].First.Quoted;

    /// <summary>Decides the order, or throws where nothing does.</summary>
    /// <param name="account">Takes what was decided.</param>
    /// <param name="elsewhere">The order that other columns prove.</param>
    public void Settle(Account account, DateOrder? elsewhere = null) =>
        order = given ?? evidence.Decide(account, elsewhere);

    /// <summary>
    /// For a column that nothing depends on, and so is worth no error: a date left in doubt is forgotten.
    /// </summary>
    public void SettleQuietly(DateOrder? elsewhere)
    {
        if ((given ?? Proven ?? elsewhere) is { } known)
        {
            order = known;
            return;
        }

        for (var number = 0; number < entries.Count; number++)
        {
            entries[number] = entries[number].Reading.IsCertain ? entries[number] : entries[Blank];
        }
    }

    private int Add(DateReading reading, Cell cell, long line)
    {
        if (DateText.IsPlaceholder(reading.Dmy) || DateText.IsPlaceholder(reading.Mdy))
        {
            return Blank;
        }

        var witness = new Witness(cell, line);
        evidence.Weigh(reading, witness, stored: cell.Value as DateTime?);
        entries.Add(new Entry(reading, witness));
        return entries.Count - 1;
    }

    private sealed record Entry(DateReading Reading, Witness First);
}
