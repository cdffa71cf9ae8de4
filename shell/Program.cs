using MediaMod.Shell;

return Cli.Run(args, Terminal.OfProcess());
