using MediaMod.Benchmarks;

Action? benchmark = args switch
{
    ["particles", var smoldyn] => () => Particles.Beside(smoldyn),
    ["sweep", var python] => () => Sweeps.Beside(python),
    ["commands"] => Commands.Measure,
    _ => null,
};
if (benchmark is null)
{
    Console.Error.WriteLine("usage: particles PATH_TO_SMOLDYN | sweep PYTHON_WITH_SCIPY | commands");
    return 2;
}

benchmark();
return 0;
