namespace Warrantor.Files.Sources.Text;

/// <summary>The one grid of a CSV file or its like.</summary>
internal static class DelimitedText
{
    public static Grid Read(TextFile text, CancellationToken cancellation)
    {
        var choice = Delimiters.Choose(text.Opening, text.IsShort);
        var layout = choice.IsOneColumn ? "in one column" : $"separated by {NameOf(choice.Delimiter)}";
        var description = $"Text in {text.Decoding.Encoding.WebName}, {layout}.";
        return new Grid(text.Source, description, Open) { Delimiter = choice.Delimiter, Warnings = text.Warnings };

        RowCursor Open() => new CsvCursor(text.Open(), choice.Delimiter, text.Source, cancellation);
    }

    private static string NameOf(char delimiter) =>
        delimiter switch
        {
            ',' => "commas",
            ';' => "semicolons",
            '\t' => "tabs",
            _ => Cell.Quote(delimiter.ToString()),
        };
}
