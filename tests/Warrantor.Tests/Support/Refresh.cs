namespace Warrantor.Tests.Support;

/// <summary>With WARRANTOR_REFRESH=1, tests rewrite the generated example and the manual's quoted output.</summary>
internal static class Refresh
{
    public static bool IsAsked => Environment.GetEnvironmentVariable("WARRANTOR_REFRESH") == "1";
}
