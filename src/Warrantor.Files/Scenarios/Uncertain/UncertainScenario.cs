using Warrantor.Uncertainty;

namespace Warrantor.Files.Scenarios;

/// <summary>A scenario with the inputs that --uncertain names, checked before anything is solved.</summary>
internal sealed class UncertainScenario
{
    private const string Option = "--uncertain";
    private const int MostInputs = 100;

    // Between whole ends, this share of the way is no whole number.
    private const double OddShare = 1 / Math.PI;

    private readonly ScenarioFile file;
    private readonly Func<ScenarioFile, object> bind;

    // Fitted lifetimes are ranked by an age that only the solved study knows.
    private readonly List<Func<double, UncertainInput>> inputs = [];
    private readonly List<string> taken = [];
    private readonly List<string> warnings = [];

    /// <param name="file">The scenario.</param>
    /// <param name="asked">Each is KEY=LOW:HIGH, or the key of a fitted lifetime.</param>
    /// <param name="bind">Makes the typed scenario.</param>
    public UncertainScenario(ScenarioFile file, IEnumerable<string> asked, Func<ScenarioFile, object> bind)
    {
        this.file = file;
        this.bind = bind;
        foreach (var text in asked)
        {
            Add(text, new Place($"{Option} {text}"));
        }
    }

    public IReadOnlyList<string> Warnings => warnings;

    private MapNode Root => file.Root;

    /// <param name="horizon">The age by whose failures lifetimes are ranked.</param>
    public UncertainInputs Inputs(double horizon)
    {
        var all = inputs.ConvertAll(make => make(horizon));
        object ScenarioAt(double[] shares)
        {
            var root = all.Zip(shares).Aggregate(Root, (drawn, each) => each.First.ApplyTo(drawn, each.Second));
            try
            {
                return bind(file with { Root = root });
            }
            catch (BadInputException bad)
            {
                throw new NoAnswerException($"{bad.Diagnostics[0].Message}.");
            }
        }

        return new UncertainInputs(all.ConvertAll(input => input.Key), ScenarioAt);
    }

    private static bool IsWithin(string path, string block) =>
        $"{path}.".StartsWith($"{block}.", StringComparison.Ordinal);

    private static bool IsFit(Node node) => node is MapNode && node.Child("fit") is not null;

    private void Add(string text, Place place)
    {
        var parts = text.Split('=', 2, StringSplitOptions.TrimEntries);
        var keys = parts[0].Split(',', StringSplitOptions.TrimEntries);
        if (!keys.All(Override.IsKey))
        {
            throw new BadInputException(place, "write KEY=LOW:HIGH with a dotted key, such as lifetime.shape=1.5:2.5");
        }

        if (parts is [var name, var range])
        {
            AddRange(name, keys, WrittenRange.Read(range, place, keys.All(ScenarioNumbers.IsRate)));
        }
        else
        {
            AddFits(parts[0], place);
        }

        if (inputs.Count > MostInputs)
        {
            throw new BadInputException(place, Text.Of($"at most {MostInputs} inputs can be uncertain; name fewer"));
        }
    }

    private void AddRange(string name, string[] keys, WrittenRange range)
    {
        foreach (var key in keys)
        {
            if (WhyNoInput(key) is { } reason)
            {
                throw new BadInputException(range.Place, reason);
            }

            Take(Root.Find(key)?.Path ?? key, range.Place);
        }

        var input = new UncertainInput(name, keys, range.At);
        RequireValid(input, 0);
        RequireValid(input, 1);
        var isWhole = double.IsInteger(range.Low) && double.IsInteger(range.High) && !IsValid(input, OddShare);
        inputs.Add(_ => input with { ValueAt = (range with { IsWhole = isWhole }).At });
        warnings.AddRange(keys.SelectMany(key => WarningsOf(key, keys, range)));
    }

    private string? WhyNoInput(string key)
    {
        var steps = key.Split('.');
        var blocks = Enumerable.Range(1, steps.Length - 1).Select(count => string.Join('.', steps[..count]));
        if (blocks.FirstOrDefault(block => Root.Find(block) is { } found && IsFit(found.Value)) is { } fitted)
        {
            return $"{fitted} is fitted to data; {Option} {fitted} draws it from that fit";
        }

        if (steps[0] == "decisions" && !key.EndsWith("_margin", StringComparison.Ordinal))
        {
            return $"{key} is yours to decide, and so not uncertain; a sweep shows the answer for several values of it";
        }

        if (ScenarioNumbers.AreCodes(steps[0]) || ScenarioNumbers.AreCodes(steps[^1]) || steps[^1] == "crew")
        {
            return $"{key} is no amount to draw; a sweep shows the answer for several values of it";
        }

        return Root.Find(key) is { Value: not ScalarNode } block
            ? $"{key} is {block.Value.Describe()}, not one number{Suggestion(key, block.Value)}"
            : null;
    }

    private static string Suggestion(string key, Node block) =>
        IsFit(block) ? $"; {Option} {key} draws it from its fit"
        : block
            .Leaves()
            .FirstOrDefault(leaf =>
                leaf.Value.Number is not null && !ScenarioNumbers.AreCodes(leaf.Path.Split('.')[^1])
            )
            .Path
            is { } first
            ? $"; name one, such as {key}.{first}"
        : "";

    private IEnumerable<string> WarningsOf(string key, string[] together, WrittenRange range)
    {
        if (Root.Find(key) is not { } found)
        {
            yield break;
        }

        if (range.Leaves(found.Value, key))
        {
            yield return $"The scenario's own {key}, {((ScalarNode)found.Value).Text}, is outside its uncertain range, "
                + "so the recommended decisions are for a value that no draw has.";
        }

        // An alias is the very same node in another place.
        var places = Root.Within("").Where(each => ReferenceEquals(each.Value, found.Value)).Select(each => each.Path);
        if (places.Except(together.Select(each => Root.Find(each)?.Path)).FirstOrDefault() is { } other)
        {
            yield return $"{key} was drawn alone, though the scenario gives its value to {Root.Named(other)} too. To "
                + $"draw them as one, join the keys with commas: "
                + $"{Option} {string.Join(',', together)},{Root.Named(other)}=LOW:HIGH.";
        }
    }

    /// <summary>Places that ask for the same fit are one input. A system's lifetimes are its components'.</summary>
    private void AddFits(string key, Place place)
    {
        var block = Root.Find(key) ?? (key == "lifetime" ? Root.Find("components") : null);
        var fits = block?.Value.Within(block.Value.Path).Where(each => IsFit(each.Value)).ToList() ?? [];
        if (fits.Count == 0)
        {
            throw new BadInputException(place, WhyNoFit(key));
        }

        fits.ForEach(fit => Take(fit.Path, place));
        var fitted = file.Fits with { ScenarioUnit = ScenarioFile.UnitOf(Root) ?? TimeUnit.Month };
        var groups = fits.GroupBy(fit => FittedLifetimes.RequestOf(LifetimeBlock.Of(fit.Value))).ToList();
        foreach (var group in groups)
        {
            var name = groups.Count == 1 ? key : Root.Named(group.First().Path);
            inputs.Add(horizon =>
            {
                var lifetimeAt = fitted.Plausible(LifetimeBlock.Of(group.First().Value), horizon);
                return new(name, [.. group.Select(fit => fit.Path)], share =>
                    ScenarioNumbers.Written(place, lifetimeAt(share))
                );
            });
        }
    }

    private string WhyNoFit(string key)
    {
        var lifetimes = Root.Within("")
            .Where(each => each.Value is MapNode && each.Value.Child("distribution") is not null);
        var own = Root.Find(key)?.Path ?? (key == "lifetime" ? "components" : key);
        var parameters = lifetimes
            .Where(each => IsWithin(each.Path, own))
            .SelectMany(each => each.Value.Within(each.Path));
        return parameters.FirstOrDefault(each => each.Value is ScalarNode { Number: not null }).Path is { } parameter
            ? $"{key} is not fitted to data, so nothing says how uncertain it is; give it a fit, or give a parameter a "
                + $"range, as {Option} {Root.Named(parameter)}=LOW:HIGH"
            : $"needs a range, as {Option} {key}=LOW:HIGH; only a fitted lifetime goes without one";
    }

    private void Take(string path, Place place)
    {
        if (taken.Contains(path))
        {
            throw new BadInputException(place, $"{Root.Named(path)} is named twice; give it one range");
        }

        taken.Add(path);
    }

    private void RequireValid(UncertainInput input, double share)
    {
        try
        {
            bind(file with { Root = input.ApplyTo(Root, share) });
        }
        catch (BadInputException bad)
        {
            var place = input.ValueAt(share).Place;
            throw new BadInputException([.. bad.Diagnostics.Select(fault => fault with { Place = place })]);
        }
    }

    private bool IsValid(UncertainInput input, double share)
    {
        try
        {
            RequireValid(input, share);
            return true;
        }
        catch (BadInputException)
        {
            return false;
        }
    }
}
