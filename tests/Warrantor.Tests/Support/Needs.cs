using System.Diagnostics.CodeAnalysis;

namespace Warrantor.Tests.Support;

/// <summary>What some tests need that a new machine lacks.</summary>
internal static class Needs
{
    /// <summary>Skips the test if it is not there. In CI it must be.</summary>
    public static void Met([DoesNotReturnIf(false)] bool isThere, string reason)
    {
        Assert.False(!isThere && Environment.GetEnvironmentVariable("CI") == "true", reason);
        Assert.SkipUnless(isThere, reason);
    }
}
