using Warrantor.Numerics;

namespace Warrantor.Scanning;

/// <summary>One part's claims, or those of all, beside what a model expects along each axis that is scanned.</summary>
internal sealed class Margins
{
    // Each further window raises the threshold for all, so a part is scanned over many values only if it has claims
    // enough to spread among them.
    private const int FewValues = 30;
    private const int ClaimsPerValue = 5;

    private readonly CauseModel model;
    private readonly Observed observed;

    // They take the longest, and the trial of a run of months needs none.
    private readonly Lazy<Tally?[]> columns;

    public Margins(CauseModel model, int part)
    {
        this.model = model;
        Part = part;
        observed = model.Table.ObservedOf(part);
        Batches = Beside(observed.ByBatch, (strand, claims) => strand.ByBatch(claims));
        Periods = Beside(observed.ByPeriod, (strand, claims) => strand.ByPeriod(claims));
        columns = new(() => Spans.Tabulate(observed.ByValue.Length, OfColumn));
    }

    public int Part { get; }

    public Tally Batches { get; }

    public Tally Periods { get; }

    /// <summary>By the value of each column; null for one that has too many values for so few claims.</summary>
    public Tally?[] Columns => columns.Value;

    private bool IsOfAll => Part == ScanData.AllParts;

    private Tally? OfColumn(int column)
    {
        var byValue = observed.ByValue[column];
        var mostValues = IsOfAll ? int.MaxValue : Math.Max(FewValues, observed.ByStratum.Sum() / ClaimsPerValue);
        return byValue.Length <= mostValues
            ? Beside(byValue, (strand, claims) => strand.ByValue(column, claims))
            : null;
    }

    private Tally Beside(double[] counts, Func<FittedStrand, double[], double[]> expect)
    {
        var expected = new double[counts.Length];
        foreach (var strand in model.StrandsOf(Part))
        {
            Spans.AddScaled(expected, expect(strand, IsOfAll ? strand.ClaimsByStratum : observed.ByStratum), 1);
        }

        return new Tally(counts, Array.ConvertAll(expected, claims => Math.Max(0, claims)));
    }
}
