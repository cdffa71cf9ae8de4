using MediaMod.Core.Scenarios;
using PublicApiGenerator;

namespace MediaMod.Snapshots;

public class PublicApi
{
    [Fact]
    public Task Core() =>
        Verify(typeof(Scenario).Assembly.GeneratePublicApi(new() { IncludeAssemblyAttributes = false }));
}
