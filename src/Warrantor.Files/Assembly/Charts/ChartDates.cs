using Warrantor.Claims;
using Warrantor.Files.Recognition.Charts;
using Warrantor.Files.Sources;
using Warrantor.Files.Values;

namespace Warrantor.Files.Assembly.Charts;

/// <summary>The dates among a chart's labels, read under one order of day and month.</summary>
internal sealed class ChartDates
{
    private readonly Dictionary<string, DatePeriod> dates = [];

    public ChartDates(Chart chart, DateOrder? order)
    {
        var ofRows = chart.Rows.Select(row => new ChartHead(row.Label, row.Lines[0]));
        var dated = chart.Heads.Concat(ofRows).Where(head => head.Label.Kind == LabelKind.Date);
        var column = new DateColumn("the chart", order);
        var numbers = dated
            .DistinctBy(head => head.Label.Text)
            .ToDictionary(head => head, head => column.Read(new Cell(head.Label.Text), head.Line));
        column.Settle(chart.Account);
        foreach (var (head, number) in numbers)
        {
            if (number <= DateColumn.Blank || !column[number].IsDate)
            {
                var problem =
                    number > DateColumn.Blank ? column.Explain(number) : column.Explain(new Cell(head.Label.Text));
                throw new BadInputException(new Place(chart.Source, head.Line), problem);
            }

            dates[head.Label.Text] = column[number];
        }
    }

    public DatePeriod this[PeriodLabel label] => dates[label.Text];
}
