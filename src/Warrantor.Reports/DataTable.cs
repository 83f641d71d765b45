namespace Warrantor.Reports;

/// <summary>A table of data that may be too long to hold.</summary>
/// <param name="Name">What its sheet or file is called.</param>
/// <param name="Headers">Its first row.</param>
/// <param name="Rows">The others, made anew on each pass. A row is valid until the next is asked for.</param>
internal sealed record DataTable(string Name, IReadOnlyList<string> Headers, IEnumerable<Value[]> Rows);
