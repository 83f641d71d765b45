namespace Warrantor.Files.Sources.Packing;

/// <summary>How much one file may unpack to, with all the archives inside it.</summary>
internal sealed class UnpackingBudget(long fileLength)
{
    // Real tables pack 3 to 30 times, and a bomb about 1,000 times. A small file does no harm at any ratio.
    private const long MostRatio = 200;
    private const long AlwaysAllowed = 256 * Limits.Megabyte;
    private const string Exceeded =
        "unpacks to over the limit of 200 times its size, or 256 MB if that is more; "
        + "if it is sound, unpack it or save the table as CSV";

    private long spent;

    public static void CheckRatio(long unpacked, long packed, string source)
    {
        if (unpacked > Math.Max(AlwaysAllowed, MostRatio * packed))
        {
            throw new BadInputException(new Place(source), Exceeded);
        }
    }

    public void Spend(long bytes, string source)
    {
        spent += bytes;
        CheckRatio(spent, fileLength, source);
    }
}
