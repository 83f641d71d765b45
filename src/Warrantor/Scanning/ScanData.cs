using Warrantor.Claims;
using Warrantor.Fitting;
using Warrantor.Rates;

namespace Warrantor.Scanning;

/// <summary>A fleet as every scan of it sees it, at whatever date: its lots, its parts and its kinds of unit.</summary>
internal sealed class ScanData
{
    /// <summary>Stands in the place of a part's number for the claims of all parts together.</summary>
    public const int AllParts = -1;

    private readonly LabelColumn? parts;
    private readonly string? onlyPart;

    /// <param name="data">Dated data. Groups of their claims stand in for the parts.</param>
    /// <param name="calendar">Their view on the calendar, if it has been made.</param>
    /// <param name="terms">The terms of cover.</param>
    public ScanData(FieldData data, CalendarView? calendar, Terms terms)
    {
        Ledger = data.Contents!;
        View = calendar is { Grouping: null or { OfClaims: true } } ? calendar : Ledger.ByCalendar(null)!;
        Terms = terms;
        parts = Ledger.Claims.Labels.FirstOrDefault(labels => labels.IsPart)
            ?? (data.Grouping is { OfClaims: true } groups ? groups.Labels : null);
        var named = Enumerable.Range(0, HasParts ? Ledger.Claims.Rows : 0).Select(PartOf).Distinct().Take(2).ToList();
        onlyPart = named is [not LabelColumn.Blank and var only] ? parts!.Label(only) : null;
        Kinds = new UnitKinds(View, Ledger);
    }

    public LedgerContents Ledger { get; }

    public CalendarView View { get; }

    public Terms Terms { get; }

    public UnitKinds Kinds { get; }

    /// <summary>
    /// How many numbers of parts there are. Claims with no part have <see cref="LabelColumn.Blank"/>.
    /// </summary>
    public int PartCount => parts?.LabelCount ?? 1;

    public bool HasParts => parts is not null;

    public int PartOf(int claimRow) => parts?.Numbers[claimRow] ?? LabelColumn.Blank;

    /// <summary>Null for all parts together, unless every claim names the same one.</summary>
    public string? NameOf(int part) => part == AllParts ? onlyPart : parts?.Label(part) ?? LabelColumn.BlankName;
}
