namespace Warrantor.Files.Assembly;

/// <summary>Short sentences on how the data as a whole were read, and on what deserves a second look.</summary>
internal sealed class Notes
{
    public List<string> HowRead { get; } = [];

    public List<string> Warnings { get; } = [];

    public void Add(Notes others)
    {
        HowRead.AddRange(others.HowRead);
        Warnings.AddRange(others.Warnings);
    }
}
