using static MediaMod.Benchmarks.Measured;

namespace MediaMod.Benchmarks;

/// <summary>The paper's duct in Smoldyn and in MediaMod: 1000 molecules, 4000 steps.</summary>
internal static class Particles
{
    private const double StepsInRealization = 4e6;

    public static void Beside(string smoldyn)
    {
        var peer = Of(smoldyn, $"\"{Measured.Beside("peers/smoldyn-duct.txt")}\" --define SEED=1 -s -t", runs: 15);
        var peerRate = StepsInRealization / peer.Cpu;
        Print("Smoldyn", $"{peerRate:0.0e0} steps per CPU s");
        Measured Stepping(string what, string arguments, string environment = "")
        {
            var run = Tool("simulate --format json --method stepped " + arguments, environment: environment);
            Print(
                what,
                $"{run["particle_steps"] / run.Cpu:0.0e0} steps per CPU s, {run["particle_steps"] / run.Cpu / peerRate:0} x Smoldyn; {run}"
            );
            return run;
        }

        var one = Stepping("stepped, one thread", "--realizations 2000 --threads 1");
        var two = Stepping("stepped, two threads", "--realizations 2000 --threads 2");
        Print("two threads against one", $"{one.Wall / two.Wall:0.00} x");
        Stepping("stepped, one thread, AVX2", "--realizations 500 --threads 1", "DOTNET_EnableAVX512=0");
        Stepping("stepped, ten times the molecules", "--realizations 50 --set system.molecules=1e4");

        const string Laminar = "--threads 1 --set model=physical --set flow.profile=laminar --realizations ";
        Stepping("laminar tube", Laminar + "2000 --set duct.shape=tube");
        Stepping("laminar rectangle, with its solver", Laminar + "2000");

        var jump = Tool("simulate --threads 1 --realizations 1e5");
        Print(
            "jump, ten times the realizations",
            $"{jump.Cpu / 2e5 * 1e6:0} us a realization, {peer.Cpu / (jump.Cpu / 2e5):0} x Smoldyn; {jump}"
        );
        Print("jump, the paper's run", $"{Tool("simulate")}");
        Print("stepped, the paper's run", $"{Tool("simulate --method stepped", runs: 1)}");
    }
}
