namespace Warrantor.Numerics;

/// <summary>
/// Fixed tanh-sinh nodes on (0, 1) (Takahasi and Mori, 1974), which tolerate singularities at both ends. Math.NET
/// integrates one function with them; the solvers here need the nodes themselves, to reuse across many integrands.
/// </summary>
internal static class TanhSinh
{
    /// <summary>Nodes, their distances from 1 without cancellation, and weights that sum to 1.</summary>
    public static (double Node, double Complement, double Weight)[] Rule(double step, double reach = 2.7)
    {
        var half = (int)Math.Ceiling(reach / step);
        var rule = new (double Node, double Complement, double Weight)[(2 * half) + 1];
        var total = 0.0;
        for (var i = 0; i < rule.Length; i++)
        {
            var t = (i - half) * reach / half;
            var odds = Math.Exp(Math.PI * Math.Sinh(t));
            var node = odds / (1 + odds);
            var complement = 1 / (1 + odds);
            rule[i] = (node, complement, Math.Cosh(t) * node * complement);
            total += rule[i].Weight;
        }

        for (var i = 0; i < rule.Length; i++)
        {
            rule[i].Weight /= total;
        }

        return rule;
    }
}
