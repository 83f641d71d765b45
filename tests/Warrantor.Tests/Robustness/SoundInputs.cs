namespace Warrantor.Tests.Robustness;

/// <summary>Small, sound inputs that use many features, and on which every study is quick.</summary>
internal static class SoundInputs
{
    private const int Units = 150;

    // Every so many units claim.
    private const int UnitsPerClaim = 3;

    private static readonly string[] Examples =
    [
        "plan-today",
        "price",
        "price-mileage",
        "resale",
        "maintain",
        "maintain-memory",
    ];

    /// <summary>An Open-PSA file with every kind of gate, event and expression that is read.</summary>
    public static FuzzFile Tree { get; } =
        new(
            "cold-store.xml",
            """
            <opsa-mef>
            <define-fault-tree name="store">
            <define-gate name="top"><or><gate name="cooling"/><gate name="power"/><house-event name="flood"/>
            <basic-event name="condenser-fan"/><event name="expansion-valve"/></or></define-gate>
            <define-gate name="cooling" role="private"><atleast min="2"><basic-event name="compressor-1"/>
            <basic-event name="compressor-2"/><basic-event name="door"/></atleast></define-gate>
            <define-gate name="power"><and><basic-event name="mains"/><basic-event name="generator"/>
            <basic-event name="cell"/></and></define-gate>
            </define-fault-tree>
            <model-data>
            <define-house-event name="flood"><constant value="false"/></define-house-event>
            <define-parameter name="rate" unit="years-1"><div><int value="1"/><float value="4"/></div>
            </define-parameter>
            <define-basic-event name="mains"><exponential><parameter name="rate"/><system-mission-time/></exponential>
            </define-basic-event>
            <define-basic-event name="cell"><Weibull><float value="9000"/><float value="1.5"/><float value="0"/>
            <system-mission-time/></Weibull></define-basic-event>
            <define-basic-event name="door"><beta-deviate><float value="1"/><float value="30"/></beta-deviate>
            </define-basic-event>
            </model-data>
            </opsa-mef>
            """
        );

    private static FuzzFile Sales { get; } =
        Table("sales.csv", "serial,built,sold,plant", Units, unit =>
            $"S{unit},{Day(SoldOn(unit) - 20)},{Day(SoldOn(unit))},{(unit % 4 == 0 ? "North" : "South")}"
        );

    private static FuzzFile Claims { get; } =
        Table("claims.csv", "serial,claimed,reported,part,odometer,cost,currency,status", Units / UnitsPerClaim, Claim);

    private static FuzzFile Lives { get; } =
        Table("lives.csv", "age (months),failed,count,part,load,cost", 24, row =>
            $"{2 + (row * 7 % 23)},{Math.Min(1, row % 3)},{1 + (row % 4)},{PartOf(row)},{5 + (row % 5)},{40 + row}"
        );

    private static FuzzFile Chart { get; } =
        new(
            "chart.csv",
            """
            month,shipped,2023-01,2023-02,2023-03,2023-04,2023-05
            2023-01,900,2,5,6,8,9
            2023-02,800,,1,4,7,8
            2023-03,950,,,3,5,8
            2023-04,700,,,,2,4
            2023-05,820,,,,,3

            """
        );

    public static FuzzFile[] Fleet => [Sales, Claims];

    /// <summary>The files of field data in one of the layouts.</summary>
    public static FuzzFile[] Data(Dice dice) => dice.Pick(Fleet, Fleet, [Lives], [Chart]);

    /// <summary>The command for one of the examples, and its scenario without the comments.</summary>
    public static (string Study, FuzzFile File) Scenario(Dice dice)
    {
        var example = dice.Pick(Examples);
        var lines = FuzzFile.Example($"{example}.yaml").Text.Split('\n').Select(line => line.Split('#')[0].TrimEnd());
        return (example.Split('-')[0], new FuzzFile("s.yaml", string.Join('\n', lines.Where(line => line.Length > 0))));
    }

    public static string NamesOf(IEnumerable<FuzzFile> files) => string.Join(' ', files.Select(file => file.Name));

    public static FuzzFile Table(string name, string header, int count, Func<int, string> row) =>
        new(name, string.Join('\n', Enumerable.Range(0, count).Select(row).Prepend(header)) + "\n");

    /// <summary>The date so many days after 2022 began.</summary>
    public static string Day(int day) => $"{new DateOnly(2022, 1, 1).AddDays(day):yyyy-MM-dd}";

    private static int SoldOn(int unit) => 4 * unit;

    private static string PartOf(int row) => row % 2 == 0 ? "pump" : "seal";

    private static string Claim(int row)
    {
        var unit = row * UnitsPerClaim;
        var age = 10 + (row * 37 % 300);
        var claimed = SoldOn(unit) + age;
        var status = row % 7 == 0 ? "Open" : "Paid";
        return $"S{unit},{Day(claimed)},{Day(claimed + (row % 9))},{PartOf(row)},{30 * age},{40 + row}.5,EUR,{status}";
    }
}
