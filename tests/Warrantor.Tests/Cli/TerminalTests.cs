using Warrantor.Cli;

namespace Warrantor.Tests.Cli;

public sealed class TerminalTests
{
    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_console_gets_colour_only_if_it_agrees_to_obey_the_codes(bool agrees) =>
        Assert.Equal(agrees, Terminal.UsesColour(_ => null, () => agrees));

    [Theory]
    [InlineData("NO_COLOR", "1")]
    [InlineData("TERM", "dumb")]
    public void A_console_is_not_asked_where_colour_is_not_wanted(string variable, string value)
    {
        static bool Ask() => throw new InvalidOperationException("The console was asked.");
        Assert.False(Terminal.UsesColour(name => name == variable ? value : null, Ask));
    }
}
