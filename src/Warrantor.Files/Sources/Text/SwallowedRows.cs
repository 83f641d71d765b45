namespace Warrantor.Files.Sources.Text;

/// <summary>
/// Two stray quotes, such as ditto marks, make one valid cell of all the rows between them. A comment over several
/// lines is written in the same way, but its later lines do not look like its first.
/// </summary>
internal static class SwallowedRows
{
    /// <summary>Whether a row of so many cells that runs over several lines is really several rows.</summary>
    public static bool AreIn(string row, char delimiter, int cellCount)
    {
        var lines = row.Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries);
        var first = lines[0].Split(delimiter, StringSplitOptions.TrimEntries);
        if (first.Length < cellCount)
        {
            return false;
        }

        var firstIsSpaced = CellShapes.IsPunctuation(delimiter, lines[0].Split('"')[0] + ' ');
        foreach (var line in lines.Skip(1))
        {
            var later = line.Split(delimiter, StringSplitOptions.TrimEntries);
            if (later.Length < cellCount)
            {
                continue;
            }

            var areDittos = cellCount > 1 && first.Contains("\"") && later.Contains("\"");
            var isProse = !firstIsSpaced && CellShapes.IsPunctuation(delimiter, line);
            if (areDittos || (!isProse && HaveLikeValues(first, later)))
            {
                return true;
            }
        }

        return false;
    }

    // More columns hold the same kind of value in both than hold different kinds.
    private static bool HaveLikeValues(string[] first, string[] later)
    {
        var alike = 0;
        var unlike = 0;
        foreach (var (above, below) in first.Zip(later))
        {
            var upper = CellShapes.Of(above.Trim('"'));
            var lower = CellShapes.Of(below.Trim('"'));
            var isStray = above.Contains('"') || below.Contains('"');
            if (upper == lower && upper.IsValue())
            {
                alike++;
            }
            else if (upper != lower && upper != CellShape.Empty && lower != CellShape.Empty && !isStray)
            {
                unlike++;
            }
        }

        return alike > unlike;
    }
}
