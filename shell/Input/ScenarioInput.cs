using MediaMod.Core.Scenarios;

namespace MediaMod.Shell.Input;

/// <summary>A scenario as the user gave it: the defaults, then a file, then flags. It remembers where each key came from.</summary>
internal sealed class ScenarioInput
{
    private readonly Dictionary<string, string> _places = [];
    private readonly List<string> _unreadable = [];

    public ScenarioInput(IEnumerable<Entry> file, IEnumerable<Entry> flags)
    {
        Apply(file, mayRepeat: false);
        Apply(flags, mayRepeat: true);
    }

    public Scenario Scenario { get; private set; } = Scenario.Paper;

    /// <summary>Keys that were changed but that the duct's shape leaves unused.</summary>
    public IEnumerable<string> Warnings =>
        (Scenario.IsTube ? (string[])["duct.height", "duct.width"] : ["duct.diameter"])
            .Where(key =>
                _places.ContainsKey(key)
                && Entry.ParameterOf(key) is var parameter
                && parameter.Get(Scenario) != parameter.Get(Scenario.Paper)
            )
            .Select(key =>
                $"{_places[key]}: {key} has no effect, because duct.shape is \"{(Scenario.IsTube ? "tube" : "rectangle")}\""
            );

    /// <summary>Refuses with every unreadable and invalid value at once, and only then with the failed conditions.</summary>
    public ValidScenario Validate(Violations violations)
    {
        var result = Scenario.Validate(violations);
        if (result.IsLeft || _unreadable.Count > 0)
        {
            RefuseInvalid(result.IsLeft ? ((LanguageExt.Seq<Problem>)result).AsEnumerable() : []);
        }

        return result.OrRefuse();
    }

    /// <summary>For commands that go on to change keys, and so judge each point: only what no point can mend is refused.</summary>
    public Scenario ForStudy(IEnumerable<string> varied)
    {
        string[] keys = [.. varied];
        RefuseInvalid(ScenarioValidation.InvalidFixedValues(Scenario, keys));
        return Scenario;
    }

    private void RefuseInvalid(IEnumerable<Problem> problems)
    {
        string[] messages =
        [
            .. _unreadable,
            .. problems
                .OfType<InvalidValue>()
                .Select(problem =>
                    _places.TryGetValue(problem.Key, out var place) ? $"{place}: {problem}" : problem.Message
                ),
        ];
        if (messages.Length > 0)
        {
            throw Refusal.BadInput(messages);
        }
    }

    private void Apply(IEnumerable<Entry> entries, bool mayRepeat)
    {
        const int EnoughProblems = 200;
        var seen = new Dictionary<string, (string Key, string Place)>();
        foreach (var entry in entries.TakeWhile(_ => _unreadable.Count < EnoughProblems))
        {
            try
            {
                var parameter = Entry.ParameterOf(entry.Key);
                var value = Quantity.Read(parameter, entry.Text);
                var quantity = value.Word == Parameter.None ? parameter.Key : parameter.StandsFor ?? parameter.Key;
                if (seen.TryGetValue(quantity, out var earlier) && (earlier.Key != parameter.Key || !mayRepeat))
                {
                    throw new FormatException(
                        $"{parameter.Key} sets what {earlier.Key} has set already ({earlier.Place}); keep one"
                    );
                }

                (seen[quantity], _places[parameter.Key]) = ((parameter.Key, entry.Place), entry.Place);
                Scenario = parameter.Allows(value)
                    ? parameter.Set(Scenario, value)
                    : throw new FormatException(InvalidValue.OutOfRange(parameter, value).Message);
            }
            catch (FormatException failure)
            {
                _unreadable.Add($"{entry.Place}: {failure.Message}");
            }
        }
    }
}
