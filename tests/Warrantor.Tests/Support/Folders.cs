namespace Warrantor.Tests.Support;

internal static class Folders
{
    public static string Repository { get; } = FindRepository();

    /// <summary>
    /// A public data set, which is not ours to commit. Skips the test where the data are absent, except in CI.
    /// </summary>
    public static string FieldData(string name)
    {
        var folder = Environment.GetEnvironmentVariable("WARRANTOR_FIELD_DATA");
        Needs.Met(
            Directory.Exists(folder),
            "Set WARRANTOR_FIELD_DATA to the folder of public field data (see docs/validation.md)."
        );
        return Path.GetFullPath(Path.Combine(folder, name));
    }

    private static string FindRepository()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "Warrantor.slnx")))
        {
            folder = folder.Parent ?? throw new DirectoryNotFoundException("The tests must run inside the repository.");
        }

        return folder.FullName;
    }
}
