using System.Runtime.CompilerServices;
using Warrantor.Claims;

namespace Warrantor.Files.Assembly.Dated;

/// <summary>Nets goods that were sent back against their sales.</summary>
internal static class SaleReturns
{
    /// <param name="sales">The sales. Their quantities become net.</param>
    /// <param name="by">The attribute that makes groups, between which no return may move.</param>
    /// <param name="notes">Takes what was done.</param>
    public static void Net(DatedRows sales, string? by, Notes notes)
    {
        var returns = Returns(sales);
        if (returns.Count == 0)
        {
            return;
        }

        var carriedBack = 0L;
        if (sales.Serial.IsBlank)
        {
            carriedBack = NetByPeriod(sales, returns, sales.Labels.FirstOrDefault(labels => labels.Name == by));
        }
        else
        {
            NetBySerial(sales, returns);
        }

        var netted = returns.Where(row => sales.Fate(row) != RowFate.Bad).ToList();
        var units = Mentions.Counted(-netted.Sum(row => sales.Quantity[row]), "unit");
        var earlier = carriedBack > 0 ? $", {carriedBack:N0} of them against an earlier period's" : "";
        notes.HowRead.Add(
            $"Netted {units} sent back, on {Mentions.Counted(netted.Count, "row")}, against their sales{earlier}."
        );
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static List<int> Returns(DatedRows sales)
    {
        var returns = new List<int>();
        for (var row = 0; row < sales.Count && !sales.Quantity.IsBlank; row++)
        {
            if (sales.IsKept(row) && sales.Quantity[row] < 0)
            {
                returns.Add(row);
            }
        }

        return returns;
    }

    // A return cancels its serial's latest sale up to that day, so a unit that is sold again has one sale left.
    private static void NetBySerial(DatedRows sales, List<int> returns)
    {
        ulong KeyOf(int row) => SerialKey.Hash(sales.Serial[row]);
        var returned = returns.Select(KeyOf).ToHashSet();
        var salesBySerial = sales
            .Kept.Where(row => sales.Quantity[row] > 0 && returned.Contains(KeyOf(row)))
            .ToLookup(KeyOf);
        foreach (var row in returns.OrderBy(row => sales.Sold[row].First))
        {
            var earlier = salesBySerial[KeyOf(row)]
                .Where(sale => sales.IsKept(sale) && sales.Sold[sale].First <= sales.Sold[row].First)
                .ToList();
            if (earlier.Count == 0)
            {
                sales.Reject(
                    row,
                    $"the serial {sales.QuotedSerial(row)} is sent back, but has no earlier sale; add its sale, "
                        + "or remove the row"
                );
                continue;
            }

            // Of a sale before the return and another on its very day, the second is the new one.
            sales.SetFate(earlier.MinBy(sale => sales.Sold[sale].First), RowFate.Reversed);
            sales.SetFate(row, RowFate.Reversed);
        }
    }

    // Against sales of the same period, those most like the return first; then against the periods before.
    // Gives the units that had to go to an earlier period.
    private static long NetByPeriod(DatedRows sales, List<int> returns, LabelColumn? by)
    {
        var carriedBack = 0L;
        var periodsByGroup = sales
            .Kept.Where(row => sales.Quantity[row] > 0)
            .GroupBy(row => by?.Numbers[row] ?? 0)
            .ToDictionary(group => group.Key, group => new PeriodsOfSales(sales, group));
        foreach (var row in returns.OrderBy(row => sales.Sold[row].First))
        {
            var periods = periodsByGroup.GetValueOrDefault(by?.Numbers[row] ?? 0);
            if (periods?.TryTake(row) is { } fromEarlier)
            {
                carriedBack += fromEarlier;
                sales.SetFate(row, RowFate.Reversed);
            }
            else
            {
                sales.Reject(
                    row,
                    $"{-sales.Quantity[row]} units are sent back, which is more than were sold up to "
                        + $"{sales.Sold[row]}; add the earlier sales, or remove the row"
                );
            }
        }

        return carriedBack;
    }

    /// <summary>Rows of sales by period, from which returns are taken.</summary>
    private sealed class PeriodsOfSales(DatedRows sales, IEnumerable<int> rows)
    {
        // Only so many of a period's rows are compared with a return, which keeps long files quick.
        private const int MostCompared = 256;

        private readonly List<Period> periods =
        [
            .. rows.GroupBy(row => sales.Sold[row].First)
                .OrderByDescending(period => period.Key)
                .Select(period => new Period(period.Key, [.. period])
                {
                    Units = period.Sum(row => sales.Quantity[row]),
                }),
        ];

        /// <summary>The units that came from earlier periods, or null if too few were sold.</summary>
        public long? TryTake(int returned)
        {
            var wanted = -sales.Quantity[returned];
            var day = sales.Sold[returned].First;
            var sources = new List<Period>();
            var available = 0L;
            foreach (
                var period in periods
                    .Where(period => period.Day <= day && period.Units > 0)
                    .TakeWhile(_ => available < wanted)
            )
            {
                sources.Add(period);
                available += period.Units;
            }

            if (available < wanted)
            {
                return null;
            }

            var fromEarlier = 0L;
            foreach (var period in sources)
            {
                var taken = Math.Min(wanted, period.Units);
                Take(period, taken, returned);
                wanted -= taken;
                fromEarlier += period.Day < day ? taken : 0;
            }

            return fromEarlier;
        }

        private void Take(Period period, long units, int returned)
        {
            period.Units -= units;
            while (units > 0)
            {
                var last = period.Rows.Count - 1;
                var at = Enumerable
                    .Range(0, Math.Min(period.Rows.Count, MostCompared))
                    .Select(back => last - back)
                    .MaxBy(place => sales.LabelsInCommon(period.Rows[place], returned));
                var sale = period.Rows[at];
                var taken = Math.Min(units, sales.Quantity[sale]);
                sales.Quantity[sale] -= taken;
                units -= taken;
                if (sales.Quantity[sale] == 0)
                {
                    period.Rows.RemoveAt(at);
                }
            }
        }

        private sealed record Period(int Day, List<int> Rows)
        {
            public long Units { get; set; }
        }
    }
}
