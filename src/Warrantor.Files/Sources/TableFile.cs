namespace Warrantor.Files.Sources;

/// <summary>An open text file or workbook. Its first bytes tell which, since exports are often misnamed.</summary>
internal sealed class TableFile : IDisposable
{
    private readonly Stream stream;
    private readonly Workbook? workbook;

    public TableFile(IFileSource files, string path, SourceOptions options, CancellationToken cancellation)
    {
        Path = path;
        stream = files.Open(path);
        try
        {
            var magic = new byte[4];
            stream.ReadAtLeast(magic, magic.Length, throwOnEndOfStream: false);
            var zipped = magic is [(byte)'P', (byte)'K', 3, 4];

            // XLS is a compound file, or in its oldest versions starts with a bare BOF record.
            if (zipped || magic is [0xD0, 0xCF, 0x11, 0xE0] or [0x09, 0 or 2 or 4 or 8, 4 or 6 or 8 or 16, 0])
            {
                workbook = new Workbook(stream, path, zipped, cancellation);
            }
            else if (options.Sheet is not null)
            {
                throw new BadInputException(new Place(path), "is a text file, which has no sheets; leave out --sheet");
            }

            Grids = workbook?.Grids(options.Sheet) ?? DelimitedText.Grids(stream, path, options.Encoding, cancellation);
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public string Path { get; }

    /// <summary>At least one.</summary>
    public IReadOnlyList<Grid> Grids { get; }

    public void Dispose()
    {
        workbook?.Dispose();
        stream.Dispose();
    }
}
