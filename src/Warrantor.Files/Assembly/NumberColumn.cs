using System.Runtime.CompilerServices;
using Warrantor.Files.Recognition;
using Warrantor.Files.Sources;
using Warrantor.Files.Values;

namespace Warrantor.Files.Assembly;

/// <summary>
/// Reads a column's numbers, and gathers evidence of its decimal mark on the way. A value that could be
/// either, such as 1,234, is read on an assumption, which <see cref="Settle"/> checks after the last row.
/// </summary>
internal sealed class NumberColumn(ColumnSample column, bool money, DecimalMark? given)
{
    private const double LargestCount = 1e12;
    private const double Thousand = 1000;

    private DecimalMark assumed = given ?? DecimalMark.Point;
    private Witness? needsPoint;
    private Witness? needsComma;
    private Witness? doubtfulPoint;
    private Witness? doubtfulComma;
    private bool hasSmallWholeNumbers;

    /// <summary>The mark that this column's values prove, if they agree.</summary>
    public DecimalMark? Proven =>
        (needsPoint, needsComma) switch
        {
            (not null, null) => DecimalMark.Point,
            (null, not null) => DecimalMark.Comma,
            _ => null,
        };

    private string Name => column.Quoted;

    private bool IsMixed => needsPoint is not null && needsComma is not null;

    /// <summary>The cell's finite value, or NaN when it has none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Read(Cell cell, long line)
    {
        if (cell.Value is not null)
        {
            return cell.Value is double stored && double.IsFinite(stored) ? stored : double.NaN;
        }

        var (point, comma) = NumberText.Read(cell.Text, money);
        if (point == comma)
        {
            hasSmallWholeNumbers |= point is > 0 and < Thousand;
        }
        else if (given is null && double.IsNaN(point) != double.IsNaN(comma))
        {
            Prove(double.IsNaN(comma) ? DecimalMark.Point : DecimalMark.Comma, cell, line);
            return double.IsNaN(comma) ? point : comma;
        }
        else if (given is null && !double.IsNaN(point))
        {
            ref var doubt = ref Math.Abs(point) < Math.Abs(comma) ? ref doubtfulPoint : ref doubtfulComma;
            doubt ??= new Witness(cell, line);
        }

        return assumed == DecimalMark.Point ? point : comma;
    }

    /// <summary>The cell as a count from 0 to 1e12, or NaN.</summary>
    public double ReadCount(Cell cell, long line) => ReadWhole(cell, line) is >= 0 and var count ? count : double.NaN;

    /// <summary>
    /// The cell as a whole number of either sign, or NaN. Being whole, 1.200 and 1,200 each prove their own mark.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double ReadWhole(Cell cell, long line)
    {
        var whole = Read(cell, line);
        if (given is null && cell.Value is null && cell.Text.TrimEnd("-)") is [.., '.' or ',', _, _, _])
        {
            var (point, comma) = NumberText.Read(cell.Text, money);
            if (double.IsFinite(point + comma) && double.IsInteger(point) != double.IsInteger(comma))
            {
                Prove(double.IsInteger(point) ? DecimalMark.Point : DecimalMark.Comma, cell, line);
                whole = double.IsInteger(point) ? point : comma;
            }
        }

        return Math.Abs(whole) <= LargestCount && double.IsInteger(whole) ? whole : double.NaN;
    }

    /// <summary>Why <see cref="ReadCount"/> found no count.</summary>
    public string ExplainCount(Cell cell) =>
        (FaultMessages.Of(cell, Name) ?? $"{Name} is {(cell.IsEmpty ? "empty" : cell.Quoted())}")
        + "; give a whole number from 0 to 1e12";

    /// <summary>Why <see cref="Read"/> found no number, as the start of a sentence about the cell.</summary>
    public string Explain(Cell cell)
    {
        if (cell.IsEmpty)
        {
            return $"{Name} is empty";
        }

        var underMark =
            given is not null && NumberText.Read(cell.Text, money).IsNumber ? $" under {Option(assumed)}" : "";
        return FaultMessages.Of(cell, Name) ?? $"{cell.Quoted()} in {Name} is not a number{underMark}";
    }

    /// <summary>
    /// Decides the mark, or throws where nothing does. False if the assumption was wrong, and the rows must be read
    /// again.
    /// </summary>
    /// <param name="elsewhere">The mark that the table's other columns prove.</param>
    /// <param name="account">Takes what was decided.</param>
    public bool Settle(DecimalMark? elsewhere, Account account)
    {
        if (IsMixed)
        {
            account.Warnings.Add(
                $"{Name} mixes decimal marks: {needsPoint} and {needsComma}. Each was read as written."
            );
        }

        if ((doubtfulComma ?? doubtfulPoint) is not { } doubt)
        {
            if (Proven == DecimalMark.Comma)
            {
                account.HowRead.Add($"{Name} has decimal commas.");
            }

            return true;
        }

        var delimiter = account.Plan.Heading.Grid.Delimiter;
        if (IsMixed || (Proven ?? elsewhere ?? Customary(delimiter)) is not { } mark)
        {
            throw Unsettled(doubt, account.Source);
        }

        // Few currencies have thousandths, so 1.290 among amounts such as 872 is in doubt whatever the delimiter.
        var isCustomary = delimiter == ',' && !(money && hasSmallWholeNumbers);
        var isPlain = mark == DecimalMark.Point && doubtfulComma is null && (Proven is not null || isCustomary);
        if (!isPlain)
        {
            Describe(mark, doubt, account);
        }

        var wasRight = mark == assumed;
        assumed = mark;
        return wasRight;
    }

    private static string Word(DecimalMark mark) => mark == DecimalMark.Point ? "point" : "comma";

    private static string Option(DecimalMark mark) => $"--decimal {Word(mark)}";

    private void Prove(DecimalMark mark, Cell cell, long line)
    {
        ref var proof = ref mark == DecimalMark.Point ? ref needsPoint : ref needsComma;
        proof ??= new Witness(cell, line);
    }

    // Commas separate cells where the point is the decimal mark, and semicolons mostly, but not only, where it is not.
    // Among values such as 761, one such as 1,234 has the look of a thousand.
    private DecimalMark? Customary(char? delimiter) =>
        (delimiter, doubtfulPoint, doubtfulComma) switch
        {
            (',', not null, null) => DecimalMark.Point,
            (',', null, not null) when hasSmallWholeNumbers => DecimalMark.Point,
            (not ';', not null, null) when !hasSmallWholeNumbers => DecimalMark.Point,
            _ => null,
        };

    private void Describe(DecimalMark mark, Witness doubt, Account account)
    {
        var has = (mark == DecimalMark.Comma) == (doubtfulComma is not null) ? "a fraction" : "a thousands separator";
        var sentence = $"{Name} was read with a decimal {Word(mark)}, so {doubt} has {has}.";
        if (Proven is null)
        {
            var other = mark == DecimalMark.Point ? DecimalMark.Comma : DecimalMark.Point;
            account.Warnings.Add($"{sentence} If that is wrong, add {Option(other)}.");
        }
        else
        {
            account.HowRead.Add(sentence);
        }
    }

    private BadInputException Unsettled(Witness doubt, string source) =>
        new(
            new Place(source, doubt.Line),
            $"{doubt.Quoted} in {Name} could have a decimal mark or a thousands separator, and the other values do not "
                + "settle it; add --decimal point (1,234.5) or --decimal comma (1.234,5)"
        );
}
