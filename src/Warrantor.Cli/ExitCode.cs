namespace Warrantor.Cli;

internal static class ExitCode
{
    public const int Answer = 0;
    public const int Bug = 1;
    public const int BadInput = 2;
    public const int NoAnswer = 3;
    public const int Interrupted = 130;
}
