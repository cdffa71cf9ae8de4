namespace MediaMod.Workbench.Input;

/// <summary>Builds a scenario from the defaults, then a file, then flags, and remembers where each key was set.</summary>
internal sealed class ScenarioInput
{
    private const int MaxProblems = 200;

    private readonly Dictionary<string, string> _locations = [];
    private readonly List<InvalidValue> _readErrors = [];
    private readonly List<string> _warnings = [];
    private readonly List<Given> _setByUser = [];
    private readonly double? _molarMass;

    public ScenarioInput(FileEntries file, IReadOnlyList<Entry> flags)
    {
        _molarMass = MolarMassIn([.. file.Entries, .. flags]);

        var fromFile = Read(file.Entries, mayRepeat: false);
        Apply(fromFile);
        CheckDerivedKeys(fromFile, file.IsResult);

        var fromFlags = Read(flags, mayRepeat: true);
        _readErrors.AddRange(Alternatives(fromFlags).Select(pair => SetTwice(pair.Later, pair.Earlier)));
        Apply(fromFlags);

        _setByUser.AddRange(file.IsResult ? fromFlags : [.. fromFile, .. fromFlags]);
    }

    public Scenario Scenario { get; private set; } = Scenario.Paper;

    /// <summary>Whether the user set a key. A result file's keys do not count, since it lists them all.</summary>
    public bool WasChosen(string key) => _setByUser.Exists(given => given.Parameter.Key == key);

    /// <summary>
    /// The value with which --set would give a key its place in this scenario, as the user wrote it if they did. There is
    /// none for a key that keeps its default, or that another key replaces.
    /// </summary>
    public Option<string> TextToSet(Parameter parameter)
    {
        if (AlternativeKeys.In(Scenario).Any(pair => pair.Replaced == parameter))
        {
            return Option<string>.None;
        }

        var value = parameter.Get(Scenario);
        if (_setByUser.FindLast(given => given.Parameter == parameter && given.Value == value) is { } written)
        {
            return written.Text.Trim();
        }

        return value == parameter.Default ? Option<string>.None : value.ToString();
    }

    /// <summary>Warns of values that are given but have no effect, even while a study changes the varied keys.</summary>
    public IEnumerable<string> Warnings(string[] varied)
    {
        var ofUnusedKeys =
            from unused in UnusedKeys.In(Scenario, varied)
            let key = unused.Key
            where varied.Contains(key.Key) || key.Get(Scenario) != key.Default
            select Located(key.Key, $"{key.Key} has no effect, because {unused.Reason}");
        return _warnings.Concat(ofUnusedKeys);
    }

    /// <summary>Reports all unreadable and invalid values at once, and checks the conditions if there are none.</summary>
    public Either<Seq<Problem>, ValidScenario> Validate(Violations violations) =>
        WithReadErrors(ScenarioValidation.InvalidValues(Scenario)).Bind(scenario => scenario.Validate(violations));

    /// <summary>Checks only the keys that a study does not vary, since the study validates each of its points.</summary>
    public Either<Seq<Problem>, Scenario> ForStudy(string[] varied) =>
        WithReadErrors(ScenarioValidation.InvalidFixedValues(Scenario, varied));

    private Either<Seq<Problem>, Scenario> WithReadErrors(List<InvalidValue> invalid)
    {
        var located = invalid.Select(problem => new InvalidValue(problem.Key, Located(problem.Key, problem.Message)));
        return _readErrors.Concat(located).OrElse(() => Scenario);
    }

    private string Located(string key, string message) =>
        _locations.TryGetValue(key, out var place) ? $"{place}: {message}" : message;

    /// <summary>Reads the molar mass first, for concentrations by mass. If it is invalid, that is reported later.</summary>
    private static double? MolarMassIn(Entry[] entries)
    {
        var entry = entries.LastOrDefault(entry => entry.Sets("molecule.mass"));
        return entry is null || Read(entry, molarMass: null).Fails(out _, out var given) ? null : given.Value.Number;
    }

    private static Either<Seq<Problem>, Given> Read(Entry entry, double? molarMass)
    {
        Either<Seq<Problem>, Given> InRange(Parameter parameter, Setting value) =>
            parameter.Allows(value)
                ? new Given(parameter, value, entry.Text, entry.Place)
                : InvalidValue.OutOfRange(parameter, value).Alone();

        return from parameter in Entry.ParameterOf(entry.Key)
            from value in Quantity.Read(parameter, entry.Text, molarMass: molarMass)
            from given in InRange(parameter, value)
            select given;
    }

    private List<Given> Read(IEnumerable<Entry> entries, bool mayRepeat)
    {
        List<Given> read = [];
        foreach (var entry in entries.TakeWhile(_ => _readErrors.Count < MaxProblems))
        {
            if (Read(entry, _molarMass).Fails(out var problems, out var given))
            {
                _readErrors.Add(new(entry.Key, $"{entry.Place}: {problems.Head}"));
                continue;
            }

            if (!mayRepeat && read.Find(other => other.Parameter.Key == given.Parameter.Key) is { } earlier)
            {
                _readErrors.Add(SetTwice(given, earlier));
            }

            read.Add(given);
        }

        return read;
    }

    /// <summary>Keys that replace others are applied last, because setting a velocity would clear a flow rate.</summary>
    private void Apply(List<Given> values)
    {
        var ordinary = values.Where(given => given.Parameter.Replaces is null);
        var replacing = values.Where(given => given.Parameter.Replaces is not null);
        foreach (var given in ordinary.Concat(replacing))
        {
            Scenario = given.Parameter.Set(Scenario, given.Value);
            _locations[given.Parameter.Key] = given.Place;
        }
    }

    /// <summary>A file may hold both a flow rate and the velocity that follows from it, as result files do.</summary>
    private void CheckDerivedKeys(List<Given> fromFile, bool isResult)
    {
        const double RelativeTolerance = 1e-9;
        foreach (var (earlier, later) in Alternatives(fromFile))
        {
            var replacement = earlier.Parameter.Replaces is null ? later : earlier;
            var derived = earlier.Parameter.Replaces is null ? earlier : later;
            var expected = derived.Parameter.Get(Scenario.Resolved());
            if (Math.Abs(derived.Value.Number / expected.Number - 1) < RelativeTolerance)
            {
                continue;
            }

            if (isResult)
            {
                _warnings.Add(
                    $"{derived.Place}: it is not used, since {replacement.Parameter.Key} gives {derived.Parameter.Assignment(expected)}; remove {replacement.Parameter.Key} to use it"
                );
            }
            else
            {
                _readErrors.Add(SetTwice(later, earlier));
            }
        }
    }

    /// <summary>Finds keys that set the same quantity, such as a velocity and a flow rate.</summary>
    private static IEnumerable<GivenTwice> Alternatives(List<Given> values) =>
        from given in values.Where(given => given.Value.IsNumber).DistinctBy(given => given.Parameter.Key)
        group given by given.Parameter.Replaces ?? given.Parameter.Key into alternatives
        where alternatives.Count() > 1
        select new GivenTwice(alternatives.First(), alternatives.Last());

    private static InvalidValue SetTwice(Given later, Given earlier) =>
        new(
            later.Parameter.Key,
            $"{later.Place}: {later.Parameter.Key} sets what {earlier.Parameter.Key} has set already ({earlier.Place}); keep one"
        );

    private sealed record Given(Parameter Parameter, Setting Value, string Text, string Place);

    private sealed record GivenTwice(Given Earlier, Given Later);
}
