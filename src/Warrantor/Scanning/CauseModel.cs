using System.Numerics;
using System.Runtime.CompilerServices;
using Warrantor.Numerics;
using Warrantor.Rates;

namespace Warrantor.Scanning;

/// <summary>
/// Each part's claims, as its own curve by age, times a calendar that all parts share, times the ratio of each cause.
/// </summary>
internal sealed class CauseModel
{
    // Keeps a ratio finite where one side of its window has no claims.
    private const double SdOfLogRatio = 4;

    // A part with less than this share of the claims hardly moves the calendar.
    private const double LargeShare = 0.1;

    private const int MostRounds = 25;
    private const double SettledSd = 0.04;

    private readonly Effect drift;
    private readonly Dictionary<Cause, double> logRatios;
    private readonly List<Cause> free;
    private readonly Dictionary<int, Strand> strands;
    private readonly Dictionary<int, Lazy<FittedStrand>> fitted;
    private readonly StratifiedFit fit;
    private readonly int firstRatio;

    private CauseModel(ScanTable table, IReadOnlyList<Cause> causes, Start start, int scope, bool learns)
    {
        Table = table;
        Causes = causes;
        Scope = scope;
        drift = learns ? start.Drift.Copy() : start.Drift;
        Calendar = start.Calendar;
        logRatios = causes.ToDictionary(cause => cause, cause => start.LogRatios.GetValueOrDefault(cause));
        free = [.. causes.Where(cause => IsJoint || cause.Part == scope)];
        firstRatio = IsJoint ? Calendar.Length : 0;
        int[] parts = IsJoint ? [ScanData.AllParts, .. Strand.PartsWith(causes)] : [scope];
        strands = parts.ToDictionary(part => part, part => StrandOf(part, start));

        double[] parameters = [.. Calendar[..firstRatio], .. free.Select(LogRatio)];
        fit = new StratifiedFit([.. strands.Values.SelectMany(RowsOf)], parameters);
        fit.Climb(Precision());
        for (var round = 0; learns && round < MostRounds && Learn() > SettledSd; round++)
        {
            fit.Climb(Precision());
        }

        if (learns)
        {
            fit.Climb(Precision());
        }

        Calendar = IsJoint ? fit.Peak[..firstRatio] : Calendar;
        foreach (var (at, cause) in free.Index())
        {
            logRatios[cause] = fit.Peak[firstRatio + at];
        }

        fitted = strands.ToDictionary(each => each.Key, each => new Lazy<FittedStrand>(() => new(each.Value, this)));
    }

    public ScanTable Table { get; }

    public IReadOnlyList<Cause> Causes { get; }

    /// <summary>
    /// The one part whose causes were fitted while all else was held; or all parts, with the calendar.
    /// </summary>
    public int Scope { get; }

    /// <summary>The logarithm of each period's factor.</summary>
    public double[] Calendar { get; }

    /// <summary>
    /// The log-likelihood with the priors. It can be compared with that of a refit of the same scope.
    /// </summary>
    public double Height => fit.Height;

    private bool IsJoint => Scope == ScanData.AllParts;

    /// <summary>The model with no causes.</summary>
    public static CauseModel Baseline(ScanTable table)
    {
        var axis = new Axis();
        Array.ForEach(table.Periods.Points, point => axis.LevelOf(point));
        var drift = new Effect(axis, new Priors(table.Cells).OfCalendarInScan);
        return new CauseModel(
            table,
            [],
            new Start(drift, new double[axis.Count], [], []),
            ScanData.AllParts,
            learns: true
        );
    }

    /// <summary>The narrowest scope in which a part's causes can be judged.</summary>
    public int ScopeFor(int part) =>
        part != ScanData.AllParts && Table.Totals[part] < LargeShare * Table.Total ? part : ScanData.AllParts;

    /// <param name="causes">All the causes of the new model.</param>
    /// <param name="scope">See <see cref="Scope"/>.</param>
    /// <param name="learns">Whether to learn anew how much the calendar varies.</param>
    public CauseModel Refit(IEnumerable<Cause> causes, int scope = ScanData.AllParts, bool learns = false) =>
        new(Table, [.. causes.Distinct()], new Start(drift, Calendar, logRatios, strands), scope, learns);

    public double LogRatio(Cause cause) => logRatios[cause];

    /// <summary>Of the logarithm of a ratio that was fitted.</summary>
    public double Variance(Cause cause)
    {
        var place = firstRatio + free.IndexOf(cause);
        return fit.Information.Solve(Spans.Tabulate(fit.Peak.Length, at => at == place ? 1.0 : 0))[place];
    }

    /// <summary>The strand that holds a part's claims, or all the strands.</summary>
    public IEnumerable<FittedStrand> StrandsOf(int part) =>
        part == ScanData.AllParts
            ? fitted.Values.Select(strand => strand.Value)
            : [(fitted.GetValueOrDefault(part) ?? fitted[ScanData.AllParts]).Value];

    // A part's strand serves again while its causes stay the same.
    private Strand StrandOf(int part, Start start) =>
        part == ScanData.AllParts ? Strand.OfRest(Table, Causes)
        : start.Strands.GetValueOrDefault(part) is { } known
        && known.Causes.SequenceEqual(Causes.Where(cause => cause.ActsOn(part)))
            ? known
        : Strand.OfPart(Table, part, Causes);

    private double Learn()
    {
        var covariance = Array.ConvertAll(fit.Information.Inverse()[..firstRatio], row => row[..firstRatio]);
        return drift.Learn(fit.Peak.AsSpan(0, firstRatio), covariance);
    }

    private double[][] Precision()
    {
        var precision = Matrices.Zeros(firstRatio + free.Count, firstRatio + free.Count);
        for (var at = 0; at < precision.Length; at++)
        {
            if (at < firstRatio)
            {
                drift.Precision[at].CopyTo(precision[at], 0);
            }
            else
            {
                precision[at][at] = 1 / (SdOfLogRatio * SdOfLogRatio);
            }
        }

        return precision;
    }

    // What is held goes into a row's exposure.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private List<StratumRow>[] RowsOf(Strand strand)
    {
        var strata = Spans.Tabulate(Table.Strata, _ => new List<StratumRow>(Table.Periods.Count));
        var shapes = new Dictionary<ulong, Shape>();
        foreach (var (period, causes, exposure, claims) in strand.Blocks)
        {
            var shape = shapes.GetValueOrDefault(causes) ?? (shapes[causes] = ShapeOf(strand, causes));
            int[] parameters = IsJoint ? [period, .. shape.Parameters] : shape.Parameters;
            var held = IsJoint ? shape.Held : shape.Held * Math.Exp(Calendar[period]);
            for (var stratum = 0; stratum < strata.Length; stratum++)
            {
                if (exposure[stratum] > 0 || claims[stratum] > 0)
                {
                    strata[stratum].Add(new StratumRow(held * exposure[stratum], claims[stratum], parameters));
                }
            }
        }

        return strata;
    }

    private Shape ShapeOf(Strand strand, ulong causes)
    {
        List<int> parameters = [];
        var held = 0.0;
        for (var left = causes; left != 0; left &= left - 1)
        {
            var cause = strand.Causes[BitOperations.TrailingZeroCount(left)];
            if (free.IndexOf(cause) is >= 0 and var place)
            {
                parameters.Add(firstRatio + place);
            }
            else
            {
                held += LogRatio(cause);
            }
        }

        return new Shape([.. parameters], Math.Exp(held));
    }

    private sealed record Start(
        Effect Drift,
        double[] Calendar,
        Dictionary<Cause, double> LogRatios,
        Dictionary<int, Strand> Strands
    );

    /// <summary>The parameters of some causes, and the factor of those that are held.</summary>
    private sealed record Shape(int[] Parameters, double Held);
}
