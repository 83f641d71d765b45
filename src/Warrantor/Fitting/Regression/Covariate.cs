namespace Warrantor.Fitting;

/// <summary>How a column enters a regression.</summary>
internal enum CovariateForm
{
    /// <summary>As numbers if it holds numbers, and otherwise as levels.</summary>
    Plain,
    Log,
    Arrhenius,

    /// <summary>As levels, even if they are written as numbers.</summary>
    Category,
}

/// <summary>One value of --covariate, such as log:load.</summary>
internal sealed record Covariate(string Column, CovariateForm Form)
{
    // One over Boltzmann's constant, in kelvins to the electronvolt, so that the coefficient is an energy in eV.
    private const double KelvinsPerElectronvolt = 11604.518;
    private const double AbsoluteZero = -273.15;

    public bool NeedsNumbers => Form is CovariateForm.Log or CovariateForm.Arrhenius;

    public static Covariate Parse(string option)
    {
        var parts = option.Split(':', 2, StringSplitOptions.TrimEntries);
        var form = parts[0].ToLowerInvariant() switch
        {
            _ when parts.Length == 1 => CovariateForm.Plain,
            "log" => CovariateForm.Log,
            "arrhenius" => CovariateForm.Arrhenius,
            "category" => CovariateForm.Category,
            _ => CovariateForm.Plain,
        };
        return new Covariate(form == CovariateForm.Plain ? option.Trim() : parts[1], form);
    }

    public bool Names(string column) => Column.Equals(column, StringComparison.OrdinalIgnoreCase);

    /// <summary>Why a number is no value of it, or null.</summary>
    public string? Reject(double amount) =>
        Form switch
        {
            CovariateForm.Log when !(amount > 0) => "must be above 0 to have a log",
            CovariateForm.Arrhenius when !(amount > AbsoluteZero) => "must be in °C, and above absolute zero",
            _ when !(Math.Abs(amount) <= Inputs.AllowedAttribute.Largest) => "is too large",
            _ => null,
        };

    /// <summary>From a number in the column to the x that its coefficient multiplies.</summary>
    public double ToLine(double amount) =>
        Form switch
        {
            CovariateForm.Log => Math.Log(amount),
            CovariateForm.Arrhenius => KelvinsPerElectronvolt / (amount - AbsoluteZero),
            _ => amount,
        };

    public double FromLine(double x) =>
        Form switch
        {
            CovariateForm.Log => Math.Exp(x),
            CovariateForm.Arrhenius => (KelvinsPerElectronvolt / x) + AbsoluteZero,
            _ => x,
        };
}
