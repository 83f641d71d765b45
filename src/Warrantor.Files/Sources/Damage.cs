namespace Warrantor.Files.Sources;

/// <summary>Turns whatever a damaged file makes a reader throw into an error that names the file.</summary>
internal static class Damage
{
    public static T Guard<T>(string source, Func<T> step)
    {
        try
        {
            return step();
        }
        catch (Exception error) when (Explains(error))
        {
            throw Report(new Place(source), error);
        }
    }

    /// <summary>Bad bytes make libraries throw almost anything, from XmlException to NullReferenceException.</summary>
    public static bool Explains(Exception error) =>
        error is not (BadInputException or NoTableException or OperationCanceledException);

    public static BadInputException Report(Place place, Exception error) =>
        error is OutOfMemoryException
            ? new(place, "is damaged, or needs more memory than there is; save the table again, as CSV")
            : new(place, "is damaged or cut short; copy or save it again");

    public static BadInputException Password(string source) =>
        new(new Place(source), "has a password; save a copy without one");
}
