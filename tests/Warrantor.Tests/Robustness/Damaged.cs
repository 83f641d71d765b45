using Warrantor.Tests.Sources;

namespace Warrantor.Tests.Robustness;

/// <summary>Commands of which one input file is damaged.</summary>
internal sealed class Damaged(Dice dice)
{
    // The files of other programs have styles, formulas, encodings and compressions that ours lack.
    private static readonly string[] OfOtherPrograms =
    [
        "libreoffice.ods",
        "libreoffice.xls",
        "libreoffice.xlsx",
        "openpyxl.xlsx",
        "xlwt.xls",
        "duckdb.parquet",
        "pandas.parquet",
        "pandas-v2.parquet",
    ];

    private const string SavedOptions = """
        version: 1
        kind: review
        files: [sales.csv, claims.csv]
        column: [claimed=claimed, cost=cost]
        where: [status!=Open]
        exchange: [EUR=1]
        warranty: 12
        as_of: 2024-03-31
        since: 2023-12-31
        cover: [6, 18]
        discount_rate: 5%/year
        currency: EUR
        skip_bad_rows: true
        """;

    public FuzzCase Scenario()
    {
        var (study, file) = SoundInputs.Scenario(dice);
        return new FuzzCase($"{study} {file.Name}", file.Damaged(dice));
    }

    public FuzzCase TableOrTree()
    {
        var scenario = FuzzFile.Example("maintain-tree.yaml");
        var table = FuzzFile.Example("cold-store.csv");
        var tree = dice.Pick(FuzzFile.Example("cold-store.xml"), SoundInputs.Tree);
        FuzzFile[] files = dice.Below(4) switch
        {
            0 => [table.Damaged(dice), tree],
            1 => [InAnyFormat(table), tree],
            _ => [table, tree.Damaged(dice)],
        };
        return new FuzzCase($"maintain {scenario.Name}", [scenario, .. files]);
    }

    public FuzzCase Data() =>
        new ExtremeData(dice).Of(dice.Pick("fit", "forecast")).WithOneFile(dice, file => file.Damaged(dice));

    /// <summary>Formats are told by their bytes, so the files keep their names.</summary>
    public FuzzCase AnyFormat()
    {
        FuzzFile[] files = dice.Chance(0.25) ? [OfAnotherProgram()] : SoundInputs.Data(dice);
        var options = dice.Maybe(" --skip-bad-rows") + dice.Maybe(" --hidden include", 0.2);
        var sound = new FuzzCase($"inspect {SoundInputs.NamesOf(files)}{options}", files);
        return sound.WithOneFile(dice, file => OfOtherPrograms.Contains(file.Name) ? Within(file) : InAnyFormat(file));
    }

    public FuzzCase Analysis()
    {
        var analysis = new FuzzFile("a.yaml", SavedOptions).Damaged(dice);
        var study = dice.Pick("inspect", "inspect", "fit", "forecast", "monitor", "review");
        var beside = dice.Pick("", "", "sales.csv claims.csv", "--where part=pump", $"--save {FuzzCase.Analysis}");
        return new FuzzCase($"{study} {analysis.Name} {beside}", [analysis, .. SoundInputs.Fleet]);
    }

    private FuzzFile OfAnotherProgram()
    {
        var name = dice.Pick(OfOtherPrograms);
        return FuzzFile.Of(name, Tables.Saved(name));
    }

    // Either one cell is odd in a sound file, or the file itself is damaged. It may then be packed.
    private FuzzFile InAnyFormat(FuzzFile csv)
    {
        List<string[]> rows = [.. csv.Text.TrimEnd().Split('\n').Select(line => line.Split(','))];
        var hasOddCell = dice.Chance(0.3);
        if (hasOddCell)
        {
            var row = dice.Pick<string[]>(rows);
            row[dice.Below(row.Length)] = Mutations.OddWord(dice);
        }

        var saved = FuzzFile.Of(csv.Name, TableFormats.Write(dice.Pick(TableFormats.All), rows));
        var file = hasOddCell ? saved : Within(saved);
        return dice.Below(8) switch
        {
            0 => FuzzFile.Of(file.Name, TableFormats.Gzip(file.Bytes)),
            1 => FuzzFile.Of(file.Name, TableFormats.Zip(("folder/table", file.Bytes))),
            _ => file,
        };
    }

    // A zip's checksum would catch damage before any parser saw it, so mostly a part is damaged and zipped again.
    private FuzzFile Within(FuzzFile file)
    {
        if (!file.Text.StartsWith("PK", StringComparison.Ordinal) || dice.Chance(0.1))
        {
            return DamagedAsItsKind(file);
        }

        var parts = Workbooks.Parts(file.Bytes).Where(part => part.Value.Length > 0).ToDictionary();
        var largest = parts.MaxBy(part => part.Value.Length).Key;
        var name = dice.Chance(0.5) ? largest : dice.Pick<string>([.. parts.Keys]);
        var part = DamagedAsItsKind(FuzzFile.Of(name, parts[name]));
        return FuzzFile.Of(file.Name, Workbooks.With(parts, name, part.Bytes));
    }

    private FuzzFile DamagedAsItsKind(FuzzFile file) =>
        file.Text.Contains('\0') ? FuzzFile.Of(file.Name, Mutations.OfBinary(file.Bytes, dice)) : file.Damaged(dice);
}
