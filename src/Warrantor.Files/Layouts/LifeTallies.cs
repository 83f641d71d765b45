using System.Runtime.CompilerServices;
using Warrantor.Files.Tables;
using Warrantor.Fitting;

namespace Warrantor.Files.Layouts;

/// <summary>Gathers first failures and their costs into a life table, and into one more for each group.</summary>
internal sealed class LifeTallies
{
    private readonly Tallies tallies = new(recurring: false);
    private readonly CostTally costs = new();
    private readonly List<LifeTallies> parts = [];

    /// <summary>Adds a sound record, with the cost of each of its failures or NaN, and its group or -1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(in LifeRecord record, double cost, int group = -1)
    {
        LifeTable.Add(tallies, record);
        if (!double.IsNaN(cost))
        {
            costs.Add(cost, record.Count);
        }

        if (group >= 0)
        {
            while (parts.Count <= group)
            {
                parts.Add(new LifeTallies());
            }

            parts[group].Add(record, cost);
        }
    }

    public LifeTable Build(IReadOnlyList<DataGroup> groups) => new(tallies) { Costs = costs.Result, Groups = groups };

    /// <summary>The groups: competing modes if only failures have a value, and otherwise a division of the units.</summary>
    public List<DataGroup> Groups(GroupNames names, Account account, CancellationToken cancellation)
    {
        var filled = parts
            .Index()
            .Where(part => part.Item.tallies.Failures + part.Item.tallies.Running.Total > 0)
            .ToList();
        var modes = filled.FindAll(part => part.Item.tallies.Failures > 0);
        var compete =
            modes.Exists(mode => mode.Index != GroupNames.Blank)
            && (
                tallies.Running.Total == 0
                    ? names.GuessModes(account)
                    : filled.TrueForAll(part =>
                        part.Item.tallies.Running.Total == 0
                        || part.Index == GroupNames.Blank
                        || (part.Item.tallies.Failures == 0 && names.MeansNoFailure(part.Index))
                    )
            );
        if (!compete)
        {
            return names.Named(filled.Select(part => (part.Index, (FieldData)part.Item.Build([]))), null, account);
        }

        names.CheckRoom(
            modes.Count,
            (long)tallies.Running.Length + tallies.Entered.Length + tallies.Failed.Length + tallies.Between.Count
        );
        return names.Named(
            modes.Select(mode => (mode.Index, (FieldData)AmongAll(mode.Item, cancellation))),
            tallies.Between.Count > 0
                ? "are suspensions at the last age at which the unit was known to work"
                : "are suspensions",
            account
        );
    }

    private LifeTable AmongAll(LifeTallies mode, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        var (own, among) = (mode.tallies.Failed.Entries().ToDictionary(), new Tallies(recurring: false));
        foreach (var (age, count) in tallies.Failed.Entries())
        {
            Divide(age, age, count, own.GetValueOrDefault(age));
        }

        foreach (var (span, count) in tallies.Between)
        {
            Divide(span.From, span.To, count, mode.tallies.Between.GetValueOrDefault(span));
        }

        foreach (var (age, count) in tallies.Running.Entries())
        {
            among.Running.Add(age, count);
        }

        foreach (var (age, count) in tallies.Entered.Entries())
        {
            among.Entered.Add(age, count);
        }

        return new LifeTable(among) { Costs = mode.costs.Result };

        void Divide(double from, double to, double all, double ofMode)
        {
            LifeTable.Add(among, new LifeRecord(from, to, (long)ofMode));
            LifeTable.Add(among, LifeRecord.Running(from, (long)(all - ofMode)));
        }
    }
}
