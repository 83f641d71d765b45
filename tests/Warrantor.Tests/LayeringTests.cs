using System.Text.RegularExpressions;

namespace Warrantor.Tests;

public partial class LayeringTests
{
    private static readonly string[] Layers =
    [
        "Numerics",
        "Inputs",
        "Lifetimes",
        "Repairs",
        "Claims",
        "Fitting",
        "Rates",
        "Scanning",
        "Forecasting",
        "Monitoring",
        "Buyers",
        "Spares",
        "Planning",
        "Pricing",
        "Resale",
        "Maintenance",
        "Uncertainty",
    ];
    private static readonly string Library = Path.Combine(Folders.Repository, "src", "Warrantor");

    [Fact]
    public void Each_folder_uses_only_those_before_it()
    {
        foreach (var folder in Directory.GetDirectories(Library))
        {
            var layer = Array.IndexOf(Layers, Path.GetFileName(folder));
            Assert.True(layer >= 0, $"{folder} has no place in the order");
            Assert.All(Directory.GetFiles(folder, "*.cs", SearchOption.AllDirectories), file =>
                Assert.Empty(
                    Namespaces()
                        .Matches(File.ReadAllText(file))
                        .Select(match => match.Groups[1].Value)
                        .Intersect(Layers[(layer + 1)..])
                )
            );
        }
    }

    [Fact]
    public void The_models_touch_no_file_console_or_clock() =>
        Assert.All(Directory.GetFiles(Library, "*.cs", SearchOption.AllDirectories), file =>
            Assert.DoesNotMatch(OutsideWorld(), File.ReadAllText(file))
        );

    [GeneratedRegex(@"Warrantor\.(\w+)")]
    private static partial Regex Namespaces();

    [GeneratedRegex(@"\b(File|Directory|Console|Stopwatch|DateTime|DateTimeOffset)\.\w")]
    private static partial Regex OutsideWorld();
}
