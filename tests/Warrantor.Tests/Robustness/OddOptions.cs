using Warrantor.Files.Scenarios;
using Warrantor.Inputs;
using Warrantor.Studies;

namespace Warrantor.Tests.Robustness;

/// <summary>
/// Sound inputs with odd options. Options and keys come from the studies' own records, so a new one is tried at once.
/// </summary>
internal sealed class OddOptions(Dice dice)
{
    // Lifetimes and structures hold more of themselves without end.
    private const int DeepestKey = 4;

    // These only say how long to work, so a large one is slow by request.
    private static readonly string[] Efforts = ["draws", "evaluations", "population", "runs", "simulate"];

    private static readonly string[] Days =
    [
        "2023-03-31",
        "2023-12-31",
        "2022-01-01",
        "2023-04",
        "2030-06-15",
        "03/04/2023",
        "0001-01-01",
        "9999-12-31",
    ];

    private static readonly string[] Rates = ["5%/year", "-99.9%/day", "900%/hour", "0%/week", "1e-300/year", "5%"];

    // For the options that are text with a grammar of its own.
    private static readonly Dictionary<string, string[]> Phrases = new()
    {
        ["as_of"] = Days,
        ["by"] = ["part", "plant", "serial", "cost", "load", "sold", "month"],
        ["column"] = ["claimed=reported", "sold=built", "cost=odometer", "time=load", "part=serial", "count=cost"],
        ["covariate"] = ["load", "log:load", "arrhenius:load", "category:load", "part", "plant", "log:part", "cost"],
        ["currency"] = ["EUR", "USD", "€", "<b>", "\uFFFF", "\"", "{0}"],
        ["encoding"] = ["utf-16", "utf-32", "utf-7", "shift_jis", "windows-1256", "ibm037", "65001"],
        ["exchange"] = ["EUR=0.9", "EUR=1e300", "EUR=1e-300", "EUR=0", "USD=2"],
        ["fix"] = ["shape=2", "shape=0.01", "shape=100", "sigma=1", "scale=1"],
        ["given"] = ["load=7", "load=-273.15", "load=1e300", "part=pump", "plant=West"],
        ["model"] = ["weibull", "gamma", "lognormal", "power-law", "renewal", "claim-rates", "combined"],
        ["sheet"] = ["1", "0", "Data", "a,b", ",,"],
        ["where"] = ["status=Paid", "status!=Paid,Open", "part=pump", "plant!=North", "serial=S3", "failed=0"],
        ["compare"] = ["s.yaml"],
    };

    private static readonly Dictionary<string, string[]> NumericKeys = new()
    {
        ["plan"] = ["unit_cost", "demand.today.units", "lifetime.shape", "decisions.base_warranty", "discount_rate"],
        ["price"] = ["repair_cost.mean", "warranty.length", "lifetime.scale", "units", "discount_rate"],
        ["resale"] = ["repair_cost", "age", "lifetime.shape", "new_price"],
        ["maintain"] = ["mission.duration", "break.crew", "components.0.age", "components.0.state"],
    };

    public FuzzCase ForData()
    {
        var study = dice.Pick<DataStudy>([.. Study.All.OfType<DataStudy>()]);
        var files = SoundInputs.Data(dice);
        var save = dice.Maybe($"--save {FuzzCase.Analysis}", 0.2);
        return new FuzzCase($"{study.Name} {SoundInputs.NamesOf(files)} {save}", files)
        {
            Options = [.. Some(study).SelectMany(key => Typed(key, study.Name))],
        };
    }

    public FuzzCase ForScenario()
    {
        var (kind, file) = SoundInputs.Scenario(dice);
        var study = Named(dice.Chance(0.25) ? "sweep" : kind);
        var keys = Some(study).Union(study.Options.Where(key => key.Name == "vary")).ToList();
        if (keys.Exists(key => key.Name == "uncertain"))
        {
            keys.AddRange(study.Options.Where(key => key.Name == "draws").Except(keys));
        }

        return new FuzzCase($"{study.Name} {file.Name}", file)
        {
            Options = [.. keys.SelectMany(key => Typed(key, kind))],
        };
    }

    /// <summary>Sets any key that the kind of scenario has, whether or not the example uses it.</summary>
    public FuzzCase ForKey()
    {
        var (kind, file) = SoundInputs.Scenario(dice);
        return new FuzzCase($"{kind} {file.Name}", file) { Options = ["--set", Assignment(kind)] };
    }

    /// <summary>A few of a study's options.</summary>
    public List<InputKey> Some(Study study)
    {
        InputKey[] keys = [.. study.Options.Where(key => key.IsOffered && key.Name != "threads")];
        var chosen = Enumerable.Range(0, dice.Pick(1, 2, 3)).Select(_ => dice.Pick(keys));
        return [.. chosen.DistinctBy(key => key.Name)];
    }

    /// <summary>An option's value, as it would be typed for a kind of study.</summary>
    public string ValueOf(InputKey key, string kind) =>
        key.Name switch
        {
            _ when Efforts.Contains(key.Name) => dice.Pick("0", "1", "2", "3", "5", "-1", "2.5"),
            _ when dice.Chance(0.1) => Mutations.OddWord(dice),
            "set" => Assignment(kind),
            "uncertain" => Slipped($"{dice.Pick(NumericKeys[kind])}={Range()}"),
            "vary" => $"{dice.Pick(NumericKeys[kind])}={dice.Number(2)},{Mutations.OddWord(dice)}",
            _ when Phrases.TryGetValue(key.Name, out var phrases) => Slipped(dice.Pick(phrases)),
            _ when Form.ItemOfList(key.Type) == typeof(double) => $"{Number(key)},{Number(key)}",
            _ => OfType(key),
        };

    private static Study Named(string name) => Study.All.Single(study => study.Name == name);

    private static IEnumerable<(string Path, InputKey Key)> KeysWithin(Type block, string path, int depth)
    {
        foreach (var key in InputKey.Of(Form.BlockOf(block)))
        {
            var own = InputKey.Join(path, key.Name);
            yield return (own, key);

            var item = Form.ItemOfList(key.Type);
            var inner = item ?? key.Type;
            var isBlock = !Form.IsScalar(inner) && !inner.IsGenericType && depth < DeepestKey;
            foreach (var each in isBlock ? KeysWithin(inner, item is null ? own : $"{own}.0", depth + 1) : [])
            {
                yield return each;
            }
        }
    }

    private string[] Typed(InputKey key, string kind)
    {
        var name = "--" + key.Name.Replace('_', '-');
        return key.Type == typeof(bool) ? [name] : [name, ValueOf(key, kind)];
    }

    private string Assignment(string kind)
    {
        if (dice.Chance(0.1))
        {
            var marks = $"{{{dice.Pick(NumericKeys[kind])}: {dice.Pick("1", "3", "150", "900", "6%/year")}}}";
            return $"{Borrowed.Key}={Slipped(marks)}";
        }

        // Most keys are deep within lifetimes, so the depth is drawn first.
        var deepest = 1 + dice.Below(DeepestKey);
        var keys = KeysWithin(((ScenarioStudy)Named(kind)).ScenarioType, "", depth: 1);
        var (path, key) = dice.Pick([.. keys.Where(each => each.Path.Split('.').Length <= deepest)]);
        return $"{path}={(dice.Chance(0.3) ? Mutations.OddWord(dice) : OfType(key))}";
    }

    private string OfType(InputKey key) =>
        key.Type switch
        {
            { IsEnum: true } => dice.Pick(Form.Choices(key.Type)),
            _ when key.Type == typeof(bool) => dice.Pick("true", "false"),
            _ when key.Type == typeof(DateOnly) => dice.Pick(Days),
            _ when key.Type == typeof(string) => Mutations.OddWord(dice),
            _ when key.IsMoneyRate && dice.Chance(0.5) => dice.Pick(Rates),
            _ => Number(key),
        };

    // Often at an end of what is allowed.
    private string Number(InputKey key)
    {
        var allowed = key.Allowed;
        var number = dice.Chance(0.3)
            ? dice.Pick(allowed.Min, allowed.Max)
            : dice.Value(allowed.Max <= 1 ? 0.4 : 8, allowed.Min, allowed.Max);
        return Dice.Show(key.Type == typeof(int) || key.Type == typeof(long) ? Math.Round(number) : number);
    }

    private string Range() =>
        dice.Chance(0.2) ? $"{dice.Pick(Rates)}:{dice.Pick(Rates)}" : $"{dice.Number(1)}:{dice.Number(4)}";

    private string Slipped(string phrase) => dice.Chance(0.2) ? Mutations.Of(phrase, dice) : phrase;
}
