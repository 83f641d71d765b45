using System.Runtime.CompilerServices;
using Warrantor.Files.Sources;
using Warrantor.Files.Values;

namespace Warrantor.Files.Tables;

/// <summary>
/// Reads a column's numbers, and gathers evidence of its decimal mark on the way. A value that could be
/// either, such as 1,234, is read on an assumption, which <see cref="Settle"/> checks after the last row.
/// </summary>
internal sealed class NumberColumn(string name, bool money, DecimalMark? given)
{
    private DecimalMark assumed = given ?? DecimalMark.Point;
    private Sample? needsPoint;
    private Sample? needsComma;
    private Sample? doubtfulPoint;
    private Sample? doubtfulComma;
    private bool hasSmallWholeNumbers;

    /// <summary>The mark that this column's values prove, if they agree.</summary>
    public DecimalMark? Proven =>
        (needsPoint, needsComma) switch
        {
            (not null, null) => DecimalMark.Point,
            (null, not null) => DecimalMark.Comma,
            _ => null,
        };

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
            hasSmallWholeNumbers |= point is > 0 and < 1000;
        }
        else if (given is null && double.IsNaN(point) != double.IsNaN(comma))
        {
            ref var proof = ref double.IsNaN(comma) ? ref needsPoint : ref needsComma;
            proof ??= new Sample(line, cell.Quoted());
            return double.IsNaN(comma) ? point : comma;
        }
        else if (given is null && !double.IsNaN(point))
        {
            ref var doubt = ref Math.Abs(point) < Math.Abs(comma) ? ref doubtfulPoint : ref doubtfulComma;
            doubt ??= new Sample(line, cell.Quoted());
        }

        return assumed == DecimalMark.Point ? point : comma;
    }

    /// <summary>The cell as a count from 0 to 1e12, or NaN. A count is whole, so 1.200 and 1,200 each prove their own mark.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double ReadCount(Cell cell, long line)
    {
        var count = Read(cell, line);
        if (
            given is null
            && cell.Value is null
            && cell.Text is [.., '.' or ',', _, _, _]
            && NumberText.Read(cell.Text) is var (point, comma)
            && double.IsFinite(point + comma)
            && double.IsInteger(point) != double.IsInteger(comma)
        )
        {
            ref var proof = ref double.IsInteger(point) ? ref needsPoint : ref needsComma;
            proof ??= new Sample(line, cell.Quoted());
            count = Math.Max(point, comma);
        }

        return count is >= 0 and <= 1e12 && double.IsInteger(count) ? count : double.NaN;
    }

    /// <summary>Why <see cref="ReadCount"/> found no count.</summary>
    public string ExplainCount(Cell cell) =>
        $"{name} is {(cell.IsEmpty ? "empty" : cell.Quoted())}; give a whole number from 0 to 1e12";

    /// <summary>Why <see cref="Read"/> found no number, as the end of a sentence about the cell.</summary>
    public string Explain(Cell cell) =>
        cell.IsEmpty ? $"{name} is empty"
        : given is not null && NumberText.Read(cell.Text, money).IsNumber
            ? $"{cell.Quoted()} in {name} is not a number under --decimal {Word(assumed)}"
        : $"{cell.Quoted()} in {name} is not a number";

    /// <summary>Decides the mark, or throws where nothing does. False if the assumption was wrong, and the rows must be read again.</summary>
    /// <param name="grid">Its delimiter hints at the conventions of whatever saved it.</param>
    /// <param name="elsewhere">The mark that the table's other columns prove.</param>
    /// <param name="account">Takes what was decided.</param>
    public bool Settle(Grid grid, DecimalMark? elsewhere, Account account)
    {
        var mixed = needsPoint is not null && needsComma is not null;
        if (mixed)
        {
            account.Warnings.Add(
                $"{name} mixes decimal marks: {needsPoint} and {needsComma}. Each was read as written."
            );
        }

        if ((doubtfulComma ?? doubtfulPoint) is not { } doubt)
        {
            if (Proven == DecimalMark.Comma)
            {
                account.HowRead.Add($"{name} has decimal commas.");
            }

            return true;
        }

        var evidence = Proven ?? elsewhere;
        var mark = (mixed ? null : evidence ?? Customary(grid.Delimiter))
            ?? throw new BadInputException(
                new Place(grid.Source, doubt.Line),
                $"{doubt.Text} in {name} could have a decimal mark or a thousands separator, and the other values do not settle it; add --decimal point (1,234.5) or --decimal comma (1.234,5)"
            );
        var sentence =
            $"{name} was read with a decimal {Word(mark)}, so {doubt} has {((mark == DecimalMark.Comma) == (doubtfulComma is not null) ? "a fraction" : "a thousands separator")}.";
        var plain = mark == DecimalMark.Point && doubtfulComma is null && (Proven is not null || grid.Delimiter == ',');
        if (!plain && Proven is null)
        {
            account.Warnings.Add(
                $"{sentence} If that is wrong, add --decimal {Word(mark == DecimalMark.Point ? DecimalMark.Comma : DecimalMark.Point)}."
            );
        }
        else if (!plain)
        {
            account.HowRead.Add(sentence);
        }

        (var wasRight, assumed) = (mark == assumed, mark);
        return wasRight;
    }

    private static string Word(DecimalMark mark) => mark == DecimalMark.Point ? "point" : "comma";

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

    private sealed record Sample(long Line, string Text)
    {
        public override string ToString() => $"{Text} on line {Line}";
    }
}
