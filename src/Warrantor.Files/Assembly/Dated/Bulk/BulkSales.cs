using Warrantor.Files.Sources.Text;
using Warrantor.Numerics;

namespace Warrantor.Files.Assembly.Dated;

/// <summary>
/// Reads long runs of plain sales on all cores: rows of a serial, dates and labels, with nothing to remark on. It
/// stops before any other, so the reader of rows alone decides what is odd and says so.
/// </summary>
internal sealed class BulkSales(TableRows table, DatedRows rows, Func<IEnumerable<RepetitiveColumn>> columns)
{
    private const int LettersInPiece = 1 << 18;
    private const int PiecesPerThread = 2;
    private const int MostPieces = 16;

    // By then a file has shown that it is long, and which columns have too many labels to keep.
    private const int FirstWait = 20_000;

    private long wait = FirstWait;
    private long nextTry = FirstWait;

    /// <summary>Whether enough rows have been read one by one since the last try.</summary>
    public bool IsDue => rows.Count >= nextTry;

    public void ReadOn(CsvCursor cursor, RunOptions run)
    {
        var before = rows.Count;
        var count = Math.Min(PiecesPerThread * Workers.Count(run), MostPieces);
        var pieces = Spans.Tabulate(count, _ => new SalesPiece(table, columns(), LettersInPiece));
        while (TryRound(cursor, pieces, run)) { }

        // A file with odd rows all through it would have every piece split twice.
        wait = rows.Count - before > wait ? FirstWait : 2 * wait;
        nextTry = rows.Count + wait;
    }

    private bool TryRound(CsvCursor cursor, SalesPiece[] pieces, RunOptions run)
    {
        var texts = cursor.PiecesAhead(pieces.Length, LettersInPiece);
        var arePlain = new bool[texts.Count];
        Workers.For(texts.Count, run, at => arePlain[at] = pieces[at].TrySplit(cursor.On(texts[at])));
        for (var at = 0; at < texts.Count; at++)
        {
            var piece = pieces[at];
            if (!arePlain[at] || !piece.TryInterpret(cursor.NextLine))
            {
                return false;
            }

            table.AcceptMany(piece.Rows);
            piece.Write(rows.Serial, rows.Add(table.Account, cursor.NextLine, piece.Rows));
            cursor.PassOver(texts[at], piece.Rows);
        }

        return texts.Count > 0;
    }
}
