namespace Warrantor.Scanning;

/// <summary>One part's claims, or those of all, beside what a model expects along each axis that is scanned.</summary>
/// <param name="Part">The part.</param>
/// <param name="Batches">By batch.</param>
/// <param name="Periods">By period.</param>
/// <param name="Columns">By the value of each column; null for one that has too many values for so few claims.</param>
internal sealed record Margins(int Part, Tally Batches, Tally Periods, Tally?[] Columns)
{
    // Each further window raises the threshold for all, so a part is scanned over many values only if it has claims
    // enough to spread among them.
    private const int FewValues = 30;
    private const int ClaimsPerValue = 5;

    public static Margins Of(CauseModel model, int part)
    {
        var (byStratum, byBatch, byPeriod, byValue) = model.Table.ObservedOf(part);
        var isOfAll = part == ScanData.AllParts;
        Tally Beside(double[] observed, Func<FittedStrand, double[], double[]> expect)
        {
            var expected = new double[observed.Length];
            foreach (var strand in model.StrandsOf(part))
            {
                Numerics.Spans.AddScaled(expected, expect(strand, isOfAll ? strand.ClaimsByStratum : byStratum), 1);
            }

            return new Tally(observed, Array.ConvertAll(expected, claims => Math.Max(0, claims)));
        }

        var mostValues = isOfAll ? int.MaxValue : Math.Max(FewValues, byStratum.Sum() / ClaimsPerValue);
        return new Margins(
            part,
            Beside(byBatch, (strand, claims) => strand.ByBatch(claims)),
            Beside(byPeriod, (strand, claims) => strand.ByPeriod(claims)),
            [
                .. byValue.Select(
                    (observed, column) =>
                        observed.Length <= mostValues
                            ? Beside(observed, (strand, claims) => strand.ByValue(column, claims))
                            : null
                ),
            ]
        );
    }
}
