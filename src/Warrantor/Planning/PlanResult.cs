using Warrantor.Lifetimes;

namespace Warrantor.Planning;

/// <summary>A plan and what it is expected to earn. Money is at present value unless it says otherwise.</summary>
public sealed record PlanResult : StudyResult
{
    internal PlanResult()
        : base("plan") { }

    /// <summary>Whether the paper's rule for perfect repairs was used.</summary>
    public bool Published { get; internal init; }

    /// <summary>The length of a period.</summary>
    public TimeUnit TimeUnit { get; internal init; }

    /// <summary>The lifetime used.</summary>
    public Lifetime Lifetime { get; internal init; } = null!;

    /// <summary>The decisions found, or given.</summary>
    public Decisions Decisions { get; internal init; } = null!;

    /// <summary>Their expected profit, evaluated without simulation.</summary>
    public double Profit => Breakdown.Profit;

    /// <summary>Profit by line.</summary>
    public ProfitBreakdown Breakdown { get; internal init; } = null!;

    /// <summary>The part of the repair cost that is for work under the base warranty, without spares.</summary>
    public double BaseWarrantyCost { get; internal init; }

    /// <summary>The same under the extended warranty.</summary>
    public double ExtendedWarrantyCost { get; internal init; }

    /// <summary>The plan beside today's terms, if the scenario's demand gives them.</summary>
    public AgainstToday? Today { get; internal init; }

    /// <summary>The units sold in all.</summary>
    public double UnitsSold => Periods.Sum(period => period.Sold);

    /// <summary>The share of buyers who extend the warranty.</summary>
    public double ExtendedUptake { get; internal init; }

    /// <summary>The repairs under either warranty.</summary>
    public double CoveredRepairs => Periods.Sum(period => period.BaseRepairs + period.ExtendedRepairs);

    /// <summary>The repairs that customers pay the maker for.</summary>
    public double PaidRepairs => Periods.Sum(period => period.PaidRepairs);

    /// <summary>The number of lots of spares.</summary>
    public int SpareLots => Periods.Count(period => period.SparesMade > 0);

    /// <summary>The period of the last lot, if the scenario sets an end to production.</summary>
    public int? LastTimeBuyPeriod { get; internal init; }

    /// <summary>The bounds that hold profit back, the dearest first.</summary>
    public IReadOnlyList<BindingBound> BindingBounds { get; internal init; } = [];

    /// <summary>How the search went, or null if every decision was fixed.</summary>
    public SearchSummary? Search { get; internal init; }

    /// <summary>The plan's risk, if it was simulated.</summary>
    public PlanSimulation? Simulation { get; internal init; }

    /// <summary>What happens in each period.</summary>
    public IReadOnlyList<PlanPeriod> Periods { get; internal init; } = [];

    internal PlanScenario Scenario { get; init; } = null!;
}

/// <summary>The lines of profit. Costs are positive.</summary>
public sealed record ProfitBreakdown
{
    internal ProfitBreakdown() { }

    /// <summary>From selling the product.</summary>
    public double SalesRevenue { get; internal init; }

    /// <summary>From selling extended warranties.</summary>
    public double ExtendedRevenue { get; internal init; }

    /// <summary>From paid repairs.</summary>
    public double RepairRevenue { get; internal init; }

    /// <summary>Of making the product.</summary>
    public double ProductionCost { get; internal init; }

    /// <summary>Of covered and paid repairs, without spares.</summary>
    public double RepairCost { get; internal init; }

    /// <summary>Of setting up, making and holding spares.</summary>
    public double SparesCost { get; internal init; }

    /// <summary>Of every failure to the maker's reputation.</summary>
    public double GoodwillCost { get; internal init; }

    internal double Profit =>
        SalesRevenue + ExtendedRevenue + RepairRevenue - ProductionCost - RepairCost - SparesCost - GoodwillCost;
}

/// <summary>The expected figures of one period.</summary>
public sealed record PlanPeriod
{
    internal PlanPeriod() { }

    /// <summary>The period, counted from 1.</summary>
    public int Period { get; internal init; }

    /// <summary>The product's price, or null after sales end.</summary>
    public double? Price { get; internal init; }

    /// <summary>The units sold.</summary>
    public double Sold { get; internal init; }

    /// <summary>All failures, including those repaired elsewhere.</summary>
    public double Failures { get; internal init; }

    /// <summary>Repairs under the base warranty.</summary>
    public double BaseRepairs { get; internal init; }

    /// <summary>Repairs under the extended warranty.</summary>
    public double ExtendedRepairs { get; internal init; }

    /// <summary>Repairs that customers pay the maker for.</summary>
    public double PaidRepairs { get; internal init; }

    /// <summary>The maker's perfect repairs.</summary>
    public double PerfectRepairs { get; internal init; }

    /// <summary>The maker's imperfect repairs.</summary>
    public double ImperfectRepairs { get; internal init; }

    /// <summary>The maker's minimal repairs.</summary>
    public double MinimalRepairs { get; internal init; }

    /// <summary>The new spares used.</summary>
    public double SparesUsed { get; internal init; }

    /// <summary>The lot made.</summary>
    public double SparesMade { get; internal init; }

    /// <summary>The spares left at the close.</summary>
    public double Stock { get; internal init; }

    /// <summary>Revenue less all costs, goodwill included, in the money of the period.</summary>
    public double CashFlow { get; internal init; }

    /// <summary>The cash flow discounted. These sum to the profit.</summary>
    public double PresentValue { get; internal init; }
}

/// <summary>A bound on a decision that costs profit.</summary>
public sealed record BindingBound
{
    internal BindingBound() { }

    /// <summary>The decision's key in a scenario.</summary>
    public string Decision { get; internal init; } = "";

    /// <summary><c>min</c> or <c>max</c>.</summary>
    public string Bound { get; internal init; } = "";

    /// <summary>The bound's value.</summary>
    public double Value { get; internal init; }

    /// <summary>A value one step past the bound.</summary>
    public double RelaxedTo { get; internal init; }

    /// <summary>The profit that this step would add.</summary>
    public double Gain { get; internal init; }
}

/// <summary>How the decisions were searched for.</summary>
public sealed record SearchSummary
{
    internal SearchSummary() { }

    /// <summary>The search used.</summary>
    public PlanOptimizer Optimizer { get; internal init; }

    /// <summary>How it evaluated profit.</summary>
    public PlanMethod Method { get; internal init; }

    /// <summary>The plans evaluated in all runs; for the structured search, the repair mixes.</summary>
    public long Evaluations { get; internal init; }

    /// <summary>The exact profit that each run reached.</summary>
    public IReadOnlyList<double> RunProfits { get; internal init; } = [];

    /// <summary>Their mean.</summary>
    public double MeanProfit => RunProfits.Average();

    /// <summary>The best of them.</summary>
    public double BestProfit => RunProfits.Max();
}

/// <summary>What happened when the plan was run many times, unit by unit.</summary>
public sealed record PlanSimulation
{
    internal PlanSimulation() { }

    /// <summary>The number of runs.</summary>
    public int Runs { get; internal init; }

    /// <summary>The failures simulated in all runs.</summary>
    public long Failures { get; internal init; }

    /// <summary>The spread of profit.</summary>
    public Spread Profit { get; internal init; } = null!;

    /// <summary>The share of runs in which spares ran out at least once.</summary>
    public double StockoutProbability { get; internal init; }

    /// <summary>That share's standard error.</summary>
    public double StockoutStandardError => Math.Sqrt(StockoutProbability * (1 - StockoutProbability) / Runs);

    /// <summary>The mean number of parts bought in a run because they were short.</summary>
    public double PartsShort { get; internal init; }
}
