using System.Globalization;
using Warrantor.Files;
using Warrantor.Files.Assembly;
using Warrantor.Files.Sources;
using Warrantor.Files.Values;
using Warrantor.Tests.Reading;

namespace Warrantor.Tests.Values;

public class DateTests
{
    [Theory]
    [InlineData(
        "2024-01-23",
        "2024-01-23|2024/1/23|2024.01.23|20240123|2024-01-23T23:59:59-08:00|2024-01-23 9:05|"
            + "20240123T101500Z|2024年1月23日|۲۰۲۴-۰۱-۲۳|٢٠٢٤/٠١/٢٣"
    )]
    [InlineData(
        "2024-01-23",
        "23 Jan 2024|Jan 23, 2024|Tuesday, January 23rd, 2024|23JAN2024:10:15:00|2024-Jan-23|"
            + "23. Januar 2024|45314|45314.75|45314,5"
    )]
    [InlineData("2024-01", "2024-01|2024/1|01/2024|1.2024|202401|2024M01|Jan-24|24-Jan|January 2024|Jan '24|2024 Jan")]
    [InlineData("2024Q3", "2024Q3|2024-Q3|Q3 2024|q3-24|3Q24")]
    [InlineData("1402/07/15", "1402/07/15|۱۴۰۲/۷/۱۵|14020715|15/07/1402|15 مهر 1402")]
    [InlineData("1402/07", "1402/07|مهر ۱۴۰۲")]
    [InlineData("2024", "2024")]
    [InlineData(
        "no date",
        "12|3.5|2024.1|1/2|3-Jan|2023-02-29|2024-13-01|1900-01-01|9999-12-31|1402/12/30|1445/03/15|"
            + "Marketing 24|2024Q5|10:30|-45314|Jan-Feb 2024|2024-01-01 - 2024-01-31"
    )]
    public void Each_form_names_its_period(string expected, string forms) => Assert.All(forms.Split('|'), form =>
        {
            var reading = DateText.Read(new Cell(form));
            Assert.Equal((expected, true), (reading.Dmy.ToString(), reading.IsCertain));
        });

    [Fact]
    public void Days_and_months_agree_with_the_framework_in_both_calendars()
    {
        var persian = new PersianCalendar();
        for (var day = new DateTime(1995, 1, 1); day.Year < 2035; day = day.AddDays(3))
        {
            var number = DateOnly.FromDateTime(day).DayNumber;
            var year = persian.GetYear(day);
            var month = persian.GetMonth(day);
            var dayOfMonth = persian.GetDayOfMonth(day);
            var solar = DateText.Read(new Cell($"{year}/{month}/{dayOfMonth}")).Dmy;
            Assert.Equal(
                (number, number - dayOfMonth + 1, number - dayOfMonth + persian.GetDaysInMonth(year, month)),
                (solar.First, solar.Month.First, solar.Month.Last)
            );
            Assert.Equal(number, DateText.Read(new Cell($"{day:dd.MM.yy}")).Dmy.First);
            Assert.Equal(number, DateText.Read(new Cell($"{day:M/d/yyyy h:mm tt}")).Mdy.First);
            Assert.Equal(number, DateText.Read(new Cell($"{day.ToOADate()}")).Dmy.First);
        }
    }

    [Fact]
    public void Reading_allocates_nothing()
    {
        string[] forms = ["2024-01-23", "03/04/2024", "23/01/24", "Jan-24", "45314", "۱۴۰۲/۷/۱۵"];
        var column = new DateColumn("'d'", null);
        var allocated = new long[2];
        for (var round = 0; round < 2; round++)
        {
            var before = GC.GetAllocatedBytesForCurrentThread();
            foreach (var form in forms)
            {
                column.Read(new Cell(form), 1);
            }

            allocated[round] = GC.GetAllocatedBytesForCurrentThread() - before;
        }

        Assert.Equal(0, allocated[1]);
    }

    [Theory]
    [InlineData("2024-04-03", "03/04/2024|25/04/2024")]
    [InlineData("2024-03-04", "03/04/2024|04/25/2024")]
    [InlineData("2024-05-05", "05/05/2024|2024-06-07")]
    [InlineData("2024-08-01", "8/1/2024|9/1/2024|10/1/2024|11/1/2024|12/1/2024|1/1/2025")]
    public void A_column_settles_its_own_order(string first, string cells) =>
        Assert.Equal(first, First(cells.Split('|')));

    [Theory]
    [InlineData("03/04/2024|05/06/2024", "log:1: '03/04/2024'")]
    [InlineData("25/04/2024|04/25/2024", "log:2: 'd' has the day first")]
    [InlineData("24/01/03|24/02/28|25/06/15", "ymd")]
    [InlineData("24/11/01|24/12/01|25/01/01", "ymd")]
    public void Doubt_is_an_error_that_names_the_option(string cells, string message)
    {
        var error = Assert.Throws<BadInputException>(() => First(cells.Split('|'))).Message;
        Assert.Contains(message, error);
        Assert.Contains("--date-order", error);
    }

    [Fact]
    public void The_option_settles_it()
    {
        Assert.Equal("2024-03-04", First(["03/04/2024"], DateOrder.Mdy));
        Assert.Equal("2024-01-03", First(["24/01/03"], DateOrder.Ymd));
        Assert.Equal("no date", First(["25/04/2024"], DateOrder.Mdy));
    }

    [Fact]
    public void Dates_half_converted_by_a_spreadsheet_are_refused()
    {
        var column = new DateColumn("'d'", null);
        column.Read(new Cell("2024-03-04", new DateTime(2024, 3, 4)), 2);
        column.Read(new Cell("25/04/2024"), 3);
        Assert.Contains("swapped", Assert.Throws<BadInputException>(() => column.Settle(AnAccount())).Message);
    }

    private static string First(string[] cells, DateOrder? order = null)
    {
        var column = new DateColumn("'d'", order);
        var numbers = cells.Select((cell, at) => column.Read(new Cell(cell), at + 1)).ToList();
        column.Settle(AnAccount());
        return column[numbers[0]].ToString();
    }

    private static Account AnAccount() => Samples.Read("time,failed\n1,1").Assembled.Tables[0];
}
