using Warrantor.Files.Recognition;

namespace Warrantor.Files.Assembly;

/// <summary>Says in a few sentences how a table's columns were read.</summary>
internal static class PlanDescription
{
    private const int MostOfOneRole = 4;

    public static IEnumerable<string> Of(TablePlan plan)
    {
        yield return plan.Heading.Grid.Description;

        var header =
            plan.Heading.FirstLine > 0 ? $"The header is on line {plan.Heading.FirstLine}" : "There is no header";
        var roles = plan.RolesPlayed.Select(role => $"{role} is {Columns(role, plan.ColumnsOf(role))}");
        yield return $"{header}: {string.Join(", ", roles)}.";

        var others = new Mentions();
        foreach (
            var column in plan.Heading.Columns.Where(column => column.Header.Length > 0 && plan.RoleOf(column) is null)
        )
        {
            others.Add(column.Quoted);
        }

        if (others.Count > 0)
        {
            yield return $"Columns with no role: {others}.";
        }
    }

    private static string Columns(string role, IReadOnlyList<ColumnSample> columns) =>
        columns.Count > MostOfOneRole && role != Roles.Cost
            ? $"{columns[0].Quoted} to {columns[^1].Quoted}"
            : string.Join(role == Roles.Cost ? " + " : " with ", columns.Select(column => column.Quoted));
}
