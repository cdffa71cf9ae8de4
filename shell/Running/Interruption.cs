namespace MediaMod.Shell.Running;

/// <summary>While it lives, Ctrl-C and its kin ask the command to stop, so that it can leave things whole.</summary>
internal sealed class Interruption : IDisposable
{
    private readonly CancellationTokenSource _source = new();
    private readonly IDisposable _listening;

    public Interruption() => _listening = Signals.AskToStop(_source);

    public CancellationToken Token => _source.Token;

    public void Dispose()
    {
        _listening.Dispose();
        _source.Dispose();
    }
}
