using Warrantor.Claims;
using Warrantor.Files.Recognition;
using Warrantor.Files.Recognition.Ages;
using Warrantor.Files.Values;

namespace Warrantor.Files.Assembly.Ages;

/// <summary>Reads every table into one set of typed rows, and later says how that went.</summary>
internal sealed class StackedAges
{
    private const double HoursInDay = 24;

    private readonly ReadRequest request;
    private readonly Notes notes;
    private readonly List<AgeReading> readings;
    private readonly List<AgeRowReader> readers = [];
    private readonly HashSet<RowFilter> failureFilters;

    public StackedAges(IReadOnlyList<AgeTable> tables, ReadRequest request, Notes notes)
    {
        this.request = request;
        this.notes = notes;
        readings = [.. tables.Select(table => Prepare(table, tables))];
        Measure = CommonMeasure.Of(tables, notes);
        failureFilters = FailureFilters.Of(readings, request);
        readings.ForEach(Read);
    }

    public AgeRows Rows { get; } = new();

    /// <summary>What the ages are counted in, if any header or cell says.</summary>
    public Measure? Measure { get; }

    public IEnumerable<UnusedMoney> UnusedMoney => readers.SelectMany(reader => reader.Unused);

    /// <summary>
    /// Whether each of several tables numbers its own rows, so that one name in two of them is two units.
    /// </summary>
    public bool NamesOnlyNumberRows =>
        Rows.Sources.Count > 1
        && Rows.Sources.TrueForAll(source => source.Table.Plan[Roles.Unit] is { NumbersRows: true });

    /// <summary>
    /// The other columns, with a label for each row. That of --by has one name, however each table heads it.
    /// </summary>
    public List<LabelColumn> Attributes(string? by)
    {
        IEnumerable<LabelColumn> LabelsOf(AgeRowReader reader, AgeSource source)
        {
            var group = request.GroupColumn(source.Table.Plan);
            return reader.Attributes.All.Select(attribute =>
                attribute.Column == group && attribute.Labels.Name != by
                    ? Renamed(attribute.Labels, by!, reader.Length)
                    : attribute.Labels
            );
        }

        return AttributeColumns.Stack([
            .. readers.Zip(Rows.Sources, (reader, source) => (LabelsOf(reader, source), reader.Length)),
        ]);
    }

    /// <summary>Says how the tables were read, once it is known what they are.</summary>
    public void Report(bool isRepairLog)
    {
        foreach (var (reader, source, reading) in readers.Zip(Rows.Sources, readings))
        {
            var (table, account, _) = source;
            reader.Cells.Report(account);
            if (table.Plan[Roles.Gap] is { } gap)
            {
                account.HowRead.Add(
                    $"{gap.Quoted} is the time since the unit's row before, and was added up to its age."
                );
            }

            foreach (var column in request.Filters.Select(filter => filter.In(table.Plan)).OfType<ColumnSample>())
            {
                table.Describe(column);
            }

            account.Warnings.AddRange(RowClues.Warnings(reading));
            account.Warnings.AddRange(ColumnWarnings.Of(table));
            reader.Range.WarnIfLikeDates(account);
            WarnIfLikeTimesOfDay(reader, source);
            if (!isRepairLog)
            {
                reader.Range.WarnIfEndedByTotal(account);
            }
        }

        ReportConversions();
        ReportFailureFilters(isRepairLog);
        WarnOfCutUnits();
        WarnIfLikeHistories();
    }

    private static LabelColumn Renamed(LabelColumn labels, string name, int rows)
    {
        var renamed = new LabelColumn(name) { IsPart = labels.IsPart };
        renamed.Paste(0, labels, rows);
        return renamed;
    }

    private AgeReading Prepare(AgeTable table, IReadOnlyList<AgeTable> tables)
    {
        var flags = table is { Flag: { } flag, HasTallies: false } ? new FlagColumn(table, flag) : null;
        var isBesideSurvivors = tables.Any(other => other.ListsSurvivors) && !tables.All(other => other.ListsSurvivors);
        var reading = new AgeReading(table, flags) { IsOneOfLists = isBesideSurvivors && table.HasAgesAlone };
        if (flags is null)
        {
            return reading;
        }

        if (request.Options.Layout is null && !table.HasBounds && !table.Plan.Has(Roles.Count))
        {
            RowClues.RefuseNamesGivenOnce(reading);
        }

        HiddenUnits.Settle(table, flags, request.Options);
        return reading;
    }

    private void Read(AgeReading reading)
    {
        var (reader, account) = TableRows.Read(reading.Table.Plan, request, table =>
            new AgeRowReader(table, new LifeCells(table, reading, Measure), failureFilters, Rows, request).ReadAll()
        );
        readers.Add(reader);
        Rows.Sources.Add(new AgeSource(reading.Table, account, new RowRange(Rows.Length, Rows.Length + reader.Length)));
        Rows.Length += reader.Length;
    }

    private void WarnIfLikeTimesOfDay(AgeRowReader reader, AgeSource source)
    {
        if (!reader.Cells.AgeColumns.Any(column => column.HasClockTimes))
        {
            return;
        }

        var sentence = $"Ages such as 12:30 in {source.Table.Age.Quoted} were read as hours and minutes.";
        if (Measure!.In(Measure.Hours, reader.Range.Most) < HoursInDay)
        {
            source.Account.Warnings.Add(
                $"{sentence} None reaches 24 hours: if they are times of day, give ages instead."
            );
        }
        else
        {
            source.Account.HowRead.Add(sentence);
        }
    }

    private void ReportConversions()
    {
        var columns = readers.SelectMany(reader => reader.Cells.AgeColumns);
        var others = columns
            .SelectMany(column => column.Converted)
            .Distinct()
            .OrderBy(measure => measure.Size)
            .ToList();
        if (others.Count > 0)
        {
            notes.Warnings.Add(
                $"Ages in {string.Join(" and ", others.Select(measure => measure.Name))} were converted to "
                    + $"{Measure!.Name}, in which the results and options such as --warranty are too."
            );
        }
    }

    private void ReportFailureFilters(bool isRepairLog)
    {
        if (failureFilters.Count == 0)
        {
            return;
        }

        var leftOut = Enumerable.Range(0, Rows.Length).Where(row => Rows.OutcomeOf(row) == Outcome.FailedOtherwise);
        var options = string.Join(" and ", failureFilters.Select(filter => Advice.Option("--where", filter.Text)));
        var effect = isRepairLog
            ? $"and leaves out {Mentions.Counted(leftOut.Count(), "repair")}"
            : $"and takes {Mentions.Counted(leftOut.Sum(row => Rows.Count[row]), "other failure")} as suspensions";
        notes.HowRead.Add($"{options} chooses among failures, so it keeps every unit, {effect}.");
    }

    // A sheet for each machine has no column for the unit.
    private void WarnIfLikeHistories()
    {
        var isInDoubt = request.Options.Layout is null && Rows.Sources.TrueForAll(IsLikeHistory);
        var hasSeveralRows = Rows.Length >= 2 * Rows.Sources.Count;
        var words = Rows.Sources[0].Table.Flag?.Distinct.Select(cell => new Wording(cell)).ToList() ?? [];
        var isWordedAsLog = words.Exists(word => word.Means("is-repair")) && words.Exists(word => word.Means("is-end"));
        if (isInDoubt && hasSeveralRows && (Rows.Sources.Count > 1 || isWordedAsLog))
        {
            notes.Warnings.Add(
                "Each row was read as a unit of its own, but each table has one end, at its greatest age, as the "
                    + "repairs of one unit do. "
                    + "If they are repairs, add a column called unit; if not, --layout life-table."
            );
        }
    }

    private bool IsLikeHistory(AgeSource source)
    {
        var (table, _, range) = source;
        if (table.Flag is null || table.HasTallies || table.Plan.Has(Roles.Unit) || table.Plan.Has(Roles.Count))
        {
            return false;
        }

        var own = Enumerable.Range(range.Start, range.Length);
        return own.Where(row => !Rows.IsFailure(row)).Take(2).ToList() is [var end]
            && own.All(row => Rows.Age[row] <= Rows.Age[end]);
    }

    private void WarnOfCutUnits()
    {
        var filtered = readers.SelectMany(reader => reader.FilteredUnits).Except([AgeRows.NoUnit]).ToHashSet();
        var cut = new Mentions();
        for (var row = 0; row < Rows.Length && filtered.Count > 0 && !NamesOnlyNumberRows; row++)
        {
            if (filtered.Remove(Rows.Unit[row]))
            {
                cut.Add(cut.HasRoom ? Rows.QuotedUnit(row) : null);
            }
        }

        if (cut.Count > 0)
        {
            notes.Warnings.Add(
                $"--where left out only some of the rows of {cut.Counted("unit")}: {cut}. To choose whole units, fill "
                    + "its column on every row; to choose repairs, leave it empty on the rows that end observation."
            );
        }
    }
}
