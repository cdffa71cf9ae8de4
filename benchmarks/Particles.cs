using static MediaMod.Benchmarks.Measured;

namespace MediaMod.Benchmarks;

/// <summary>The paper's duct in Smoldyn and in MediaMod: 1000 molecules, 4000 steps.</summary>
internal static class Particles
{
    private const double StepsInRealization = 4e6;
    private const string Laminar = "--threads 1 --set model=physical --set flow.profile=laminar --realizations 1000";

    public static void Beside(string smoldyn)
    {
        var peer = Of(smoldyn, $"\"{Measured.Beside("peers/smoldyn-duct.txt")}\" --define SEED=1 -s -t", runs: 15);
        var peerRate = StepsInRealization / peer.Cpu;
        Print("Smoldyn", $"{peerRate:0.0e0} steps per CPU s");

        Measured Stepping(string what, string arguments, string environment = "")
        {
            var run = Tool("simulate --format json --method stepped " + arguments, environment: environment);
            Print(what, $"{RateOf(run):0.0e0} steps per CPU s, {RateOf(run) / peerRate:0} x Smoldyn; {run}");
            return run;
        }

        var plug = Stepping("stepped, one thread", "--realizations 500 --threads 1");
        var onTwoThreads = Stepping("stepped, two threads", "--realizations 500 --threads 2");
        Print("two threads against one", $"{plug.Wall / onTwoThreads.Wall:0.00} x");
        Stepping("stepped, one thread, without AVX-512", "--realizations 500 --threads 1", "DOTNET_EnableAVX512=0");
        Stepping("stepped, ten times the molecules", "--realizations 50 --set system.molecules=1e4");
        Stepping("laminar tube", Laminar + " --set duct.shape=tube");

        var rectangle = Stepping("laminar rectangle, with its solver", Laminar);
        Print("laminar rectangle against plug flow", $"{RateOf(rectangle) / RateOf(plug):0.00} x");

        const double Jumps = 2e5;
        var jump = Tool("simulate --threads 1 --realizations 1e5");
        var cpuOfOne = jump.Cpu / Jumps;
        Print("jump", $"{cpuOfOne * 1e6:0} us a realization, {peer.Cpu / cpuOfOne:0} x Smoldyn; {jump}");
    }

    private static double RateOf(Measured run) => run["particle_steps"].GetDouble() / run.Cpu;
}
