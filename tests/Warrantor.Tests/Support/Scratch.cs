namespace Warrantor.Tests.Support;

/// <summary>A temporary folder for one test.</summary>
internal sealed class Scratch : IDisposable
{
    public string Folder { get; } = Directory.CreateTempSubdirectory("warrantor-").FullName;

    public string PathOf(string name) => Path.Combine(Folder, name);

    public string Write(string name, string text)
    {
        File.WriteAllText(PathOf(name), text);
        return name;
    }

    public void Dispose() => Directory.Delete(Folder, recursive: true);
}
