using System.Diagnostics;
using System.Text.RegularExpressions;
using Warrantor.Cli;
using Warrantor.Files.Sources;
using Warrantor.Files.Values;

namespace Warrantor.Tests.Reading;

public partial class VocabularyTests
{
    private const string SwedishWords = """
        # Swedish
        [serial]
        sv: tillverkningsnummer
        [sale]
        sv: såld
        [repair]
        sv: lagad
        [cost]
        sv: belopp
        [may]
        sv: maj
        """;

    private static readonly string Folder = Path.Combine(Folders.Repository, "src", "Warrantor.Files", "Vocabulary");

    public static TheoryData<string> Files => [.. Directory.GetFiles(Folder).Select(path => Path.GetFileName(path))];

    public static TheoryData<string> Languages => [.. Language.All.Select(language => language.Code)];

    [Theory]
    [MemberData(nameof(Files))]
    public void Every_word_of_a_file_is_built_in_under_its_concept(string file)
    {
        var vocabulary = Vocabulary.BuiltIn();
        var concept = "";
        var lines = File.ReadLines(Path.Combine(Folder, file)).Where(line => line is not ("" or ['#', ..])).ToList();
        Assert.NotEmpty(lines);
        foreach (var line in lines)
        {
            Assert.Matches(ConceptOrWords(), line);
            if (line is ['[', .. var name, ']'])
            {
                concept = name;
                continue;
            }

            foreach (var word in line["en: ".Length..].Split(", "))
            {
                var key = Vocabulary.KeyOf(word);
                Assert.True(key.Length > 0, $"'{word}' under [{concept}] has no letters");
                Assert.Contains(concept, vocabulary.ConceptsOf(key)!);
            }
        }
    }

    [Theory]
    [MemberData(nameof(Languages))]
    public void Month_names_are_read_in_full_and_short_in_either_case(string code)
    {
        var language = Language.All.Single(each => each.Code == code);
        List<string> misread = [];
        foreach (var month in Enumerable.Range(1, 12))
        {
            var day = new DateOnly(2024, month, 23);
            misread.AddRange(Misread($"{day:yyyy-MM}", language.Month(day, true), language.Month(day, false)));
            misread.AddRange(Misread($"{day:O}", language.Day(day, true), language.Day(day, false)));
        }

        Assert.Empty(misread);
    }

    [Fact]
    public void An_accent_may_be_a_character_of_its_own() =>
        Assert.Empty(Misread("2024-02-23", "23 fe\u0301vrier 2024"));

    [Fact]
    public async Task A_file_of_the_users_own_words_adds_headers_and_month_names()
    {
        using var scratch = SwedishExport();
        var without = await Forecast(scratch, words: null);
        var result = (await Forecast(scratch, SwedishWords)).Json;

        Assert.Equal(2, without.Exit);
        Assert.Equal(3, result.Number("data.units"));
        Assert.Equal(2, result.Number("data.failures"));
        Assert.Equal(150, result.Number("cost_per_claim"));

        // The units ran for 31, 61 and 214 days.
        Close.Relative(306 / 30.4375 / 2, result.Number("model.parameters.scale"), 1e-6);
    }

    [Theory]
    [InlineData("[sale]\nsåld", "words.txt:2", "such as sv:")]
    [InlineData("sv: såld", "words.txt:1", "such as [sale]")]
    [InlineData("\n[seriall]\nsv: nummer", "words.txt:2", "serial")]
    public async Task A_fault_in_the_users_words_is_named_with_its_line(string words, string place, string advice)
    {
        using var scratch = SwedishExport();

        (await Forecast(scratch, words)).Refuses(2, place, advice);
    }

    private static IEnumerable<string> Misread(string wanted, params string[] forms) =>
        from text in forms.Concat(forms.Select(form => form.ToUpperInvariant()))
        let read = DateText.Read(new Cell(text)).Dmy.ToString()
        where read != wanted
        select $"{text} is {read}";

    private static Scratch SwedishExport()
    {
        var scratch = new Scratch();
        scratch.Write("a.csv", "Tillverkningsnummer,Såld\nA1,10 maj 2024\nA2,20 maj 2024\nA3,31 maj 2024\n");
        scratch.Write("b.csv", "Tillverkningsnummer,Lagad,Belopp\nA1,10 juni 2024,100\nA2,20 juli 2024,200\n");
        return scratch;
    }

    // A process reads its words once, so each run needs its own.
    private static async Task<Outcome> Forecast(Scratch scratch, string? words)
    {
        var arguments = "forecast a.csv b.csv --as-of 2024-12-31 --model exponential --json".Split(' ');
        var start = new ProcessStartInfo("dotnet", [typeof(Application).Assembly.Location, .. arguments])
        {
            WorkingDirectory = scratch.Folder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        start.Environment[Vocabulary.Variable] = words is null ? null : scratch.Write("words.txt", words);

        var cancellation = TestContext.Current.CancellationToken;
        using var process = Process.Start(start)!;
        var output = process.StandardOutput.ReadToEndAsync(cancellation);
        var error = process.StandardError.ReadToEndAsync(cancellation);
        await process.WaitForExitAsync(cancellation);
        return new Outcome(process.ExitCode, await output, await error);
    }

    // Another script's comma, or a second colon, would make one word of two.
    [GeneratedRegex(@"^(\[[a-z-]+\]|[a-z]{2}: [^,:،，、]+(, [^,:،，、]+)*)$")]
    private static partial Regex ConceptOrWords();
}
