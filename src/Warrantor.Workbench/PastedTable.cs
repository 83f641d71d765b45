using System.Text;
using Warrantor.Files.Systems;

namespace Warrantor.Workbench;

/// <summary>A table of components from the clipboard, which is read as a file of them would be.</summary>
internal sealed record PastedTable(string Text, string TimeUnit)
{
    private const string Name = "pasted rows";

    public Reply Read(CancellationToken cancellation)
    {
        var files = new MemoryFiles(new Dictionary<string, byte[]> { [Name] = Encoding.UTF8.GetBytes(Text) });
        var table = ComponentTable.Read(files, Name, null, UnitChange.UnitNamed(TimeUnit), cancellation);
        return Exchange.Json(
            new
            {
                Components = JsonNodes.Plain(table.Components),
                table.Groups,
                table.Warnings,
            }
        );
    }
}
