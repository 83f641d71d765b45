using Warrantor.Files.Sources;
using Warrantor.Files.Tables;

namespace Warrantor.Files.Layouts.SalesClaims;

/// <summary>Warns of columns that play no role, and yet say that the rows are not all alike.</summary>
internal static class UnreadColumns
{
    private static readonly string[] Refusals =
    [
        "rejected",
        "denied",
        "declined",
        "refused",
        "cancelled",
        "canceled",
        "void",
        "voided",
    ];

    public static Header Review(Header header)
    {
        foreach (var sample in ColumnSample.Of(header, header.Unused))
        {
            var values = sample.Filled.Distinct(StringComparer.OrdinalIgnoreCase).ToList();
            var listed = string.Join(", ", values.Take(3).Select(Cell.Quote));
            if (values.Find(value => Refusals.Contains(value, StringComparer.OrdinalIgnoreCase)) is { } refusal)
            {
                header = header.Warning(
                    $"Rows with {Cell.Quote(refusal)} in {sample.Name} were counted like the others. Remove them if they should not be."
                );
            }
            else if (values.Count > 1 && sample.Words.HasAny("currency", "ccy", "währung"))
            {
                header = header.Warning(
                    $"{sample.Name} varies ({listed}), but amounts were read as they are written. Convert any costs to one currency."
                );
            }
            else if (
                values.Count > 1
                && sample.Words.HasAny("warranty", "cover", "coverage")
                && sample.Words.HasAny("months", "years", "length", "term", "period", "duration")
            )
            {
                header = header.Warning(
                    $"{sample.Name} varies ({listed}), but every unit was taken to have the same cover. Study each length of warranty in files of its own."
                );
            }
        }

        return header;
    }
}
