using Warrantor.Files.Layouts.SalesClaims;
using Warrantor.Files.Sources;

namespace Warrantor.Files.Layouts;

/// <summary>From the files that a warranty team has to data that can be fitted.</summary>
internal static class FieldDataReader
{
    /// <summary>Reads data in any layout, or throws a <see cref="BadInputException"/> that says what is wrong with them.</summary>
    public static FieldDataFile Read(
        IFileSource files,
        IReadOnlyList<string> paths,
        ReadOptions options,
        CancellationToken cancellation
    )
    {
        if (paths.Count is 0 or > 2 || (paths.Count == 2 && options.Layout is not (null or Layout.SalesClaims)))
        {
            throw new BadInputException(
                new Place(paths.Count > 0 ? paths[^1] : "data"),
                $"sales and claims are two files and every other layout is one, but {paths.Count} were given"
            );
        }

        var opened = new List<TableFile>();
        try
        {
            foreach (var path in paths)
            {
                opened.Add(new TableFile(files, path, new(options.Sheet, options.Encoding), cancellation));
            }

            if (
                options.Layout is { } layout
                    ? layout == Layout.SalesClaims
                    : SalesClaimsLayout.Recognises(opened, options)
            )
            {
                return SalesClaimsLayout.Read(opened, options, cancellation);
            }

            var read = new Recogniser(opened[0], options, cancellation).Read();
            return read with { Warnings = [.. read.Warnings, .. IdleOptions(read.Layout, options)] };
        }
        catch (IOException error)
        {
            throw new BadInputException(
                new Place(opened.Count < paths.Count ? paths[opened.Count] : string.Join(" or ", paths)),
                $"cannot be read: {error.Message}"
            );
        }
        finally
        {
            opened.ForEach(file => file.Dispose());
        }
    }

    private static IEnumerable<string> IdleOptions(Layout layout, ReadOptions options)
    {
        var hasAges = layout is Layout.LifeTable or Layout.RepairLog;
        (bool Idle, string Option, string Reason)[] checks =
        [
            (hasAges && options.ExactAges, "--exact-ages", "the ages are read as they are written"),
            (hasAges && options.AsOf is not null, "--as-of", "this layout has ages, not dates"),
            (hasAges && options.DateOrder is not null, "--date-order", "this layout has ages, not dates"),
            (
                layout == Layout.LifeTable && options.FirstFailure,
                "--first-failure",
                "a life table has only first failures"
            ),
            (
                layout == Layout.LifeTable && options.Repairable,
                "--repairable",
                "a life table has only first failures; repeated repairs need a repair log"
            ),
            (
                layout == Layout.RepairLog && options.Repairable,
                "--repairable",
                "the units of a repair log are repairable already"
            ),
            (
                layout == Layout.Nevada && options.FirstFailure,
                "--first-failure",
                "a Nevada chart does not tell a unit's first return from its later ones"
            ),
        ];
        return checks.Where(check => check.Idle).Select(check => $"{check.Option} was not used: {check.Reason}.");
    }
}
