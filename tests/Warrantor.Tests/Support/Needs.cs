using System.Collections.Concurrent;
using System.Diagnostics.CodeAnalysis;

namespace Warrantor.Tests.Support;

/// <summary>What some tests need that a machine may lack.</summary>
internal static class Needs
{
    private static readonly ConcurrentDictionary<string, bool> Said = new();

    /// <summary>Skips the test if it is not there. In CI it must be.</summary>
    public static void Met([DoesNotReturnIf(false)] bool isThere, string reason)
    {
        Assert.False(!isThere && Environment.GetEnvironmentVariable("CI") == "true", reason);
        OfMachine(isThere, reason);
    }

    /// <summary>Skips the test if the machine lacks what cannot be installed.</summary>
    public static void OfMachine([DoesNotReturnIf(false)] bool isThere, string reason)
    {
        // The runner names each skipped test, but hides its reason.
        if (!isThere && Said.TryAdd(reason, true))
        {
            TestContext.Current.SendDiagnosticMessage($"Some tests are skipped: {reason}");
        }

        Assert.SkipUnless(isThere, reason);
    }

    /// <summary>The path of the first of these programs that is on PATH, or null.</summary>
    public static string? OnPath(params string[] names)
    {
        var folders = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator);
        return names
            .SelectMany(name => folders.Select(folder => Path.Combine(folder, name)))
            .FirstOrDefault(File.Exists);
    }
}
