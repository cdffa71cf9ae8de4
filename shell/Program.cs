using MediaMod.Shell;

Preloading.Start();

// MathNet picks its linear algebra provider and its threads for the whole process. These two make it reproducible.
MathNet.Numerics.Control.UseManaged();
MathNet.Numerics.Control.UseSingleThread();

return Cli.Run(args, Terminal.OfProcess());
