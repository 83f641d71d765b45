using Warrantor.Scanning;

namespace Warrantor.Monitoring;

/// <summary>What the monitor says besides its findings.</summary>
internal static class MonitorMessages
{
    public const string Method =
        "Each part's claims are set against its own curve by age and a calendar that all parts share, with Kulldorff's "
        + "scan statistic. The threshold comes from simulated fleets with nothing wrong, and allows for batches that "
        + "vary anyway. What is to come takes each ratio to last, at today's prices and not discounted.";

    public const string NoDates =
        "These data give only ages, and the monitor needs to know when units were sold and when they claimed. Give it "
        + "dated sales and claims, or a Nevada chart. To rank parts or plants by age alone, use fit with --by.";

    private const int MostNamed = 5;
    private const int FewClaims = 30;

    public static string TooFewClaims(double claims) =>
        Text.Of($"The claims under cover number {claims:N0}, and an alert takes at least {Kulldorff.FewestClaims}. ")
        + "If there should be more, check the warranty and any filters; warrantor inspect shows what was read.";

    public static string BlindSpot(BlindSpot spot, string units, PartTotal? dearest)
    {
        if (spot.Ratio is not { } ratio || ratio > FindingWords.HighestRatio)
        {
            return $"With these claims, almost any fault in {units} could have gone unseen.";
        }

        var ofAll =
            $"A fault could have gone unseen if {units} claimed up to {FindingWords.Times(ratio)} as often as usual.";
        return dearest is null
            ? ofAll
            : $"{ofAll} For a typical part alone it takes {Size(spot.RatioOfTypicalPart)}, "
                + $"and for {Spelling.Quote(dearest.Part)}, the largest, {Size(dearest.DetectableRatio)}.";
    }

    public static IEnumerable<string> Warnings(Scan scan, bool coverEnds)
    {
        var data = scan.Table.Data;
        if (!data.HasParts)
        {
            yield return "The claims name no part, so only all of them together were scanned. If a column does, add "
                + "--column part=HEADER.";
        }

        if (scan.Table.Batches.Count < 2)
        {
            yield return "All the units are of one batch, so there are no batches to compare, and a surge cannot be "
                + "told from ageing.";
        }

        if (scan.Table.Total < FewClaims)
        {
            yield return Text.Of($"With only {scan.Table.Total:N0} claims, nothing but a gross fault can show.");
        }

        if (!coverEnds && scan.Findings.Count + (data.HasParts ? 1 : 0) > 0)
        {
            yield return "With no warranty's length (--warranty), cover never ends, so what is to come is that of the "
                + "next 12 periods only.";
        }

        if (scan.Search.WasCutShort)
        {
            yield return Text.Of(
                $"The search takes the {Search.MostOfEachSort} strongest values of attributes, and as "
            )
                + "many runs of months, and there are more. If the files mix unlike products, scan each on its own "
                + "with --where.";
        }

        foreach (var finding in scan.Findings.Where(MayBeChangeOfParts))
        {
            yield return ChangeOfParts(data.NameOf(finding.Cause.Part)!, finding.Trial.IsExcess);
        }

        foreach (var column in data.Kinds.Outcomes)
        {
            yield return $"{Spelling.Quote(column.Name)} was not scanned: "
                + "it seems only to tell which units have claimed.";
        }

        foreach (var alike in scan.Search.Absences.GroupBy(absence => absence.Units!.Column))
        {
            yield return Absent(data, [.. alike]);
        }
    }

    private static bool MayBeChangeOfParts(Finding finding) =>
        finding is { Meaning: not Meaning.Background, Periods: not null, Cause.IsOfAll: false }
        && Math.Min(finding.Trial.Observed, finding.Trial.Outside) < 1;

    private static string ChangeOfParts(string part, bool isNew) =>
        isNew
            ? $"No other claim names {Spelling.Quote(part)}, so its alert may just mark a new part, or a new name."
            : $"Claims for {Spelling.Quote(part)} have stopped, so it may no longer be fitted, or have a new name.";

    private static string Size(double? ratio) => FindingWords.Times(ratio ?? double.PositiveInfinity);

    private static string Absent(ScanData data, List<Cause> absences)
    {
        var words = new FindingWords(data);
        var first = absences[0];
        var units = first.Units!;
        var values = Some([.. units.Values.Select((_, place) => words.ValueOf(units, place))], "or");
        var whose = $"Units whose {Spelling.Quote(words.ColumnOf(units))} is {values}";
        if (first.IsOfAll)
        {
            return $"{whose} have no claims at all, and were left out of the comparisons. "
                + "Check that the claims cover them.";
        }

        var others =
            absences.Count == 1
                ? ""
                : $" The like holds for {Some([.. absences.Skip(1).Select(each => data.NameOf(each.Part)!)], "and")}.";
        return $"{whose} never claim for {Spelling.Quote(data.NameOf(first.Part)!)}, "
            + "and were taken not to have that part."
            + $"{others} If they do have it, the other units have a fault.";
    }

    private static string Some(List<string> names, string joint)
    {
        var quoted = names.Take(MostNamed).Select(name => Spelling.Quote(name)).ToList();
        if (names.Count > MostNamed)
        {
            quoted.Add(Text.Of($"{names.Count - MostNamed:N0} more"));
        }

        return quoted.Count == 1 ? quoted[0] : $"{string.Join(", ", quoted[..^1])} {joint} {quoted[^1]}";
    }
}
