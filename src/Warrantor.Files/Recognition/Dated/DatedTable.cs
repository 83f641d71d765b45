using Warrantor.Files.Values;

namespace Warrantor.Files.Recognition.Dated;

/// <summary>A table with dates, before it is known whether its rows are sales, claims or both.</summary>
internal sealed class DatedTable(Heading heading, ColumnChoices choices)
{
    public Heading Heading => heading;

    /// <summary>The columns that hold dates.</summary>
    public IReadOnlyList<ColumnSample> Dates { get; } = [.. heading.Columns.Where(DateColumns.IsDate)];

    /// <summary>The column that plainly dates a claim, if there is one.</summary>
    public ColumnSample? ClaimDate => Chosen(Roles.Claimed) ?? Plainest(DateClues.Claimed, Roles.Claimed);

    /// <summary>The column that plainly dates a sale, if there is one.</summary>
    public ColumnSample? SaleDate => Chosen(Roles.Sold) ?? Plainest(DateClues.Sold, Roles.Sold);

    /// <summary>The share of the sampled rows that have no date of claim.</summary>
    public double Unclaimed =>
        ClaimDate is { Cells.Count: > 0 } claimed ? 1 - ((double)claimed.Dated.Count / claimed.Cells.Count) : 0;

    /// <summary>Whether it could list every unit, each with its sale and any claim.</summary>
    public bool MayHoldBoth => SaleDate is not null && (HasOwnClaimDate || UnitStates.Find(this, choices) is not null);

    /// <summary>Whether it has a sale and a claim on some rows, and a sale alone on others.</summary>
    public bool ListsUnclaimedUnits => MayHoldBoth && Unclaimed > 0;

    /// <summary>Above 0 for a table more like claims than sales, and below 0 for one more like sales.</summary>
    public int Leaning => Leanings.Of(this);

    /// <summary>Whether the headers of its dates alone say which it is.</summary>
    public bool IsPlain => Leanings.OfDates(this) != 0;

    /// <summary>The same for tables with the same headers, unless --column dates a claim in only one of them.</summary>
    public string Signature =>
        string.Join('|', heading.Columns.Select(column => Vocabulary.KeyOf(column.Header)).Order())
        + $"|{Chosen(Roles.Claimed)?.Index}";

    private bool HasOwnClaimDate => ClaimDate is not null && ClaimDate != SaleDate;

    /// <summary>The column that --column gives a role in this table.</summary>
    public ColumnSample? Chosen(string role) =>
        choices.All.Where(choice => choice.Role == role).SelectMany(choice => choice.In(heading)).FirstOrDefault();

    private ColumnSample? Plainest(Func<ColumnSample, int> score, string role)
    {
        if (choices.All.Any(choice => choice.Role == role && choice.Header.Length == 0))
        {
            return null;
        }

        var ofOtherRoles = choices.All.Where(choice => choice.Role != role && choice.Role != Roles.Reference);
        var free = Dates.Except(ofOtherRoles.SelectMany(choice => choice.In(heading)));
        return free.Where(column => score(column) >= DateClues.Plain).MaxBy(score);
    }
}
