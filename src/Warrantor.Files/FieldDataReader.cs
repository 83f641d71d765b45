using Warrantor.Files.Assembly;
using Warrantor.Files.Assembly.Ages;
using Warrantor.Files.Assembly.Charts;
using Warrantor.Files.Assembly.Dated;
using Warrantor.Files.Recognition;
using Warrantor.Files.Sources;
using Warrantor.Fitting;

namespace Warrantor.Files;

/// <summary>From the files that a warranty team has to a ledger: sources, then recognition, then assembly.</summary>
internal static class FieldDataReader
{
    /// <summary>
    /// Reads data in any layout, or throws a <see cref="BadInputException"/> that says what is wrong with them.
    /// </summary>
    public static FieldDataFile Read(
        IFileSource files,
        IReadOnlyList<string> paths,
        ReadOptions options,
        CancellationToken cancellation
    ) => Read(files, paths, new ReadRequest(options, new RunOptions { Cancellation = cancellation }));

    public static FieldDataFile Read(IFileSource files, IReadOnlyList<string> paths, ReadRequest request)
    {
        var assembled = Assemble(files, paths, request);
        RequireCovariates(assembled, request);
        var data = Grouped(assembled, request.Options);
        var notes = ReadingNotes.Of(assembled, data, request);
        return new FieldDataFile(data, assembled, notes.HowRead, notes.Warnings);
    }

    private static Assembled Assemble(IFileSource files, IReadOnlyList<string> paths, ReadRequest request)
    {
        try
        {
            using var open = new OpenFiles(files, paths, request);
            var recognised = new Recogniser(open.Samples, request.Options, request.Choices).Recognise();
            var others = new Notes();
            open.AccountForOthers(recognised, request.Options, others);
            request.Choices.RequireUsed(recognised.Plans);
            RequireFilters(recognised.Plans, request);

            var assembled = Assemble(recognised, open, request);
            assembled.Notes.Add(others);
            return assembled;
        }
        catch (IOException error)
        {
            throw new BadInputException(new Place(string.Join(" or ", paths)), $"cannot be read: {error.Message}");
        }
    }

    private static Assembled Assemble(Recognised recognised, OpenFiles open, ReadRequest request) =>
        recognised switch
        {
            RecognisedAges ages => AgeAssembly.Assemble(ages.Tables, request),
            RecognisedCharts { Sales.Count: 0 } charts => ChartAssembly.Assemble(charts.Charts, null, request),
            RecognisedCharts charts => ChartAssembly.Assemble(
                charts.Charts,
                DatedAssembly.Shipments(charts.Sales, request),
                request
            ),
            RecognisedDates { Tables: var tables } => DatedAssembly.Assemble(
                tables,
                request,
                open.AreApart(tables.OfSales, tables.OfClaims)
            ),
            _ => throw new System.Diagnostics.UnreachableException(),
        };

    private static void RequireFilters(IReadOnlyList<TablePlan> plans, ReadRequest request)
    {
        if (request.Filters.FirstOrDefault(filter => plans.All(plan => filter.In(plan) is null)) is { } idle)
        {
            throw new BadInputException(
                new Place("--where"),
                $"there is no column {Cell.Quote(idle.Column)}; {ListColumns(plans)}"
            );
        }
    }

    private static void RequireCovariates(Assembled assembled, ReadRequest request)
    {
        var absent = request.Covariates.FirstOrDefault(each =>
            Claims.Grouping.Find(assembled.Ledger, each.Column) is null
        );
        if (absent is null)
        {
            return;
        }

        var plans = assembled.Tables.Select(table => table.Plan).ToList();
        var name = Cell.Quote(absent.Column);
        throw new BadInputException(
            new Place("--covariate"),
            plans.Exists(plan => plan.Heading.Called(absent.Column).Count > 0)
                ? $"{name} has dates or no values; for the month of a unit's dates, give built or sold"
                : $"there is no column {name}; {ListColumns(plans)}"
        );
    }

    private static LedgerData Grouped(Assembled assembled, ReadOptions options)
    {
        var by = options.By is null ? null : assembled.By ?? options.By;
        if (by is not null && Claims.Grouping.Find(assembled.Ledger, by) is null)
        {
            var plans = assembled.Tables.Select(table => table.Plan).ToList();
            throw new BadInputException(
                new Place("--by"),
                $"there is no column {Cell.Quote(by)} to group by; {ListColumns(plans)}"
            );
        }

        try
        {
            var chart =
                assembled.Layout == Layout.Nevada
                    ? new Claims.ChartCalendar(assembled.MonthsPerAge, assembled.AsOf?.DayNumber)
                    : null;
            return LedgerData.Of(assembled.Ledger with { Chart = chart }, by, options.FirstFailure);
        }
        catch (InvalidInputException error)
        {
            throw new BadInputException(new Place("--by"), $"{Cell.Quote(by!)} {error.Problems[0].Message}");
        }
    }

    private static string ListColumns(IReadOnlyList<TablePlan> plans) =>
        ColumnChoices.ListColumns([.. plans.Select(plan => plan.Heading)]);
}
