using System.Runtime.CompilerServices;
using Warrantor.Claims;

namespace Warrantor.Fitting;

internal enum TermKind
{
    /// <summary>Units cease to be at risk, or with a negative weight begin to be.</summary>
    Exit,

    Failure,

    /// <summary>Failures after a start and up to the age.</summary>
    Span,
}

/// <summary>One term of a regression's log-likelihood.</summary>
/// <param name="Origin">The ledger's row of units that has its covariates.</param>
/// <param name="Kind">What happened.</param>
/// <param name="Weight">To how many units.</param>
/// <param name="LogAge">The log of their age.</param>
/// <param name="LogStart">That of a span's start, which may be −∞.</param>
internal readonly record struct RiskTerm(int Origin, TermKind Kind, double Weight, double LogAge, double LogStart = 0);

/// <summary>The data row by row, since units that differ in their covariates cannot be tallied together.</summary>
internal sealed class RiskTerms : IRiskRecord
{
    private readonly AgeView view;

    public RiskTerms(Observations seen)
    {
        view = seen.View;
        Recurring = seen.Tallies.Recurring;
        Rows = new UnitRow[view.UnitRows];
        Terms = new(view.UnitRows);
        ListRows();
        seen.WriteTo(this);
    }

    public bool Recurring { get; }

    public UnitRow[] Rows { get; }

    public List<RiskTerm> Terms { get; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddFailures(int row, double from, double to, double count)
    {
        Rows[row] = Rows[row] with { HasFailed = true };
        if (from == to)
        {
            Terms.Add(new(Rows[row].Origin, TermKind.Failure, count, Math.Log(to)));
            return;
        }

        Terms.Add(new(Rows[row].Origin, TermKind.Span, count, Math.Log(to), Math.Log(from)));
        if (!Recurring)
        {
            AddRunning(row, from, count);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddRunning(int row, double age, double count)
    {
        if (age > 0)
        {
            Terms.Add(new(Rows[row].Origin, TermKind.Exit, count, Math.Log(age)));
        }
    }

    public void AddEntered(int row, double age, double count) => AddRunning(row, age, -count);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ListRows()
    {
        for (var row = 0; row < Rows.Length; row++)
        {
            Rows[row] = new UnitRow(view.OriginOf(row), view.Units(row).Count, HasFailed: false);
        }
    }
}
