namespace Warrantor.Files.Sources;

/// <summary>A file is sound but of a kind that holds no table: an error on its own, a warning in an archive.</summary>
internal sealed class NoTableException(string reason) : Exception(reason)
{
    public static NoTableException OtherKind() =>
        new("is neither text nor a workbook or Parquet file; save the table as CSV or XLSX");
}
